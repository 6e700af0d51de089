// Any class of sets. In the place of a target, a candidate has a row: a bit for each column. Slow sets have
// few entries, so most moves carry those about.

#include <bit>

#include "studies/hunt/habitats/moves.hpp"

namespace slowsync::hunt {
namespace {

std::optional<Candidate> as_rows(const Item& item) {
  const MatrixSet* const set = std::get_if<MatrixSet>(&item);
  if (set == nullptr) return std::nullopt;
  Candidate candidate(set->states(), set->matrices());
  for_each_entry(*set, [&](State k, State x, State y) { candidate.letter(k)[x] |= 1U << y; });
  return candidate;
}

/// A perturbed permutation set, which is in every class if it is minimally primitive.
Candidate first_set(const Quarry& quarry, Random& random) {
  Candidate candidate = permutations(std::min(quarry.n, 3 + random.below(3)), quarry.letters, random);
  for (State& row : candidate.targets) row = 1U << row;
  candidate.targets[0] |= candidate.targets[1];
  return candidate;
}

/// One of its entries; 0 if it has none.
State some_entry(State row, Random& random) {
  for (unsigned skipped = row != 0 ? random.below(std::popcount(row)) : 0; skipped > 0; --skipped)
    row &= row - 1;
  return row & -row;
}

/// Among all matrices. The rows with several entries are few and matter most, so one of those is chosen half
/// the time.
State some_row(const Candidate& candidate, Random& random) {
  const auto rows = static_cast<State>(candidate.targets.size());
  auto [at, is_any] = random.below_each<2>({rows, 2});
  for (State tries = is_any == 1 ? 0 : 2 * rows; tries > 0 && std::popcount(candidate.targets[at]) < 2;
       --tries)
    at = random.below(rows);
  return at;
}

void change_once(Candidate& candidate, Random& random) {
  const State n = candidate.states;
  const State at = some_row(candidate, random);
  const auto [kind, other, further, z] = random.below_each<4>({12, candidate.letters(), n - 1, n});
  const State k = at / n;
  const State x = at % n;
  const State y = (x + 1 + further) % n;
  const std::span<State> matrix = candidate.letter(k);
  if (kind < 2) {
    matrix[x] ^= 1U << z;
  } else if (kind < 6) {  // An entry goes: for good, along its row, or anywhere.
    matrix[x] ^= some_entry(matrix[x], random);
    if (kind > 3) (kind == 4 ? matrix[x] : candidate.letter(other)[y]) |= 1U << z;
  } else if (kind < 7) {
    std::swap(matrix[x], candidate.letter(other)[other == k ? y : x]);
  } else {  // Two rows trade places, or two columns, or both.
    if (kind != 7) std::swap(matrix[x], matrix[y]);
    for (State& row : matrix) {
      if (kind != 8 && (row >> x & 1) != (row >> y & 1)) row ^= 1U << x | 1U << y;
    }
  }
}

/// Most single changes make a slow set fast, and some pairs of them do not.
void mutate_set(Candidate& candidate, const Quarry& /*quarry*/, Random& random) {
  change_once(candidate, random);
  if (random.below(3) == 0) change_once(candidate, random);
}

/// In each matrix a new state has a loop, or lies on one or all of the ways out of another state.
void grow_set(const Candidate& candidate, State added, const Quarry& quarry, Random& random,
              const Offer& offer) {
  for (std::uint64_t step = 0; step <= quarry.steps / (4 * quarry.habitat->elite_size); ++step) {
    Candidate larger = candidate;
    for (State i = 0; i < added; ++i) {
      const State state = add_state(larger);
      const auto [surely, near] = random.below_each<2>({quarry.letters, state});
      for (unsigned k = 0; k < quarry.letters; ++k) {
        const auto [kind, anywhere, whole] = random.below_each<3>({2 * quarry.letters, state, 2});
        const std::span<State> matrix = larger.letter(k);
        matrix[state] = 1U << state;
        if (k != surely && kind >= 2) continue;
        State& row = matrix[kind == 0 ? anywhere : near];
        matrix[state] = whole == 1 ? row : some_entry(row, random);
        row ^= matrix[state] | 1U << state;
      }
    }
    offer(larger);
  }
}

}  // namespace

const Habitat set_habitat{.in_form = as_rows,
                          .usual_objective = "exponent",
                          .steps = 20'000,
                          .first = first_set,
                          .mutate = mutate_set,
                          .grow = grow_set,
                          .most_added = 1};

const MatrixSet& set_in(const Candidate& rows, SetWriter& writer) {
  writer.begin(rows.states, rows.letters());
  for (const State row : rows.targets) writer.add_row(row);
  return writer.set();
}

}  // namespace slowsync::hunt
