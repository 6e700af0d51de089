#pragma once

#include <functional>
#include <optional>
#include <span>

#include "automata/interrupt.hpp"
#include "search/square_graph/frontier_search.hpp"

namespace slowsync {

/// Which pairs of rows share a positive column in some product.
struct Meetings {
  BitMatrix meet;                    ///< Symmetric.
  std::optional<Distance> diameter;  ///< The longest product that a pair needs; empty unless all pairs meet.
};

/// Takes the pairs x < y that first meet in a product of a given length, for lengths from 1 up.
using LevelVisitor = std::function<void(Distance, std::span<const Pair>)>;

/// A backward breadth-first search from the singletons, in which each state of a pair follows any positive
/// entry of its row. Without zero rows that is the square graph of A(M), whose letters are never listed.
/// `transpose` is the transposed set. Up to 65,535 states.
[[nodiscard]] Meetings search_pairs(const MatrixSet& set, const MatrixSet& transpose,
                                    const Interrupt& interrupt, const LevelVisitor& visit = {});

}  // namespace slowsync
