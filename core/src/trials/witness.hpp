#pragma once

#include <limits>
#include <optional>

#include "families/formulas.hpp"
#include "trials/trial.hpp"

namespace slowsync {

/// A trial's place among those of its cell: the higher score first, and the earlier trial among equals.
/// By default it is behind every trial.
struct Rank {
  Distance score = 0;
  Count trial = std::numeric_limits<Count>::max();

  [[nodiscard]] bool ahead_of(Rank other) const {
    return score != other.score ? score > other.score : trial < other.trial;
  }
};

/// An automaton's fingerprint, once it has been asked for. Whether it has makes no difference to equality.
struct KnownFingerprint {
  mutable std::uint64_t value = 0;
  bool operator==(const KnownFingerprint&) const { return true; }
};

/// A kept automaton.
struct Witness {
  Count trial = 0;
  Automaton automaton{1, {0}};
  Distance diameter = 0;
  Distance score = diameter;                 ///< The least that the measure can be by which its cell ranks.
  ShortestWord reset;                        ///< Its word is empty if none was sought.
  std::optional<Perturbation> perturbation;  ///< If it came from a perturbed set, what gives that back.
  KnownFingerprint fingerprint;

  [[nodiscard]] Rank rank() const { return {score, trial}; }

  /// Such an automaton is kept whatever its rank.
  [[nodiscard]] bool refutes_cerny() const { return reset.lower_bound > cerny_bound(automaton.states()); }

  bool operator==(const Witness&) const = default;
};

}  // namespace slowsync
