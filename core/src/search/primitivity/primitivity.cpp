#include "search/primitivity/primitivity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "automata/sets.hpp"
#include "search/exact/subsets.hpp"
#include "search/primitivity/pair_search.hpp"
#include "search/primitivity/positive_product.hpp"
#include "search/primitivity/product_search.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

using Proof = Primitivity::Proof;

constexpr State most_states = 16'384;
constexpr State most_states_for_quick_diameter = 500;

/// The states that state 0 reaches are closed, and so are those that do not reach it.
std::optional<std::vector<State>> closed_subset(const MatrixSet& set, const MatrixSet& transpose) {
  for (const bool forwards : {true, false}) {
    const std::vector<Arrival> arrivals = arrivals_from(forwards ? set : transpose, 0);
    std::vector<State> states;
    for (State x = 0; x < set.states(); ++x) {
      if ((arrivals[x].distance != no_target) == forwards) states.push_back(x);
    }
    if (!states.empty() && states.size() < set.states()) return states;
  }
  return std::nullopt;
}

/// Of one irreducible matrix with two rows or more: its states by their distance from state 0, modulo the
/// period. That is the greatest common divisor of the cycles' lengths, and so of what the arcs lose against
/// those distances.
std::vector<std::vector<State>> cyclic_classes(const MatrixSet& set) {
  const std::vector<Arrival> arrivals = arrivals_from(set, 0);
  State period = 0;
  for (State x = 0; x < set.states(); ++x) {
    for (const State y : set.row(0, x))
      period = std::gcd(period, arrivals[x].distance + 1 - arrivals[y].distance);
  }
  std::vector<std::vector<State>> classes(period);
  for (State x = 0; x < set.states(); ++x) classes[arrivals[x].distance % period].push_back(x);
  std::ranges::sort(classes);
  return classes;
}

/// In an irreducible NZ set meeting is an equivalence, and its classes are the blocks.
Primitivity of_nz_set(const MatrixSet& set, const MatrixSet& transpose, const Interrupt& interrupt) {
  const Meetings meetings = search_pairs(set, transpose, interrupt);
  if (meetings.diameter) return {.proof = Proof::synchronizing, .diameter = *meetings.diameter};
  Primitivity result{Proof::blocks};
  std::vector<bool> placed(set.states());
  for (State x = 0; x < set.states(); ++x) {
    if (placed[x]) continue;
    std::vector<State>& block = result.blocks.emplace_back();
    for_each_state(meetings.meet.row(x), [&](std::size_t y) {
      block.push_back(static_cast<State>(y));
      placed[y] = true;
    });
  }
  return result;
}

/// A positive product of the matrices with these numbers, which are NZ.
std::optional<Word> product_of_subset(const MatrixSet& set, const Word& numbers, const Interrupt& interrupt) {
  if (numbers.empty()) return std::nullopt;
  const MatrixSet part = part_of(set, numbers);
  if (primitivity(part, {}, interrupt).answer() != Answer::yes) return std::nullopt;
  Word word = positive_product(part, interrupt);
  for (Word::value_type& factor : word) factor = numbers[factor];
  return word;
}

/// Two rows that never meet; none if all do.
std::vector<State> rows_apart(const MatrixSet& of, const MatrixSet& flipped, const Interrupt& interrupt) {
  const Meetings meetings = search_pairs(of, flipped, interrupt);
  for (State x = 0; x < of.states() && !meetings.diameter; ++x) {
    for (State y = x + 1; y < of.states(); ++y) {
      if (!has_state(meetings.meet.row(x), y)) return {x, y};
    }
  }
  return {};
}

}  // namespace

std::vector<Arrival> arrivals_from(const MatrixSet& set, State start) {
  std::vector<Arrival> arrivals(set.states());
  arrivals[start].distance = 0;
  std::vector<State> queue = {start};
  for (std::size_t head = 0; head < queue.size() && queue.size() < set.states(); ++head) {
    const State x = queue[head];
    for (Word::value_type k = 0; k < set.matrices(); ++k) {
      for (const State y : set.row(k, x)) {
        if (arrivals[y].distance != no_target) continue;
        arrivals[y] = {arrivals[x].distance + 1, x, k};
        queue.push_back(y);
      }
    }
  }
  return arrivals;
}

MatrixSet part_of(const MatrixSet& set, const Word& numbers) {
  SetWriter part;
  part.begin(set.states(), numbers.size());
  for (const std::size_t k : numbers) {
    for (State x = 0; x < set.states(); ++x, part.end_row()) {
      for (const State y : set.row(k, x)) part.add(y);
    }
  }
  return part.set();
}

MatrixSet transposed(const MatrixSet& set) {
  std::vector matrices(set.matrices(), MatrixSet::Matrix(set.states()));
  for_each_entry(set, [&](State k, State x, State y) { matrices[k][y].push_back(x); });
  return MatrixSet(matrices);
}

std::optional<std::vector<State>> closed_subset(const MatrixSet& set) {
  return closed_subset(set, transposed(set));
}

Word without_zero_rows(const MatrixSet& set) {
  Word numbers;
  for (Word::value_type k = 0; k < set.matrices(); ++k) {
    State x = 0;
    while (x < set.states() && !set.row(k, x).empty()) ++x;
    if (x == set.states()) numbers.push_back(k);
  }
  return numbers;
}

bool is_nz(const MatrixSet& set) {
  return without_zero_rows(set).size() == set.matrices() &&
         without_zero_rows(transposed(set)).size() == set.matrices();
}

Primitivity primitivity(const MatrixSet& set, const Budget& budget, const Interrupt& interrupt,
                        Diameter wanted) {
  const MatrixSet transpose = transposed(set);
  if (auto closed = closed_subset(set, transpose))
    return {.proof = Proof::closed_subset, .states = std::move(*closed)};
  if (set.matrices() == 1 && set.states() > 1) {
    if (auto blocks = cyclic_classes(set); blocks.size() > 1)
      return {.proof = Proof::blocks, .blocks = std::move(blocks)};
    if (wanted == Diameter::if_quick && set.states() > most_states_for_quick_diameter)
      return {Proof::synchronizing};
  }
  if (set.states() > most_states) {
    throw InputError(fmt::format("{} states are too many to decide primitivity; the limit is {}",
                                 set.states(), most_states));
  }
  const Word first_factors = without_zero_rows(set);
  const Word last_factors = without_zero_rows(transpose);
  if (first_factors.empty()) return {Proof::zero_rows};
  if (last_factors.empty()) return {Proof::zero_columns};
  Word nz;
  std::ranges::set_intersection(first_factors, last_factors, std::back_inserter(nz));
  if (nz.size() == set.matrices()) return of_nz_set(set, transpose, interrupt);

  std::optional<Word> word = greedy_product(set, interrupt);
  if (!word) word = product_of_subset(set, nz, interrupt);
  if (word) return {.proof = Proof::product, .word = std::move(*word)};
  if (auto rows = rows_apart(set, transpose, interrupt); !rows.empty()) {
    return {.proof = Proof::rows_apart, .states = std::move(rows)};
  }
  if (auto columns = rows_apart(transpose, set, interrupt); !columns.empty()) {
    return {.proof = Proof::columns_apart, .states = std::move(columns)};
  }
  SearchResult found = any_positive_product(set, budget, interrupt);
  if (found.word) return {.proof = Proof::product, .word = std::move(*found.word)};
  return {found.exhausted ? Proof::search : Proof::none};
}

}  // namespace slowsync
