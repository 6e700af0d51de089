#include "search/exact/reset_threshold.hpp"

#include <fmt/core.h>

#include <limits>
#include <set>

#include "search/exact/all_subsets.hpp"
#include "search/exact/beam.hpp"
#include "search/exact/greedy_word.hpp"
#include "search/exact/subset_front.hpp"
#include "search/exact/wide_search.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

constexpr Budget least_for_first_word{.seconds = 60, .bytes = std::size_t{16} << 20};
constexpr double share_of_time_for_proof = 0.85;

// These change the speed and which word is found, never a threshold.
constexpr std::size_t narrowest_beam = 128;
constexpr std::size_t widest_beam = std::size_t{1} << 21;
constexpr std::size_t beam_growth = 4;
constexpr std::size_t sets_for_each_in_beam = 8;
constexpr std::size_t sets_for_each_at_both_ends = 4;
constexpr std::size_t wide_level = 256;
constexpr double most_waste = 4;
constexpr Distance beam_length_for_each_known = 16;

/// As a lower bound, it says that there is no word.
constexpr Distance endless = std::numeric_limits<Distance>::max();

Budget for_first_word(const Budget& budget) {
  return {std::max(budget.seconds, least_for_first_word.seconds),
          std::max(budget.bytes, least_for_first_word.bytes)};
}

std::optional<ShortestWord> first_word(const Automaton& automaton, std::span<const State> from,
                                       const Budget& budget, const Interrupt& interrupt) {
  const Budget allowed = for_first_word(budget);
  Meter meter(allowed, interrupt);
  for (const bool greedy : {true, false}) {
    try {
      return greedy ? greedy_word(automaton, from, meter) : pairwise_word(automaton, meter);
    } catch (const BudgetSpent&) {
      if (automaton.partial() || from.size() < automaton.states())
        return ShortestWord{from.size() > 1 ? 1U : 0U};
    }
  }
  const bool late = meter.seconds() >= allowed.seconds;
  throw InputError(fmt::format(
      "{} did not suffice even for bounds on the reset threshold of {} states; allow more",
      late ? fmt::format("{} s", allowed.seconds) : fmt::format("{} MiB of memory", allowed.bytes >> 20),
      automaton.states()));
}

/// Pruning a level takes far longer than making and comparing it, and pays only through the later levels that
/// it keeps small. So it stops once the last steps, without it, compare just a few times as many sets and fit
/// the memory.
bool worth_pruning(const SubsetFront& forward, const SubsetFront& backward, std::size_t letters,
                   Distance steps_left, const Meter& meter) {
  if (std::min(forward.level().count, backward.level().count) < wide_level) return true;
  double waste = 1;
  double share_of_memory = 2 * meter.share_of_memory_used();
  for (Distance step = 0; step < steps_left; step += 2) {
    waste *= forward.gain_of_pruning() * backward.gain_of_pruning();
    share_of_memory *= static_cast<double>(letters);
    if (waste > most_waste || share_of_memory > 1) return true;
  }
  return false;
}

/// A word uv resets exactly when the image of the start under u lies inside the preimage of a singleton
/// under v. So the search lengthens u or v, whichever has the fewer sets, until two sets meet.
struct BothEnds {
  BothEnds(const Automaton& automaton, std::span<const State> from, Meter& meter)
      : forward(automaton, Direction::forward, meter, from),
        backward(automaton, Direction::backward, meter) {}

  SubsetFront& smaller() { return forward.level().count < backward.level().count ? forward : backward; }

  /// Makes `best` the word at which the two levels meet, if they do.
  bool meet(Meter& meter, ShortestWord& best) const {
    const auto met = find_inclusion(forward.level(), backward.level(), meter);
    if (!met) return false;
    best.word.clear();
    forward.append_word(met->first, best.word);
    backward.append_word(met->second, best.word);
    return true;
  }

  SubsetFront forward;
  SubsetFront backward;
};

/// Narrows the bounds on a shortest word that sends the states `from`, each given once, to one.
struct Solver {
  const Automaton& automaton;
  std::span<const State> from;
  ShortestWord best;
  std::size_t next_beam = narrowest_beam;

  /// As a random automaton is, to judge by the best word.
  [[nodiscard]] bool is_fast() const { return !best.undecided() && best.word.size() < from.size(); }

  /// With no word known, a beam could wander for ever.
  [[nodiscard]] Distance to_beat() const {
    if (best.exact()) return 0;
    return best.undecided() ? beam_length_for_each_known * (best.lower_bound + automaton.states())
                            : best.word.size();
  }

  /// Runs the widest beam that is due, unless that has run. It can shorten the word, but proves nothing.
  void widen_beam(std::size_t most, Meter& meter) {
    if (most < next_beam || best.exact()) return;
    while (next_beam * beam_growth <= most) next_beam *= beam_growth;
    if (!is_fast()) cut_both_ends(next_beam / sets_for_each_at_both_ends, meter);
    if (auto word = beam_word(automaton, from, next_beam, to_beat(), meter)) best.word = std::move(*word);
    next_beam *= beam_growth;
  }

