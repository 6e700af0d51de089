#include "output/trial_printer.hpp"

#include <utility>

#include "output/cell_json.hpp"
#include "output/print.hpp"

namespace slowsync {
namespace {

Json rows_of(std::span<const State> targets, State n) {
  Json rows = Json::array();
  for (std::size_t at = 0; at < targets.size(); at += n)
    rows.push_back(std::vector(&targets[at], &targets[at] + n));
  return rows;
}

Json trial_json(const Cell& cell, std::uint64_t seed, Count number, const Trial& trial) {
  // On a line of input "matrices" is a matrix set, so their number goes by another name.
  const Json fields = cell_json(cell);
  Json json;
  for (const auto& field : fields.items()) {
    if (field.value().is_null() || field.key() == "keep") continue;
    json[field.key() == "matrices" ? "m" : field.key()] = field.value();
  }
  const PerturbedSet& set = *trial.set;
  json["seed"] = seed;
  json["trial"] = number;
  json["outcome"] = outcome_names[static_cast<std::size_t>(trial.outcome)];
  json["diameter"] = trial.outcome == Outcome::primitive ? Json(trial.diameter) : Json();
  json["letter_dropped"] = trial.letter_dropped;
  json["letters"] = rows_of(associated_automaton(set, trial.letter_dropped).targets(), set.states);
  json["permutations"] = rows_of(set.targets, set.states);
  json["extra_entry"] = {set.extra.matrix, set.extra.row, set.extra.column};
  return json;
}

}  // namespace

void TrialPrinter::print(const Cell& cell, Count number, const Trial& trial) {
  const bool first = std::exchange(first_, false);
  if (format_ == Format::json) {
    slowsync::print(trial_json(cell, seed_, number, trial).dump() + '\n');
  } else if (format_ == Format::matrices) {
    slowsync::print((first ? "" : "\n---\n\n") + write(matrix_set(*trial.set), format_));
  } else {
    slowsync::print(write(associated_automaton(*trial.set, trial.letter_dropped), format_));
  }
}

}  // namespace slowsync
