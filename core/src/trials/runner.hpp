#pragma once

#include <cstdint>
#include <stdexcept>

#include "random/random.hpp"
#include "trials/cell.hpp"
#include "trials/tally.hpp"

namespace slowsync {

/// The trials numbered first … end − 1.
struct TrialRange {
  Count first = 0;
  Count end = 0;

  [[nodiscard]] Count size() const { return end - first; }
  bool operator==(const TrialRange&) const = default;
};

/// A trial threw, which is likeliest in a user's own method.
class TrialFailed : public std::runtime_error {
 public:
  TrialFailed(Count number, const std::string& cause) : std::runtime_error(cause), trial(number) {}

  Count trial;
  Tally before;  ///< Of the trials of the range that came before it.
};

/// Runs the trials of a settled cell by their numbers, and takes their measures.
class Runner {
 public:
  Runner(const Cell& cell, std::uint64_t seed);

  /// With trials that the cell's method cannot prepare by itself.
  Runner(const Cell& cell, std::uint64_t seed, Experiment experiment);

  /// Throws Interrupted and TrialFailed.
  Trial run(Count number, const Interrupt& interrupt = {});

  /// Runs trials in order until the range ends or the interrupt says so. The tally holds the first
  /// `numbers()` of the range, and only witnesses that are ahead of the bar or above Černý's bound. Throws
  /// TrialFailed.
  Tally tally(TrialRange range, const Interrupt& interrupt = {}, Rank bar = {});

 private:
  void keep(Tally& tally, Rank rank, const Trial& trial, const Interrupt& interrupt) const;

  std::uint64_t seed_;
  std::uint64_t cell_key_;
  Random next_;  ///< Made a trial ahead, so that the chain of multiplications overlaps with other work.
  Distance cerny_bound_;
  std::size_t keep_;
  bool solve_kept_;
  Measure ranking_;
  std::vector<Measure> measures_;  ///< Those that were asked for.
  Experiment experiment_;
  ShortestWord room_;
};

}  // namespace slowsync
