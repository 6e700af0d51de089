#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "trials/tally.hpp"

namespace slowsync::statistics {

/// How often each kind of result came. A kind is any list of numbers.
using Sample = std::map<std::vector<std::uint64_t>, Count>;

/// Samples of one distribution give a p-value below this once in 10,000 tests.
inline constexpr double significance = 1e-4;

/// The p-value of Pearson's test that two samples come from one distribution. Neighbouring kinds are pooled
/// until the smaller sample expects 20 in each class.
[[nodiscard]] double same_distribution(const Sample& first, const Sample& second);

/// The outcomes, with the primitive trials split by diameter.
[[nodiscard]] Sample outcomes_and_diameters(const Tally& tally);

/// The trials by whether they dropped a letter.
[[nodiscard]] Sample dropped_letters(const Tally& tally);

}  // namespace slowsync::statistics
