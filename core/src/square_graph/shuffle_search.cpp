#include "square_graph/shuffle_search.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "square_graph/shuffle_search.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each target; it must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128 || HWY_HAVE_SCALABLE || \
    HWY_TARGET == HWY_SVE_256 || HWY_TARGET == HWY_SVE2_128

ShuffleSearch choose(State /*states*/, std::size_t /*letters*/) {
  return nullptr;
}

#else

namespace hn = hwy::HWY_NAMESPACE;
using Bytes = hn::ScalableTag<std::uint8_t>;
constexpr std::size_t lanes = hn::MaxLanes(Bytes());

/// Puts a row of one or two words into every 16-byte block, which is as far as a shuffle reaches.
template <std::size_t Words>
HWY_INLINE hn::Vec<Bytes> spread(const std::uint64_t* row) {
  const hn::ScalableTag<std::uint64_t> words;
  if constexpr (Words == 1) return hn::BitCast(Bytes(), hn::Set(words, *row));
  return hn::BitCast(Bytes(), hn::LoadDup128(words, row));
}

/// For each letter a and column y, where bit a(y) of a row is. Columns past the last state pick no bit.
template <std::size_t Count, std::size_t Words>
struct Picks {
  explicit Picks(const Letters& letters) {
    const Bytes d;
    const auto powers = hn::BitCast(d, hn::Set(hn::ScalableTag<std::uint64_t>(), 0x8040201008040201));
    for (std::size_t a = 0; a < Count; ++a) {
      HWY_ALIGN std::array<std::uint8_t, 64 * Words> narrow{};
      for (State y = 0; y < letters.states; ++y) narrow[y] = static_cast<std::uint8_t>(letters[a][y]);
      for (std::size_t y = 0; y < letters.states; y += lanes) {
        const auto targets = hn::Load(d, &narrow[y]);
        const auto bits = hn::TableLookupBytes(powers, hn::And(targets, hn::Set(d, 7)));
        byte[y / lanes][a] = hn::ShiftRight<3>(targets);
        bit[y / lanes][a] = hn::IfThenElseZero(hn::FirstN(d, std::min(lanes, letters.states - y)), bits);
      }
    }
  }

  std::array<std::array<hn::Vec<Bytes>, Count>, 64 * Words / lanes> byte;
  std::array<std::array<hn::Vec<Bytes>, Count>, 64 * Words / lanes> bit;
};

template <std::size_t Count, std::size_t Words>
Distance search(const Letters& letters) {
  const Bytes d;
  const std::size_t n = letters.states;
  const State* const targets = letters.targets;
  const Picks<Count, Words> picks(letters);

  HWY_ALIGN std::array<std::array<std::uint64_t, 64 * Words * Words>, 2> levels;
  std::uint64_t* rows = levels[0].data();
  std::uint64_t* next = levels[1].data();
  for (std::size_t x = 0; x < n; ++x) {
    for (std::size_t w = 0; w < Words; ++w) {
      rows[x * Words + w] = next[x * Words + w] = static_cast<std::uint64_t>(x / 64 == w) << x % 64;
    }
  }

  // Each level contains the one before it, so a count of its bits tells whether it grew.
  Distance depth = 0;
  for (std::size_t merged = n; merged < n * n; ++depth, std::swap(rows, next)) {
    const std::size_t before = std::exchange(merged, 0);
    for (std::size_t y = 0; y < n; y += lanes) {
      const auto byte = picks.byte[y / lanes];
      const auto bit = picks.bit[y / lanes];
      for (std::size_t x = 0; x < n; ++x) {
        auto picked = hn::Zero(d);
        for (std::size_t a = 0; a < Count; ++a) {
          const auto row = spread<Words>(&rows[targets[a * n + x] * Words]);
          picked = hn::OrAnd(picked, hn::TableLookupBytes(row, byte[a]), bit[a]);
        }
        const auto set = hn::Ne(picked, hn::Zero(d));
        hn::StoreMaskBits(d, set, reinterpret_cast<std::uint8_t*>(&next[x * Words]) + y / 8);
        merged += hn::CountTrue(d, set);
      }
    }
    if (merged == before) return no_diameter;
  }
  return depth;
}

template <std::size_t Count = 9>
ShuffleSearch choose_count(State states, std::size_t letters) {
  if (letters == Count) return states <= 64 ? &search<Count, 1> : &search<Count, 2>;
  if constexpr (Count > 2) return choose_count<Count - 1>(states, letters);
  return nullptr;
}

ShuffleSearch choose(State states, std::size_t letters) {
  return states <= 128 ? choose_count(states, letters) : nullptr;
}

#endif

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace slowsync {

HWY_EXPORT(choose);

ShuffleSearch shuffle_search_for(State states, std::size_t letters) {
  return HWY_DYNAMIC_DISPATCH(choose)(states, letters);
}

}  // namespace slowsync
#endif
