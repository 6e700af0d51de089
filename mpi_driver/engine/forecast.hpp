#pragma once

#include <functional>
#include <optional>
#include <string>

#include "ranks/messages.hpp"

namespace slowsync {

/// Runs trials that do not count. Empty if the run is to stop.
using Probe = std::function<std::optional<Report>(const Cell&, TrialRange)>;

/// What these trial numbers of a large census would cost, from timing a sample of them for a moment. Empty
/// for a small one, and for other methods.
[[nodiscard]] std::optional<std::string> forecast(const Cell& cell, const TrialSet& pending,
                                                  std::size_t workers, const Probe& probe);

}  // namespace slowsync
