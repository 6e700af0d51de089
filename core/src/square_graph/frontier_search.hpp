#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/letters.hpp"

namespace slowsync {

/// A vertex of the square graph.
struct Pair {
  std::uint16_t x;
  std::uint16_t y;
};

/// A backward breadth-first search of the square graph from its singletons, for any automaton of up to 65,535
/// states. It keeps its memory, states²/8 bytes and two levels of pairs, from one search to the next.
class FrontierSearch {
 public:
  /// The diameter; empty if the automaton does not synchronize. O(letters · states²).
  std::optional<Distance> diameter(const Letters& letters);

  /// A pair at the largest distance, after a search that found a diameter.
  [[nodiscard]] Pair farthest() const { return level_.front(); }

 private:
  void list_preimages(const Letters& letters);
  void expand(const Letters& letters);
  void visit(State x, State y);

  std::size_t row_words_ = 0;
  std::vector<std::uint64_t> seen_;  ///< Bit y of row x, for x ≤ y.
  std::vector<std::size_t> first_preimage_;
  std::vector<State> preimages_;
  std::vector<Pair> level_;
  std::vector<Pair> next_;
};

}  // namespace slowsync
