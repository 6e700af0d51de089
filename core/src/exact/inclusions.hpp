#pragma once

#include <cstddef>
#include <functional>

#include "exact/meter.hpp"
#include "exact/subsets.hpp"

namespace slowsync {

/// What a visitor wants once it has seen a small set inside a large one.
enum class Then { go_on, drop_small, drop_large, stop };

using InclusionVisitor = std::function<Then(std::size_t small, std::size_t large)>;

/// Visits the numbers of each small set and each large set that includes it, but for the sets that were
/// dropped. The order is the same on every vector path. No small set may be empty, and each list has under
/// 2³² sets.
void for_each_inclusion(Subsets smalls, Subsets larges, Meter& meter, const InclusionVisitor& visit);

}  // namespace slowsync
