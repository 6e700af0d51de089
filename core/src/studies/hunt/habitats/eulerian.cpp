#include "parts/classes/table.hpp"
#include "studies/hunt/habitats/moves.hpp"

namespace slowsync::hunt {
namespace {

std::optional<Candidate> in_eulerian_form(const Item& item) {
  const auto& automaton = std::get<Automaton>(item);
  return eulerian_class.holds(letters_of(automaton)) ? std::optional(Candidate(automaton)) : std::nullopt;
}

Candidate first_eulerian(const Quarry& quarry, Random& random) {
  Candidate candidate = permutations(first_size(quarry, random), quarry.letters, random);
  std::swap(candidate.letter(0)[0], candidate.letter(1)[0]);
  return candidate;
}

void mutate_eulerian(Candidate& candidate, const Quarry&, Random& random) {
  const auto [x, y] = two_states(candidate.states, random);
  rewire(candidate, x, y, random);
}

}  // namespace

const Habitat eulerian_habitat{.form = "as many arcs into each state as out of it",
                               .in_form = in_eulerian_form,
                               .least_heat = 0.1,
                               .elite_size = 32,
                               .first = first_eulerian,
                               .mutate = mutate_eulerian,
                               .grow = grow_by_splicing};

}  // namespace slowsync::hunt
