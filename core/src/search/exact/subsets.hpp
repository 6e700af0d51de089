#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <span>
#include <vector>

#include "slowsync/automaton.hpp"

namespace slowsync {

/// A set of states: state x is bit x % 64 of word x / 64.
using Subset = std::span<const std::uint64_t>;

[[nodiscard]] constexpr std::size_t subset_words(State states) {
  return (std::size_t{states} + 63) / 64;
}

[[nodiscard]] inline bool has_state(Subset set, std::size_t x) {
  return (set[x / 64] >> x % 64 & 1) != 0;
}

inline void add_state(std::span<std::uint64_t> set, std::size_t x) {
  set[x / 64] |= std::uint64_t{1} << x % 64;
}

[[nodiscard]] inline bool is_inside(Subset small, Subset large) {
  for (std::size_t w = 0; w < small.size(); ++w) {
    if ((small[w] & ~large[w]) != 0) return false;
  }
  return true;
}

/// Not by std::popcount, of which the baseline of x86-64 makes a call for each word.
[[nodiscard]] inline State size_of(Subset set) {
  State size = 0;
  for (std::uint64_t word : set) {
    word -= word >> 1 & 0x5555555555555555;
    word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
    size += static_cast<State>(((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
  }
  return size;
}

template <class Visit>
void for_each_state(Subset set, Visit visit) {
  for (std::size_t w = 0; w < set.size(); ++w) {
    for (std::uint64_t rest = set[w]; rest != 0; rest &= rest - 1) visit(64 * w + std::countr_zero(rest));
  }
}

/// Vector code takes so many sets at a time. Fewer take nearly as long.
inline constexpr std::size_t block_size = 512;

/// The places of some sets in their list, ascending.
using Places = std::pmr::vector<std::uint32_t>;

/// A view of sets that lie one after another, `width` words each.
struct Subsets {
  const std::uint64_t* words;
  std::size_t width;
  std::size_t count;

  [[nodiscard]] Subset operator[](std::size_t i) const { return {words + i * width, width}; }
  [[nodiscard]] Subsets from(std::size_t first) const {
    return {words + first * width, width, count - first};
  }
};

}  // namespace slowsync
