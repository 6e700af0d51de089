#include "families/families.hpp"

#include <fmt/core.h>

#include <numeric>
#include <string_view>

#include "families/formulas.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

using Letter = std::vector<State>;

Letter identity(State n) {
  Letter letter(n);
  std::iota(letter.begin(), letter.end(), 0);
  return letter;
}

Letter merging_letter(State n, Merge merge) {
  if (merge.from >= n || merge.to >= n || merge.from == merge.to) {
    throw InputError(fmt::format("a merge must join two different states of the {}", n));
  }
  Letter letter = identity(n);
  letter[merge.from] = merge.to;
  return letter;
}

Letter swaps_from(State first, State n) {
  Letter letter = identity(n);
  for (State x = first; x + 1 < n; x += 2) std::swap(letter[x], letter[x + 1]);
  return letter;
}

void require_two_states(State n, std::string_view what) {
  if (n < 2) throw InputError(fmt::format("{} has at least 2 states, not {}", what, n));
}

}  // namespace

Automaton path_automaton(State n, Merge merge) {
  return Automaton({merging_letter(n, merge), swaps_from(1, n), swaps_from(0, n)});
}

Automaton cycle_automaton(State n, Merge merge) {
  if (n % 2 != 0) throw InputError(fmt::format("the cyclic variant has an even number of states, not {}", n));
  const Letter merging = merging_letter(n, merge);
  Letter closed = swaps_from(1, n);
  std::swap(closed.front(), closed.back());
  return Automaton({merging, closed, swaps_from(0, n)});
}

Merge paper_merge(State n) {
  if (!paper_family_diameter(n)) {
    throw InputError(fmt::format("the paper's families have 5 states, or 7 or more, not {}", n));
  }
  if (n % 2 == 1) return {(n - 3) / 2, (n - 1) / 2};
  return {0, n % 4 == 0 ? n - 3 : n - 5};
}

Automaton paper_automaton(State n) {
  return path_automaton(n, paper_merge(n));
}

Automaton cerny_automaton(State n) {
  require_two_states(n, "Černý's automaton");
  Letter cycle(n);
  for (State x = 0; x < n; ++x) cycle[x] = (x + 1) % n;
  return Automaton({cycle, merging_letter(n, {0, 1})});
}

MatrixSet wielandt_matrix(State n) {
  require_two_states(n, "Wielandt's matrix");
  MatrixSet::Matrix matrix(n);
  for (State x = 0; x < n; ++x) matrix[x] = {(x + 1) % n};
  matrix.back().push_back(1);
  return MatrixSet({matrix});
}

}  // namespace slowsync
