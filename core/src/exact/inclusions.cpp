#include "exact/inclusions.hpp"

#include <array>
#include <limits>
#include <numeric>
#include <optional>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "exact/inclusions.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each target; it must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Index = std::uint32_t;
constexpr Index dropped = std::numeric_limits<Index>::max();

/// Large sets are taken a block at a time and transposed, so that a state has a bit for each of them. Those
/// that include a small set are then the AND of its states' slices.
constexpr std::size_t block_words = 8;
constexpr std::size_t block_size = 64 * block_words;
struct alignas(64) Slice {
  std::array<std::uint64_t, block_words> words;
};
using Lanes = hn::CappedTag<std::uint64_t, block_words>;

/// The states of a small set that are tried first, and without a branch. They rule out most blocks.
using Probes = std::array<std::uint16_t, 8>;

template <int Shift>
HWY_INLINE void exchange_bits(Slice* rows, std::uint64_t low_bits) {
  const Lanes d;
  const auto mask = hn::Set(d, low_bits);
  for (std::size_t first = 0; first < 64; first += 2 * Shift) {
    for (std::size_t r = first; r < first + Shift; ++r) {
      for (std::size_t w = 0; w < block_words; w += hn::Lanes(d)) {
        const auto upper = hn::Load(d, &rows[r].words[w]);
        const auto lower = hn::Load(d, &rows[r + Shift].words[w]);
        const auto change = hn::And(hn::Xor(hn::ShiftRight<Shift>(upper), lower), mask);
        hn::Store(hn::Xor(upper, hn::ShiftLeft<Shift>(change)), d, &rows[r].words[w]);
        hn::Store(hn::Xor(lower, change), d, &rows[r + Shift].words[w]);
      }
    }
  }
}

/// Transposes the 64 × 64 bits in each word of 64 slices.
void transpose(Slice* rows) {
  exchange_bits<32>(rows, 0x00000000ffffffff);
  exchange_bits<16>(rows, 0x0000ffff0000ffff);
  exchange_bits<8>(rows, 0x00ff00ff00ff00ff);
  exchange_bits<4>(rows, 0x0f0f0f0f0f0f0f0f);
  exchange_bits<2>(rows, 0x3333333333333333);
  exchange_bits<1>(rows, 0x5555555555555555);
}

HWY_INLINE bool passes(const Slice* slices, const Probes& probes) {
  const Lanes d;
  auto any = hn::Zero(d);
  for (std::size_t w = 0; w < block_words; w += hn::Lanes(d)) {
    auto all = hn::Load(d, &slices[probes[0]].words[w]);
    for (std::size_t p = 1; p < probes.size(); ++p)
      all = hn::And(all, hn::Load(d, &slices[probes[p]].words[w]));
    any = hn::Or(any, all);
  }
  return !hn::AllTrue(d, hn::Eq(any, hn::Zero(d)));
}

HWY_INLINE Probes probes_of(Subset set) {
  Probes probes{};
  std::size_t w = 0;
  std::uint64_t rest = set[0];
  std::uint16_t state = 0;
  for (std::uint16_t& probe : probes) {
    while (rest == 0 && w + 1 < set.size()) rest = set[++w];
    if (rest != 0) state = static_cast<std::uint16_t>(64 * w + std::countr_zero(rest));
    rest &= rest - 1;
    probe = state;
  }
  return probes;
}

class Join {
 public:
  Join(Subsets smalls, Subsets larges, Meter& meter, const InclusionVisitor& visit)
      : smalls_(smalls),
        larges_(larges),
        meter_(meter),
        visit_(visit),
        slices_(64 * smalls.width, &meter),
        probes_(&meter) {}

  /// A small set that has some state needs only the large sets that have it too. False if the visitor
  /// stopped.
  bool divide(std::span<Index> smalls, std::span<Index> larges) {
    while (true) {
      smalls = smalls.first(std::remove(smalls.begin(), smalls.end(), dropped) - smalls.begin());
      larges = larges.first(std::remove(larges.begin(), larges.end(), dropped) - larges.begin());
      const std::optional<std::size_t> state = divider(smalls, larges);
      if (!state) return compare(smalls, larges);
      const std::size_t having = bring_forward(smalls_, smalls, *state);
      if (!divide(smalls.first(having), larges.first(bring_forward(larges_, larges, *state)))) return false;
      smalls = smalls.subspan(having);
    }
  }

 private:
  static constexpr std::size_t samples = 128;

  std::pmr::vector<std::uint8_t> sample(Subsets sets, std::span<const Index> chosen) {
    std::pmr::vector<std::uint8_t> counts(64 * sets.width, &meter_);
    for (std::size_t s = 0; s < samples; ++s) {
      for_each_state(sets[chosen[s * chosen.size() / samples]], [&](std::size_t x) { ++counts[x]; });
    }
    return counts;
  }

