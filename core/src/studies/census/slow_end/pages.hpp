#pragma once

#include "studies/census/listing.hpp"
#include "studies/census/slow_end/tree.hpp"
#include "trials/study.hpp"

namespace slowsync::census {

[[nodiscard]] Listing slow_listing(const SlowEnd& wanted, const Intersection& among);

/// What the whole search takes, from random paths down its tree. They take a hundredth of that, or at most
/// about so long.
[[nodiscard]] Cost probed_cost(const SlowEnd& wanted, const Intersection& among, Seconds time);

}  // namespace slowsync::census
