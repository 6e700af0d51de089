#pragma once

#include <array>
#include <string_view>

#include "methods/method.hpp"

// The method whose trial is one whole local search, so that the engine shares out, saves and resumes a hunt
// as it does a sweep. A search that meets no automaton of the paper's shape is `not_converged`.

namespace slowsync {

inline constexpr std::string_view hunt_method = "hunt";
inline constexpr unsigned least_hunt_letters = 3;

/// The first of each is the default.
inline constexpr std::array<std::string_view, 2> objective_names = {"diameter", "reset-threshold"};
inline constexpr std::array<std::string_view, 2> merging_names = {"any", "simple"};

[[nodiscard]] inline bool hunts_reset_threshold(const Cell& cell) {
  return cell.objective == objective_names[1];
}

/// Of the starts, a cell keeps a few of the largest that it can use: those of greatest diameter.
[[nodiscard]] Settled settle_hunt(const Cell& asked);
[[nodiscard]] Experiment prepare_hunt(const Cell& cell);

}  // namespace slowsync
