#include <gtest/gtest.h>

#include <algorithm>

#include "automata/isomorphism/isomorphism.hpp"
#include "dense/dense.hpp"
#include "search/primitivity/primitivity.hpp"
#include "search/primitivity/product_search.hpp"
#include "search/primitivity/set_search.hpp"
#include "trials/measures.hpp"

namespace slowsync {
namespace {

/// Permutations that have gained some entries and lost some.
MatrixSet sparse_set(dense::Generator& generator, State n, std::size_t m, State gained, State lost) {
  std::vector matrices(m, MatrixSet::Matrix(n));
  for (MatrixSet::Matrix& matrix : matrices) {
    for (State x = 0; const State y : dense::uniform_permutation(generator, n)) matrix[x++] = {y};
  }
  for (State change = 0; change < gained + lost; ++change) {
    std::vector<State>& row = matrices[dense::below(generator, m)][dense::below(generator, n)];
    if (change < gained) row.push_back(dense::below(generator, n));
    if (change >= gained && !row.empty()) row.erase(row.begin());
  }
  return MatrixSet(matrices);
}

MatrixSet small_set(dense::Generator& generator, int round) {
  const State n = 1 + dense::below(generator, round % 10 == 0 ? 6 : 5);
  const std::size_t m = 1 + dense::below(generator, n > 4 ? 2 : 3);
  const State gained = dense::below(generator, 2 * std::size_t{n} + 1);
  return sparse_set(generator, n, m, gained, dense::below(generator, 3));
}

std::optional<Distance> expected_of(const std::map<std::string, Distance>& lengths, const std::string& name) {
  return lengths.contains(name) ? std::optional(lengths.at(name)) : std::nullopt;
}

/// The bounds hold the true value, and the word attains the upper one.
void expect_sound(const MatrixSet& set, const std::string& name, const Finding& found,
                  std::optional<Distance> expected) {
  SCOPED_TRACE(name);
  EXPECT_LE(found.value.lower, expected.value_or(Measurement::none));
  EXPECT_GE(found.value.upper, expected.value_or(Measurement::none));
  if (found.value.upper == Measurement::none) return;
  ASSERT_EQ(found.word.value().size(), found.value.upper);
  EXPECT_EQ(std::ranges::count(dense::measures_met(dense::product_of(dense::set_of(set), *found.word)), name),
            1);
}

void expect_exact(const MatrixSet& set, const std::string& name, const Finding& found,
                  std::optional<Distance> expected) {
  EXPECT_EQ(found.value, Measurement::of(expected)) << name;
  expect_sound(set, name, found, expected);
}

Finding taken(const std::string& name, const MatrixSet& set, const Budget& budget = counted_budget,
              Distance floor = 0) {
  const Measure& measure = find_measure(name);
  Finding found;
  found.value =
      measure.take(measure.prepare(), subject_of(set), {Interrupt(), budget, true, floor}, found.word);
  return found;
}

/// Without the search for small sets.
Finding by_general_search(const MatrixSet& set, Goal goal, const Budget& budget = {}) {
  std::optional<ShortestWord> found = product_bounds(set, goal, budget, {});
  if (found) found = shortest_product(set, goal, *found, budget, {});
  return Finding::of({}, found);
}

TEST(SetMeasures, AgreeWithAllProductsInEverySearch) {
  dense::Generator generator(31);
  std::map<std::string, int> existing;
  for (int round = 0; round < 700; ++round) {
    SCOPED_TRACE(round);
    const MatrixSet set = small_set(generator, round);
    const auto lengths = dense::measures_of(dense::set_of(set));
    for (const std::string name : {"exponent", "positive-column", "positive-row", "scrambling",
                                   "rendezvous-2", "rendezvous-3", "rendezvous-4", "rendezvous-6"}) {
      expect_exact(set, name, taken(name, set), expected_of(lengths, name));
      expect_sound(set, name, taken(name, set, counted_budget, 2 + round % 9), expected_of(lengths, name));
      existing[name + (is_nz(set) ? "" : " with a zero line")] += lengths.contains(name) ? 1 : 0;
    }
    expect_exact(set, "exponent", by_general_search(set, Goal::positive), expected_of(lengths, "exponent"));
    expect_exact(set, "scrambling", by_general_search(set, Goal::scrambling),
                 expected_of(lengths, "scrambling"));
    EXPECT_EQ(SetSearch().decide(set, {}, {}).primitive == Answer::yes, lengths.contains("exponent"));
    for (State entries = 2; entries <= set.states(); ++entries) {
      const Finding column = Finding::of({}, full_column(set, entries, {}, {}));
      const Finding row = Finding::of({}, full_column(transposed(set), entries, {}, {}));
      EXPECT_EQ(std::min(column.value, row.value).value(),
                expected_of(lengths, "rendezvous-" + std::to_string(entries)));
      if (entries == set.states())
        expect_exact(set, "positive-column", column, expected_of(lengths, "positive-column"));
    }
  }
  for (const auto& [name, count] : existing) EXPECT_GT(count, 0) << name;
}

TEST(SetMeasures, TheSmallSearchAgreesWithTheGeneralOneUpTo16Rows) {
  dense::Generator generator(32);
  for (State round = 0; round < 80; ++round) {
    SCOPED_TRACE(round);
    const State n = 7 + round % 10;
    const MatrixSet set = sparse_set(generator, n, 2, n > 9 ? n : 3, round % 3 / 2);
    const Primitivity found = primitivity(set);
    const SetVerdict verdict = SetSearch().decide(set, {}, {});
    EXPECT_EQ(verdict.irreducible, found.irreducible());
    EXPECT_EQ(verdict.primitive, found.answer());
    EXPECT_EQ(verdict.diameter.value_or(0), found.diameter);
    for (const auto& [name, goal] :
         {std::pair{"exponent", Goal::positive}, {"scrambling", Goal::scrambling}}) {
      const std::optional<Distance> expected = by_general_search(set, goal).value.value();
      expect_exact(set, name, taken(name, set), expected);
      for (const Budget& little : {Budget{forever, 20'000}, Budget{forever, 1 << 20, 1}})
        expect_sound(set, name, taken(name, set, little), expected);
    }
  }
}

TEST(SetMeasures, APositiveColumnNeedsNoListOfLetters) {
  // Černý's automaton on 30 states, each of which has a twin. A row has both twins, so a matrix has 2⁶⁰
  // letters.
  constexpr State n = 30;
  std::vector matrices(2, MatrixSet::Matrix(2 * std::size_t{n}));
  for (State x = 0; x < 2 * n; ++x) {
    const std::array targets = {(x + 1) % n, std::max<State>(x % n, 1)};
    for (const int k : {0, 1}) matrices[k][x] = {targets[k], targets[k] + n};
  }
  const MatrixSet set(matrices);
  expect_exact(set, "positive-column", Finding::of({}, full_column(set, 2 * n, {}, {})), (n - 1) * (n - 1));
  expect_sound(set, "positive-column", Finding::of({}, full_column(set, 2 * n, {forever, 1000}, {})),
               (n - 1) * (n - 1));
}

MatrixSet with_names(const MatrixSet& set, const dense::Letter& rows, const dense::Letter& order) {
  std::vector matrices(set.matrices(), MatrixSet::Matrix(set.states()));
  for_each_entry(set, [&](State k, State x, State y) { matrices[order[k]][rows[x]].push_back(rows[y]); });
  return MatrixSet(matrices);
}

TEST(SetMeasures, TheCanonicalFormTellsSetsApartAsAllRenamingsDo) {
  dense::Generator generator(33);
  std::map<dense::Set, Item> forms;
  std::set<dense::Set> distinct_forms;
  for (int round = 0; round < 1500; ++round) {
    const State n = 2 + round % 2;
    const MatrixSet set = sparse_set(generator, n, n, round % 4, round % 13);
    dense::Set least = dense::set_of(set);
    std::uint32_t symmetries = 0;
    dense::Letter rows(n);
    std::iota(rows.begin(), rows.end(), 0);
    dense::Letter order = rows;
    do {
      do {
        least = std::min(least, dense::set_of(with_names(set, rows, order)));
        symmetries += with_names(set, rows, order) == set ? 1 : 0;
      } while (std::ranges::next_permutation(order).found);
    } while (std::ranges::next_permutation(rows).found);
    const Item form = canonical_form(set).item;
    ASSERT_EQ(forms.emplace(least, form).first->second, form);
    distinct_forms.insert(dense::set_of(std::get<MatrixSet>(form)));
    ASSERT_TRUE(isomorphic_items(set, form));
    const auto& [other_least, other_form] = *forms.begin();
    ASSERT_EQ(isomorphic_items(set, other_form), least == other_least);
    const std::vector<std::uint32_t> factors = canonical_form(set).automorphisms;
    ASSERT_EQ(std::reduce(factors.begin(), factors.end(), 1U, std::multiplies()), symmetries);
  }
  EXPECT_EQ(distinct_forms.size(), forms.size());
}

}  // namespace
}  // namespace slowsync
