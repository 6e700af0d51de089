#pragma once

#include <cstdint>

#include "methods/cell.hpp"
#include "slowsync/formats.hpp"
#include "trials/tally.hpp"

namespace slowsync {

/// Prints what trials drew, one after another. `export` and `sample` share it, so that they print a kept
/// automaton alike.
class TrialPrinter {
 public:
  TrialPrinter(Format format, std::uint64_t seed) : format_(format), seed_(seed) {}

  /// As `matrices` the trial's set, and in the other formats its automaton if it has one. The trial must have
  /// a set.
  void print(const Cell& cell, Count number, const Trial& trial);

 private:
  Format format_;
  std::uint64_t seed_;
  bool first_ = true;
};

}  // namespace slowsync
