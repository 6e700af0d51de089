#pragma once

#include "model/perturbed_set.hpp"

namespace slowsync {

/// What a search of the square graph returns for an automaton that does not synchronize. An optional would
/// come back through memory, which shows in a trial of 100 ns.
inline constexpr Distance no_diameter = ~Distance{0};

/// A search for the diameter of a small set's automaton, with Pₖ or without it.
///
/// Bit y of row x says that {x, y} merges within t steps. Row x of the next level is the union, over the
/// letters a, of row a(x) with its bits picked in the order a(0), a(1), …: one byte shuffle a letter.
/// A level costs O(letters · states² / vector width), so the narrow ones at the start go pair by pair.
using ShuffleSearch = Distance (*)(const PerturbedSet&);

/// The search on the vector path in use, for sets with `letters` matrices, or with one fewer if Pₖ is to
/// stay. Null above 128 states or 9 letters, and on paths without byte shuffles.
[[nodiscard]] ShuffleSearch shuffle_search_for(State states, std::size_t letters);

}  // namespace slowsync
