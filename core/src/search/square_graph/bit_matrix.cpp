#include "search/square_graph/bit_matrix.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <memory>

#include "automata/symmetric_group.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/square_graph/bit_matrix.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each target; it must come before highway.h.

#include "search/transposition-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {

/// Fills `to` one word of each row at a time, so that the scratch is a band of 64 rows and one column of
/// words. Bit i of word w of row r in the band is column 64w + r of the i-th row that was picked.
std::size_t write_preimage(const Letters& letters, const BitMatrix& from, BitMatrix::View to,
                           std::uint64_t* scratch) {
  const State n = letters.states;
  const std::size_t band_stride = from.padded_stride();
  std::uint64_t* const band = scratch;
  std::uint64_t* const column = scratch + 64 * band_stride;
  std::uint64_t* const place = column + n;  // Of column a(y) in the band, by letter a and state y.
  for (std::size_t i = 0; i < letters.count * n; ++i) {
    place[i] = letters.targets[i] % 64 * band_stride + letters.targets[i] / 64;
  }
  std::size_t bits = 0;
  for (State first = 0; first < n; first += 64) {
    const State count = std::min<State>(64, n - first);
    std::fill_n(column, n, 0);
    for (std::size_t a = 0; a < letters.count; ++a) {
      const State* const letter = letters[a].data();
      std::array<const std::uint64_t*, 64> rows{};
      for (State i = 0; i < 64; ++i) rows[i] = from.row(letter[first + std::min(i, count - 1)]).data();
      for (std::size_t w = 0; w < to.stride; w += hn::Lanes(Lanes())) {
        transpose_squares([&](std::size_t r) { return rows[r] + w; },
                          [&](std::size_t r) { return band + r * band_stride + w; });
      }
      for (State y = 0; y < n; ++y) column[y] |= band[place[a * n + y]];
    }
    const std::uint64_t states_only = ~std::uint64_t{0} >> (64 - count);
    for (State y = 0; y < n; ++y) {
      to.bits[y * to.stride + first / 64] = column[y] & states_only;
      bits += std::popcount(column[y] & states_only);
    }
  }
  return bits;
}

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace slowsync {

HWY_EXPORT(write_preimage);

void BitMatrix::make_zero(State size) {
  size_ = size;
  stride_ = size / 64 + 1;
  bits_.assign(size * stride_ + widest_vector, 0);
}

void BitMatrix::make_identity(State size) {
  make_zero(size);
  for (State x = 0; x < size; ++x) bits_[x * stride_ + x / 64] |= std::uint64_t{1} << x % 64;
}

std::size_t BitMatrix::make_preimage(const Letters& letters, const BitMatrix& from) {
  make_zero(from.size_);
  scratch_.resize(widest_vector + 64 * padded_stride() + (1 + letters.count) * size_);
  void* start = scratch_.data();
  std::size_t room = scratch_.size() * sizeof(std::uint64_t);
  auto* const aligned =
      static_cast<std::uint64_t*>(std::align(sizeof(std::uint64_t[widest_vector]), 1, start, room));
  return HWY_DYNAMIC_DISPATCH(write_preimage)(letters, from, view(), aligned);
}

void BitMatrix::make_transpose(const BitMatrix& from) {
  make_preimage({from.size_, 1, identity_letter(from.size_).data()}, from);
}

void BitMatrix::add_product(const MatrixSet& set, std::size_t k, const BitMatrix& right) {
  for (State x = 0; x < size_; ++x) {
    const std::span sum(&bits_[x * stride_], stride_);
    for (const State y : set.row(k, x))
      std::ranges::transform(sum, right.row(y), sum.begin(), std::bit_or<>());
  }
}

}  // namespace slowsync
#endif
