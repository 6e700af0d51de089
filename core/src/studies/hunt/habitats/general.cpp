// What a hunt does in a class that has no moves of its own. Most of them keep the ranks and many the cycles
// of the letters, so that a search that has found a narrow class does not fall out of it at every step.

#include "studies/hunt/habitats/moves.hpp"

namespace slowsync::hunt {
namespace {

/// Letter 0 merges two states, and the others share the edges of a tree, so that each is needed. With many
/// letters, few other automata are minimal.
Candidate first_tree(const Quarry& quarry, Random& random) {
  Candidate candidate = permutations(quarry.letters + 1, quarry.letters, random, quarry.letters);
  for (State x = 1; x < candidate.states; ++x)
    splice(candidate.letter(1 + x % (quarry.letters - 1)), random.below(x), x);
  candidate.letter(0)[0] = 1;
  return candidate;
}

void mutate_freely(Candidate& candidate, const Quarry& quarry, Random& random) {
  const auto [x, y] = two_states(candidate.states, random);
  const auto [kind, a] = random.below_each<2>({10, quarry.letters});
  const std::span<State> letter = candidate.letter(a);
  if (kind < 3) {
    letter[x] = swapped(y, letter[x], x);  // Any other target.
  } else if (kind < 5) {
    swap_names(letter, x, y);
  } else {
    rewire(candidate, x, y, random);
  }
}

}  // namespace

const Habitat general{
    // The slowest series are met only among the fewest states, where many others are slower.
    .elite_size = 128,
    .first = first_tree,
    .mutate = mutate_freely,
    .grow = grow_by_splicing};

}  // namespace slowsync::hunt
