#pragma once

#include <vector>

#include "methods/method.hpp"

namespace slowsync {

/// With more than three matrices no partition may fit, so "unlimited" draws stop here.
inline constexpr std::uint64_t draws_without_guarantee = 10'000'000;

/// Ascending, with repeats.
[[nodiscard]] std::vector<State> prime_factors(State n);

/// Methods 2 and 3: the paper's construction, with one matrix for each prime factor of n.
[[nodiscard]] Settled settle_constructed(const Cell& asked);
[[nodiscard]] Experiment prepare_random(const Cell& cell);
[[nodiscard]] Experiment prepare_ordered(const Cell& cell);

}  // namespace slowsync
