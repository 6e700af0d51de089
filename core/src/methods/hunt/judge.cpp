#include "methods/hunt/judge.hpp"

#include <algorithm>
#include <deque>

#include "classes/table.hpp"
#include "exact/all_subsets.hpp"
#include "exact/reset_threshold.hpp"
#include "isomorphism/colours.hpp"
#include "measures/table.hpp"

namespace slowsync::hunt {
namespace {

constexpr State most_states_for_all_subsets = 20;
constexpr State most_states_in_haste = 13;
constexpr Budget some_milliseconds{.seconds = forever, .bytes = std::size_t{16} << 20, .steps = 3'000'000};
constexpr std::size_t most_remembered = std::size_t{1} << 20;

/// Room for the solver's tables, and for a few subsets at each of n² lengths. That solves automata whose
/// searches stay narrow, as those of the slowest known do, and soon gives up on the others.
Budget glance(std::size_t n, std::size_t letters) {
  return {.seconds = forever, .bytes = n * (80 * letters + 48 * n)};
}

}  // namespace

Finding solved(const Automaton& automaton, const Interrupt& interrupt) {
  constexpr std::size_t remembered = 1024;
  thread_local std::deque<std::pair<Automaton, Finding>> known;  // The last asked about is first.
  const auto found = std::ranges::find_if(known, [&](const auto& entry) { return entry.first == automaton; });
  if (found != known.end()) {
    std::rotate(known.begin(), found, found + 1);
  } else {
    const Letters letters = letters_of(automaton);
    Finding reset;
    reset.value = reset_threshold_measure.prepare()({.letters = &letters, .synchronizes = true}, {interrupt},
                                                    reset.word);
    known.emplace_front(automaton, std::move(reset));
    if (known.size() > remembered) known.pop_back();
  }
  return known.front().second;
}

Judge::Judge(const Aim& aim, const Habitat& habitat, const Interrupt& interrupt)
    : aim_(aim),
      habitat_(habitat),
      interrupt_(interrupt),
      must_synchronize_(aim.objective->needs_success || aim.among.is_within(synchronizing_class)) {}

// The objective comes before the class, since it rules out more. But the reset threshold is dear: a beam
// stands in for it until all else has passed.
Score Judge::operator()(const Candidate& candidate, std::int64_t bar, Care care) {
  interrupt_.check();
  const Letters letters = candidate.view();
  const std::optional<Distance> diameter = search_.diameter(letters);
  const Score hopeless{-std::int64_t{candidate.letters()} - 1};
  if (!diameter && must_synchronize_) return hopeless;

  const bool by_reset = aim_.objective == &reset_threshold_measure;
  const Measurement found = by_reset || aim_.objective == &diameter_measure
                                ? Measurement::of(diameter)
                                : gauged(candidate, diameter.has_value(), care);
  if (found.absent()) return hopeless;
  Score score{static_cast<std::int64_t>(found.lower), diameter ? search_.total_distance() : 0};
  if (by_reset ? beam_.resets_within(letters, bar) : score.value < bar) return {bar - 1};

  if (const unsigned faults = aim_.among.faults(letters, diameter.has_value(), bar > 0); faults > 0)
    return {-std::int64_t{faults}, score.total_distance};
  const Automaton automaton = candidate.automaton();
  if (!habitat_.hasty) score.fingerprint = colours_of(automaton, Cycles::unseen).fingerprint();
  if (by_reset) {
    if (solved_.size() == most_remembered) solved_.clear();
    const auto [known, is_new] =
        solved_.try_emplace({candidate.states, *diameter, score.total_distance, score.fingerprint});
    if (is_new || care == Care::thorough) known->second = proven_threshold(automaton, care);
    score.value = known->second;
  }
  return score;
}

std::int64_t Judge::proven_threshold(const Automaton& automaton, Care care) {
  const State n = automaton.states();
  if (n <= (habitat_.hasty ? most_states_in_haste : most_states_for_all_subsets)) {
    Meter meter({.seconds = forever}, interrupt_);
    return std::ssize(search_all_subsets(automaton, meter));
  }
  if (care == Care::thorough) return static_cast<std::int64_t>(solved(automaton, interrupt_).value.lower);
  const Budget budget = habitat_.hasty ? glance(n, automaton.letters()) : some_milliseconds;
  const ShortestWord reset = reset_threshold(automaton, budget, interrupt_).value();
  return static_cast<std::int64_t>(reset.lower_bound);
}

Measurement Judge::gauged(const Candidate& candidate, bool synchronizes, Care care) {
  const Effort effort{interrupt_, care == Care::thorough ? counted_budget : some_milliseconds};
  std::optional<Word> word;
  const Letters letters = candidate.view();
  if (aim_.objective->of != Measure::Of::set)
    return aim_.gauge({.letters = &letters, .synchronizes = synchronizes}, effort, word);
  if (!strongly_connected(candidate.automaton())) return {};  // Then the set is not primitive.
  const PerturbedSet set = habitat_.set_of(candidate);
  return aim_.gauge({.set = &set, .letter_dropped = true, .synchronizes = true}, effort, word);
}

}  // namespace slowsync::hunt
