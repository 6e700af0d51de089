#include "trials/runner.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "trials/method.hpp"

namespace slowsync {
namespace {

/// Counts nearly all values without a search in a map.
class Counts {
 public:
  explicit Counts(Tally& tally) : tally_(tally) {}

  void add(Measure measure, Distance value) {
    auto& small = small_[static_cast<std::size_t>(measure)];
    ++(value < small.size() ? small[value] : tally_[measure].exact[value]);
  }

  /// What the method hands over unasked counts where it is exact.
  void add(Measure measure, const Trial& trial, bool asked) {
    const Bounds bounds = entry_of(measure).of(trial);
    if (bounds.exact()) {
      add(measure, bounds.lower);
    } else if (asked) {
      ++tally_[measure].unsolved[bounds];
    }
  }

  /// Gives how many of the numbers that are left it accounts for.
  Count add_outcome(const Trial& trial, Count left) {
    if (trial.vacant == 0) {
      ++tally_.outcomes[static_cast<std::size_t>(trial.outcome)];
      tally_.letter_dropped += trial.letter_dropped && is_measured(trial.outcome) ? 1 : 0;
      return 1;
    }
    tally_.vacant += std::min(trial.vacant, left);
    return std::min(trial.vacant, left);
  }

  /// A value of 0 stands for none.
  Tally finished() {
    for (const Measure measure : all_measures) {
      const auto& small = small_[static_cast<std::size_t>(measure)];
      for (Distance value = 1; value < small.size(); ++value) {
        if (small[value] > 0) tally_[measure].exact[value] = small[value];
      }
    }
    return std::move(tally_);
  }

 private:
  Tally& tally_;
  std::array<std::array<Count, 256>, all_measures.size()> small_{};
};

}  // namespace

Runner::Runner(const Cell& cell, std::uint64_t seed) : Runner(cell, seed, cell.definition->prepare(cell)) {}

Runner::Runner(const Cell& cell, std::uint64_t seed, Experiment experiment)
    : seed_(seed),
      cell_key_(random_key(cell)),
      next_(seed, cell_key_, 0),
      cerny_bound_(cerny_bound(cell.n)),
      keep_(cell.keep),
      solve_kept_(cell.solve_kept),
      ranking_(cell.ranking()),
      measures_(cell.measures.begin(), cell.measures.end()),
      experiment_(std::move(experiment)) {}

Trial Runner::run(Count number, const Interrupt& interrupt) try {
  interrupt.enter(number);
  Random random = next_.trial() == number ? next_ : Random(seed_, cell_key_, number);
  next_ = Random(seed_, cell_key_, number + 1);
  Trial trial = experiment_(random, interrupt);
  for (const Measure measure : measures_) {
    if (is_measured(trial.outcome)) entry_of(measure).take(trial, room_, interrupt);
  }
  return trial;
} catch (const std::exception& error) {
  throw TrialFailed(number, error.what());
}

void Runner::keep(Tally& tally, Rank rank, const Trial& trial, const Interrupt& interrupt) const {
  Witness witness{rank.trial, trial.automaton(), trial.diameter, rank.score};
  if (trial.set != nullptr) witness.perturbation = perturbation_of(*trial.set, trial.letter_dropped);
  if (trial.reset != nullptr) {
    witness.reset = *trial.reset;
  } else if (trial.reset_threshold > cerny_bound_ || (solve_kept_ && would_keep(tally, witness, keep_))) {
    witness.reset = counted_reset_word(witness.automaton, interrupt);
  }
  offer(tally, std::move(witness), keep_);
}

Tally Runner::tally(TrialRange range, const Interrupt& interrupt, Rank bar) {
  Tally tally;
  const auto raise_bar = [&] {
    if (const Rank own = bar_of(tally, keep_); own.ahead_of(bar)) bar = own;
  };
  raise_bar();
  Counts counts(tally);
  const bool by_diameter = ranking_ == Measure::diameter;
  const bool ranking_unasked = !by_diameter && std::ranges::count(measures_, ranking_) == 0;
  try {
    for (Count number = range.first; number < range.end;) {
      const Trial trial = run(number, interrupt);
      if (is_measured(trial.outcome)) {
        // Keeping comes before counting, because it can be interrupted.
        const Rank rank{by_diameter ? trial.diameter : entry_of(ranking_).of(trial).lower, number};
        const Distance reset = trial.reset != nullptr ? trial.reset->lower_bound : trial.reset_threshold;
        if ((rank.ahead_of(bar) || reset > cerny_bound_) && trial.has_automaton()) [[unlikely]] {
          keep(tally, rank, trial, interrupt);
          raise_bar();
        }
        counts.add(Measure::diameter, trial.diameter);
        for (const Measure measure : measures_) counts.add(measure, trial, true);
        if (ranking_unasked) counts.add(ranking_, trial, false);
      }
      number += counts.add_outcome(trial, range.end - number);
      if (interrupt.when() != Interrupt::When::never) break;
    }
  } catch (const Interrupted&) {
    // The trials before the abandoned one stand.
  } catch (TrialFailed& failure) {
    failure.before = counts.finished();
    throw;
  }
  return counts.finished();
}

}  // namespace slowsync
