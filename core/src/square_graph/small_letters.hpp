#pragma once

#include <array>
#include <cstdint>

#include "model/perturbed_set.hpp"

namespace slowsync {

/// The first `Count` letters of A(M) for a set of up to 128 states, and their inverses, in bytes. The merging
/// letter comes first, then the permutations but for Pₖ, and then Pₖ.
template <std::size_t Count, std::size_t MostStates>
struct SmallLetters {
  using Map = std::array<std::uint8_t, MostStates>;

  [[gnu::always_inline]] explicit SmallLetters(const PerturbedSet& set) : states(set.states) {
    const auto [k, row, column] = set.extra;
    for (std::size_t a = 0; a < Count; ++a) {
      const std::size_t matrix = a == 0 || a * states == set.targets.size() ? k : a - (a <= k ? 1 : 0);
      const State* const permutation = set.permutation(matrix).data();
      for (std::size_t x = 0, n = states; x < n; ++x) {
        const State y = permutation[x];
        to[a][x] = static_cast<std::uint8_t>(y);
        from[a][y] = static_cast<std::uint8_t>(x);
      }
    }
    diverted = row;
    join = column;
    missed = to[0][row];
    to[0][row] = static_cast<std::uint8_t>(column);
  }

  alignas(64) std::array<Map, Count> to{};
  std::array<Map, Count> from;  ///< For the merging letter, the inverse of Pₖ.
  std::size_t states;
  std::size_t diverted;  ///< The merging letter sends this state to `join`, and none to `missed`.
  std::size_t join;
  std::size_t missed;
};

/// How far a search of the square graph has come.
struct Reached {
  Distance depth = 0;      ///< Of the last level that has a pair.
  std::size_t merged = 0;  ///< Ordered pairs that merge within that many steps, singletons included.
  bool ended = false;      ///< Whether no other pair merges.
};

/// Searches backwards pair by pair, while a level has at most `narrow` pairs. Bit y of row x is set for each
/// pair {x, y} that is found; `rows` must hold the diagonal.
template <std::size_t Count, std::size_t MostStates, class Word>
[[gnu::always_inline]] inline Reached narrow_levels(const SmallLetters<Count, MostStates>& letters,
                                                    std::size_t narrow, Word* rows) {
  constexpr std::size_t bits = 8 * sizeof(Word);
  constexpr std::size_t words = MostStates / bits;
  const auto word_of = [&](std::size_t x, std::size_t y) -> Word& {
    return rows[words == 1 ? x : x * words + y / bits];
  };
  std::array<std::array<std::uint16_t, 2>, MostStates * MostStates / 2> pairs;
  std::size_t found = 0;
  const auto reach = [&](std::size_t x, std::size_t y) __attribute__((always_inline)) {
    const Word before = word_of(x, y);
    word_of(x, y) = before | Word{1} << y % bits;
    word_of(y, x) |= Word{1} << x % bits;
    pairs[found] = {static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)};
    found += ~before >> y % bits & 1;  // Kept only if it is new; a branch here would be mispredicted.
  };

  const auto& from = letters.from;
  reach(letters.diverted, from[0][letters.join]);
  Distance depth = 1;
  for (std::size_t head = 0; found - head <= narrow; ++depth) {
    for (const std::size_t level_end = found; head < level_end; ++head) {
      const auto [x, y] = pairs[head];
      for (std::size_t a = 1; a < Count; ++a) reach(from[a][x], from[a][y]);
      if (x == letters.missed || y == letters.missed) continue;
      reach(from[0][x], from[0][y]);
      if (x == letters.join || y == letters.join) reach(letters.diverted, from[0][x + y - letters.join]);
    }
    if (found == head) return {depth, letters.states + 2 * found, true};
  }
  return {depth, letters.states + 2 * found, false};
}

}  // namespace slowsync
