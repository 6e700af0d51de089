#pragma once

#include <string>

#include "slowsync/automaton.hpp"
#include "slowsync/matrix_set.hpp"

namespace slowsync {

/// The text formats; docs/formats.md describes them.
enum class Format { table, json, matrices, gap, dot };

/// The text ends with a newline. As `matrices`, each letter is a matrix with a single one in each row.
[[nodiscard]] std::string write(const Automaton& automaton, Format format);

/// Throws InputError for `table` and `gap`, which hold automata only.
[[nodiscard]] std::string write(const MatrixSet& set, Format format);

}  // namespace slowsync
