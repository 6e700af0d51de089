#include "exact/reset_threshold.hpp"

#include <fmt/core.h>

#include <limits>

#include "exact/greedy_word.hpp"
#include "exact/subset_front.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

constexpr Budget least_for_first_word{.seconds = 60, .bytes = std::size_t{16} << 20};
constexpr double share_of_time_for_proof = 0.85;
constexpr std::size_t narrowest_beam = 16;
constexpr std::size_t widest_beam = std::size_t{1} << 16;
constexpr std::size_t no_beam = std::numeric_limits<std::size_t>::max();

std::optional<ShortestWord> first_word(const Automaton& automaton, const Budget& budget,
                                       const Interrupt& interrupt) {
  const Budget allowed{std::max(budget.seconds, least_for_first_word.seconds),
                       std::max(budget.bytes, least_for_first_word.bytes)};
  Meter meter(allowed, interrupt);
  for (const auto attempt : {greedy_word, pairwise_word}) {
    try {
      return attempt(automaton, meter);
    } catch (const BudgetSpent&) {
      continue;
    }
  }
  const bool late = meter.seconds() >= allowed.seconds;
  throw InputError(fmt::format(
      "{} did not suffice even for bounds on the reset threshold of {} states; allow more",
      late ? fmt::format("{} s", allowed.seconds) : fmt::format("{} MiB of memory", allowed.bytes >> 20),
      automaton.states()));
}

/// A word uv resets exactly when the image of all states under u lies inside the preimage of a singleton
/// under v. So the search lengthens u or v, whichever has the fewer sets, until two sets meet. It tightens
/// `best` as it goes, but the lower bound only for as long as no level has been cut down to the beam.
void search_from_both_ends(const Automaton& automaton, std::size_t beam, Meter& meter, ShortestWord& best) {
  SubsetFront forward(automaton, Direction::forward, meter);
  SubsetFront backward(automaton, Direction::backward, meter);
  bool exhaustive = true;
  for (Distance length = 1; length < best.word.size(); ++length) {
    SubsetFront& front = forward.level().count < backward.level().count ? forward : backward;
    front.advance();
    // A length below the lower bound cannot meet.
    if (const auto met = length < best.lower_bound
                             ? std::nullopt
                             : find_inclusion(forward.level(), backward.level(), meter)) {
      std::pmr::vector<std::uint32_t> word(&meter);
      word.reserve(length);
      forward.append_word(met->first, word);
      backward.append_word(met->second, word);
      best.word.assign(word.begin(), word.end());
      return;
    }
    if (exhaustive) best.lower_bound = std::max(best.lower_bound, length + 1);
    if (front.narrow(beam)) exhaustive = false;
    if (front.level().count == 0) return;
  }
}

}  // namespace

std::optional<ShortestWord> reset_threshold(const Automaton& automaton, const Budget& budget,
                                            const Interrupt& interrupt) {
  if (automaton.states() > std::numeric_limits<std::uint16_t>::max()) {
    throw InputError(fmt::format("{} states are too many for the reset threshold; the limit is 65535",
                                 automaton.states()));
  }
  const Meter whole(budget, interrupt);
  std::optional<ShortestWord> best = first_word(automaton, budget, interrupt);
  if (!best) return best;

  const std::size_t bytes =
      budget.bytes - std::min(budget.bytes, best->word.size() * sizeof(Word::value_type));
  const auto ran_to_its_end = [&](std::size_t beam, double share_of_time) {
    if (best->exact()) return false;
    Meter meter({share_of_time * budget.seconds - whole.seconds(), bytes}, interrupt);
    try {
      search_from_both_ends(automaton, beam, meter, *best);
      return true;
    } catch (const BudgetSpent&) {
      return false;
    }
  };
  ran_to_its_end(no_beam, share_of_time_for_proof);
  for (std::size_t beam = narrowest_beam; beam <= widest_beam && ran_to_its_end(beam, 1);) beam *= 4;
  return best;
}

}  // namespace slowsync
