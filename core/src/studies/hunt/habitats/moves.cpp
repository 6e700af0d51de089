#include "studies/hunt/habitats/moves.hpp"

#include <algorithm>
#include <numeric>

namespace slowsync::hunt {
namespace {

/// The new state has as many arcs in as out.
void add_spliced_state(Candidate& candidate, Random& random, State least) {
  const State added = add_state(candidate);
  const auto [surely, near] = random.below_each<2>({candidate.letters(), added - least});
  for (unsigned a = 0; a < candidate.letters(); ++a) {
    const auto [kind, anywhere] = random.below_each<2>({2 * candidate.letters(), added - least});
    if (a == surely || kind < 2) splice(candidate.letter(a), least + (kind == 0 ? anywhere : near), added);
  }
}

}  // namespace

std::pair<State, State> two_states(State n, Random& random, State least) {
  const auto [x, other] = random.below_each<2>({n - least, n - least - 1});
  return {least + x, least + other + (other >= x ? 1 : 0)};
}

State first_size(const Quarry& quarry, Random& random) {
  return std::min(quarry.n, quarry.letters + 1 + random.below(4));
}

Candidate permutations(State n, unsigned letters, Random& random, unsigned first_free) {
  Candidate candidate(n, letters);
  for (unsigned a = 0; a < letters; ++a) {
    const std::span<State> letter = candidate.letter(a);
    std::iota(letter.begin(), letter.end(), 0);
    if (a >= first_free) random.shuffle(letter);
  }
  return candidate;
}

void rewire(Candidate& candidate, State x, State y, Random& random) {
  const auto [a, b] = two_states(candidate.letters(), random);
  const std::span<State> letter = candidate.letter(a);
  const unsigned kind = random.below(10);
  if (kind < 4) {
    std::swap(letter[x], letter[y]);
  } else if (kind < 7 && std::ranges::count(letter, x) == std::ranges::count(letter, y)) {
    swap_names(letter, x, y);
  } else {
    std::swap(letter[x], candidate.letter(b)[kind % 2 == 0 ? x : y]);
  }
}

State add_state(Candidate& candidate) {
  const State added = candidate.states;
  for (std::size_t end = candidate.targets.size(); end > 0; end -= added)
    candidate.targets.insert(candidate.targets.begin() + static_cast<std::ptrdiff_t>(end), added);
  return candidate.states++;
}

void grow_by_splicing(const Candidate& candidate, State added, const Quarry& quarry, Random& random,
                      const Offer& offer) {
  Candidate larger;
  for (std::uint64_t step = 0; step <= quarry.steps / (2 * quarry.habitat->elite_size); ++step) {
    larger = candidate;
    for (State i = 0; i < added; ++i) add_spliced_state(larger, random, quarry.habitat->fixed_states);
    offer(larger);
  }
}

}  // namespace slowsync::hunt
