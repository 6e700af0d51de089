// Squares of 64 × 64 bits, one in each lane of a vector. Included once for each Highway target.

#include <hwy/highway.h>

#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Lanes = hn::CappedTag<std::uint64_t, 8>;

/// One of the six rounds: rows that are `Shift` apart trade the bits that are `Shift` apart.
template <int Shift>
HWY_INLINE void trade(hn::Vec<Lanes>& upper, hn::Vec<Lanes>& lower) {
  const auto low_bits = hn::Set(Lanes(), ~std::uint64_t{0} / ((std::uint64_t{1} << Shift) + 1));
  const auto differing = hn::And(hn::Xor(hn::ShiftRight<Shift>(upper), lower), low_bits);
  upper = hn::Xor(upper, hn::ShiftLeft<Shift>(differing));
  lower = hn::Xor(lower, differing);
}

/// Three rounds, on the eight rows that are `Step` apart from row `first` on. They stay in registers
/// meanwhile.
template <int Step>
HWY_INLINE void three_rounds(std::size_t first, auto source, auto target) {
  const Lanes d;
  auto r0 = hn::LoadU(d, source(first));
  auto r1 = hn::LoadU(d, source(first + Step));
  auto r2 = hn::LoadU(d, source(first + 2 * Step));
  auto r3 = hn::LoadU(d, source(first + 3 * Step));
  auto r4 = hn::LoadU(d, source(first + 4 * Step));
  auto r5 = hn::LoadU(d, source(first + 5 * Step));
  auto r6 = hn::LoadU(d, source(first + 6 * Step));
  auto r7 = hn::LoadU(d, source(first + 7 * Step));
  trade<Step>(r0, r1), trade<Step>(r2, r3), trade<Step>(r4, r5), trade<Step>(r6, r7);
  trade<2 * Step>(r0, r2), trade<2 * Step>(r1, r3), trade<2 * Step>(r4, r6), trade<2 * Step>(r5, r7);
  trade<4 * Step>(r0, r4), trade<4 * Step>(r1, r5), trade<4 * Step>(r2, r6), trade<4 * Step>(r3, r7);
  const auto row = [&](std::size_t i) { return target(first + i * Step); };
  hn::StoreU(r0, d, row(0)), hn::StoreU(r1, d, row(1)), hn::StoreU(r2, d, row(2));
  hn::StoreU(r3, d, row(3)), hn::StoreU(r4, d, row(4)), hn::StoreU(r5, d, row(5));
  hn::StoreU(r6, d, row(6)), hn::StoreU(r7, d, row(7));
}

/// Row r of the squares is read at source(r), and their column r is written at target(r), which may be the
/// same.
HWY_INLINE void transpose_squares(auto source, auto target) {
  for (std::size_t first = 0; first < 64; first += 8) three_rounds<1>(first, source, target);
  for (std::size_t first = 0; first < 8; ++first) three_rounds<8>(first, target, target);
}

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
