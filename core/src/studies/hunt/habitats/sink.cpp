// The sink is state 0.

#include <algorithm>

#include "studies/hunt/habitats/moves.hpp"

namespace slowsync::hunt {
namespace {

void swap_everywhere(Candidate& candidate, State x, State y) {
  for (unsigned a = 0; a < candidate.letters(); ++a) swap_names(candidate.letter(a), x, y);
}

std::optional<Candidate> in_sink_form(const Item& item) {
  const auto& automaton = std::get<Automaton>(item);
  for (State x = 0; x < automaton.states(); ++x) {
    std::size_t a = 0;
    while (a < automaton.letters() && automaton.letter(a)[x] == x) ++a;
    if (a < automaton.letters()) continue;
    Candidate candidate(automaton);
    swap_everywhere(candidate, 0, x);
    return candidate;
  }
  return std::nullopt;
}

/// Puts a tail in the place of the sink: a chain of new states along which the letter `along` leads to the
/// sink, while the other letters send them all to `back`.
void add_tail(Candidate& candidate, State length, unsigned along, State back) {
  for (State i = 0; i < length; ++i) {
    const State added = add_state(candidate);
    for (unsigned a = 0; a < candidate.letters(); ++a) {
      const std::span<State> letter = candidate.letter(a);
      std::ranges::replace(letter.subspan(1), State{0}, added);
      letter[added] = a == along ? 0 : back;
    }
  }
}

/// Permutations but for one arc into the sink, and a tail of up to half the states.
Candidate first_sink(const Quarry& quarry, Random& random) {
  const State core = first_size(quarry, random);
  Candidate candidate = permutations(core - 1, quarry.letters, random);
  swap_everywhere(candidate, 0, add_state(candidate));
  const State back = std::exchange(candidate.letter(0)[1], 0);
  const State tail = random.below(std::min(quarry.n / 2, quarry.n - core) + 1);
  add_tail(candidate, tail, 1, back);
  return candidate;
}

void mutate_sink(Candidate& candidate, const Quarry& quarry, Random& random) {
  const auto [x, y] = two_states(candidate.states, random, 1);
  const auto [kind, a, target] = random.below_each<3>({10, quarry.letters, candidate.states});
  const std::span<State> letter = candidate.letter(a);
  if (kind < 1) {
    letter[x] = target;
  } else if (kind < 4) {
    swap_names(letter, x, y);
  } else if (kind < 7) {
    swap_arrivals(letter, x, y);
  } else {
    rewire(candidate, x, y, random);
  }
}

void grow_sink(const Candidate& candidate, State added, const Quarry& quarry, Random& random,
               const Offer& offer) {
  for (unsigned along = 0; along < quarry.letters; ++along) {
    for (State back = 1; back < candidate.states; ++back) {
      Candidate larger = candidate;
      add_tail(larger, added, along, back);
      offer(larger);
    }
  }
  if (added <= 2) grow_by_splicing(candidate, added, quarry, random, offer);
}

}  // namespace

const Habitat sink_habitat{.form = "a state that every letter fixes",
                           .in_form = in_sink_form,
                           .fixed_states = 1,
                           .steps = 5000,
                           .elite_size = 32,
                           .first = first_sink,
                           .mutate = mutate_sink,
                           .grow = grow_sink,
                           .most_added = 12};

}  // namespace slowsync::hunt
