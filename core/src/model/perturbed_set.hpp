#pragma once

#include <span>
#include <vector>

#include "slowsync/automaton.hpp"
#include "slowsync/matrix_set.hpp"

namespace slowsync {

/// A place in a matrix set.
struct Entry {
  unsigned matrix = 0;
  State row = 0;
  State column = 0;

  bool operator==(const Entry&) const = default;
};

/// Permutations P₀ … Pₘ₋₁, with one zero of one of them, Pₖ, set to 1. Methods fill one in place, trial
/// after trial, so the fields are open.
struct PerturbedSet {
  State states = 0;
  std::vector<State> targets;  ///< Permutation by permutation.
  Entry extra;

  PerturbedSet() = default;
  PerturbedSet(State n, unsigned matrices) : states(n), targets(std::size_t{n} * matrices) {}

  [[nodiscard]] unsigned matrices() const { return static_cast<unsigned>(targets.size() / states); }
  [[nodiscard]] std::span<State> permutation(std::size_t k) { return {&targets[k * states], states}; }
  [[nodiscard]] std::span<const State> permutation(std::size_t k) const {
    return {&targets[k * states], states};
  }

  bool operator==(const PerturbedSet&) const = default;
};

/// Whether the fields hold permutations, and an extra entry that is on none of them.
[[nodiscard]] bool well_formed(const PerturbedSet& set);

/// Writes the letters of A(M): the permutations with the merging letter in the place of Pₖ, and then Pₖ.
/// All but the last are therefore the automaton with Pₖ dropped.
void write_letters(const PerturbedSet& set, std::span<State> targets);

/// A(M), with its letters in the order of `write_letters`.
[[nodiscard]] Automaton associated_automaton(const PerturbedSet& set, bool letter_dropped);

[[nodiscard]] MatrixSet matrix_set(const PerturbedSet& set);

}  // namespace slowsync
