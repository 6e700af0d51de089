#pragma once

#include <vector>

#include "slowsync/automaton.hpp"

namespace slowsync {

using Permutation = std::vector<State>;

/// Whether these permutations of n states generate all n!. Exact. It takes O(permutations · n²) for a group
/// that has blocks, or a short word with a long cycle of prime length; the others need Schreier and Sims's
/// method.
[[nodiscard]] bool generate_symmetric_group(const std::vector<Permutation>& permutations, State n);

}  // namespace slowsync
