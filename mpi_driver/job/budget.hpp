#pragma once

#include <array>

#include "job/settings.hpp"
#include "slowsync/answers.hpp"

namespace slowsync {

inline constexpr std::array budget_keys = {
    Key{"time-limit", "10m", "For each exact search, or unlimited; past it, bounds are given [60s]"},
    Key{"memory-limit", "4G", "For each exact search, likewise [1G]"},
    Key{"threads", "T", "For a hard reset threshold [the cores that this process may use]"},
};

/// Refuses more memory than the machine has, since the search would swap, and lowers it to what the cgroup
/// leaves.
[[nodiscard]] Budget budget_of(const Settings& flags);

}  // namespace slowsync
