#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trials/cell.hpp"
#include "trials/tally.hpp"
#include "trials/trial_set.hpp"

// All that is worked out from a cell's counts. Text, CSV, JSON and the file's tables only show it.

namespace slowsync {

struct CellResult {
  TrialSet target;
  TrialSet done;  ///< Within the target. The tally is of just these trials.
  Tally tally;
  Seconds seconds = 0;  ///< The workers' time on them.
  /// Trials of a study that estimates, which had begun, and not ended, when the others were saved. Those are
  /// likely to be slow ones, so they count as unknown until they are done. They are within the target.
  TrialSet cut_off = {};

  /// Of a cell whose job ends it by its precision, or with a precision of 0 by the time limit: the trials up
  /// to which it may go. Otherwise empty.
  TrialSet cap = {};
  double precision = 0;

  /// Makes these the target. Any others that are done stay, and with them those that were cut off.
  void aim_at(const TrialSet& trials);
};

/// The trials that a cell is to have. With vacancies, these are all of its automata, whatever the target;
/// until all are counted that is an estimate, and more than the tally has.
[[nodiscard]] Count target_trials(const Cell& cell, const CellResult& result);

/// Either end may be unknown.
struct Interval {
  std::optional<double> low;
  std::optional<double> high;
};

/// Of one measure in one cell. A statistic that an unsolved or a cut-off trial could change has only bounds.
struct Statistics {
  std::string key;
  bool of_set = false;  ///< Or else it is of the automaton.
  Count count = 0;      ///< Of the exact values.
  Count absent = 0;
  Count unsolved = 0;

  /// Of the trials that have a value. There is none if the study has no means.
  std::optional<double> mean;
  Interval mean_bounds;  ///< Proven.

  // Only a sample estimates something.
  std::optional<double> standard_error;
  Interval confidence;  ///< Of 95%, around the bounds.

  Measurement largest;  ///< Among the trials and the kept automata.
};

/// Linear in the number of different values.
[[nodiscard]] Statistics statistics_of(const Cell& cell, const CellResult& result, std::string_view key);

struct Summary {
  Summary(const Cell& of_cell, const CellResult& its_result);

  const Cell& cell;
  const CellResult& result;
  Count target;                      ///< As `target_trials` gives it.
  std::vector<Statistics> measures;  ///< In the order of the cell's keys, so the diameter is first.
  std::vector<TailValue> tail;       ///< If its study estimates one.

  /// Empty if the cell has no such measure.
  [[nodiscard]] Statistics of(std::string_view key) const;
};

}  // namespace slowsync
