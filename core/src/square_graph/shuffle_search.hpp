#pragma once

#include "model/letters.hpp"

namespace slowsync {

/// What a search of the square graph returns for an automaton that does not synchronize. An optional would
/// come back through memory, which shows in a trial of 100 ns.
inline constexpr Distance no_diameter = ~Distance{0};

/// A search for the diameter of a small automaton, a whole level at a time.
///
/// Bit y of row x says that {x, y} merges within t steps. Row x of the next level is the union, over the
/// letters a, of row a(x) with its bits picked in the order a(0), a(1), …: one byte shuffle a letter.
/// A level costs O(letters · states² / vector width), so this wins unless there are hundreds of levels.
using ShuffleSearch = Distance (*)(const Letters&);

/// The search for automata of this size on the vector path in use. Null above 128 states or 9 letters, and on
/// paths without byte shuffles.
[[nodiscard]] ShuffleSearch shuffle_search_for(State states, std::size_t letters);

}  // namespace slowsync
