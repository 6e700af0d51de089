#include "methods/hunt/judge.hpp"

#include <algorithm>
#include <deque>

#include "exact/all_subsets.hpp"
#include "exact/reset_threshold.hpp"
#include "isomorphism/colours.hpp"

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

ShortestWord solved(const Automaton& automaton, const Interrupt& interrupt) {
  constexpr std::size_t remembered = 1024;
  thread_local std::deque<std::pair<Automaton, ShortestWord>> known;  // The last asked about is first.
  const auto found = std::ranges::find_if(known, [&](const auto& entry) { return entry.first == automaton; });
  if (found != known.end()) {
    std::rotate(known.begin(), found, found + 1);
  } else {
    known.emplace_front(automaton, counted_reset_word(automaton, interrupt));
    if (known.size() > remembered) known.pop_back();
  }
  return known.front().second;
}

bool belongs(const Automaton& automaton, const Class& among) {
  return among.in_form(automaton) && diameter(automaton) &&
         (!among.strongly_connected || strongly_connected(automaton)) &&
         (!among.minimally_synchronizing || slowsync::minimal(automaton));
}

Score Judge::operator()(const Candidate& candidate, std::int64_t bar, Care care) {
  interrupt_.check();
  const Letters letters = candidate.view();
  const std::optional<Distance> diameter = search_.diameter(letters);
  if (!diameter) return {-std::int64_t{candidate.letters()} - 1};

  Score score{static_cast<std::int64_t>(*diameter), search_.total_distance()};
  const bool by_reset = objective_ == Measure::reset_threshold;
  if (by_reset ? beam_.resets_within(letters, bar) : score.value < bar) return {bar - 1};

  const Automaton automaton = candidate.automaton();
  int faults = class_.strongly_connected && !strongly_connected(automaton) ? 1 : 0;
  if (class_.minimally_synchronizing) faults += spare_letters(candidate, bar > 0);
  if (faults > 0) return {-faults, score.total_distance};
  if (!class_.hasty) score.fingerprint = colours_of(automaton, Cycles::unseen).fingerprint();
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
  if (n <= (class_.hasty ? most_states_in_haste : most_states_for_all_subsets)) {
    Meter meter({.seconds = forever}, interrupt_);
    return std::ssize(search_all_subsets(automaton, meter));
  }
  if (care == Care::thorough) return static_cast<std::int64_t>(solved(automaton, interrupt_).lower_bound);
  const Budget budget = class_.hasty ? glance(n, automaton.letters()) : some_milliseconds;
  const ShortestWord reset = reset_threshold(automaton, budget, interrupt_).value();
  return static_cast<std::int64_t>(reset.lower_bound);
}

/// The letters without which the automaton still synchronizes.
int Judge::spare_letters(const Candidate& candidate, bool one_is_enough) {
  const State n = candidate.states;
  const unsigned letters = candidate.letters();
  targets_ = candidate.targets;
  int spare = 0;
  const auto last = targets_.end() - n;
  for (unsigned a = letters; a-- > 0 && !(one_is_enough && spare > 0);) {
    if (a + 1 < letters) std::swap_ranges(last, last + n, targets_.begin() + a * n);
    spare += search_.diameter({n, letters - 1, targets_.data()}) ? 1 : 0;
  }
  return spare;
}

}  // namespace slowsync::hunt
