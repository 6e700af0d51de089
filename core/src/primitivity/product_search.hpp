#pragma once

#include <optional>

#include "exact/budget.hpp"
#include "slowsync/matrix_set.hpp"
#include "trials/interrupt.hpp"

// Searches over products, in exponential time. Whether P Q is positive depends only on the rows of P that
// contain no other row, in whatever order; so products that agree in those are one, and those with a zero row
// are dropped.

namespace slowsync {

struct SearchResult {
  std::optional<Word> word;  ///< A positive product.
  bool exhausted = false;    ///< There is none.
};

/// Extends the fullest product first.
[[nodiscard]] SearchResult any_positive_product(const MatrixSet& set, const Budget& budget,
                                                const Interrupt& interrupt);

/// Extends the shortest product first, until the bounds that are `known` meet or the budget ends.
[[nodiscard]] ShortestWord shortest_positive_product(const MatrixSet& set, ShortestWord known,
                                                     const Budget& budget, const Interrupt& interrupt);

}  // namespace slowsync
