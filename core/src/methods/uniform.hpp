#pragma once

#include "methods/method.hpp"

namespace slowsync {

/// Method 1: independent uniform permutations; a uniform one of them; a uniform one of its zeros.
[[nodiscard]] Settled settle_uniform(const Cell& asked);
[[nodiscard]] Experiment prepare_uniform(const Cell& cell);

}  // namespace slowsync
