#include "trials/runner.hpp"

#include <array>

#include "methods/method.hpp"
#include "random/random.hpp"

namespace slowsync {

Runner::Runner(const Cell& cell, std::uint64_t seed)
    : seed_(seed),
      cell_key_(random_key(cell)),
      keep_(cell.keep),
      experiment_(find_method(cell.method).prepare(cell)) {}

Trial Runner::run(Count trial, const Interrupt& interrupt) {
  Random random(seed_, cell_key_, trial);
  return experiment_(random, interrupt);
}

Tally Runner::tally(TrialRange range, const Interrupt& interrupt) {
  Tally tally;
  std::array<Count, 512> small_diameters{};  // Nearly all of them, counted without a search in the map.
  try {
    for (Count number = range.first; number < range.end; ++number) {
      const Trial trial = run(number, interrupt);
      ++tally.outcomes[static_cast<std::size_t>(trial.outcome)];
      if (trial.outcome == Outcome::primitive) {
        tally.letter_dropped += trial.letter_dropped ? 1 : 0;
        ++(trial.diameter < small_diameters.size() ? small_diameters[trial.diameter]
                                                   : tally.diameters[trial.diameter]);
        if (worth_keeping(tally, trial.diameter, number, keep_)) {
          offer(tally, {number, trial.diameter, trial.letter_dropped, *trial.set}, keep_);
        }
      }
      if (interrupt.when() != Interrupt::When::never) break;
    }
  } catch (const Interrupted&) {
    // The trials before the abandoned one stand.
  }
  for (Distance diameter = 0; diameter < small_diameters.size(); ++diameter) {
    if (small_diameters[diameter] > 0) tally.diameters[diameter] = small_diameters[diameter];
  }
  return tally;
}

}  // namespace slowsync
