// The square graph of a few states, with a byte for each pair. Included once for each Highway target.

#if defined(SLOWSYNC_PAIR_BYTES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SLOWSYNC_PAIR_BYTES_INL
#undef SLOWSYNC_PAIR_BYTES_INL
#else
#define SLOWSYNC_PAIR_BYTES_INL
#endif

#include <span>

#include "kernels/picker-inl.hpp"
#include "kernels/shuffle_search.hpp"
#include "kernels/small_letters.hpp"

#ifdef SLOWSYNC_HAS_SHUFFLES

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {

/// Pair {x, y} with x < y has place y (y − 1) / 2 + x. The last place stands for the singletons. Two blocks
/// hold 8 states and three hold 10, and a level is one pick for each letter.
template <std::size_t Blocks>
class PairBytes {
 public:
  static constexpr std::size_t blocks = 1;  ///< Of states.
  using Letters = SmallLetters<16>;

  HWY_INLINE Distance search(const Letters& letters) {
    return search(letters.states, {letters.to.data(), letters.count});
  }

  HWY_INLINE Distance search(std::size_t states, std::span<const std::array<std::uint8_t, 16>> letters) {
    const Bytes d;
    const Row<Blocks> xs = Row<Blocks>::of(states_at[0]);
    const Row<Blocks> ys = Row<Blocks>::of(states_at[1]);
    RowPicker<Blocks> pickers[most_small_letters];
    for (std::size_t a = 0; a < letters.size(); ++a) {
      const Vector letter = hn::LoadDup128(d, letters[a].data());
      for (std::size_t b = 0; b < Blocks; ++b) {
        const Vector x = hn::TableLookupBytes(letter, xs.block[b]);
        const Vector y = hn::TableLookupBytes(letter, ys.block[b]);
        const Vector first = hn::TableLookupBytes(hn::LoadDup128(d, first_place.data()), hn::Max(x, y));
        pickers[a].block[b].aim(
            hn::IfThenElse(hn::Eq(x, y), hn::Set(d, 16 * Blocks - 1), hn::Add(first, hn::Min(x, y))));
      }
    }
    Row<Blocks> apart;
    const Vector n = hn::Set(d, static_cast<std::uint8_t>(states));
    for (std::size_t b = 0; b < Blocks; ++b)
      apart.block[b] = hn::VecFromMask(d, hn::And(hn::Lt(xs.block[b], ys.block[b]), hn::Lt(ys.block[b], n)));
    for (Distance depth = 1;; ++depth) {
      const Row<Blocks> before = apart;
      for (std::size_t a = 0; a < letters.size(); ++a) {
        for (std::size_t b = 0; b < Blocks; ++b)
          apart.block[b] = hn::And(apart.block[b], pickers[a].block[b](before));
      }
      if (apart.is_zero()) return depth;
      if (apart == before) break;
    }
    for (std::size_t b = 0; b < Blocks; ++b) hn::StoreU(apart.block[b], d, &apart_[16 * b]);
    return no_diameter;
  }

  /// After a search that found no diameter.
  [[nodiscard]] unsigned merges(std::size_t x, std::size_t y) const {
    return unsigned{x == y} | unsigned{apart_[first_place[std::max(x, y)] + std::min(x, y)] == 0};
  }

 private:
  static constexpr std::array<std::uint8_t, 16> first_place = {0, 0, 1, 3, 6, 10, 15, 21, 28, 36};
  static constexpr auto states_at = [] {
    std::array<std::array<std::uint8_t, 16 * Blocks>, 2> states{};
    for (std::uint8_t y = 0; y < 4 + 2 * Blocks; ++y) {
      for (std::uint8_t x = 0; x < y; ++x) {
        states[0][first_place[y] + x] = x;
        states[1][first_place[y] + x] = y;
      }
    }
    return states;
  }();

  std::array<std::uint8_t, 16 * Blocks + 16> apart_;
};

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
#endif
