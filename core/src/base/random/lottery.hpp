#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/random/random.hpp"

namespace slowsync {

/// Draws a place in a list of weights, with a chance in proportion: the first at which their running sum
/// passes `fraction()` times the total. Chen and Asau's guide table says where to start looking, so that a
/// draw seldom branches.
class Lottery {
 public:
  Lottery() = default;

  /// At most 65,536 weights, whose total is above 10⁻³⁰⁰.
  explicit Lottery(std::span<const double> weights);

  [[nodiscard]] bool empty() const { return sums_.empty(); }

  [[nodiscard]] std::size_t draw(Random& random) const {
    const std::uint64_t word = random.word();
    return place_of(word, guide_[word >> shift_]);
  }

  [[nodiscard]] std::size_t bytes() const {
    return sums_.size() * sizeof(double) + guide_.size() * sizeof(std::uint16_t);
  }

 private:
  /// Looks from `place` on. The mark is below the total, even when rounded.
  [[nodiscard]] std::size_t place_of(std::uint64_t word, std::size_t place) const {
    const double mark = static_cast<double>(word >> 11) * 0x1p-53 * sums_.back();
    while (sums_[place] <= mark) ++place;
    return place;
  }

  std::vector<double> sums_;
  std::vector<std::uint16_t> guide_;  ///< By a word's leading bits: the first place that it can give.
  int shift_ = 0;
};

}  // namespace slowsync
