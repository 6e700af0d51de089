#include "studies/hunt/judge.hpp"

#include <algorithm>

#include "automata/connectivity.hpp"
#include "automata/isomorphism/colours.hpp"
#include "automata/isomorphism/isomorphism.hpp"
#include "parts/classes/table.hpp"
#include "parts/measures/table.hpp"
#include "search/primitivity/set_search.hpp"

namespace slowsync::hunt {
namespace {

constexpr State most_states_for_all_subsets = 20;
constexpr State most_states_in_haste = 13;
constexpr Budget some_milliseconds{.seconds = forever, .bytes = std::size_t{16} << 20, .steps = 3'000'000};
constexpr std::size_t most_remembered = std::size_t{1} << 20;
constexpr std::size_t most_solved = 1024;

/// Room for the solver's tables, and for a few subsets at each of n² lengths. That solves automata whose
/// searches stay narrow, as those of the slowest known do, and soon gives up on the others.
Budget little_room(std::size_t n, std::size_t letters) {
  return {.seconds = forever, .bytes = n * (80 * letters + 48 * n)};
}

/// Below any number of faults.
std::int64_t hopeless(const Candidate& candidate) {
  return -std::int64_t{candidate.letters()} - 1;
}

}  // namespace

Finding solved(const Candidate& candidate, const Interrupt& interrupt) {
  thread_local std::map<std::pair<State, std::vector<State>>, Finding> known;
  if (known.size() > most_solved) known.clear();
  const std::pair key(candidate.states, candidate.targets);
  if (const auto found = known.find(key); found != known.end()) return found->second;
  Finding reset;
  reset.value = reset_threshold_measure.prepare()({.letters = candidate.view(), .synchronizes = true},
                                                  {interrupt}, reset.word);
  return known[key] = reset;
}

Judge::Judge(const Aim& aim, const Habitat& habitat, const Interrupt& interrupt)
    : aim_(aim),
      habitat_(habitat),
      interrupt_(interrupt),
      must_synchronize_(aim.objective->needs_success || aim.among.is_within(synchronizing_class)),
      partial_(aim.among.is_partial()) {}

// The objective comes before the class, since it rules out more. But the reset threshold is dear: a glance
// stands in for it until all else has passed.
Score Judge::operator()(const Candidate& candidate, std::int64_t bar, std::int64_t ranked, Care care) {
  interrupt_.check();
  if (partial_) return of_partial(candidate, ranked, care);
  if (&habitat_ == &set_habitat) return of_set(candidate, bar);
  const Letters letters = candidate.view();
  const Distance diameter = diameter_(letters);
  const bool synchronizes = diameter != no_diameter;
  if (!synchronizes && must_synchronize_) return {hopeless(candidate)};

  const auto least = static_cast<Distance>(std::max<std::int64_t>(bar, 0));
  const bool by_reset = aim_.objective == &reset_threshold_measure;
  Measurement found = Measurement::exactly(diameter);
  if (by_reset) {
    found = reset_.glance(letters, least);
  } else if (aim_.objective != &diameter_measure) {
    found = gauged(candidate, synchronizes, care);
  }
  if (found.absent()) return {hopeless(candidate)};
  if ((by_reset ? found.upper : found.lower) < least) return {bar - 1};

  const unsigned faults = aim_.among.faults({.letters = letters, .synchronizes = synchronizes}, bar > 0);
  Score score{faults > 0 ? -std::int64_t{faults} : static_cast<std::int64_t>(found.lower)};
  const bool still_to_solve = by_reset && faults == 0 && found.unsolved();
  if (score.value >= ranked || still_to_solve) break_ties(candidate, synchronizes, score);
  if (still_to_solve) {
    if (solved_.size() == most_remembered) solved_.clear();
    const auto [known, is_new] =
        solved_.try_emplace({candidate.states, diameter, score.total_distance, score.fingerprint});
    if (is_new || care == Care::thorough) known->second = proven_threshold(candidate, care);
    score.value = known->second;
  }
  return score;
}

// Pairs decide nothing here, and the sets that careful words reach are few.
Score Judge::of_partial(const Candidate& candidate, std::int64_t ranked, Care care) {
  Score score{proven_threshold(candidate, care)};
  if (score.value >= 0) {
    if (const unsigned faults = aim_.among.faults(
            {.letters = candidate.view(), .partial = candidate.view().partial(), .synchronizes = true},
            false);
        faults > 0)
      score.value = -std::int64_t{faults};
  }
  if (score.value >= ranked) break_ties(candidate, false, score);
  return score;
}

// What can be proven in a millisecond says little of a slow set, and the shortest product that a beam finds
// is seldom far off. So that is the score, and the winner is measured afresh.
Score Judge::of_set(const Candidate& candidate, std::int64_t bar) {
  constexpr Distance unknown = std::numeric_limits<std::int32_t>::max();
  const MatrixSet& set = set_in(candidate, writer_);
  const bool is_tested_last = bar > 0 && aim_.among.choose(&Class::is_slow);
  const unsigned faults = is_tested_last ? 0 : aim_.among.faults({.matrices = &set}, bar > 0);
  if (faults > 0 && bar > 0) return {-1};
  const auto take = [&](std::size_t steps, std::int64_t floor) -> std::int64_t {
    const Effort effort{
        interrupt_, {forever, some_milliseconds.bytes, steps}, false, static_cast<Distance>(floor)};
    std::optional<Word> word;
    const Measurement found = aim_.gauge({.matrices = &set}, effort, word);
    return found.absent() ? hopeless(candidate) : static_cast<std::int64_t>(std::min(found.upper, unknown));
  };
  const std::int64_t at_most = take(SetSearch::steps_of_a_glance, std::max<std::int64_t>(bar, 0));
  if (at_most < 0 || faults >= undecided_faults) return {hopeless(candidate)};
  if (faults > 0) return {-std::int64_t{faults}};
  if (at_most < bar) return {at_most};
  if (is_tested_last && aim_.among.faults({.matrices = &set}, true) > 0) return {-1};
  Score score{0, candidate.targets.size() * candidate.states - entries_of(set),
              colours_of(incidence_of(set), Cycles::unseen).fingerprint()};
  if (solved_.size() == most_remembered) solved_.clear();
  const auto [known, is_new] =
      solved_.try_emplace({candidate.states, 0, score.total_distance, score.fingerprint});
  if (is_new) known->second = take(SetSearch::steps_of_a_beam, 0);
  score.value = known->second != unknown ? known->second : hopeless(candidate);
  return score;
}

void Judge::break_ties(const Candidate& candidate, bool synchronizes, Score& score) {
  if (synchronizes && distances_.diameter(candidate.view()))
    score.total_distance = distances_.total_distance();
  if (score.value >= 0 && !habitat_.hasty)
    score.fingerprint = colours_of(candidate.automaton(), Cycles::unseen).fingerprint();
}

std::int64_t Judge::proven_threshold(const Candidate& candidate, Care care) {
  const State n = candidate.states;
  const bool all_subsets = n <= (habitat_.hasty ? most_states_in_haste : most_states_for_all_subsets);
  if (care == Care::thorough && !all_subsets) {
    const Finding found = solved(candidate, interrupt_);
    if (found.word || !partial_) return static_cast<std::int64_t>(found.value.lower);
  }
  const Budget budget =
      habitat_.hasty && !all_subsets ? little_room(n, candidate.letters()) : some_milliseconds;
  const std::size_t patience = all_subsets ? std::size_t{1} << n : 0;
  std::optional<Word> word;
  const Measurement found = reset_(candidate.view(), budget, interrupt_, word, patience);
  return found.upper != Measurement::none ? static_cast<std::int64_t>(found.lower) : hopeless(candidate);
}

Measurement Judge::gauged(const Candidate& candidate, bool synchronizes, Care care) {
  const Effort effort{interrupt_, care == Care::thorough ? counted_budget : some_milliseconds};
  std::optional<Word> word;
  const Letters letters = candidate.view();
  if (aim_.objective->of != Of::set)
    return aim_.gauge({.letters = letters, .synchronizes = synchronizes}, effort, word);
  if (!is_strongly_connected(letters)) return {};  // Then the set is not primitive.
  const PerturbedSet set = habitat_.set_of(candidate);
  return aim_.gauge({.set = &set, .letter_dropped = true, .synchronizes = true}, effort, word);
}

}  // namespace slowsync::hunt
