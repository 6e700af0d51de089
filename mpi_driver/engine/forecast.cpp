#include "engine/forecast.hpp"

#include <fmt/core.h>
#include <spdlog/spdlog.h>

#include <algorithm>
#include <cmath>

#include "base/random/random.hpp"
#include "engine/precision.hpp"
#include "engine/progress.hpp"
#include "engine/ranks/signals.hpp"
#include "system/clock.hpp"
#include "trials/study.hpp"

namespace slowsync {
namespace {

constexpr Seconds time_for_a_cell = 0.5;
constexpr Seconds time_for_probes = 5;
constexpr Seconds time_for_a_job = 30;
constexpr Seconds time_for_a_trial = 20;

struct Forecast {
  double trials = 0;                  ///< NaN if unknown.
  Seconds seconds = 0;                ///< On one core.
  bool at_least = false;              ///< Whether no trial ended in the time that the sample had.
  std::optional<double> factor = {};  ///< As in Cost.
};

/// Times pieces of the range at random places, for about so long, and gives up on a trial that does not end.
/// The pieces of a census are short, since its cost changes along its list.
Report sample_of(const Cell& cell, TrialRange range, Seconds time, const Job& job, Team& team,
                 Seconds deadline) {
  const auto run = [&](TrialRange trials, Seconds allowed) {
    std::optional<Report> report = team.run_here({cell, job.seed, trials, allowed, bar_of({}, 0)},
                                                 std::min(now() + time_for_a_trial, deadline));
    if (report && !report->failure.empty()) throw std::runtime_error(report->failure);
    return report;
  };
  const Count piece = cell.has_vacancies ? std::min<Count>(4096, range.size()) : (range.size() + 1) / 2;
  Report sample;
  Random random(0, 0, 0);
  if (!run({}, time)) return sample;  // Preparing it is no part of the time.
  const Seconds end = now() + time;
  do {
    const Count first = range.first + random.word() % (range.size() - piece + 1);
    // The method's caches fill. A long trial gains nothing by them, and counts.
    std::optional<Report> report = run({first, first + piece}, time / 4);
    if (report && report->seconds < time) report = run({first, first + piece}, time * 3 / 4);
    if (!report) break;
    add(sample.tally, report->tally, 0);
    sample.seconds += report->seconds;
  } while (now() < end + (sample.tally.trials() == 0 ? 4 * time : 0));
  return sample;
}

/// By the study's own estimate, if it has one, and otherwise by a sample. It takes about `time` at most.
/// Whatever its precision, the cell runs the `least` trials.
Forecast forecast_of(const Cell& cell, const TrialSet& pending, Seconds time, const Job& job, Team& team,
                     Seconds deadline, Count least = 1) {
  auto numbers = static_cast<double>(pending.size());
  if (const std::optional<Cost> own = cell.study->cost(cell, std::min(time_for_probes, time)))
    return {std::nan(""), own->seconds * numbers / static_cast<double>(cell.numbers), false, own->factor};
  const Report sample = sample_of(cell, std::ranges::max(pending.ranges(), {}, &TrialRange::size),
                                  std::min(time_for_a_cell, time), job, team, deadline);
  if (sample.tally.numbers() == 0) return {numbers, numbers * time_for_a_trial, true};
  if (job.precision.contains(cell)) {
    const auto done = static_cast<double>(job.plan.at(cell).without(pending).size());
    numbers = std::clamp(trials_for(job.precision.at(cell), cell, sample.tally) - done,
                         static_cast<double>(least), numbers);
  }
  const double scale = numbers / static_cast<double>(sample.tally.numbers());
  return {scale * static_cast<double>(sample.tally.trials()), scale * sample.seconds};
}

std::string hours_text(Seconds seconds, bool at_least) {
  const double hours = seconds / 3600;
  return (at_least ? ">=" : "") +
         (hours >= 100 && hours < 1e9 ? fmt::format("{:.0f}", hours) : fmt::format("{:.3g}", hours));
}

std::vector<std::string> row_of(const Cell& cell, const Forecast& cost) {
  const std::string trials =
      cost.trials < 1e9 ? fmt::format("{:.0f}", cost.trials) : fmt::format("{:.2e}", cost.trials);
  std::string hours = hours_text(cost.seconds, cost.at_least);
  if (cost.factor)
    hours += fmt::format(" ({} to {})", hours_text(cost.seconds / *cost.factor, false),
                         hours_text(cost.seconds * *cost.factor, false));
  return {describe(cell), std::isnan(cost.trials) ? "-" : trials, hours};
}

}  // namespace

std::string forecast_text(const Job& job, Team& team) {
  catch_stop_signals();
  for (const std::string& note : job.notes) spdlog::warn("{}", note);
  Results results = earlier_results(job);
  extend(results, job);
  const auto cells = static_cast<double>(job.plan.size());
  const auto workers = static_cast<double>(team.workers());
  // The cells of a job that runs until its time is up share that time.
  const Seconds share = job.open_ended ? job.time_limit.value_or(0) * workers / cells : forever;
  TextTable table = {{"cell", "trials", "core-hours"}};
  Forecast all;
  for (const auto& [cell, trials] : job.plan) {
    CellResult& result = results.cells.at(cell);
    const bool may_reach_cap = aim_at_precision(job, cell, result);
    const Count least = result.target.without(result.done).size();
    if (may_reach_cap) result.target.insert(trials);
    const TrialSet pending = result.target.without(result.done);
    Forecast cost;
    if (!pending.empty())
      cost = forecast_of(cell, pending, time_for_a_job / cells, job, team, forever, least);
    if (cost.seconds > share) cost = {cost.at_least ? 0 : cost.trials * share / cost.seconds, share};
    table.push_back(row_of(cell, cost));
    all.seconds += cost.seconds;
    all.at_least = all.at_least || cost.at_least;
  }
  if (stop_signal()) throw std::runtime_error("the dry run was stopped");
  return fmt::format("{}\nIn all {} core-hours: {} {} on {}. Nothing was written.\n", aligned(table),
                     hours_text(all.seconds, all.at_least), all.at_least ? "more than" : "about",
                     duration_text(all.seconds / workers),
                     workers > 1 ? fmt::format("these {} cores", workers) : "one core");
}

void warn_of_large_censuses(const Job& job, const Results& results, Team& team) {
  constexpr Count least_numbers = 10'000'000'000;
  constexpr Seconds worth_a_warning = 60;
  constexpr Seconds least_time = 2;  // Whatever the time limit.
  const Seconds deadline = std::max(job.time_limit.value_or(forever), least_time);
  for (const auto& [cell, trials] : job.plan) {
    const TrialSet pending = trials.without(results.cells.at(cell).done);
    if (!cell.has_vacancies || pending.size() < least_numbers) continue;
    const Forecast cost = forecast_of(cell, pending, time_for_a_cell, job, team, deadline);
    if (cost.at_least || cost.trials == 0 || cost.seconds < worth_a_warning) continue;
    const auto workers = static_cast<double>(team.workers());
    spdlog::warn(
        "at {}, {} takes about {} on one core{}", describe(cell),
        std::isnan(cost.trials) ? "the search"
                                : fmt::format("about {:.1e} automata are to be counted, which", cost.trials),
        duration_text(cost.seconds),
        workers > 1 ? fmt::format(", or {} on these {}", duration_text(cost.seconds / workers), workers)
                    : "");
  }
}

}  // namespace slowsync
