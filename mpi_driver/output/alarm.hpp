#pragma once

#include <string>

#include "results/results.hpp"

namespace slowsync {

[[nodiscard]] constexpr Distance cerny_bound(Distance n) {
  return (n - 1) * (n - 1);
}

/// A banner for each kept automaton whose reset threshold is above the bound, with what a second search says
/// of it. Empty if there is none.
[[nodiscard]] std::string alarm_text(const Results& results, Distance (*bound)(Distance n) = cerny_bound);

}  // namespace slowsync
