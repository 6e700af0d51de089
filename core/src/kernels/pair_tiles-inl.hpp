// The square graph of up to 48 states, in tiles of 16 × 16 bits. Included once for each Highway target.

#if defined(SLOWSYNC_PAIR_TILES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SLOWSYNC_PAIR_TILES_INL
#undef SLOWSYNC_PAIR_TILES_INL
#else
#define SLOWSYNC_PAIR_TILES_INL
#endif

#include <algorithm>

#include "kernels/picker-inl.hpp"
#include "kernels/shuffle_search.hpp"
#include "kernels/small_letters.hpp"

#ifdef SLOWSYNC_HAS_SHUFFLES

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {

/// A symmetric matrix of bits: entry (x, y) is bit x % 8 of byte y in plane x / 8. A tile is 16 bytes of each
/// of two planes, in one vector or in two.
template <std::size_t Width>
using Planes = std::array<std::array<std::uint8_t, Width>, Width / 8>;

template <int Shift>
HWY_INLINE hn::Vec<Words> exchange_bits(hn::Vec<Words> words, std::uint64_t mask) {
  const auto change = hn::And(hn::Xor(words, hn::ShiftRight<Shift>(words)), hn::Set(Words(), mask));
  return hn::Xor(hn::Xor(words, change), hn::ShiftLeft<Shift>(change));
}

/// Each word of a tile is 8 × 8 entries.
HWY_INLINE hn::Vec<Words> transposed_words(Vector part) {
  const auto twos = exchange_bits<7>(hn::BitCast(Words(), part), 0x00aa00aa00aa00aa);
  return exchange_bits<28>(exchange_bits<14>(twos, 0x0000cccc0000cccc), 0x00000000f0f0f0f0);
}

template <std::size_t Parts>
HWY_INLINE void transpose(Vector (&tile)[Parts]) {
  const auto first = transposed_words(tile[0]);
  if constexpr (Parts == 1) {
    static constexpr std::array<std::int64_t, 4> crosswise = {0, 2, 1, 3};
    tile[0] =
        hn::BitCast(Bytes(), hn::TableLookupLanes(first, hn::SetTableIndices(Words(), crosswise.data())));
  } else {
    const auto second = transposed_words(tile[1]);
    tile[0] = hn::BitCast(Bytes(), hn::InterleaveLower(Words(), first, second));
    tile[1] = hn::BitCast(Bytes(), hn::InterleaveUpper(Words(), first, second));
  }
}

template <std::size_t Blocks>
struct Matrix {
  HWY_INLINE Matrix() {}

  HWY_INLINE bool operator==(const Matrix& other) const {
    bool equal = true;
    for (std::size_t r = 0; r < Blocks * parts && equal; ++r) equal = rows[r] == other.rows[r];
    return equal;
  }

  Row<Blocks> rows[Blocks * parts];
};

/// The diagonal, and all entries past the last state, so that a search ends on all ones.
template <std::size_t Blocks>
HWY_INLINE void start(std::size_t n, Planes<16 * Blocks>& planes) {
  static constexpr auto diagonal = [] {
    Planes<16 * Blocks> ones{};
    for (std::size_t x = 0; x < 16 * Blocks; ++x) ones[x / 8][x] = static_cast<std::uint8_t>(1 << x % 8);
    return ones;
  }();
  const hn::Full128<std::uint8_t> d;
  const auto columns = hn::Not(hn::VecFromMask(d, hn::FirstN(d, n - 16 * (Blocks - 1))));
  for (std::size_t plane = 0; plane < 2 * Blocks; ++plane) {
    const std::size_t states =
        plane + 2 < 2 * Blocks ? 8 : std::min<std::size_t>(n - std::min(n, 8 * plane), 8);
    const auto rows = hn::Set(d, static_cast<std::uint8_t>(0xff << states));
    for (std::size_t b = 0; b < Blocks; ++b) {
      const auto ones = hn::Or(hn::LoadU(d, &diagonal[plane][16 * b]), rows);
      hn::StoreU(b + 1 < Blocks ? ones : hn::Or(ones, columns), d, &planes[plane][16 * b]);
    }
  }
}

template <std::size_t Blocks>
HWY_INLINE void load(const Planes<16 * Blocks>& planes, Matrix<Blocks>& matrix) {
  for (std::size_t r = 0; r < Blocks * parts; ++r) {
    const Row<Blocks> first = Row<Blocks>::of(planes[2 * r / parts]);
    const Row<Blocks> last = Row<Blocks>::of(planes[2 * (r + 1) / parts - 1]);
    for (std::size_t b = 0; b < Blocks; ++b)
      matrix.rows[r].block[b] = hn::IfThenElse(hn::FirstN(Bytes(), 16), first.block[b], last.block[b]);
  }
}

template <std::size_t Blocks>
HWY_INLINE void store(const Matrix<Blocks>& matrix, Planes<16 * Blocks>& planes) {
  for (std::size_t plane = 0; plane < 2 * Blocks; ++plane) {
    for (std::size_t b = 0; b < Blocks; ++b) {
      const auto* const bytes =
          reinterpret_cast<const std::uint8_t*>(&matrix.rows[plane * parts / 2].block[b]);
      std::copy_n(bytes + (parts == 1 ? plane % 2 * 16 : 0), 16, &planes[plane][16 * b]);
    }
  }
}

template <std::size_t Blocks>
HWY_INLINE Distance tile_levels(const SmallLetters<16 * Blocks>& letters, Planes<16 * Blocks>& planes,
                                Distance depth) {
  const Bytes d;
  const std::size_t others = letters.count - 1;
  const Row<Blocks> a = Row<Blocks>::of(letters.to[1]);
  RowPicker<Blocks> after_inverse;
  after_inverse.aim(Row<Blocks>::of(letters.from[1]));
  Row<Blocks> maps[most_small_letters - 1];
  for (std::size_t c = 0; c < others; ++c)
    maps[c] = after_inverse(Row<Blocks>::of(letters.to[c == 0 ? 0 : c + 1]));

  Matrix<Blocks> levels[2];
  Matrix<Blocks>* level = &levels[0];
  Matrix<Blocks>* next = &levels[1];
  load(planes, *level);
  for (;; std::swap(level, next)) {
    ++depth;
    for (std::size_t c = 0; c < others; ++c) {
      RowPicker<Blocks> pick;
      pick.aim(maps[c]);
      maps[c] = after_inverse(pick(a));
      const Matrix<Blocks>& so_far = c == 0 ? *level : *next;
      Vector all = hn::Set(d, 0xff);
#pragma GCC unroll 1
      for (std::size_t r = 0; r < Blocks; ++r) {
        Vector tiles[Blocks][parts];
        for (std::size_t b = 0; b < Blocks; ++b) {
          for (std::size_t p = 0; p < parts; ++p) tiles[b][p] = pick.block[r](level->rows[b * parts + p]);
        }
        for (std::size_t b = 0; b < Blocks; ++b) transpose(tiles[b]);
        for (std::size_t p = 0; p < parts; ++p) {
          Row<Blocks> turned;
          for (std::size_t b = 0; b < Blocks; ++b) turned.block[b] = tiles[b][p];
          for (std::size_t b = 0; b < Blocks; ++b) {
            const Vector after = hn::Or(so_far.rows[r * parts + p].block[b], pick.block[b](turned));
            next->rows[r * parts + p].block[b] = after;
            all = hn::And(all, after);
          }
        }
      }
      if (hn::AllTrue(d, hn::Eq(all, hn::Set(d, 0xff)))) return depth;
    }
    if (*level == *next) break;
  }
  store(*level, planes);
  return no_diameter;
}

/// With up to 24 states a plane is one vector of 32 bytes. A letter moves its bytes by a pick, and their bits
/// by a table for each four of them and each plane, which is less work than to transpose.
template <std::size_t Nibbles, class Plane>
HWY_INLINE Distance table_levels(const SmallLetters<32>& letters, Planes<32>& planes) {
  // For each state, by nibble and by its value: all ones if that has the state's bit.
  using Tables = std::array<std::uint8_t, 96>;
  HWY_ALIGN static constexpr auto having = [] {
    std::array<Tables, 24> all{};
    for (std::size_t x = 0; x < 24; ++x) {
      for (std::size_t value = 0; value < 16; ++value)
        all[x][x / 4 * 16 + value] = value >> x % 4 & 1 ? 0xff : 0;
    }
    return all;
  }();
  const Plane d;
  HWY_ALIGN Tables tables[most_small_letters][3];
  Picker<2> pickers[most_small_letters];
  for (std::size_t a = 0; a < letters.count; ++a) {
    pickers[a].aim(hn::LoadU(d, letters.to[a].data()));
#pragma GCC unroll 3
    for (std::size_t p = 0; p < 3; ++p) {
      for (std::size_t at = 0; at < 96; at += 32) {
        Vector bits = hn::Zero(d);
        for (std::size_t y = std::min(8 * p + 8, 4 * Nibbles); y-- > 8 * p;)
          bits = hn::Sub(hn::Add(bits, bits), hn::Load(d, &having[letters.to[a][y]][at]));
        hn::Store(bits, d, &tables[a][p][at]);
      }
    }
  }

  Vector level[3];
  for (std::size_t p = 0; p < 3; ++p) level[p] = hn::LoadU(d, planes[p].data());
  for (Distance depth = 1;; ++depth) {
    Row<2> before[3];
    for (std::size_t p = 0; p < 3; ++p) {
      before[p].block[0] = hn::ConcatLowerLower(d, level[p], level[p]);
      before[p].block[1] = hn::ConcatUpperUpper(d, level[p], level[p]);
    }
    Vector next[3] = {level[0], level[1], level[2]};
    for (std::size_t a = 0; a < letters.count; ++a) {
#pragma GCC unroll 6
      for (std::size_t nibble = 0; nibble < Nibbles; ++nibble) {
        const Vector picked = pickers[a](before[nibble / 2]);
        const Vector value = nibble % 2 == 0 ? hn::And(picked, hn::Set(d, 15)) : hn::ShiftRight<4>(picked);
        for (std::size_t p = 0; p < 3; ++p)
          next[p] =
              hn::Or(next[p], hn::TableLookupBytes(hn::LoadDup128(d, &tables[a][p][16 * nibble]), value));
      }
    }
    Vector all = hn::Set(d, 0xff);
    Vector change = hn::Zero(d);
    for (std::size_t p = 0; p < 3; ++p) {
      all = hn::And(all, next[p]);
      change = hn::Or(change, hn::Xor(next[p], level[p]));
      level[p] = next[p];
    }
    if (hn::AllTrue(d, hn::Eq(all, hn::Set(d, 0xff)))) return depth;
    if (hn::AllTrue(d, hn::Eq(change, hn::Zero(d)))) break;
  }
  for (std::size_t p = 0; p < 3; ++p) hn::StoreU(level[p], d, planes[p].data());
  return no_diameter;
}

/// Byte shuffles pick the columns by a letter, and after a transposition the rows.
template <std::size_t Blocks>
class PairTiles {
 public:
  static constexpr std::size_t blocks = Blocks;
  using Letters = SmallLetters<16 * Blocks>;

  HWY_INLINE Distance search(Letters& letters) {
    const std::size_t n = letters.states;
    start<Blocks>(n, planes_);
    if constexpr (Blocks == 2 && parts == 1) {
      if (n <= 20) return table_levels<5, Bytes>(letters, planes_);
      if (n <= 24) return table_levels<6, Bytes>(letters, planes_);
    }
    Reached reached;
    if constexpr (Blocks > 2) {
      reached = narrow_levels(letters, 2 * Blocks * Blocks * parts, *this);
    } else {
      letters.invert(1);
    }
    return reached.answer ? *reached.answer : tile_levels<Blocks>(letters, planes_, reached.depth);
  }

  /// After a search that found no diameter.
  [[nodiscard]] unsigned merges(std::size_t x, std::size_t y) const { return planes_[x / 8][y] >> x % 8 & 1; }

  /// 1 if the pair is new.
  std::size_t enter(std::size_t x, std::size_t y) {
    const unsigned before = planes_[x / 8][y];
    planes_[x / 8][y] = static_cast<std::uint8_t>(before | 1U << x % 8);
    planes_[y / 8][x] |= static_cast<std::uint8_t>(1U << y % 8);
    return ~before >> x % 8 & 1;
  }

 private:
  HWY_ALIGN Planes<16 * Blocks> planes_;
};

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
#endif
