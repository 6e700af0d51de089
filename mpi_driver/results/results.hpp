#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "base/random/random.hpp"
#include "results/code_checks.hpp"
#include "trials/summary.hpp"

namespace slowsync {

/// One start of the program on a results file.
struct RunRecord {
  std::string started;  ///< UTC, as in ISO 8601.
  Seconds seconds = 0;
  unsigned ranks = 0;
  Count trials = 0;
  std::string vector_path;  ///< Several, with commas, where the ranks differ.
  std::string program_version;
  std::string command;
};

/// All that a results file holds.
struct Results {
  std::uint64_t seed = 0;
  std::int64_t stream_version = slowsync::stream_version;
  std::map<Cell, CellResult> cells;
  std::vector<RunRecord> runs;
  CodeChecks checks;
  std::map<std::string, std::string>
      sources;  ///< The text of the user's Python files, by name. It is never run.

  [[nodiscard]] bool complete() const;
};

/// Whether the first is the second with fewer measures, so that the second's trials tell all that its own do.
[[nodiscard]] bool has_fewer_measures(const Cell& lesser, const Cell& cell);

/// Each key of the first map with each key of the second that is it with more measures. Those with the
/// fewest come first.
[[nodiscard]] std::vector<std::pair<Cell, Cell>> remeasurings(const auto& fewer, const auto& more) {
  std::vector<std::pair<Cell, Cell>> pairs;
  for (const auto& [cell, value] : more) {
    for (auto entry = fewer.lower_bound({cell.n, cell.method, cell.matrices});
         entry != fewer.end() && entry->first.n == cell.n && entry->first.method == cell.method; ++entry) {
      if (has_fewer_measures(entry->first, cell)) pairs.emplace_back(entry->first, cell);
    }
  }
  std::ranges::stable_sort(pairs, {},
                           [](const auto& pair) { return pair.second.items(measure_field).size(); });
  return pairs;
}

/// Forgets the cells whose trials have all been run again with more measures, unless they are `wanted`.
void forget_remeasured(Results& results, const std::map<Cell, TrialSet>& wanted);

/// The results in a file that is about to be replaced. If it holds none, the InputError names the way out.
[[nodiscard]] Results read_results_to_replace(const std::filesystem::path& path);

/// A setting in which two cells differ, with their values.
struct Difference {
  std::string key;
  std::string first;
  std::string second;
};

/// The cells must differ.
[[nodiscard]] Difference first_difference(const Cell& first, const Cell& second);

/// In words, if the name of a user's file stands for two things, or draws two kinds, among the cells.
[[nodiscard]] std::optional<std::string> clash_of_meanings(const std::vector<const Cell*>& cells);

/// The cells and their targets as a job file.
[[nodiscard]] std::string job_text(const Results& results);

}  // namespace slowsync
