#pragma once

#include <optional>

#include "exact/budget.hpp"
#include "slowsync/matrix_set.hpp"
#include "trials/interrupt.hpp"

namespace slowsync {

/// The exponent with a shortest positive product; past the budget, a proven lower bound and a longer product.
/// A product has at least one factor. Empty if `primitivity` with the same budget does not answer yes.
/// The budget limits the exponential search; the bounds that come before it take about 6 · states² bytes.
/// Throws as `primitivity` does.
[[nodiscard]] std::optional<ShortestWord> exponent(const MatrixSet& set, const Budget& budget = {},
                                                   const Interrupt& interrupt = {});

}  // namespace slowsync
