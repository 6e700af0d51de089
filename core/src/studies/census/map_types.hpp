#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "slowsync/automaton.hpp"

// Single letters, up to renaming the states.

namespace slowsync::census {

inline constexpr State most_states = 10;         ///< Of a whole census.
inline constexpr State most_pruned_states = 14;  ///< Of its slow end.

/// Where a missing transition leads: a state of its own, which every letter and every renaming fixes.
inline constexpr std::uint8_t nowhere = 15;

/// A letter, or a renaming of the states. The other places past the last state are zero.
using Map = std::array<std::uint8_t, nowhere + 1>;
inline constexpr Map blank_map = [] {
  Map map{};
  map[nowhere] = nowhere;
  return map;
}();

/// A letter or a matrix up to renaming, by the one that stands for it.
template <class Letter>
struct Type {
  Letter model;
  std::vector<Map> symmetries = {};  ///< The renamings, other than the identity, that leave it as it is.
};

/// The map when each state x is called `name[x]`.
[[nodiscard]] inline Map renamed(const Map& map, const Map& name, State n) {
  Map other = blank_map;
  for (State x = 0; x < n; ++x) other[name[x]] = name[map[x]];
  return other;
}

[[nodiscard]] inline Map inverse(const Map& name, State n) {
  Map other = blank_map;
  for (State x = 0; x < n; ++x) other[name[x]] = static_cast<std::uint8_t>(x);
  return other;
}

/// One map of each type on n states, in an order that is the same on every machine.
[[nodiscard]] const std::vector<Map>& map_types(State n, bool partial = false);

/// How many those are, if not partial: OEIS A001372.
inline constexpr std::array<std::size_t, most_pruned_states + 1> type_counts = {
    1, 1, 3, 7, 19, 47, 130, 343, 951, 2615, 7318, 20'491, 57'903, 163'898, 466'199};

[[nodiscard]] Type<Map> type_of(const Map& model, State n);

/// Those with the fewest symmetries first: the fewer the first letter has, the fewer places are vacant.
[[nodiscard]] std::vector<Type<Map>> ordered_types(const std::vector<Map>& models, State n);

[[nodiscard]] constexpr std::uint64_t factorial(State n) {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/// In lexicographic order, from 0.
[[nodiscard]] Map nth_permutation(std::uint64_t number, State n);

/// A number that orders maps lexicographically.
[[nodiscard]] inline std::uint64_t code(const Map& map, State n) {
  std::uint64_t digits = 0;
  for (State x = 0; x < n; ++x) digits |= std::uint64_t{map[x]} << (60 - 4 * x);
  return digits;
}

/// The code of the map when each state x is called `name[x]`.
[[nodiscard]] inline std::uint64_t code(const Map& map, State n, const Map& name) {
  std::uint64_t digits = 0;
  for (State x = 0; x < n; ++x) digits |= std::uint64_t{name[map[x]]} << (60 - 4 * name[x]);
  return digits;
}

}  // namespace slowsync::census
