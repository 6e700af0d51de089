#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "kernels/shuffle_search.hpp"

namespace slowsync {

inline constexpr std::size_t most_small_letters = max_matrices + 1;  ///< Pₖ may stay.

/// The first `count` letters of A(M) for a set of up to 128 states, and their inverses, in bytes. The merging
/// letter comes first, then the permutations but for Pₖ, and then Pₖ. The places past the last state are
/// fixed.
template <std::size_t Width>
struct SmallLetters {
  using Map = std::array<std::uint8_t, Width>;

  [[gnu::always_inline]] SmallLetters(const PerturbedSet& set, std::size_t letters)
      : count(letters), states(set.states) {
    const auto [k, row, column] = set.extra;
    for (std::size_t a = 0; a < letters; ++a) {
      const std::size_t matrix = a == 0 || a * states == set.targets.size() ? k : a - (a <= k ? 1 : 0);
      write(set.permutation(matrix), to[a]);
    }
    diverted = row;
    join = column;
    missed = set.permutation(k)[row];
  }

  [[gnu::always_inline]] static void write(std::span<const State> letter, Map& map) {
    map = identity;
    std::size_t x = 0;
    for (; x + 16 <= letter.size() && x + 16 <= Width; x += 16) narrow<16>(&letter[x], &map[x]);
    for (; x + 4 <= letter.size() && x + 4 <= Width; x += 4) narrow<4>(&letter[x], &map[x]);
    for (; x < letter.size() && x < Width; ++x) narrow<1>(&letter[x], &map[x]);
  }

  template <std::size_t Count>
  [[gnu::always_inline]] static void narrow(const State* __restrict wide, std::uint8_t* __restrict bytes) {
    for (std::size_t i = 0; i < Count; ++i) bytes[i] = static_cast<std::uint8_t>(wide[i]);
  }

  /// To `missed`, as at first, for Pₖ; to `join` for the merging letter.
  void divert_to(std::size_t state) { to[0][diverted] = static_cast<std::uint8_t>(state); }

  [[gnu::always_inline]] void invert(std::size_t a) {
    from[a] = identity;
#pragma GCC unroll 4
    for (std::size_t x = 0, n = states; x < n; ++x) from[a][to[a][x]] = static_cast<std::uint8_t>(x);
  }

  static constexpr Map identity = [] {
    Map map{};
    for (std::size_t x = 0; x < Width; ++x) map[x] = static_cast<std::uint8_t>(x);
    return map;
  }();

  alignas(16) std::array<Map, most_small_letters> to;
  std::array<Map, most_small_letters> from;  ///< For the merging letter, the inverse of Pₖ.
  std::size_t count;
  std::size_t states;
  std::size_t diverted;  ///< The merging letter sends this state to `join`, and none to `missed`.
  std::size_t join;
  std::size_t missed;
};

/// Whether Pₖ merges no more pairs than the other letters do. It differs from the merging letter at one
/// state, so only pairs with that state can be new.
[[gnu::always_inline]] inline bool no_help_from_dropped(const PerturbedSet& set, const auto& pairs) {
  const std::span<const State> dropped = set.permutation(set.extra.matrix);
  const State x = set.extra.row;
  unsigned helps = 0;
  for (State y = 0; y < dropped.size(); ++y)
    helps |= pairs.merges(dropped[x], dropped[y]) & ~pairs.merges(x, y);
  return helps == 0;
}

/// How far a search of the square graph has come.
struct Reached {
  Distance depth = 0;              ///< Of the last level that has a pair.
  std::optional<Distance> answer;  ///< If no other pair merges.
};

/// Searches backwards pair by pair, and enters each that it finds in a matrix, which must hold the diagonal.
/// It stops where a pass over the whole matrix is the cheaper way. Such a pass takes as long, for each letter
/// but one, as `pass` pairs do for each letter.
template <std::size_t Width>
[[gnu::always_inline]] inline Reached narrow_levels(SmallLetters<Width>& letters, std::size_t pass,
                                                    auto& merged) {
  letters.divert_to(letters.missed);
  for (std::size_t a = 0; a < letters.count; ++a) letters.invert(a);
  letters.divert_to(letters.join);
  const std::size_t narrow = pass * (letters.count - 1) / letters.count;
  std::array<std::array<std::uint16_t, 2>, Width * Width / 2> pairs;
  std::size_t found = 0;
  const auto reach = [&](std::size_t x, std::size_t y) __attribute__((always_inline)) {
    pairs[found] = {static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)};
    found += merged.enter(x, y);  // Kept only if it is new; a branch here would be mispredicted.
  };

  const auto& from = letters.from;
  const std::size_t count = letters.count;
  const std::size_t missed = letters.missed;
  const std::size_t join = letters.join;
  const std::size_t all = letters.states * (letters.states - 1) / 2;
  reach(letters.diverted, from[0][join]);
  Distance depth = 1;
  for (std::size_t head = 0; found - head <= narrow; ++depth) {
    for (const std::size_t level_end = found; head < level_end; ++head) {
      const auto [x, y] = pairs[head];
      for (std::size_t a = 1; a < count; ++a) reach(from[a][x], from[a][y]);
      if (x == missed || y == missed) continue;
      reach(from[0][x], from[0][y]);
      if (x == join || y == join) reach(letters.diverted, from[0][x + y - join]);
    }
    if (found == head) return {depth, found == all ? depth : no_diameter};
  }
  return found == all ? Reached{depth, depth} : Reached{depth};
}

}  // namespace slowsync
