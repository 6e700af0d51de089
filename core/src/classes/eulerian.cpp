// Strongly connected and synchronizing; each state has as many arcs in as out.

#include <algorithm>

#include "classes/hunting/moves.hpp"
#include "classes/table.hpp"

namespace slowsync {
namespace {

using namespace hunt;

bool is_balanced(const Letters& automaton) {
  thread_local std::vector<std::size_t> arcs_in;
  arcs_in.assign(automaton.states, 0);
  return std::ranges::all_of(std::span(automaton.targets, automaton.count * automaton.states),
                             [&](State target) { return ++arcs_in[target] <= automaton.count; });
}

bool may_be_balanced(const Letters& automaton, std::size_t known) {
  const std::span targets(automaton.targets, known);
  return static_cast<std::size_t>(std::ranges::count(targets, targets.back())) <= automaton.count;
}

std::optional<Candidate> in_eulerian_form(const Automaton& automaton) {
  return is_balanced(letters_of(automaton)) ? std::optional(candidate_of(automaton)) : std::nullopt;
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

const Habitat eulerian_habitat{.form = "as many arcs into each state as out of it",
                               .in_form = in_eulerian_form,
                               .diameter_steps = 10'000,
                               .other_steps = 10'000,
                               .least_heat = 0.1,
                               .elite_size = 32,
                               .first = first_eulerian,
                               .mutate = mutate_eulerian,
                               .grow = grow_by_splicing};

std::vector<Reference> eulerian_references(Distance n, unsigned letters) {
  if (letters != 4 || n < 5 || n % 4 != 1) return {};
  return {{"reset_threshold", "published", (n * n - 3) / 2, "Szykula and Vorel, arXiv:1604.02879"}};
}

}  // namespace

const Class eulerian_class{
    .name = "eulerian",
    .help = "strongly connected and synchronizing, with as many arcs into each state as out",
    .within = {&synchronizing_class, &strongly_connected_class},
    .holds = is_balanced,
    .habitat = &eulerian_habitat,
    .may_begin = may_be_balanced,
    .references = eulerian_references};

}  // namespace slowsync
