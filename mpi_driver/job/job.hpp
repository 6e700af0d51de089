#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "job/settings.hpp"
#include "own_code/source.hpp"
#include "trials/cell.hpp"
#include "trials/trial_set.hpp"

namespace slowsync {

inline constexpr std::size_t max_cells = 20'000;

/// Settled cells, and the trials wanted of each.
using Plan = std::map<Cell, TrialSet>;

struct Job;

/// Runs the probed trials of a user's method; see ranking.hpp. Empty if they fail or are stopped before a
/// draw.
using MethodProbe = std::function<std::optional<Drew>(const Cell& probe, const Job& job)>;

/// What to run, and how.
struct Job {
  std::uint64_t seed = 0;
  Plan plan;
  /// For the cells that stop once their mean is known to this share of it. The plan has their caps.
  std::map<Cell, double> precision;
  /// For cells whose ranking no one has named: what they would be with the other of the diameter and the
  /// reset threshold. For cells of sets: what they would be in a file that keeps none.
  std::multimap<Cell, Cell> other_rankings;
  std::map<Cell, Cell> heirs;       ///< Cells of the results, and what `resume` makes of each.
  std::set<const Parameter*> used;  ///< By any cell.
  std::vector<std::string> notes;   ///< What was asked for and left out, or changed.
  std::filesystem::path output;     ///< Empty if none was named.
  bool temporary = false;  ///< Whether the program chose the output, which the same command would not again.
  bool overwrite = false;
  bool dry_run = false;
  std::optional<Seconds> time_limit;
  bool open_ended = false;  ///< Whether the job wants just as many trials as fit its time limit.
  Seconds checkpoint = 30;

  bool in_doubt = false;  ///< Whether some method of the user's has drawn nothing when it was probed.
  bool sets_if_in_doubt = false;

  void note(const std::string& text);

  /// Gives the trials and the precision of a cell of the plan to another.
  void replace(const Cell& cell, const Cell& other);
};

/// A job with the settings of `run_keys` and no cells yet.
[[nodiscard]] Job job_without_cells(const Settings& settings);

/// The job that the flags and at most one job file describe. A flag wins over a group of cells, a group over
/// the top of the file. A group that asks for no study is of the usual one, unless another group asks for
/// that. A user's method that shows no kind draws automata, unless only sets make sense of the job. Throws
/// InputError.
[[nodiscard]] Job resolve_job(const Settings& flags, std::span<const std::string> job_file = {},
                              const Study* usual_study = nullptr, const MethodProbe& probe = {});

}  // namespace slowsync
