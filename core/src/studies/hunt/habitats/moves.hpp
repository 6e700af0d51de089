#pragma once

#include <utility>

#include "base/random/rearrange.hpp"
#include "studies/hunt/habitats/habitat.hpp"

// What the classes make their moves and growth of.

namespace slowsync::hunt {

/// Two different states, of those from `least` to n − 1.
[[nodiscard]] std::pair<State, State> two_states(State n, Random& random, State least = 0);

/// Searches begin at different sizes, because what is best among few states may not grow well.
[[nodiscard]] State first_size(const Quarry& quarry, Random& random);

/// Uniform permutations, but the identity for the letters before `first_free`.
[[nodiscard]] Candidate permutations(State n, unsigned letters, Random& random, unsigned first_free = 0);

/// Changes one letter at x and y, or swaps two letters at x. No state gains or loses an arc into it.
void rewire(Candidate& candidate, State x, State y, Random& random);

/// Adds a state that every letter fixes, and returns it.
State add_state(Candidate& candidate);

/// Puts `state`, which the letter fixes, on the arc that leaves `after`.
inline void splice(std::span<State> letter, State after, State state) {
  std::swap(letter[after], letter[state]);
}

/// Offers some ways to add so many states, each of which a letter fixes or has on an arc. It takes the
/// candidate's share of half as many as a size has moves.
void grow_by_splicing(const Candidate& candidate, State added, const Quarry& quarry, Random& random,
                      const Offer& offer);

}  // namespace slowsync::hunt
