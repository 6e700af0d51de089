#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "trials/trial.hpp"

namespace slowsync {

/// A number of trials, or a trial's number.
using Count = std::uint64_t;

/// How many trials gave each value.
using Histogram = std::map<Distance, Count>;

/// A slow automaton, with the set and the trial that it came from.
struct Witness {
  Count trial = 0;
  Distance diameter = 0;
  bool letter_dropped = false;
  PerturbedSet set;

  [[nodiscard]] Automaton automaton() const { return associated_automaton(set, letter_dropped); }
  bool operator==(const Witness&) const = default;
};

/// What some trials of one cell found.
struct Tally {
  std::array<Count, outcome_names.size()> outcomes{};
  Count letter_dropped = 0;
  Histogram diameters;
  /// The slowest first, and the earlier trial first among equals. No two are isomorphic.
  std::vector<Witness> witnesses;

  [[nodiscard]] Count trials() const;
  [[nodiscard]] Count count(Outcome outcome) const { return outcomes[static_cast<std::size_t>(outcome)]; }
  bool operator==(const Tally&) const = default;
};

/// Whether a trial ranks among the first `keep` witnesses; cheap enough to ask of every trial.
[[nodiscard]] inline bool worth_keeping(const Tally& tally, Distance diameter, Count trial,
                                        std::size_t keep) {
  if (tally.witnesses.size() < keep) return true;
  if (keep == 0) return false;
  const Witness& last = tally.witnesses.back();
  return diameter > last.diameter || (diameter == last.diameter && trial < last.trial);
}

/// Offers a witness. Of isomorphic automata the one from the earliest trial stays.
void offer(Tally& tally, Witness witness, std::size_t keep);

/// Adds the tally of other trials of the same cell. This is associative and commutative, witnesses included:
/// an automaton among the first `keep` of the sum is among the first `keep` of the part with its earliest
/// trial.
void add(Tally& sum, const Tally& part, std::size_t keep);

struct Mean {
  double value;
  std::optional<double> standard_error;  ///< It takes two values.
};

/// Empty for an empty histogram.
[[nodiscard]] std::optional<Mean> mean(const Histogram& histogram);

}  // namespace slowsync
