#pragma once

#include "families/families.hpp"
#include "methods/method.hpp"
#include "trials/tally.hpp"

// Methods that draw nothing: a trial's number names one of the paper's automata Aᵢⱼ, so that the engine can
// share out and resume a check of its theorem and conjecture. A search that runs out of memory is
// `undecided`.

namespace slowsync {

/// How many of the Aᵢⱼ are enough. Reversing the path makes Aᵢⱼ into Aₙ₊₁₋ᵢ,ₙ₊₁₋ⱼ, up to the order of
/// letters, and reverses the lexicographic order of the pairs; so its first half has each automaton or its
/// mirror image.
[[nodiscard]] constexpr Count path_trials(State n) {
  return Count{n} * (n - 1) / 2;
}

/// The pairs in lexicographic order, starting again after the last.
[[nodiscard]] Merge path_merge(State n, Count trial);

[[nodiscard]] Settled settle_path(const Cell& asked);
[[nodiscard]] Settled settle_paper(const Cell& asked);

/// The reset threshold of the Aᵢⱼ that `path_merge` names.
[[nodiscard]] Experiment prepare_path(const Cell& cell);

/// Every trial measures the paper's family of the cell's size.
[[nodiscard]] Experiment prepare_paper_diameter(const Cell& cell);
[[nodiscard]] Experiment prepare_paper_reset(const Cell& cell);

}  // namespace slowsync
