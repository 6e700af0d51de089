#include "studies/census/slow_end/pair_bounds.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "studies/census/slow_end/pair_bounds.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each target; it must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace slowsync::census::HWY_NAMESPACE {

using Bytes = std::uint8_t __attribute__((vector_size(16)));

HWY_INLINE Bytes load(const Map& bytes) {
  return std::bit_cast<Bytes>(bytes);
}

HWY_INLINE Bytes each(unsigned value) {
  return Bytes{} + static_cast<std::uint8_t>(value);
}

HWY_INLINE Bytes least(Bytes one, Bytes other) {
  return one < other ? one : other;
}

HWY_INLINE Bytes capped_sum(Bytes one, Bytes other) {
  return one + least(other, ~one);
}

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128

Bytes picked(Bytes bytes, Bytes places) {
  Map result{};
  for (int i = 0; i < 16; ++i) result[i] = bytes[places[i]];
  return load(result);
}

unsigned bits_of(Bytes mask) {
  unsigned bits = 0;
  for (int i = 0; i < 16; ++i) bits |= (mask[i] & 1U) << i;
  return bits;
}

bool is_zero(Bytes bytes) {
  return bits_of(Bytes(bytes != 0)) == 0;
}

#else

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::FixedTag<std::uint8_t, 16>;

/// Through memory, which the compiler leaves out where it knows the size of a vector. With SVE it does not.
HWY_INLINE hn::Vec<Tag> lanes_of(Bytes bytes) {
  return hn::LoadU(Tag(), std::bit_cast<Map>(bytes).data());
}

HWY_INLINE Bytes picked(Bytes bytes, Bytes places) {
  Map result;
  hn::StoreU(hn::TableLookupBytes(lanes_of(bytes), lanes_of(places)), Tag(), result.data());
  return load(result);
}

HWY_INLINE unsigned bits_of(Bytes mask) {
  std::array<std::uint8_t, 8> bits{};
  hn::StoreMaskBits(Tag(), hn::MaskFromVec(lanes_of(mask)), bits.data());
  return bits[0] | bits[1] << 8;
}

HWY_INLINE bool is_zero(Bytes bytes) {
  return hn::AllTrue(Tag(), hn::Eq(lanes_of(bytes), hn::Zero(Tag())));
}

#endif

constexpr Bytes places = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

/// Of all 16 bytes.
HWY_INLINE unsigned folded(Bytes bytes, auto combine) {
#pragma GCC unroll 4
  for (std::uint8_t step = 1; step < 16; step *= 2) bytes = combine(bytes, picked(bytes, places ^ step));
  return bytes[0];
}

/// The least that any letter makes of the row of state x.
template <std::size_t Count>
HWY_INLINE Bytes after_a_letter(const Map* rows, std::span<const Map, Count> letters, State x) {
  Bytes row = picked(load(rows[letters[0][x]]), load(letters[0]));
  for (const Map& letter : letters.template subspan<1>())
    row = least(row, picked(load(rows[letter[x]]), load(letter)));
  return row;
}

template <std::size_t Count>
HWY_INLINE bool relax_by(const Bounds& before, std::span<const Map, Count> letters, State n, State changed,
                         Bounds& after) {
  after.merge = before.merge;
  if (changed != nowhere && bits_of(Bytes(after_a_letter(before.merge.data(), letters, changed) + 1 <
                                          load(before.merge[changed]))) == 0) {
    after.shrink = before.shrink;
    after.longest = before.longest;
    return false;
  }
  Map* const rows = after.merge.data();
  for (Bytes changes = each(1); !is_zero(changes);) {
    changes = Bytes{};
    for (State x = 0; x < n; ++x) {
      const Bytes row = least(load(rows[x]), after_a_letter(rows, letters, x) + 1);
      changes |= row ^ load(rows[x]);
      rows[x] = std::bit_cast<Map>(row);
    }
  }
  Bytes longest{};  // Of two more than a length, by which `far` becomes 0.
  Bytes apart{};
  for (State x = 0; x < n; ++x) {
    const Bytes row = load(rows[x]);
    longest = longest > row + 2 ? longest : row + 2;
    apart -= Bytes(row == Bounds::far);
  }
  after.longest = ~folded(~longest, [](Bytes one, Bytes other) { return least(one, other); }) % 256 - 2;
  const unsigned pairs_apart =
      folded(apart & Bytes(places < each(n)), [](Bytes one, Bytes other) { return one + other; }) / 2;
  constexpr Bytes among = {0, 0, 1, 3, 6, 10, 15, 21, 28, 36, 45, 55, 66, 78, 91, 105};  // C(k, 2)
  const Bytes on_the_way = each(pairs_apart + 1) - least(among, each(pairs_apart + 1));
  after.shrink = std::bit_cast<Map>(least(load(before.shrink), capped_sum(each(after.longest), on_the_way)));
  return true;
}

bool relax(const Bounds& before, std::span<const Map> letters, State n, State changed, Bounds& after) {
  return letters.size() == 2 ? relax_by(before, letters.first<2>(), n, changed, after)
                             : relax_by(before, letters, n, changed, after);
}

unsigned total(Bounds& bounds) {
  Bytes sums = load(bounds.shrink);
#pragma GCC unroll 4
  for (std::uint8_t step = 1; step < 16; step *= 2)
    sums = capped_sum(sums, picked(sums, places - least(places, each(step))));
  bounds.finish = std::bit_cast<Map>(sums);
  return folded(capped_sum(sums, load(bounds.reach)),
                [](Bytes one, Bytes other) { return least(one, other); });
}

void list_free(const Bounds& bounds, unsigned length, State n, FreePairs& free) {
  for (State x = 0; x < n; ++x)
    free[x] =
        static_cast<std::uint16_t>(bits_of(Bytes(load(bounds.merge[x]) > each(length))) & ((1U << n) - 1));
}

template <std::size_t Count>
HWY_INLINE bool may_synchronize_by(const Bounds& bounds, std::span<const Map, Count> letters, State n) {
  std::array<Map, nowhere + 1> apart;
  const auto states = Bytes(places < each(n));
  for (State x = 0; x < n; ++x)
    apart[x] = std::bit_cast<Map>(Bytes(load(bounds.merge[x]) == Bounds::far) & states);
  apart[nowhere] = {};
  for (;;) {
    Bytes changes{};
    Bytes left{};
    for (State x = 0; x < n; ++x) {
      const Bytes row = load(apart[x]) & after_a_letter(apart.data(), letters, x);
      changes |= row ^ load(apart[x]);
      left |= row;
      apart[x] = std::bit_cast<Map>(row);
    }
    if (is_zero(left) || is_zero(changes)) return is_zero(left);
  }
}

bool may_synchronize(const Bounds& bounds, std::span<const Map> letters, State n) {
  return letters.size() == 2 ? may_synchronize_by(bounds, letters.first<2>(), n)
                             : may_synchronize_by(bounds, letters, n);
}

PairKernels choose_kernels() {
  return {relax, total, list_free, may_synchronize};
}

}  // namespace slowsync::census::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace slowsync::census {

HWY_EXPORT(choose_kernels);

PairKernels pair_kernels() {
  return HWY_DYNAMIC_DISPATCH(choose_kernels)();
}

}  // namespace slowsync::census
#endif
