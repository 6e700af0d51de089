#include "engine/engine.hpp"

#include <fmt/chrono.h>
#include <spdlog/spdlog.h>

#include <ctime>
#include <set>

#include "base/vector/target.hpp"
#include "engine/coordinator.hpp"
#include "engine/forecast.hpp"
#include "engine/precision.hpp"
#include "engine/progress.hpp"
#include "engine/ranks/signals.hpp"
#include "job/extend.hpp"
#include "results/results_writer.hpp"
#include "system/clock.hpp"
#include "trials/study.hpp"

namespace slowsync {
namespace {

/// Before anything is written. The other ranks wait meanwhile, so one cell stands for all that use the same
/// files in the same way, unless names could matter.
CodeChecks try_own_code(const Job& job, Team& team) {
  CodeChecks checks;
  std::set<std::tuple<std::string, std::string, std::string, std::vector<std::string>, Draws>> tried;
  for (const auto& [cell, trials] : job.plan) {
    const bool is_new =
        tried.emplace(cell.method, cell.get(class_field), cell.get(where_field), cell.tallied(), cell.draws)
            .second;
    if (cell.files().empty() || (!is_new && !cell.study->one_naming)) continue;
    const std::optional<Report> report = team.run_here({cell, job.seed}, job.time_limit.value_or(forever));
    if (const auto change = report ? add_checks(checks, report->checks) : std::nullopt)
      throw InputError(*change);
  }
  return checks;
}

/// All that a resume goes by.
auto aims_of(const Results& results) {
  std::vector<std::pair<double, TrialSet>> caps;
  caps.reserve(results.cells.size());
  for (const auto& [cell, result] : results.cells) caps.emplace_back(result.precision, result.cap);
  return std::pair(job_text(results), caps);
}

}  // namespace

Ending run_job(const Job& job, Team& team, const std::string& command) {
  catch_stop_signals();
  const CodeChecks checks = try_own_code(job, team);
  ResultsWriter output(job.output);
  const bool resuming = output.exists() && !job.overwrite;
  Ending ending{earlier_results(job)};  // Only now that it is locked is the file sure to stay as it is.
  Results& results = ending.results;
  const auto aims_before = aims_of(results);
  extend(results, job, checks);
  Count pending = 0;
  for (const auto& [cell, trials] : job.plan) {
    CellResult& result = results.cells.at(cell);
    aim_at_precision(job, cell, result);
    pending = std::min(pending + result.target.without(result.done).size(), max_trials);
  }
  for (const std::string& note : job.notes) spdlog::warn("{}", note);

  if (pending == 0) {
    forget_remeasured(results, job.plan);
    // The job may have lowered its target, given a formula or a precision, or be a shard past the end of a
    // census.
    if (aims_of(results) != aims_before || !resuming) output.save(results);
    spdlog::info("{} has all of this job's trials already", job.output.string());
    warn_of_precision(job, results);
    return ending;
  }
  warn_of_large_censuses(job, results, team);
  const bool has_census =
      std::ranges::any_of(job.plan, [](const auto& entry) { return entry.first.has_vacancies; });
  spdlog::info("{} {}: {} {} in {} cells, on {} ranks, vector path {}", resuming ? "resuming" : "starting",
               job.output.string(),
               !job.precision.empty()                    ? fmt::format("{} or more", pending)
               : pending < max_trials && !job.open_ended ? fmt::to_string(pending)
                                                         : "endless",
               has_census ? "trial numbers" : "trials", job.plan.size(), team.ranks(), vector_target());
  results.runs.push_back({.started = fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr))),
                          .ranks = static_cast<unsigned>(team.ranks()),
                          .vector_path = vector_target(),
                          .program_version = SLOWSYNC_VERSION,
                          .command = command});
  ending.stopped_by = coordinate(job, team, output, results);
  const std::string work = fmt::format("{} trials in {}", results.runs.back().trials, duration_text(now()));
  if (ending.stopped_by) {
    const std::string change = job.temporary   ? " with -o " + job.output.string()
                               : job.overwrite ? " without --overwrite"
                                               : "";
    spdlog::warn("stopped by {} after {}; they are saved, and the same command{} goes on", *ending.stopped_by,
                 work, change);
  } else {
    spdlog::info("done: {}, saved in {}", work, job.output.string());
  }
  warn_of_precision(job, results);
  return ending;
}

}  // namespace slowsync