  /// The state that many small sets have and many large ones lack, if it saves more than dividing costs.
  std::optional<std::size_t> divider(std::span<const Index> smalls, std::span<const Index> larges) {
    if (std::min(smalls.size(), larges.size()) < 4 * block_size) return std::nullopt;
    const auto in_small = sample(smalls_, smalls);
    const auto in_large = sample(larges_, larges);
    std::optional<std::size_t> best;
    double best_gain = 0;
    for (std::size_t x = 0; x < in_small.size(); ++x) {
      // In units of one small set tried on one block.
      const double moved = static_cast<double>(in_small[x] * smalls.size()) / samples;
      const double copied = static_cast<double>(in_large[x] * larges.size()) / samples;
      const double saved = moved * (static_cast<double>(larges.size()) - copied) / block_size;
      const double gain = saved - 4 * copied - static_cast<double>(smalls.size() + larges.size());
      if (gain > best_gain) {
        best = x;
        best_gain = gain;
      }
    }
    return best;
  }

  /// Moves the sets that have the state to the front, without a branch, and counts them.
  std::size_t bring_forward(Subsets sets, std::span<Index> chosen, std::size_t state) {
    meter_.work(2 * chosen.size());
    std::size_t having = 0;
    for (Index& index : chosen) {
      const bool has = has_state(sets[index], state);
      std::swap(index, chosen[having]);
      having += has ? 1 : 0;
    }
    return having;
  }

  bool compare(std::span<Index> smalls, std::span<Index> larges) {
    if (smalls.empty() || larges.empty()) return true;
    probes_.resize(smalls.size());
    for (std::size_t i = 0; i < smalls.size(); ++i) probes_[i] = probes_of(smalls_[smalls[i]]);
    for (std::size_t first = 0; first < larges.size(); first += block_size) {
      const std::span<Index> block = larges.subspan(first, std::min(block_size, larges.size() - first));
      meter_.work(2 * smalls.size() + block_size * larges_.width);
      slice(block);
      const Slice* const slices = slices_.data();
      const Probes* const probes = probes_.data();
      for (std::size_t i = 0; i < smalls.size(); ++i) {
        if (passes(slices, probes[i]) && smalls[i] != dropped && !finish(smalls[i], block)) return false;
      }
    }
    return true;
  }

  void slice(std::span<const Index> block) {
    if (block.size() < block_size) std::fill(slices_.begin(), slices_.end(), Slice{});
    for (std::size_t i = 0; i < block.size(); ++i) {
      const Subset set = larges_[block[i]];
      for (std::size_t w = 0; w < set.size(); ++w) slices_[64 * w + i % 64].words[i / 64] = set[w];
    }
    for (std::size_t w = 0; w < larges_.width; ++w) transpose(&slices_[64 * w]);
    wanted_.words.fill(~std::uint64_t{0});
  }

  /// The rest of the work for a small set whose probes passed.
  bool finish(Index& small, std::span<Index> block) {
    const Subset set = smalls_[small];
    meter_.work(32 * set.size());
    Slice found = wanted_;
    for (std::size_t w = set.size(); w-- > 0;) {  // The probes came from the other end.
      for (std::uint64_t rest = set[w]; rest != 0; rest &= rest - 1) {
        const Slice& having = slices_[64 * w + std::countr_zero(rest)];
        for (std::size_t v = 0; v < block_words; ++v) found.words[v] &= having.words[v];
      }
      if (std::reduce(found.words.begin(), found.words.end(), std::uint64_t{0}, std::bit_or()) == 0)
        return true;
    }
    return report(small, block, found);
  }

  bool report(Index& small, std::span<Index> block, const Slice& found) {
    for (std::size_t v = 0; v < block_words; ++v) {
      for (std::uint64_t rest = found.words[v]; rest != 0; rest &= rest - 1) {
        const int bit = std::countr_zero(rest);
        Index& large = block[64 * v + bit];
        switch (visit_(small, large)) {
          case Then::go_on:
            break;
          case Then::drop_small:
            small = dropped;
            return true;
          case Then::drop_large:
            large = dropped;
            wanted_.words[v] &= ~(std::uint64_t{1} << bit);
            break;
          case Then::stop:
            return false;
        }
      }
    }
    return true;
  }

  Slice wanted_{};  ///< The sets of the block that have not been dropped.
  Subsets smalls_;
  Subsets larges_;
  Meter& meter_;
  const InclusionVisitor& visit_;
  std::pmr::vector<Slice> slices_;
  std::pmr::vector<Probes> probes_;
};

}  // namespace

void join(Subsets smalls, Subsets larges, Meter& meter, const InclusionVisitor& visit) {
  std::pmr::vector<Index> small_numbers(smalls.count, &meter);
  std::pmr::vector<Index> large_numbers(larges.count, &meter);
  std::iota(small_numbers.begin(), small_numbers.end(), 0);
  std::iota(large_numbers.rbegin(), large_numbers.rend(),
            0);  // The newest sets are the likeliest to include.
  Join(smalls, larges, meter, visit).divide(small_numbers, large_numbers);
}

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace slowsync {

HWY_EXPORT(join);

void for_each_inclusion(Subsets smalls, Subsets larges, Meter& meter, const InclusionVisitor& visit) {
  HWY_DYNAMIC_DISPATCH(join)(smalls, larges, meter, visit);
}

}  // namespace slowsync
#endif
