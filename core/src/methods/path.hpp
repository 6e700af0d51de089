#pragma once

#include "families/families.hpp"
#include "trials/outcome.hpp"

// Methods that draw nothing: a trial's number names one of the paper's automata Aᵢⱼ, so that the engine can
// share out and resume a check of its theorem and conjecture. A search that runs out of memory is
// `undecided`.

namespace slowsync {

/// How many of the Aᵢⱼ are enough. Reversing the path makes Aᵢⱼ into Aₙ₊₁₋ᵢ,ₙ₊₁₋ⱼ, up to the order of
/// letters, and reverses the lexicographic order of the pairs; so its first half has each automaton or its
/// mirror image.
[[nodiscard]] constexpr Count path_trials(State n) {
  return Count{n} * (n - 1) / 2;
}

/// The pairs in lexicographic order, starting again after the last.
[[nodiscard]] Merge path_merge(State n, Count trial);

}  // namespace slowsync
