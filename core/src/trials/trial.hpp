#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "model/perturbed_set.hpp"
#include "trials/interrupt.hpp"

namespace slowsync {

class Random;

enum class Outcome { not_converged, reducible, imprimitive, primitive };

/// In the order of Outcome; also the names of columns and keys.
inline constexpr std::array<std::string_view, 4> outcome_names = {"not_converged", "reducible", "imprimitive",
                                                                  "primitive"};

/// What one trial found.
struct Trial {
  Outcome outcome = Outcome::not_converged;
  bool letter_dropped = false;
  Distance diameter = 0;              ///< Of a primitive set.
  const PerturbedSet* set = nullptr;  ///< Null if none was drawn. Valid until the next trial.
};

/// Runs the trials of one cell. It may keep buffers and caches, but a trial's result must depend on its
/// random numbers alone.
using Experiment = std::function<Trial(Random&, const Interrupt&)>;

}  // namespace slowsync
