#pragma once

#include <stdexcept>
#include <vector>

#include "kernels/shuffle_search.hpp"
#include "square_graph/frontier_search.hpp"

namespace slowsync {

/// Room for one automaton after another, with the quickest search for its diameter.
class DrawnLetters {
 public:
  DrawnLetters(State n, unsigned letters)
      : letters_{n, letters}, targets_(std::size_t{n} * letters), tiny_search_(tiny_search_for(n)) {
    if (letters > max_matrices) throw std::logic_error("the small kernels have no room for so many letters");
  }

  /// Letter by letter.
  [[nodiscard]] std::span<State> targets() { return targets_; }
  [[nodiscard]] std::span<State> letter(std::size_t a) {
    return targets().subspan(a * letters_.states, letters_.states);
  }

  [[nodiscard]] const Letters& view() const {
    letters_.targets = targets_.data();
    return letters_;
  }

  /// Or `no_diameter`.
  [[nodiscard]] Distance diameter() {
    return tiny_search_ != nullptr ? tiny_search_(view()) : search_.diameter(view()).value_or(no_diameter);
  }

 private:
  mutable Letters letters_;  ///< Its pointer is set at each use, so that a copy does not keep the original's.
  std::vector<State> targets_;
  TinySearch tiny_search_;
  FrontierSearch search_;
};

}  // namespace slowsync
