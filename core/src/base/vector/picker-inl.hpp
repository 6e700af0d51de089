// Rows of bytes and their shuffles, in the vectors of one Highway target. The guard lets it in once for each
// target. The other -inl.hpp files need none, as a source includes each in one place.

#if defined(SLOWSYNC_PICKER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SLOWSYNC_PICKER_INL
#undef SLOWSYNC_PICKER_INL
#else
#define SLOWSYNC_PICKER_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>

// They need a byte shuffle, and vectors that can be members of a struct.
#undef SLOWSYNC_HAS_SHUFFLES
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128 && !HWY_HAVE_SCALABLE && \
    HWY_TARGET != HWY_SVE_256 && HWY_TARGET != HWY_SVE2_128
#define SLOWSYNC_HAS_SHUFFLES

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// States come in blocks of 16, which is as far as a shuffle reaches. A constructor that the compiler writes,
// as that of std::array, is compiled for the baseline, and on Arm cannot make a target's vectors.
using Bytes = hn::CappedTag<std::uint8_t, 32>;
using Words = hn::Repartition<std::uint64_t, Bytes>;
using Vector = hn::Vec<Bytes>;
constexpr std::size_t parts = 32 / hn::MaxLanes(Bytes());  // The vectors that 32 bytes take.

/// A byte for each state. Each half of a wide vector has a row of its own, or both have the same.
template <std::size_t Blocks, class Tag = Bytes>
struct Row {
  HWY_INLINE Row() {}

  template <std::size_t Size>
  HWY_INLINE static Row of(const std::array<std::uint8_t, Size>& bytes) {
    static_assert(Size >= 16 * Blocks);
    Row row;
    for (std::size_t b = 0; b < Blocks; ++b) row.block[b] = hn::LoadDup128(Tag(), &bytes[16 * b]);
    return row;
  }

  /// Of a vector that holds all the blocks.
  HWY_INLINE static Row of(hn::Vec<Tag> bytes) {
    Row row;
    if constexpr (Blocks == 1) {
      row.block[0] = bytes;
    } else {
      row.block[0] = hn::ConcatLowerLower(Tag(), bytes, bytes);
      row.block[1] = hn::ConcatUpperUpper(Tag(), bytes, bytes);
    }
    return row;
  }

  [[nodiscard]] HWY_INLINE bool is_zero() const {
    auto any = block[0];
    for (std::size_t b = 1; b < Blocks; ++b) any = hn::Or(any, block[b]);
    return hn::AllTrue(Tag(), hn::Eq(any, hn::Zero(Tag())));
  }

  HWY_INLINE bool operator==(const Row& other) const {
    Row difference;
    for (std::size_t b = 0; b < Blocks; ++b) difference.block[b] = hn::Xor(block[b], other.block[b]);
    return difference.is_zero();
  }

  hn::Vec<Tag> block[Blocks];
};

/// Takes a row to the vector that has, in place y, its byte map(y).
template <std::size_t Blocks, class Tag = Bytes>
class Picker {
 public:
  HWY_INLINE Picker() {}

  HWY_INLINE void aim(hn::Vec<Tag> map) {
    const hn::RebindToSigned<Tag> d;
    auto place = hn::BitCast(d, map);
    for (std::size_t b = 0; b + 1 < Blocks; ++b) {  // A negative place picks zero.
      places_[b] = hn::BitCast(Tag(), hn::Or(place, hn::VecFromMask(d, hn::Gt(place, hn::Set(d, 15)))));
      place = hn::Sub(place, hn::Set(d, 16));
    }
    places_[Blocks - 1] = hn::BitCast(Tag(), place);
  }

  HWY_INLINE hn::Vec<Tag> operator()(const Row<Blocks, Tag>& row) const {
    hn::Vec<Tag> picked = hn::TableLookupBytesOr0(row.block[0], places_[0]);
    for (std::size_t b = 1; b < Blocks; ++b)
      picked = hn::Or(picked, hn::TableLookupBytesOr0(row.block[b], places_[b]));
    return picked;
  }

 private:
  hn::Vec<Tag> places_[Blocks];
};

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
#endif
