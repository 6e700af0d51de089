#pragma once

#include "job/job.hpp"
#include "slowsync/formats.hpp"
#include "trials/tally.hpp"

namespace slowsync {

/// A trial, as it is printed.
struct Shown {
  Count number;
  Outcome outcome;
  Subject drawn;
  std::span<const Finding> findings;
  std::span<const std::uint32_t> automorphisms = {};  ///< The factors of their number, if it is to be shown.
  bool renamed = false;  ///< Whether `drawn` is the kept item alone, under other names than in the trial.
};

/// Prints trials one after another. False if it has nothing to print for this one.
using TrialPrinter = std::function<bool(const Cell&, const Shown&)>;

/// Prints what they drew, so that `check` reads it back: in a format for matrices the set if there is one,
/// and in the others the automaton if there is one. `export` and `sample` share it, so that they print alike.
[[nodiscard]] TrialPrinter subject_printer(Format format, std::uint64_t seed);

/// Prints the headings of CSV at once, and then for each trial its cell, number, outcome and measures. One
/// that does not exist is empty, and one that is unsolved has its bounds, as in "12..15".
[[nodiscard]] TrialPrinter row_printer(const Plan& plan);

void print_kept(const TrialPrinter& printer, const Cell& cell, const Witness& witness);

/// The automaton alone or the set alone, as the format chooses, in its canonical form. It has just the values
/// that are true of that, and their words renamed to suit it. Only JSON shows its automorphisms.
void print_canonical(const TrialPrinter& printer, const Cell& cell, const Witness& witness, Format format);

}  // namespace slowsync
