#pragma once

#include <numeric>
#include <vector>

#include "slowsync/automaton.hpp"

namespace slowsync {

using Permutation = std::vector<State>;

[[nodiscard]] inline Permutation identity_letter(std::size_t n) {
  Permutation identity(n);
  std::iota(identity.begin(), identity.end(), 0);
  return identity;
}

[[nodiscard]] inline Permutation inverse_of(const Permutation& permutation) {
  Permutation inverse(permutation.size());
  for (State x = 0; x < inverse.size(); ++x) inverse[permutation[x]] = x;
  return inverse;
}

/// Calls visit(one of its states, its length) for each cycle of a map, which may lack targets.
void for_each_cycle(std::span<const State> map, auto visit) {
  std::vector<State> met_at(map.size());
  for (State start = 0, time = 0; start < map.size(); ++start) {
    const State earlier_walks = time;
    State x = start;
    for (; x != no_target && met_at[x] == 0; x = map[x]) met_at[x] = ++time;
    if (x != no_target && met_at[x] > earlier_walks) visit(x, time + 1 - met_at[x]);
  }
}

/// Whether these permutations of n states generate all n!. Exact. It takes O(permutations · n²) for a group
/// that has blocks, or a short word with a long cycle of prime length; the others need Schreier and Sims's
/// method.
[[nodiscard]] bool generate_symmetric_group(const std::vector<Permutation>& permutations, State n);

}  // namespace slowsync
