#pragma once

#include "methods/method.hpp"

namespace slowsync {

/// Matrices whose entries are independently positive with probability p. Only an NZ set has a diameter.
[[nodiscard]] Settled settle_bernoulli(const Cell& asked);
[[nodiscard]] Experiment prepare_bernoulli(const Cell& cell);

}  // namespace slowsync
