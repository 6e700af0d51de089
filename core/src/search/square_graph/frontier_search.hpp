#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "automata/letters.hpp"
#include "search/square_graph/bit_matrix.hpp"
#include "search/square_graph/preimages.hpp"

namespace slowsync {

/// A vertex of the square graph.
struct Pair {
  std::uint16_t x;
  std::uint16_t y;
};

/// With x ≤ y.
[[nodiscard]] inline Pair pair_of(std::size_t x, std::size_t y) {
  return {static_cast<std::uint16_t>(std::min(x, y)), static_cast<std::uint16_t>(std::max(x, y))};
}

/// The place of such a pair in a triangular table.
[[nodiscard]] inline std::size_t number_of(Pair pair) {
  return std::size_t{pair.y} * (pair.y + 1) / 2 + pair.x;
}

/// A backward breadth-first search of the square graph from its singletons, for any automaton of up to 65,535
/// states. A narrow level is a list of pairs, and a wide one a step on a whole bit matrix. It keeps its
/// memory, about states²/4 bytes, from one search to the next.
class FrontierSearch {
 public:
  /// The diameter; empty if the automaton does not synchronize. O(letters · states²).
  std::optional<Distance> diameter(const Letters& letters);

  /// After a search that found a diameter: a pair at that distance, with x ≤ y, and the sum of all distances.
  [[nodiscard]] Pair farthest() const;
  [[nodiscard]] Distance total_distance() const { return total_distance_; }

 private:
  Preimages<std::uint16_t> list_preimages(const Letters& letters);
  void start(State states);
  void expand_list(const Preimages<std::uint16_t>& preimages);
  void expand_matrix(const Letters& letters);
  void list_level();

  State states_ = 0;
  std::vector<std::uint16_t> lists_;
  std::vector<std::uint8_t> irregular_;

  BitMatrix seen_;
  BitMatrix before_;            ///< After a step on the matrix, `seen_` without the last level.
  std::size_t seen_pairs_ = 0;  ///< Singletons included.
  std::size_t level_size_ = 0;
  bool listed_ = true;  ///< Whether the last level is in `level_`.
  std::vector<Pair> level_;
  std::vector<Pair> next_;
  Distance total_distance_ = 0;
};

}  // namespace slowsync
