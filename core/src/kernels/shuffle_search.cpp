// GCC spills fewer tiles if it puts their steps in order before it gives out registers.
#ifndef __clang__
#pragma GCC optimize("schedule-insns", "sched-pressure")
#endif

#include "kernels/shuffle_search.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "kernels/small_letters.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/shuffle_search.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each target; it must come before highway.h.
#include <hwy/highway.h>

#include "kernels/pair_bytes-inl.hpp"
#include "kernels/pair_rows-inl.hpp"
#include "kernels/pair_tiles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {

#ifndef SLOWSYNC_HAS_SHUFFLES

ShuffleSearch choose(State /*states*/) {
  return nullptr;
}

TinySearch choose_tiny(State /*states*/) {
  return nullptr;
}

#else

/// Whether the permutations have a single orbit. The merging letter must still be Pₖ.
template <std::size_t Blocks>
HWY_INLINE bool single_orbit(const auto& letters) {
  const Bytes d;
  RowPicker<Blocks> pickers[most_small_letters];
  for (std::size_t a = 0; a < letters.count; ++a) pickers[a].aim(Row<Blocks>::of(letters.to[a]));
  Row<Blocks> outside = Row<Blocks>::of(letters.identity);  // Zero for state 0 and what leads to it.
  for (Vector& block : outside.block)
    block = hn::IfThenElseZero(hn::Lt(block, hn::Set(d, static_cast<std::uint8_t>(letters.states))), block);
  while (true) {
    const Row<Blocks> before = outside;
    for (std::size_t pass = 0; pass < (Blocks == 1 ? 4 : Blocks == 2 ? 2 : 1); ++pass) {
      for (std::size_t a = 0; a < letters.count; ++a) {
        for (std::size_t b = 0; b < Blocks; ++b)
          outside.block[b] = hn::Min(outside.block[b], pickers[a].block[b](outside));
      }
    }
    if (outside.is_zero()) return true;
    if (outside == before) return false;
  }
}

template <class Pairs>
Distance search(const PerturbedSet& set, std::size_t count, Verdicts verdicts) {
  typename Pairs::Letters letters(set, count);
  if (verdicts == Verdicts::yes && !single_orbit<Pairs::blocks>(letters)) return reducible_set;
  letters.divert_to(letters.join);
  Pairs pairs;
  const Distance found = pairs.search(letters);
  const bool imprimitive =
      found == no_diameter && verdicts == Verdicts::yes && no_help_from_dropped(set, pairs);
  return imprimitive ? imprimitive_set : found;
}

template <std::size_t Blocks>
Distance search_letters(const Letters& letters) {
  std::array<std::array<std::uint8_t, 16>, most_small_letters> maps;
  for (std::size_t a = 0; a < letters.count; ++a) SmallLetters<16>::write(letters[a], maps[a]);
  return PairBytes<Blocks>().search(letters.states, {maps.data(), letters.count});
}

TinySearch choose_tiny(State states) {
  return states <= 8 ? search_letters<2> : states <= 10 ? search_letters<3> : nullptr;
}

ShuffleSearch choose(State states) {
  constexpr std::array<ShuffleSearch, 16> by_eights = {
      search<PairBytes<2> >, search<PairTiles<1> >, search<PairTiles<2> >, search<PairTiles<2> >,
      search<PairTiles<3> >, search<PairTiles<3> >, search<PairRows<7> >,  search<PairRows<8> >,
      search<PairRows<9> >,  search<PairRows<10> >, search<PairRows<11> >, search<PairRows<12> >,
      search<PairRows<13> >, search<PairRows<14> >, search<PairRows<15> >, search<PairRows<16> >};
  return states <= 128 ? by_eights[(states - 1) / 8] : nullptr;
}

#endif

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace slowsync {

HWY_EXPORT(choose);
HWY_EXPORT(choose_tiny);

TinySearch tiny_search_for(State states) {
  return HWY_DYNAMIC_DISPATCH(choose_tiny)(states);
}

ShuffleSearch shuffle_search_for(State states) {
  return HWY_DYNAMIC_DISPATCH(choose)(states);
}

}  // namespace slowsync
#endif
