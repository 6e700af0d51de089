#include "construction/partition_search.hpp"

#include <algorithm>

#include "random/geometric.hpp"

namespace slowsync {
namespace {

/// A draw through a sieve costs several plain ones, so it has to skip more than that.
constexpr double coarsest_useful_sieve = 0.25;

bool fits_all(std::span<Mask* const> masks, const Partition& partition) {
  const auto fit = [&](bool diagonal) {
    return std::ranges::all_of(
        masks, [&](Mask* mask) { return mask->diagonal() != diagonal || mask->fits(partition); });
  };
  return fit(false) && fit(true);  // Those that can refuse come first.
}

}  // namespace

bool PartitionSearch::find(std::span<Mask* const> masks, std::uint64_t max_draws, Random& random,
                           const Interrupt& interrupt, Partition& partition) {
  const std::span block_of(partition.block_of);
  const std::size_t block_size = block_of.size() / partition.blocks;
  for (State b = 0; b < partition.blocks; ++b)
    std::ranges::fill(block_of.subspan(b * block_size, block_size), b);

  // The first draw is a plain one: it often fits, and then no sieve needs aiming.
  random.shuffle(block_of);
  if (fits_all(masks, partition)) return true;

  const bool limited = max_draws != 0;
  Sieve* const sieve = finest_sieve(masks, partition.blocks);
  for (std::uint64_t left = max_draws - 1; !limited || left > 0; --left) {
    interrupt.check();
    if (sieve == nullptr) {
      random.shuffle(block_of);
    } else {
      // Each draw gets through the sieve with the same chance, so the number that do not is geometric.
      if (limited) left -= failures_before_success(random, sieve->chance(), left);
      if (limited ? left == 0 : sieve->chance() == 0) return false;
      if (!sieve->draw(random, partition)) continue;
    }
    if (fits_all(masks, partition)) return true;
  }
  return false;
}

Sieve* PartitionSearch::finest_sieve(std::span<Mask* const> masks, State blocks) {
  sieves_.resize(masks.size());
  Sieve* finest = nullptr;
  double least = coarsest_useful_sieve;
  for (std::size_t k = 0; k < masks.size(); ++k) {
    sieves_[k].aim(*masks[k], blocks);
    if (sieves_[k].chance() < least) {
      finest = &sieves_[k];
      least = finest->chance();
    }
  }
  return finest;
}

}  // namespace slowsync
