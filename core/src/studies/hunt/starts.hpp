#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "automata/sets.hpp"

namespace slowsync::hunt {

/// Items as a cell holds them, so that a results file depends on no other: on one line, with semicolons
/// between them. An automaton is a table, and a set is in JSON.
[[nodiscard]] std::string starts_text(std::span<const Item> items);

/// The sets in such a text. Or else the automata; if there are none, of each perturbed permutation set A(M)
/// without Pₖ.
[[nodiscard]] std::vector<Item> parse_starts(std::string_view text, bool sets);

}  // namespace slowsync::hunt