  /// A slow automaton has long stretches without a larger set, which only pruning gets through.
  void cut_both_ends(std::size_t width, Meter& meter) {
    BothEnds ends(automaton, from, meter);
    for (Distance length = 1; length < to_beat() && ends.smaller().level().count > 0; ++length) {
      SubsetFront& front = ends.smaller();
      front.advance(true);
      if (length >= best.lower_bound && ends.meet(meter, best)) return;
      front.narrow(width);
    }
  }

  void search_both_ends(bool may_hand_over, Meter& meter) {
    BothEnds ends(automaton, from, meter);
    // A small part of the time goes into beams: a good word spares the last step, and tells when it is near.
    const auto beam_beside = [&](std::size_t sets) { widen_beam(sets / sets_for_each_in_beam, meter); };
    for (Distance length = 1; best.undecided() || length < best.word.size(); ++length) {
      SubsetFront& front = ends.smaller();
      if (front.level().count == 0) {
        if (best.undecided()) best.lower_bound = endless;
        return;
      }
      if (may_hand_over && !best.undecided() && front.level().count >= wide_level / 2 &&
          ends.forward.growing() && ends.backward.growing()) {
        search_wide_levels(automaton, ends.forward, beam_beside, meter, best);
        may_hand_over = false;
      }
      beam_beside(front.level().count);
      if (best.exact()) return;
      front.advance(best.undecided() || worth_pruning(ends.forward, ends.backward, automaton.letters(),
                                                      best.word.size() - length, meter));
      if (length >= best.lower_bound && ends.meet(meter, best)) return;
      best.lower_bound = std::max(best.lower_bound, length + 1);
    }
  }

  void search_all_subsets(Meter& meter) {
    AllSubsets subsets(&meter);
    const auto go_on = [&](std::size_t sets) {
      meter.work(2 * automaton.letters() * sets);
      return true;
    };
    const auto threshold = subsets.reset_threshold(letters_of(automaton), go_on, from);
    best = threshold ? ShortestWord{*threshold, subsets.word()} : ShortestWord{endless};
  }
};

/// Proofs come first. If those run out, ever wider beams shorten the word.
std::optional<ShortestWord> solve(const Automaton& automaton, std::span<const State> from,
                                  const Budget& budget, const Interrupt& interrupt, State wide_from) {
  const State n = automaton.states();
  if (n > std::numeric_limits<std::uint16_t>::max())
    throw InputError(fmt::format("{} states are too many for the reset threshold; the limit is 65535", n));
  const Meter whole(budget, interrupt);
  std::optional<ShortestWord> first = first_word(automaton, from, budget, interrupt);
  if (!first) return first;
  Solver solver{automaton, from, std::move(*first)};
  ShortestWord& best = solver.best;
  const auto beam = [&](std::size_t width) { return std::bind_front(&Solver::widen_beam, &solver, width); };
  // Where words are short, a first beam takes less time than the first word did, and far improves on it.
  if (n >= wide_from && solver.is_fast())
    run_within(for_first_word(budget), interrupt,
               beam(std::min(2 * std::size_t{n}, narrowest_beam * beam_growth)));

  const std::size_t bytes =
      budget.bytes - std::min(budget.bytes, best.word.size() * sizeof(Word::value_type));
  // It must end by that share of the whole time. False if it ran out, or nothing was left to do.
  const auto stage = [&](double share, std::size_t steps, auto search) {
    return !best.exact() && best.lower_bound != endless &&
           run_within({share * budget.seconds - whole.seconds(), bytes, steps, budget.threads}, interrupt,
                      search);
  };
  // Wide levels skip lengths, since any letter may follow a reset word. A missing transition forbids that.
  const auto both_ends =
      std::bind_front(&Solver::search_both_ends, &solver, n >= wide_from && !automaton.partial());
  if (AllSubsets::fits(letters_of(automaton), bytes)) {
    // The search from both ends gets about the time that all subsets would take.
    stage(share_of_time_for_proof, std::min(budget.steps, automaton.letters() << n), both_ends);
    stage(share_of_time_for_proof, budget.steps, std::bind_front(&Solver::search_all_subsets, &solver));
  } else {
    stage(share_of_time_for_proof, budget.steps, both_ends);
  }
  for (std::size_t width = narrowest_beam; width <= widest_beam; width *= beam_growth) {
    if (!stage(1, budget.steps / 8, beam(width))) break;  // A wider one would run out too.
  }
  return best.lower_bound != endless ? std::optional(std::move(best)) : std::nullopt;
}

}  // namespace

std::optional<ShortestWord> reset_threshold(const Automaton& automaton, const Budget& budget,
                                            const Interrupt& interrupt, State wide_from) {
  return solve(automaton, all_states(automaton), budget, interrupt, wide_from);
}

std::optional<ShortestWord> subset_threshold(const Automaton& automaton, std::span<const State> subset,
                                             const Budget& budget, const Interrupt& interrupt,
                                             State wide_from) {
  const std::set states(subset.begin(), subset.end());
  if (states.empty() || *states.rbegin() >= automaton.states())
    throw InputError(fmt::format("a subset has one or more of the states 0 to {}", automaton.states() - 1));
  return solve(automaton, std::vector(states.begin(), states.end()), budget, interrupt, wide_from);
}

}  // namespace slowsync
