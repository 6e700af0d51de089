#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "trials/cell.hpp"

namespace slowsync {

/// What the trials of a cell are to each other.
enum class Kind {
  sample,  ///< Independent draws, so that shares and means estimate something.
  search,  ///< Attempts, of which only the best counts.
  census   ///< The members of a class, one by one.
};

inline constexpr auto kind_names = std::to_array<std::string_view>({"sample", "search", "census"});

/// Which of a trial's pointers is set.
enum class Draws { perturbed_sets, matrix_sets, automata };

struct Slowness {
  double seconds = 0;  ///< A rough estimate for one trial.
  std::string_view cause_and_way_out;
};

/// A way to make automata or matrix sets. The engine knows a method by this alone.
struct Method {
  std::string_view name;
  std::string_view number = {};  ///< In the paper, if it has one.
  std::string_view help;         ///< Empty for one that only another command runs.
  Kind kind = Kind::sample;
  Draws draws;
  std::vector<Outcome> outcomes;
  std::vector<const Parameter*> parameters = {};

  /// Fills in the defaults that depend on the cell. Gives the reason if it cannot be built, and otherwise
  /// nothing. A cell has two states or more, and gets two matrices if neither the user nor this chooses.
  std::string (*settle)(Cell& cell) = [](Cell&) { return std::string(); };

  Experiment (*prepare)(const Cell& settled);

  /// For a method that is after one measure: that, which it hands over and ranks by whatever the user asks.
  Measure (*objective)(const Cell& settled) = nullptr;

  /// For a census: how many trial numbers it has.
  Count (*numbers)(const Cell& settled) = nullptr;

  /// Whether some of those name no member. Any long range of them is then a fair sample.
  bool has_vacancies = false;

  /// For a cell whose trials may take far longer than a user expects.
  Slowness (*slowness)(const Cell& settled) = [](const Cell&) { return Slowness(); };

  /// For a method whose cells go by other names than its own.
  bool (*answers_to)(std::string_view name) = nullptr;

  [[nodiscard]] bool has(Outcome outcome) const { return std::ranges::count(outcomes, outcome) > 0; }

  [[nodiscard]] bool can_take(Measure measure) const {
    const Needs needs = entry_of(measure).needs;
    return needs == Needs::anything || draws != (needs == Needs::set ? Draws::automata : Draws::matrix_sets);
  }
};

}  // namespace slowsync
