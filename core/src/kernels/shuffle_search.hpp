#pragma once

#include "model/letters.hpp"
#include "model/perturbed_set.hpp"

namespace slowsync {

/// What a search of the square graph returns for an automaton that does not synchronize. An optional would
/// come back through memory, which shows in a trial of 100 ns.
inline constexpr Distance no_diameter = ~Distance{0};

/// Whether a search of the automaton without Pₖ may answer for the whole set instead: that it is reducible,
/// whenever it is, or that it is imprimitive, where the search shows as much.
enum class Verdicts { no, yes };
inline constexpr Distance reducible_set = no_diameter - 1;
inline constexpr Distance imprimitive_set = no_diameter - 2;

/// A search for the diameter of a small set's automaton: with as many letters as the set has matrices, or
/// with one more if Pₖ is to stay.
///
/// Entry (x, y) of a matrix says that {x, y} merges within t steps. The next level is the union, over the
/// letters, of that matrix with its rows and columns picked by the letter. Above 32 states, the narrow levels
/// at the start go pair by pair.
///
/// Where picking takes a transposition, one permutation, a, costs nothing, because level t calls state x by
/// the name aᵗ(x). Then a leads from each pair to the one of the same names, and any other letter c acts as
/// aᵗ c a⁻ᵗ⁻¹. A level that a does not change, as the last, is the same under all names.
using ShuffleSearch = Distance (*)(const PerturbedSet&, std::size_t letters, Verdicts);

/// The search on the vector path in use, for up to 9 letters. Null above 128 states, and on paths without
/// byte shuffles.
[[nodiscard]] ShuffleSearch shuffle_search_for(State states);

/// The same for any automaton with up to 10 states.
using TinySearch = Distance (*)(const Letters&);
[[nodiscard]] TinySearch tiny_search_for(State states);

}  // namespace slowsync
