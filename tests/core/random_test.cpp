#include "random/random.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "dense/dense.hpp"
#include "random/geometric.hpp"
#include "statistics/chi_square.hpp"

namespace slowsync {
namespace {

using statistics::same_distribution;
using statistics::Sample;
using statistics::significance;

TEST(Random, XoshiroGivesItsPublishedWords) {
  Xoshiro generator{{1, 2, 3, 4}};
  for (const std::uint64_t word : {41943041UL, 58720359UL, 3588806011781223UL, 3591011842654386UL,
                                   9228616714210784205UL, 9973669472204895162UL, 14011001112246962877UL})
    EXPECT_EQ(generator(), word);
}

TEST(Random, ShufflesAsThePlainAlgorithmDoes) {
  Random random(1, 2, 3);
  dense::Generator generator(13);
  for (const State n : {2, 3, 4, 5, 6, 7, 8, 13, 20, 260}) {
    Sample ours;
    Sample plain;
    const auto kind = [n](const dense::Letter& order) {
      if (n <= 6) return Sample::key_type(order.begin(), order.end());
      return Sample::key_type{order[0] % 8, order[n / 2] % 8, order[n - 1] % 8};
    };
    for (int round = 0; round < 40'000; ++round) {
      dense::Letter order(n);
      std::iota(order.begin(), order.end(), 0);
      random.shuffle(std::span(order));
      ++ours[kind(order)];
      ++plain[kind(dense::uniform_permutation(generator, n))];
    }
    EXPECT_GT(same_distribution(ours, plain), significance) << n;
  }
}

TEST(Random, FailuresBeforeSuccessAreTheInverseOfTheGeometricDistribution) {
  for (const double chance : {0.9, 0.2, 1e-3, 1e-7}) {
    for (const std::uint64_t limit : {1UL, 2UL, 999UL, 1024UL, 1UL << 60}) {
      Random random(4, 5, 6);
      Random twin(4, 5, 6);
      for (int round = 0; round < 2000; ++round) {
        const auto expected = static_cast<std::uint64_t>(std::log1p(-twin.fraction()) / std::log1p(-chance));
        ASSERT_EQ(failures_before_success(random, chance, limit), std::min(expected, limit));
      }
    }
  }
  Random random(7, 8, 9);
  EXPECT_EQ(failures_before_success(random, 0, 1000), 1000);
}

}  // namespace
}  // namespace slowsync
