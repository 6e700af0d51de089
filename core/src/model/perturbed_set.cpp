#include "model/perturbed_set.hpp"

#include <algorithm>
#include <utility>

namespace slowsync {

bool well_formed(const PerturbedSet& set) {
  if (set.states == 0 || set.targets.size() % set.states != 0) return false;
  for (unsigned k = 0; k < set.matrices(); ++k) {
    std::vector<bool> hit(set.states);
    for (const State target : set.permutation(k)) {
      if (target >= set.states || hit[target]) return false;
      hit[target] = true;
    }
  }
  const auto [k, row, column] = set.extra;
  return k < set.matrices() && row < set.states && column < set.states && set.permutation(k)[row] != column;
}

void write_letters(const PerturbedSet& set, std::span<State> targets) {
  const auto after_permutations = std::ranges::copy(set.targets, targets.begin()).out;
  std::ranges::copy(set.permutation(set.extra.matrix), after_permutations);
  targets[std::size_t{set.extra.matrix} * set.states + set.extra.row] = set.extra.column;
}

Automaton associated_automaton(const PerturbedSet& set, bool letter_dropped) {
  std::vector<State> targets(set.targets.size() + set.states);
  write_letters(set, targets);
  if (letter_dropped) targets.resize(set.targets.size());
  return {set.states, std::move(targets)};
}

MatrixSet matrix_set(const PerturbedSet& set) {
  std::vector<MatrixSet::Matrix> matrices(set.matrices());
  for (unsigned k = 0; k < set.matrices(); ++k) {
    for (const State target : set.permutation(k)) matrices[k].push_back({target});
  }
  matrices[set.extra.matrix][set.extra.row].push_back(set.extra.column);
  return MatrixSet(std::move(matrices));
}

}  // namespace slowsync
