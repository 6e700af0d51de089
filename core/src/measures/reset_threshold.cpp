#include "exact/reset_threshold.hpp"

#include "measures/measure.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

Measurement take_reset_threshold(const Subject& subject, const Effort& effort,
                                 std::optional<Word>& word) try {
  return measurement_of(reset_threshold(subject.automaton(), effort.budget, effort.interrupt), word);
} catch (const InputError&) {
  if (!subject.synchronizes.value_or(false)) throw;
  return Measurement::at_least(0);  // Not even one word fits the memory, which is no reason to lose a trial.
}

}  // namespace

extern const Measure reset_threshold_measure{.name = "reset-threshold",
                                             .help = "the length of a shortest reset word",
                                             .needs_success = true,
                                             .has_word = true,
                                             .prepare = [] { return Gauge(take_reset_threshold); }};

}  // namespace slowsync
