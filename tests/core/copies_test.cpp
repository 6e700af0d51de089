#include "automata/isomorphism/copies.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "automata/isomorphism/isomorphism.hpp"
#include "dense/dense.hpp"

namespace slowsync {
namespace copies_test {

using dense::Letter;
using Table = dense::Letters;

Table with_names(const Table& letters, const Letter& names) {
  Table result = letters;
  for (std::size_t a = 0; a < letters.size(); ++a) {
    for (State x = 0; x < names.size(); ++x)
      result[a][names[x]] = letters[a][x] != no_target ? names[letters[a][x]] : no_target;
  }
  return result;
}

Automaton shuffled(const Table& letters, dense::Generator& generator) {
  const Table renamed =
      with_names(letters, dense::uniform_permutation(generator, static_cast<State>(letters[0].size())));
  Table result;
  for (const State a : dense::uniform_permutation(generator, static_cast<State>(letters.size())))
    result.push_back(renamed[a]);
  return Automaton(result, Missing::allowed);
}

/// The least of all renamings, and how many give it.
std::pair<Table, std::uint64_t> by_every_renaming(const Table& letters) {
  std::pair<Table, std::uint64_t> least;
  Letter names(letters[0].size());
  std::iota(names.begin(), names.end(), 0);
  do {
    Table form = with_names(letters, names);
    std::ranges::sort(form);
    if (least.second == 0 || form < least.first) least = {form, 0};
    least.second += form == least.first ? 1 : 0;
  } while (std::next_permutation(names.begin(), names.end()));
  for (auto letter = least.first.begin(); letter != least.first.end(); ++letter)
    least.second *= std::count(least.first.begin(), letter + 1, *letter);
  return least;
}

Table small_part(State size, State first, std::size_t letters, dense::Generator& generator) {
  const auto below = [&](State bound) { return static_cast<State>(dense::below(generator, bound)); };
  Table part(letters, Letter(size));  // A target below `size` is within the part.
  for (Letter& letter : part) {
    const State turn = below(size);
    const State kind = below(first > 0 ? 5 : 3);
    const State outside = size + below(first + 1);
    for (State x = 0; x < size; ++x)
      letter[x] = kind < 2 ? (x + turn) % size : kind == 3 ? outside : below(size + first + 1);
  }
  return part;
}

void hang(const Table& part, State first, State shift, Table& table) {
  const auto start = static_cast<State>(table[0].size());
  const auto size = static_cast<State>(part[0].size());
  for (std::size_t a = 0; a < part.size(); ++a) {
    for (const State y : part[a]) {
      table[a].push_back(y < size ? start + y : y == size + first ? no_target : (y - size + shift) % first);
    }
  }
}

/// Small parts, each hung several times on the states before it, or on each of several of them.
Table with_copies(State n, std::size_t letters, dense::Generator& generator) {
  const auto below = [&](State bound) { return static_cast<State>(dense::below(generator, bound)); };
  Table table(letters);
  for (State first = 0; first < n; first = static_cast<State>(table[0].size())) {
    const State size = 1 + below(std::min<State>(3, n - first));
    Table part = small_part(size, first, letters, generator);
    const State shift = below(3) / 2;
    for (State copy = below(4) + 1; copy > 0 && table[0].size() + size <= n; --copy) {
      if (below(6) == 0) std::swap(part.front(), part.back());
      hang(part, first, shift * copy, table);
    }
  }
  return table;
}

/// With a path beside it, which has no symmetry and makes it large enough for its copies to be marked.
Table beside_a_path(Table table) {
  for (Letter& letter : table) {
    const auto first = static_cast<State>(letter.size());
    for (State i = 0; i < 65; ++i) letter.push_back(first + std::max<State>(i, 1) - 1);
  }
  return table;
}

/// Modulo a prime.
std::uint64_t product(const std::vector<std::uint32_t>& factors) {
  return std::accumulate(
      factors.begin(), factors.end(), std::uint64_t{1},
      [](std::uint64_t so_far, std::uint32_t factor) { return so_far * factor % 4'294'967'291; });
}

TEST(Copies, FormsAndGroupsAgreeWithTryingEveryRenaming) {
  dense::Generator generator(1);
  std::map<Table, Automaton> firsts;
  std::map<Letter, Table> least_of_form;
  int marked = 0;
  int repeated = 0;
  for (int round = 0; round < 1200; ++round) {
    const Table small = with_copies(2 + round % 5, 1 + round % 3, generator);
    const auto [least, group] = by_every_renaming(small);
    const Automaton automaton = shuffled(beside_a_path(small), generator);
    const auto form = std::get<Automaton>(canonical_form(automaton).item);
    ASSERT_EQ(product(canonical_form(automaton).automorphisms), group) << round;
    const auto [first, is_new] = firsts.emplace(least, automaton);
    ASSERT_TRUE(isomorphic(first->second, automaton)) << round;
    ASSERT_EQ(canonical_form(first->second).item, Item(form)) << round;
    ASSERT_EQ(
        least_of_form.emplace(Letter(form.targets().begin(), form.targets().end()), least).first->second,
        least);
    const auto neighbour = first == firsts.begin() ? first : std::prev(first);
    ASSERT_EQ(isomorphic(neighbour->second, automaton), neighbour == first) << round;
    marked += mark_copies(automaton, {}).factors.empty() ? 0 : 1;
    repeated += is_new ? 0 : 1;
  }
  EXPECT_GT(marked, 300);
  EXPECT_GT(repeated, 200);
}

TEST(Copies, NestedOnesKeepTheGroupThatNautyFindsAlone) {
  dense::Generator generator(2);
  for (int round = 0; round < 300; ++round) {
    const Table small = with_copies(8 + round % 40, 1 + round % 3, generator);
    const Automaton alone(small, Missing::allowed);
    ASSERT_TRUE(mark_copies(alone, {}).factors.empty());
    const Automaton automaton = shuffled(beside_a_path(small), generator);
    ASSERT_EQ(product(canonical_form(automaton).automorphisms), product(canonical_form(alone).automorphisms))
        << round;
    ASSERT_EQ(canonical_form(automaton).item, canonical_form(shuffled(beside_a_path(small), generator)).item)
        << round;
  }
}

TEST(Copies, AnInterruptEndsEachSearchAndLeavesTheNextAlone) {
  const Automaton ring(Table{{1, 2, 3, 0}});
  Interrupt interrupt;
  interrupt.set(Interrupt::When::now);
  EXPECT_THROW(static_cast<void>(canonical_form(ring, interrupt)), Interrupted);
  EXPECT_THROW(static_cast<void>(isomorphic(ring, ring, interrupt)), Interrupted);
  EXPECT_EQ(product(canonical_form(ring).automorphisms), 4);
}

}  // namespace copies_test
}  // namespace slowsync
