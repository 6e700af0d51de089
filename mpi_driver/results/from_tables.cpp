#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "methods/table.hpp"
#include "results/tables.hpp"

namespace slowsync::tables {
namespace {

void require(bool holds, std::string_view what) {
  if (!holds) throw std::runtime_error(std::string(what));
}

TrialRange range_of(const RangeRow& row) {
  require(row.trials <= max_trials && row.first_trial <= max_trials - row.trials,
          "a range of trials is too large");
  return {row.first_trial, row.first_trial + row.trials};
}

Cell read_cell(const CellRow& row) {
  Cell asked;
  for (std::size_t i = 0; i < row.values.size(); ++i) set_field(asked, cell_fields()[i].name, row.values[i]);
  require(asked.n <= max_states && asked.matrices <= max_matrices, "a cell is past the limits");
  Cell cell = settle(asked);
  require(values_of(cell) == row.values, "a cell is not valid");
  return cell;
}

void check_perturbation(const Automaton& automaton, const Perturbation& perturbation, const Cell& cell) {
  require(perturbation.extra.matrix < cell.matrices && perturbation.extra.row < cell.n,
          "a kept automaton is incomplete");
  const PerturbedSet set = set_behind(automaton, perturbation);
  require(well_formed(set), "a kept set is not a perturbed permutation set");
  require(associated_automaton(set, perturbation.letter_dropped) == automaton,
          "a kept automaton does not belong to its set");
}

Witness read_witness(RowNumber number, const WitnessRow& row, const Cell& cell, const TakeTransitions& take) {
  const bool from_set = cell.definition->draws == Draws::perturbed_sets;
  const unsigned letters = cell.matrices + (from_set && !row.perturbation.letter_dropped ? 1 : 0);
  const std::vector<TransitionRow> transitions = take(std::size_t{letters} * cell.n);
  require(row.letters == letters && transitions.size() == std::size_t{letters} * cell.n,
          "a kept automaton is incomplete");
  std::vector<State> targets(transitions.size());
  for (State i = 0; i < targets.size(); ++i) {
    targets[i] = transitions[i].target;
    require(transitions[i] == TransitionRow{number, i / cell.n, i % cell.n, targets[i]},
            "the transitions are out of order");
  }
  Witness witness{row.trial, Automaton(cell.n, std::move(targets)), row.diameter, row.score};
  if (from_set) check_perturbation(witness.automaton, witness.perturbation.emplace(row.perturbation), cell);
  return witness;
}

/// Takes the witness's letters off the front of `letters`.
ShortestWord read_reset_word(RowNumber number, const WitnessRow& row, const Automaton& automaton,
                             std::span<const LetterRow>& letters) {
  ShortestWord reset{row.reset_lower_bound};
  for (; !letters.empty() && letters.front().witness == number; letters = letters.subspan(1)) {
    require(letters.front().letter < automaton.letters(), "a reset word has an unknown letter");
    reset.word.push_back(letters.front().letter);
  }
  require(reset.lower_bound <= reset.word.size() &&
              row.reset_threshold == (reset.exact() ? reset.lower_bound : 0),
          "a reset word does not have its length");
  return reset;
}

bool measures_add_up(const Cell& cell, const Tally& tally) {
  return std::ranges::all_of(all_measures, [&](Measure measure) {
    const Count counted = total(tally[measure].exact) + total(tally[measure].unsolved);
    // A set with a zero row can be primitive, and has no diameter.
    const bool of_all = measure == Measure::diameter ? cell.definition->draws != Draws::matrix_sets
                                                     : cell.measures.contains(measure);
    if (of_all) return counted == tally.measured();
    return counted <= (measure == cell.ranking() ? tally.measured() : 0);
  });
}

void check_counts(const CellRow& row, const Cell& cell, CellResult& result) {
  if (cell.definition->has_vacancies)
    result.tally.vacant = std::max(result.done.size(), row.trials) - row.trials;
  require(result.tally.trials() == row.trials && result.done.size() == result.tally.numbers() &&
              target_trials(cell, result) == row.target_trials &&
              result.done.without(result.target).empty() && measures_add_up(cell, result.tally),
          fmt::format("the counts at {} do not add up", describe(cell)));
}

}  // namespace

void from_tables(const Tables& tables, const TakeTransitions& take, Results& results) {
  std::vector<decltype(results.cells)::iterator> by_row;
  for (const CellRow& row : tables.cells) {
    const auto [entry, is_new] = results.cells.try_emplace(read_cell(row));
    require(is_new, "a cell is there twice");
    entry->second.tally.outcomes = row.outcomes;
    entry->second.tally.letter_dropped = row.letter_dropped;
    entry->second.seconds = row.seconds;
    by_row.push_back(entry);
  }
  const auto cell_of = [&](const auto& row) -> CellResult& {
    require(row.cell < by_row.size(), "a row belongs to no cell");
    return by_row[row.cell]->second;
  };
  for (const RangeRow& row : tables.target) cell_of(row).target.insert(range_of(row));
  for (const RangeRow& row : tables.done) cell_of(row).done.insert(range_of(row));
  for_each_histogram(tables, [&](Measure measure, const auto& rows) {
    for (const auto& row : rows) cell_of(row).tally[measure].exact[row.value] += row.count;
  });
  for (const UnsolvedRow& row : tables.unsolved)
    cell_of(row).tally[parse_measure(row.measure)].unsolved[row.bounds] += row.count;
  std::span<const LetterRow> letters = tables.reset_words;
  for (RowNumber number = 0; number < tables.witnesses.size(); ++number) {
    const WitnessRow& row = tables.witnesses[number];
    Tally& tally = cell_of(row).tally;
    Witness& witness = tally.witnesses.emplace_back(read_witness(number, row, by_row[row.cell]->first, take));
    witness.reset = read_reset_word(number, row, witness.automaton, letters);
  }
  require(take(1).empty(), "a transition belongs to no kept automaton");
  require(letters.empty(), "a reset word belongs to no kept automaton");
  for (std::size_t row = 0; row < by_row.size(); ++row)
    check_counts(tables.cells[row], by_row[row]->first, by_row[row]->second);
  results.runs = tables.runs;
}

}  // namespace slowsync::tables
