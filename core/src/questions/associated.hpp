#pragma once

#include <optional>

#include "slowsync/matrix_set.hpp"

namespace slowsync {

inline constexpr std::size_t max_associated_letters = 4096;

/// Whether there are at most `max_associated_letters` ways to pick one positive entry in each row of one
/// matrix.
[[nodiscard]] bool associated_letters_fit(const MatrixSet& set);

/// A(M), for a set whose letters fit. They come matrix by matrix, in lexicographic order, and each once.
/// Empty if there is none, which is when every matrix has a zero row.
[[nodiscard]] std::optional<Automaton> associated_automaton(const MatrixSet& set);

}  // namespace slowsync
