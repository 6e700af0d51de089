#include "engine/precision.hpp"

#include <spdlog/spdlog.h>

#include <cmath>

#include "trials/student.hpp"
#include "trials/summary.hpp"

namespace slowsync {
namespace {

constexpr Count first_look = 1000;
constexpr Count least_values = 100;

/// A value that no trial has met may still have a chance of 3 in as many trials. The construction's rare
/// diameters lie about a hundred standard deviations out, and a sample without them looks precise.
constexpr double unmet_values = 3;
constexpr double deviations_of_unmet = 100;

/// How far the true mean may be from that of a cell's trials, as shares of the latter.
struct Doubt {
  double of_sampling = forever;  ///< Half the 95% interval. It falls with the square root of the trials.
  double of_unmet = forever;     ///< It falls with the trials.
  double of_unsolved = 0;        ///< Half the room between the bounds. More trials leave it as it is.

  [[nodiscard]] double by_chance() const { return std::max(of_sampling, of_unmet); }
  [[nodiscard]] double in_all() const { return by_chance() + of_unsolved; }

  /// Or whether more trials would gain little.
  [[nodiscard]] bool is_within(double wanted) const {
    return in_all() <= wanted || by_chance() <= std::min(wanted, of_unsolved);
  }
};

Doubt doubt_of(const Cell& cell, const Tally& tally) {
  const Statistics found = statistics_of(cell, {.tally = tally}, key_of(cell.ranking));
  if (found.count + found.unsolved < least_values) return {};
  const auto count = static_cast<double>(found.count + found.unsolved);
  const double least = found.mean_bounds.low.value();
  const double reach = least - found.confidence.low.value_or(least);
  const double deviation = reach / student(count - 1) * std::sqrt(count);
  const double scale = std::max(least, 1 / count);
  return {reach / scale, unmet_values * std::max(deviations_of_unmet * deviation, 1.0) / count / scale,
          (found.mean_bounds.high.value_or(forever) - least) / 2 / scale};
}

TrialSet first_of(TrialSet trials, Count count) {
  TrialSet first;
  while (!trials.empty() && first.size() < count) first.insert(trials.take(count - first.size()));
  return first;
}

}  // namespace

// A cell stops a tenth late on average.
double trials_for(double precision, const Cell& cell, const Tally& sample) {
  const Doubt doubt = doubt_of(cell, sample);
  const double times = std::max(std::pow(doubt.of_sampling / precision, 2), doubt.of_unmet / precision);
  return std::max<double>(1.1 * times * static_cast<double>(sample.trials()), first_look);
}

bool aim_at_precision(const Job& job, const Cell& cell, CellResult& result) {
  const auto wanted = job.precision.find(cell);
  if (wanted == job.precision.end()) return false;
  const TrialSet& cap = job.plan.at(cell);
  const TrialSet done = result.done.shared_with(cap);
  TrialSet wanted_trials;
  for (Count look = first_look;; look += look / 5) {
    wanted_trials = first_of(cap, look);
    if (look >= cap.size()) break;
    if (!done.without(wanted_trials).empty()) continue;
    if (done != wanted_trials || doubt_of(cell, result.tally).is_within(wanted->second)) break;
  }
  wanted_trials.insert(result.target);  // Those to which a measure is being added.
  result.aim_at(wanted_trials);
  return result.target.size() > result.done.size();
}

void warn_of_precision(const Job& job, const Results& results) {
  for (const auto& [cell, wanted] : job.precision) {
    const CellResult& result = results.cells.at(cell);
    const Doubt doubt = doubt_of(cell, result.tally);
    if (result.done != result.target || doubt.in_all() <= wanted) continue;
    const std::string reached = std::isfinite(doubt.in_all())
                                    ? fmt::format("a precision of {:.2g}%", 100 * doubt.in_all())
                                : doubt.of_unsolved > 0 ? "only a lower bound"
                                                        : fmt::format("fewer than {} values", least_values);
    if (doubt.is_within(wanted)) {
      spdlog::warn("at {}, the unsolved trials leave the mean with {}, which more trials would not mend",
                   describe(cell), reached);
    } else {
      spdlog::warn("at {}, the cap of {} trials came first, with {}; raise --trials to go on", describe(cell),
                   job.plan.at(cell).size(), reached);
    }
  }
}

}  // namespace slowsync
