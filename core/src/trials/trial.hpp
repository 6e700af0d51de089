#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "exact/budget.hpp"
#include "model/perturbed_set.hpp"
#include "trials/interrupt.hpp"

namespace slowsync {

class Random;

enum class Outcome { not_converged, reducible, imprimitive, primitive, undecided };

/// In the order of Outcome; also the names of columns and keys.
inline constexpr std::array<std::string_view, 5> outcome_names = {"not_converged", "reducible", "imprimitive",
                                                                  "primitive", "undecided"};

/// What one trial found. Lengths are of primitive sets, and 0 where they were not measured. What the pointers
/// point to is valid until the next trial.
struct Trial {
  Outcome outcome = Outcome::not_converged;
  bool letter_dropped = false;
  Distance diameter = 0;
  const PerturbedSet* set = nullptr;    ///< Null if no perturbed permutation set was drawn.
  const MatrixSet* matrices = nullptr;  ///< A set of any other kind. No automaton is kept of it.
  Distance exponent_bound = 0;          ///< The length of a positive product.
  Distance reset_threshold = 0;         ///< Exact. A trial that has it must have `reset`.
  const ShortestWord* reset = nullptr;  ///< A reset word of the set's automaton, and how short one can be.

  /// What trials rank by: the least that the reset threshold can be, for all that the trial knows.
  [[nodiscard]] Distance score() const { return reset != nullptr ? reset->lower_bound : diameter; }
};

/// Runs the trials of one cell. It may keep buffers and caches, but a trial's result must depend on its
/// random numbers alone.
using Experiment = std::function<Trial(Random&, const Interrupt&)>;

}  // namespace slowsync
