#include "engine/planning.hpp"

#include "engine/ranks/signals.hpp"
#include "job/ranking.hpp"
#include "job/resume.hpp"
#include "trials/user.hpp"

namespace slowsync {
namespace {

bool has_sets_of(const Results& results, const Cell& probe) {
  return std::ranges::any_of(results.cells, [&](const auto& entry) {
    const auto& [cell, result] = entry;
    return cell.draws == Draws::matrix_sets && !result.done.empty() && cell.method == probe.method &&
           cell.get(set_parameter.name) == probe.get(set_parameter.name);
  });
}

}  // namespace

Job plan_job(const Settings& flags, std::span<const std::string> job_file, const Study& study, Team& team) {
  std::optional<Results> read;
  const auto earlier = [&](const Job& job) -> const Results& {
    return read ? *read : read.emplace(earlier_results(job));
  };
  std::map<Cell, std::optional<Drew>> probed;
  const MethodProbe drawn_by = [&](const Cell& probe, const Job& job) {
    const auto [entry, is_new] = probed.try_emplace(probe);
    std::optional<Drew>& drew = entry->second;
    if (!is_new) return drew;
    catch_stop_signals();
    const std::optional<Report> report =
        team.run_here({probe, 0, probed_trials, forever}, job.time_limit.value_or(forever));
    if (report && report->drew != Drew::nothing) return drew = report->drew;
    if (has_sets_of(earlier(job), probe)) return drew = Drew::sets;
    if (report && report->failure.empty()) drew = Drew::nothing;
    return drew;
  };
  Job job = resolve_job(flags, job_file, &study, drawn_by);
  catch_stop_signals();
  std::map<std::pair<std::string, std::string>, bool> partial;  // The smallest cell stands for the others.
  choose_rankings(job, earlier(job), [&](const Cell& cell) {
    const auto [entry, is_new] = partial.try_emplace({cell.method, cell.get(set_parameter.name)});
    if (is_new) entry->second = drawn_by(probe_for(request_for(cell)), job) == Drew::partial_automata;
    return entry->second;
  });
  keep_added_measures(job, earlier(job));
  return job;
}

}  // namespace slowsync
