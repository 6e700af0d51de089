#include "search/exact/beam.hpp"

#include "search/square_graph/diameter_search.hpp"
#include "trials/measure.hpp"

namespace slowsync {
namespace {

constexpr std::string_view wider_beam = "take beam-W with a larger W, since a beam can run out of sets";

/// A little under whole blocks of sets, since a few turn out to be copies.
std::size_t usual_width(State n) {
  std::size_t width = 500;
  while (width < n && width < 16'000) width *= 2;
  return width;
}

/// With the width 0, that depends on the automaton.
Gauge beam_gauge(State width) {
  return [width](const Subject& subject, const Effort& effort, std::optional<Word>& word) {
    const Automaton automaton = subject.automaton();
    if (!(subject.synchronizes ? *subject.synchronizes
                               : DiameterSearch().synchronizes(letters_of(automaton))))
      return Measurement();
    const State n = automaton.states();
    const Distance longer_than_greedy = Distance{n} * n * n / 6 + n;
    Meter meter({effort.budget.seconds, effort.polynomial().bytes, Budget().steps, effort.budget.threads},
                effort.interrupt);
    try {
      word = beam_word(automaton, all_states(automaton), width != 0 ? width : usual_width(n),
                       longer_than_greedy, meter);
    } catch (const BudgetSpent&) {
      return Measurement::at_least(0);
    }
    return word ? Measurement::exactly(word->size()) : Measurement::at_least(0);
  };
}

}  // namespace

extern const Measure beam_measure{.name = "beam",
                                  .help = "the length of the reset word that a beam search finds",
                                  .needs_success = true,
                                  .has_word = true,
                                  .depends_on_names = true,
                                  .advice = wider_beam,
                                  .prepare = [] { return beam_gauge(0); }};

extern const Measure beam_of_width_measure{.name = "beam-W",
                                           .help = "the same with W sets of each length",
                                           .needs_success = true,
                                           .has_word = true,
                                           .depends_on_names = true,
                                           .advice = wider_beam,
                                           .prepare_for = beam_gauge};

}  // namespace slowsync
