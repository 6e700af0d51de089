#pragma once

#include <cstdint>

#include "random/random.hpp"

namespace slowsync {

/// The number of failures before the first success, when each attempt succeeds with probability `chance`;
/// `limit` if there are that many or more.
/// It inverts the distribution by bisection, because logarithms differ in the last bit between libraries.
[[nodiscard]] std::uint64_t failures_before_success(Random& random, double chance, std::uint64_t limit);

}  // namespace slowsync
