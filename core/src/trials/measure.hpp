#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>

#include "automata/interrupt.hpp"
#include "search/measurement.hpp"
#include "trials/subject.hpp"

namespace slowsync {

/// For a search inside a trial: memory and counted steps, so that its answer is the same on every rank.
inline constexpr Budget counted_budget{forever, std::size_t{64} << 20, 1'000'000'000};

struct Effort {
  const Interrupt& interrupt;
  Budget budget = counted_budget;  ///< For what can take exponential time.
  bool wants_word = false;         ///< If not, a gauge may save the time.
  /// Of a value below `floor`, a gauge may show just that. The diameter may help it, and is 0 if not known.
  Distance floor = 0;
  Distance diameter = 0;

  /// For what takes polynomial time, which is limited by memory alone.
  [[nodiscard]] Budget polynomial() const { return {forever, std::max(budget.bytes, Budget().bytes)}; }
};

/// Takes a measure, in buffers of its own. The word is empty until the gauge fills it in. Throws Interrupted.
using Gauge = std::function<Measurement(const Subject&, const Effort&, std::optional<Word>& word)>;

/// A number that can be taken of an automaton or a set. The engine knows a measure by this alone.
struct Measure {
  std::string_view name;  ///< As a flag takes it.
  std::string_view help;
  Of of = Of::automaton;

  /// Whether it exists just for what synchronizes, or is primitive. The engine then skips other trials.
  bool needs_success = false;
  bool has_word = false;
  bool takes_partial = false;  ///< If not, a partial automaton has no value, and the gauge must not see one.
  bool needs_nz = false;       ///< Whether a set with a zero row or column is outside its definition.
  /// Whether renaming states or letters can change the value, so that a census has none to count.
  bool depends_on_names = false;
  /// What to try where it is unsolved, before more time or memory.
  std::string_view advice = {};
  std::function<Gauge()> prepare = {};
  /// In the place of that, for a name such as "rendezvous-K": a measure for each number from `least_number`
  /// on.
  Gauge (*prepare_for)(State number) = nullptr;
  State least_number = 1;

  [[nodiscard]] bool applies(bool to_automaton, bool to_set) const {
    return (to_automaton && of != Of::set) || (to_set && of != Of::automaton);
  }
  [[nodiscard]] bool applies(const Subject& subject) const;

  /// What it applies to, for messages: "complete automata".
  [[nodiscard]] std::string domain() const;

  /// How a trial, `check` and Python take it. `success` is what the caller has found out about whether the
  /// subject synchronizes or is primitive. The gauge is asked, and fills in the word, only if that does not
  /// tell.
  [[nodiscard, gnu::always_inline]] Measurement take(const Gauge& gauge, const Subject& subject,
                                                     const Effort& effort, std::optional<Word>& word,
                                                     Answer success = Answer::yes) const {
    if (subject.partial && !takes_partial) return {};
    if (needs_success && success != Answer::yes)
      return success == Answer::undecided ? Measurement::at_least(0) : Measurement();
    word.reset();
    return gauge(subject, effort, word);
  }
};

}  // namespace slowsync
