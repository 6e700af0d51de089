#pragma once

#include <cstdint>

#include "methods/cell.hpp"
#include "trials/tally.hpp"

namespace slowsync {

/// The trials numbered first … end − 1.
struct TrialRange {
  Count first = 0;
  Count end = 0;

  [[nodiscard]] Count size() const { return end - first; }
  bool operator==(const TrialRange&) const = default;
};

/// The reset word that `Cell::reset_threshold` asks for. The search is limited by memory and steps, so its
/// answer is the same on every rank. The word is empty if not even one fits. Throws Interrupted.
[[nodiscard]] ShortestWord reset_word_to_keep(const Automaton& automaton, const Interrupt& interrupt = {});

/// Runs the trials of a settled cell by their numbers.
class Runner {
 public:
  Runner(const Cell& cell, std::uint64_t seed);

  /// Throws Interrupted.
  Trial run(Count trial, const Interrupt& interrupt = {});

  /// Runs trials in order until the range ends or the interrupt says so. The tally holds the first
  /// `trials()` of the range, and only witnesses that are ahead of the bar.
  Tally tally(TrialRange range, const Interrupt& interrupt = {}, Rank bar = {});

 private:
  void keep(Tally& tally, Count number, const Trial& trial, const Interrupt& interrupt) const;

  std::uint64_t seed_;
  std::uint64_t cell_key_;
  std::size_t keep_;
  bool solve_kept_;
  Experiment experiment_;
};

}  // namespace slowsync
