// Synchronizing, with a state that every letter fixes. A hunt calls that state 0.

#include <algorithm>

#include "classes/hunting/moves.hpp"
#include "classes/table.hpp"

namespace slowsync {
namespace {

using namespace hunt;

void swap_everywhere(Candidate& candidate, State x, State y) {
  for (unsigned a = 0; a < candidate.letters(); ++a) swap_names(candidate.letter(a), x, y);
}

/// The first state that none of the `known` targets moves; or the number of states.
State sink_of(const Letters& automaton, std::size_t known) {
  for (State x = 0; x < automaton.states; ++x) {
    std::size_t at = x;
    while (at < known && automaton.targets[at] == x) at += automaton.states;
    if (at >= known) return x;
  }
  return automaton.states;
}

bool has_sink(const Letters& automaton, std::size_t known) {
  return sink_of(automaton, known) < automaton.states;
}

std::optional<Candidate> in_sink_form(const Automaton& automaton) {
  const State sink = sink_of(letters_of(automaton), automaton.targets().size());
  if (sink == automaton.states()) return std::nullopt;
  Candidate candidate = candidate_of(automaton);
  swap_everywhere(candidate, 0, sink);
  return candidate;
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
  if (added <= 2) offer_spliced(candidate, added, 1, quarry, random, offer);
}

const Habitat sink_habitat{.form = "a state that every letter fixes",
                           .in_form = in_sink_form,
                           .least_states = 3,
                           .diameter_steps = 5000,
                           .other_steps = 5000,
                           .least_heat = 0.35,
                           .elite_size = 32,
                           .first = first_sink,
                           .mutate = mutate_sink,
                           .grow = grow_sink,
                           .most_added = 12};

std::vector<Reference> sink_references(Distance n, unsigned letters) {
  if (letters != 2 || n < 16 || n % 12 != 4) return {};
  return {{"reset_threshold", "published", n * n / 4 + 2 * n - 9, "Ananichev and Vorel, arXiv:1701.07954"}};
}

}  // namespace

const Class sink_class{
    .name = "sink",
    .help = "synchronizing, with a state that every letter fixes",
    .within = {&synchronizing_class},
    .holds = [](const Letters& automaton) { return has_sink(automaton, automaton.count * automaton.states); },
    .habitat = &sink_habitat,
    .may_begin = has_sink,
    .references = sink_references};

}  // namespace slowsync
