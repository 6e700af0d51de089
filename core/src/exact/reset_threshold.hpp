#pragma once

#include <optional>

#include "exact/budget.hpp"
#include "trials/interrupt.hpp"

namespace slowsync {

/// A shortest reset word or, if the budget does not suffice, a reset word and a proven lower bound. Empty if
/// the automaton does not synchronize. docs/exact-search.md describes the method.
///
/// There is no answer without some reset word, so the search for the first one may take 60 s and 16 MiB
/// however small the budget is. Throws InputError if that finds none, which takes thousands of states, and
/// above 65,535 states.
[[nodiscard]] std::optional<ShortestWord> reset_threshold(const Automaton& automaton,
                                                          const Budget& budget = {},
                                                          const Interrupt& interrupt = {});

}  // namespace slowsync
