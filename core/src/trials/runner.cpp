#include "trials/runner.hpp"

#include <array>
#include <utility>

#include "exact/reset_threshold.hpp"
#include "methods/method.hpp"
#include "primitivity/positive_product.hpp"
#include "random/random.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

/// A method that draws perturbed permutation sets need not know of the exponent bound.
Experiment experiment_for(const Cell& cell) {
  Experiment plain = find_method(cell.method).prepare(cell);
  if (!cell.exponent_bound) return plain;
  return [plain = std::move(plain)](Random& random, const Interrupt& interrupt) {
    Trial trial = plain(random, interrupt);
    if (trial.outcome == Outcome::primitive && trial.set != nullptr) {
      trial.exponent_bound = merging_product(matrix_set(*trial.set), interrupt).size();
    }
    return trial;
  };
}

/// Nearly all diameters, counted without a search in the tally's map.
using SmallDiameters = std::array<Count, 512>;

void count_measures(const Trial& trial, Tally& tally, SmallDiameters& small) {
  tally.letter_dropped += trial.letter_dropped ? 1 : 0;
  ++(trial.diameter < small.size() ? small[trial.diameter] : tally.diameters[trial.diameter]);
  if (trial.exponent_bound != 0) ++tally.exponent_bounds[trial.exponent_bound];
  if (trial.reset_threshold != 0) ++tally.reset_thresholds[trial.reset_threshold];
}

}  // namespace

ShortestWord reset_word_to_keep(const Automaton& automaton, const Interrupt& interrupt) {
  constexpr Budget budget{forever, std::size_t{64} << 20, 1'000'000'000};
  try {
    return reset_threshold(automaton, budget, interrupt).value();
  } catch (const InputError&) {
    return {};  // That is no reason to lose the trial.
  }
}

Runner::Runner(const Cell& cell, std::uint64_t seed)
    : seed_(seed),
      cell_key_(random_key(cell)),
      keep_(cell.keep),
      solve_kept_(cell.reset_threshold),
      experiment_(experiment_for(cell)) {}

Trial Runner::run(Count trial, const Interrupt& interrupt) {
  Random random(seed_, cell_key_, trial);
  return experiment_(random, interrupt);
}

void Runner::keep(Tally& tally, Count number, const Trial& trial, const Interrupt& interrupt) const {
  Witness witness{number, trial.diameter, trial.letter_dropped, *trial.set, trial.score()};
  if (trial.reset != nullptr) {
    witness.reset = *trial.reset;
  } else if (solve_kept_ && would_keep(tally, witness, keep_)) {
    witness.reset = reset_word_to_keep(witness.automaton(), interrupt);
  }
  offer(tally, std::move(witness), keep_);
}

Tally Runner::tally(TrialRange range, const Interrupt& interrupt, Rank bar) {
  Tally tally;
  const auto raise_bar = [&] {
    if (const Rank own = bar_of(tally, keep_); own.ahead_of(bar)) bar = own;
  };
  raise_bar();
  SmallDiameters small_diameters{};
  try {
    for (Count number = range.first; number < range.end; ++number) {
      const Trial trial = run(number, interrupt);
      if (trial.outcome == Outcome::primitive) {
        // Keeping comes before counting, because it can be interrupted.
        if (Rank{trial.score(), number}.ahead_of(bar) && trial.set != nullptr) [[unlikely]] {
          keep(tally, number, trial, interrupt);
          raise_bar();
        }
        count_measures(trial, tally, small_diameters);
      }
      ++tally.outcomes[static_cast<std::size_t>(trial.outcome)];
      if (interrupt.when() != Interrupt::When::never) break;
    }
  } catch (const Interrupted&) {
    // The trials before the abandoned one stand.
  }
  for (Distance diameter = 1; diameter < small_diameters.size(); ++diameter) {
    if (small_diameters[diameter] > 0) tally.diameters[diameter] = small_diameters[diameter];
  }
  return tally;
}

}  // namespace slowsync
