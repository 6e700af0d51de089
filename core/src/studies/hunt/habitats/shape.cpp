// In the paper's shape, letter 0 merges. Released files rest on the random numbers that these moves take.

#include <algorithm>
#include <numeric>

#include "studies/hunt/habitats/moves.hpp"

namespace slowsync::hunt {
namespace {

/// Letter 0 is a permutation P₀, except that state `merged` goes where state `twin` goes. A candidate marks
/// the former.
struct Join {
  State merged;
  State twin;
};

/// Turns letter 0 into P₀, so that no move can change its rank.
Join unjoin(Candidate& candidate) {
  const std::span<State> letter = candidate.letter(0);
  const State n = candidate.states;
  const State shared = std::exchange(letter[candidate.marked], 0);
  letter[candidate.marked] = n * (n - 1) / 2 - std::reduce(letter.begin(), letter.end());
  return {candidate.marked, static_cast<State>(std::ranges::find(letter, shared) - letter.begin())};
}

void rejoin(Candidate& candidate, Join join) {
  candidate.letter(0)[join.merged] = candidate.letter(0)[join.twin];
  candidate.marked = join.merged;
}

/// P₀ stays the identity if the merging letter is to be simple.
unsigned first_free(const Quarry& quarry) {
  return quarry.simple_idempotent ? 1 : 0;
}

std::optional<Candidate> in_shape_form(const Item& item) {
  const auto& automaton = std::get<Automaton>(item);
  const std::optional<PerturbedSet> set = set_behind(automaton);
  if (!set) return std::nullopt;
  Candidate candidate(associated_automaton(*set, true));
  candidate.marked = set->extra.row;
  return candidate;
}

Candidate first_shape(const Quarry& quarry, Random& random) {
  Candidate candidate = permutations(first_size(quarry, random), quarry.letters, random, first_free(quarry));
  const auto [merged, twin] = two_states(candidate.states, random);
  rejoin(candidate, {merged, twin});
  return candidate;
}

/// Changes which two states merge, or swaps two targets of a letter, or two names in it.
void mutate_shape(Candidate& candidate, const Quarry& quarry, Random& random) {
  const auto [x, y] = two_states(candidate.states, random);
  const auto [kind, free_letter, coin] = random.below_each<3>({10, quarry.letters - first_free(quarry), 2});
  const unsigned a = first_free(quarry) + free_letter;
  Join join = unjoin(candidate);
  const std::span<State> letter = candidate.letter(a);
  if (kind == 0) {
    // Either end, or both.
    if (coin == 1) join = random.below(2) == 0 ? Join{x, join.twin} : Join{join.merged, x};
    if (coin == 0 || join.merged == join.twin) join = {x, y};
  } else if (kind <= 5) {
    swap_names(letter, x, y);
    if (a == 0 && coin == 1) join = {swapped(join.merged, x, y), swapped(join.twin, x, y)};
  } else {
    std::swap(letter[x], letter[y]);
  }
  rejoin(candidate, join);
}

/// With a new state, which follows `after` in its cycle of one letter and is fixed by the others.
Candidate grown(Candidate candidate, unsigned letter, State after) {
  const Join join = unjoin(candidate);
  const State added = add_state(candidate);
  splice(candidate.letter(letter), after, added);
  rejoin(candidate, join);
  return candidate;
}

/// Every way to put one more state into a cycle; some ways to put two into one letter, for automata that
/// repeat in twos.
void grow_shape(const Candidate& candidate, State added, const Quarry& quarry, Random& random,
                const Offer& offer) {
  const State n = candidate.states;
  if (added == 1) {
    for (unsigned a = first_free(quarry); a < quarry.letters; ++a) {
      for (State x = 0; x < n; ++x) offer(grown(candidate, a, x));
    }
    return;
  }
  for (std::uint64_t step = 0; step < quarry.steps / (2 * quarry.habitat->elite_size); ++step) {
    const auto [free_letter, x, y] = random.below_each<3>({quarry.letters - first_free(quarry), n, n + 1});
    const unsigned a = first_free(quarry) + free_letter;
    offer(grown(grown(candidate, a, x), a, y));
  }
}

PerturbedSet set_of(Candidate candidate) {
  const Join join = unjoin(candidate);
  PerturbedSet set(candidate.states, candidate.letters());
  set.extra = {0, join.merged, candidate.letter(0)[join.twin]};
  set.targets = std::move(candidate.targets);
  return set;
}

}  // namespace

const Habitat shape_habitat{.form = "one letter of rank n-1 and otherwise permutations",
                            .in_form = in_shape_form,
                            .set_of = set_of,
                            .least_letters = 3,
                            .usual_objective = "diameter",
                            .steps = 1000,
                            .diameter_steps = 3000,
                            .hasty = true,
                            .first = first_shape,
                            .mutate = mutate_shape,
                            .grow = grow_shape};

}  // namespace slowsync::hunt
