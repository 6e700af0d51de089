#pragma once

#include <vector>

#include "kernels/shuffle_search.hpp"
#include "square_graph/frontier_search.hpp"
#include "trials/cell.hpp"

namespace slowsync {

/// Room for the automaton of a method that draws one, trial after trial.
class DrawnLetters {
 public:
  explicit DrawnLetters(const Cell& cell)
      : letters_{cell.n, cell.matrices},
        targets_(std::size_t{cell.n} * cell.matrices),
        tiny_search_(tiny_search_for(cell.n)) {}

  /// Letter by letter.
  [[nodiscard]] std::span<State> targets() { return targets_; }
  [[nodiscard]] std::span<State> letter(std::size_t a) {
    return targets().subspan(a * letters_.states, letters_.states);
  }

  /// Whether the automaton synchronizes, and its diameter.
  [[nodiscard]] Trial trial() {
    letters_.targets = targets_.data();
    return trial_with(tiny_search_ != nullptr ? tiny_search_(letters_)
                                              : search_.diameter(letters_).value_or(no_diameter));
  }

  /// For a caller that knows the diameter.
  [[nodiscard]] Trial trial_with(Distance diameter) {
    letters_.targets = targets_.data();
    if (diameter == no_diameter) return {.outcome = Outcome::not_synchronizing, .letters = &letters_};
    return {.outcome = Outcome::synchronizing, .diameter = diameter, .letters = &letters_};
  }

 private:
  Letters letters_;
  std::vector<State> targets_;
  TinySearch tiny_search_;
  FrontierSearch search_;
};

}  // namespace slowsync
