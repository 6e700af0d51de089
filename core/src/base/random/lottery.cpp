#include "base/random/lottery.hpp"

#include <bit>
#include <numeric>

namespace slowsync {

Lottery::Lottery(std::span<const double> weights) : sums_(weights.size()) {
  std::partial_sum(weights.begin(), weights.end(), sums_.begin());
  const double total = sums_.back();
  // Some slots for each place that is likely. The chance that two draws agree tells how many those are.
  double repeat = 0;
  for (const double weight : weights) repeat += weight / total * (weight / total);
  guide_.resize(std::bit_ceil(static_cast<std::size_t>(8 / repeat)));
  shift_ = 64 - std::countr_zero(guide_.size());
  for (std::size_t slot = 0, place = 0; slot < guide_.size(); ++slot)
    guide_[slot] = static_cast<std::uint16_t>(place = place_of(std::uint64_t{slot} << shift_, place));
}

}  // namespace slowsync
