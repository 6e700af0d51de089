// Sets taken a block at a time and transposed, so that a state has a bit for each of them. Like Highway's own
// headers, this one is included once for each target.

#include <array>

#include "search/exact/subsets.hpp"
#include "search/transposition-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {

inline constexpr std::size_t block_words = block_size / 64;
struct alignas(64) Slice {
  std::array<std::uint64_t, block_words> words;
};

/// Transposes the 64 × 64 bits in each word of each 64 slices.
inline void transpose(std::span<Slice> slices) {
  for (std::size_t first = 0; first < slices.size(); first += 64) {
    for (std::size_t w = 0; w < block_words; w += hn::Lanes(Lanes())) {
      const auto row = [rows = &slices[first], w](std::size_t r) { return &rows[r].words[w]; };
      transpose_squares(row, row);
    }
  }
}

/// Calls visit(first, words) for the words of a set, a few at a time. Their slices then stay in the first
/// cache, and the compiler knows how many they are.
HWY_INLINE void for_each_few_words(std::size_t width, auto visit) {
  std::size_t first = 0;
  for (; first + 4 <= width; first += 4) visit(first, std::integral_constant<std::size_t, 4>());
  if (width - first == 3) visit(first, std::integral_constant<std::size_t, 3>());
  if (width - first == 2) visit(first, std::integral_constant<std::size_t, 2>());
  if (width - first == 1) visit(first, std::integral_constant<std::size_t, 1>());
}

/// Makes the slices those of set(0) … set(count − 1), and of empty sets after them.
template <class Set>
HWY_INLINE void slice(std::size_t count, Set set, std::span<Slice> slices) {
  static constexpr std::array<std::uint64_t, subset_words(65535)> empty{};
  const std::uint64_t* sets[64][block_words];
  for (std::size_t i = 0; i < block_size; ++i)
    sets[i % 64][i / 64] = i < count ? set(i).data() : empty.data();
  for_each_few_words(slices.size() / 64, [&sets, slices](std::size_t first, auto words) {
    const std::span<Slice> few = slices.subspan(64 * first, 64 * words);
    for (std::size_t row = 0; row < 64; ++row) {
      Slice some[words];
      for (std::size_t lane = 0; lane < block_words; ++lane) {
        for (std::size_t w = 0; w < words; ++w) some[w].words[lane] = sets[row][lane][first + w];
      }
      for (std::size_t w = 0; w < words; ++w) few[64 * w + row] = some[w];
    }
    transpose(few);
  });
}

/// The way back, for sets that lie `stride` words apart. It leaves word w of set i as word i / 64 of slice 64
/// w + i % 64.
HWY_INLINE void unslice(std::span<Slice> slices, std::size_t count, std::uint64_t* sets, std::size_t stride) {
  for_each_few_words(slices.size() / 64, [=](std::size_t first, auto words) {
    const std::span<Slice> few = slices.subspan(64 * first, 64 * words);
    transpose(few);
    std::uint64_t* to = sets + first;
    for (std::size_t lane = 0; 64 * lane < count; ++lane) {
      for (std::size_t row = 0; row < std::min<std::size_t>(64, count - 64 * lane); ++row, to += stride) {
        for (std::size_t w = 0; w < words; ++w) to[w] = few[64 * w + row].words[lane];
      }
    }
  });
}

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
