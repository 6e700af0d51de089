#pragma once

#include <Random123/philox.h>

#include <array>
#include <cstdint>
#include <span>
#include <utility>

namespace slowsync {

/// Raise this with any change to which set a trial number gives. Results files record it.
inline constexpr int stream_version = 1;

/// The random numbers of one trial: Philox4x64-10, keyed by seed and cell and counted from the trial's
/// number. Integer arithmetic throughout, so they are the same on every machine.
class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t cell_key, std::uint64_t trial)
      : key_{{seed, cell_key}}, counter_{{0, trial, 0, 0}} {}

  [[nodiscard]] std::uint64_t trial() const { return counter_.v[1]; }

  std::uint64_t word() {
    if (used_ == block_.size()) refill();
    return block_.v[used_++];
  }

  /// Uniform on [0, 1), in steps of 2⁻⁵³.
  double fraction() { return static_cast<double>(word() >> 11) * 0x1p-53; }

  /// Exactly uniform on 0 … bound − 1.
  std::uint32_t below(std::uint32_t bound) { return below_each<1>({bound})[0]; }

  /// Independent, exactly uniform numbers below each bound, from one word. The bounds' product must fit 64
  /// bits. This is Lemire's multiply-and-reject for that product, read off as mixed-radix digits.
  template <std::size_t Count>
  std::array<std::uint32_t, Count> below_each(const std::array<std::uint32_t, Count>& bounds) {
    std::uint64_t product = 1;
    for (const std::uint32_t bound : bounds) product *= bound;
    while (true) {
      std::array<std::uint32_t, Count> digits{};
      std::uint64_t rest = word();
      for (std::size_t i = 0; i < Count; ++i) {
        const __uint128_t wide = static_cast<__uint128_t>(rest) * bounds[i];
        digits[i] = static_cast<std::uint32_t>(wide >> 64);
        rest = static_cast<std::uint64_t>(wide);
      }
      if (rest >= product || rest >= -product % product) [[likely]] {
        return digits;
      }
    }
  }

  /// Fisher and Yates, several steps to a word. The first `unordered` places get a uniform set of the items,
  /// but not in uniform order, which saves their steps.
  template <class T>
  void shuffle(std::span<T> items, std::uint32_t unordered = 1) {
    auto left = static_cast<std::uint32_t>(items.size());
    while (left > 256 && left > unordered) shuffle_steps<1>(items.data(), left);
    while (left >= 7 && left > unordered) shuffle_steps<7>(items.data(), left);
    if (left <= unordered) return;
    if (left >= 4) shuffle_steps<3>(items.data(), left);
    if (left == 3) shuffle_steps<2>(items.data(), left);
    if (left == 2) shuffle_steps<1>(items.data(), left);
  }

 private:
  template <std::size_t Steps, class T>
  void shuffle_steps(T* items, std::uint32_t& left) {
    std::array<std::uint32_t, Steps> bounds{};
    for (std::uint32_t i = 0; i < Steps; ++i) bounds[i] = left - i;
    for (const std::uint32_t pick : below_each(bounds)) std::swap(items[--left], items[pick]);
  }

  [[gnu::noinline]] void refill() {
    block_ = r123::Philox4x64()(counter_, key_);
    ++counter_.v[0];
    used_ = 0;
  }

  r123::Philox4x64::key_type key_;
  r123::Philox4x64::ctr_type counter_;
  r123::Philox4x64::ctr_type block_{};
  std::size_t used_ = block_.size();
};

}  // namespace slowsync
