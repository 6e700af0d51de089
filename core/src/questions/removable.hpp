#pragma once

#include "exact/budget.hpp"
#include "slowsync/matrix_set.hpp"

// Which letters or matrices can go, each by itself. A lone one never can, as nothing would be left.

namespace slowsync {

struct Removable {
  Word proven;     ///< Ascending.
  Word undecided;  ///< The budget ran out on the set without each of these.
};

/// The letters without which the automaton synchronizes.
[[nodiscard]] Word removable_letters(const Automaton& automaton);

/// The matrices without which the set is primitive. All the searches share one budget.
[[nodiscard]] Removable removable_matrices(const MatrixSet& set, const Budget& budget);

}  // namespace slowsync
