#pragma once

#include <map>

#include "bindings.hpp"
#include "parts/measures/table.hpp"

namespace slowsync::python {

/// Each thread keeps its gauges, since a small automaton takes less time than their buffers would.
inline Finding taken(const Measure& measure, const Subject& subject, const Effort& effort) {
  thread_local std::map<const Measure*, Gauge> gauges;
  Gauge& gauge = gauges[&measure];
  if (!gauge) gauge = measure.prepare();
  if (!measure.applies(subject))
    throw InputError(
        fmt::format("the measure {} does not apply: it is for {}", measure.name, measure.domain()));
  Finding found;
  found.value = measure.take(gauge, subject, effort, found.word);
  return found;
}

template <class Item>
Finding searched(const Item& item, const Measure& measure, Limit seconds, Limit bytes, bool wants_word) {
  if constexpr (std::is_same_v<Item, Automaton>) {
    // With so few subsets, a thread costs more than it gives.
    if (item.states() <= 16 && item.letters() << item.states() <= 1 << 17)
      return taken(measure, subject_of(item), {Interrupt(), budget_of(seconds, bytes, false), wants_word});
  }
  return interruptible(
      [item, &measure, budget = budget_of(seconds, bytes), wants_word](const Interrupt& interrupt) {
        return taken(measure, subject_of(item), {interrupt, budget, wants_word});
      });
}

/// Raises OutOfBudget unless it is exact or does not exist.
inline Finding solved(Finding found, std::string_view name, std::string_view advice = {}) {
  if (!found.value.unsolved()) return found;
  std::string question(name);
  std::ranges::replace(question, '-', ' ');
  raise_error("OutOfBudget", question, found.value.lower, found.word, advice);
}

/// Defines two methods, for the value and the word of find(item, seconds, bytes, wants_word, which...).
template <class Item, class... Which>
void def_finding(py::class_<Item>& type, const char* value, const char* word,
                 Finding (*find)(const Item&, Limit, Limit, bool, Which...), const auto&... arguments) {
  type.def(
      value,
      [find](const Item& item, Which... which, Limit seconds, Limit bytes) {
        return find(item, seconds, bytes, false, which...).value.value();
      },
      arguments..., time_limit(), memory_limit(), "None if there is none. Raises OutOfBudget.");
  type.def(
      word,
      [find](const Item& item, Which... which, Limit seconds, Limit bytes) {
        return find(item, seconds, bytes, true, which...).word;
      },
      arguments..., time_limit(), memory_limit(),
      "The word that gives the measure its value, or None. Raises OutOfBudget.");
}

template <class Item>
Finding measured(const Item& item, Limit seconds, Limit bytes, bool wants_word, const std::string& name) {
  const Measure& measure = find_measure(name);
  return solved(searched(item, measure, seconds, bytes, wants_word), measure.name, measure.advice);
}

}  // namespace slowsync::python
