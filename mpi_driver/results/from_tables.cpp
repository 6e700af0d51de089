#include <fmt/core.h>
#include <hdf5.h>

#include "base/text/values.hpp"
#include "results/schema.hpp"
#include "trials/study.hpp"
#include "trials/user.hpp"

namespace slowsync {
namespace {

using Text = std::string;

template <class Enumeration>
Enumeration named(std::string_view name, std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, name);
  require(found != names.end(), fmt::format("{} is no word of this format", in_quotes(name)));
  return static_cast<Enumeration>(found - names.begin());
}

/// The item that a row of another table points to.
auto& at(auto& items, std::size_t row) {
  require(row < items.size(), "a row belongs to nothing");
  return items[row];
}

/// With the columns in the order of the schema.
template <class... Types>
auto rows_of(const Tables& tables, const Text& name) {
  require(tables.contains(name), "it has no table /" + name);
  return tables.at(name).rows<Types...>(schema.at(name));
}

Value value_in(const Table& cells, const Text& name, std::string_view type, std::size_t row) {
  if (type == "real") return at(cells.column<double>(name), row);
  if (type == "whole") return static_cast<Count>(at(cells.column<Count>(name), row));
  if (type == "switch") return at(cells.column<bool>(name), row) != 0;
  const Text& text = at(cells.column(name), row);
  if (type_names[named<std::size_t>(type, type_names)] == "text") return text;
  std::vector<State> list;
  std::ranges::transform(parse_list(text), std::back_inserter(list), whole_between<State>(0, ~State{0}));
  return list;
}

/// What is printed of a cell must be text.
void check_cell(const Cell& cell) {
  Text text = cell.ranking;
  for (const Field& field : fields_of(cell)) text += field.name + field.text + field.label;
  for (const Reference& known : cell.references) text += known.measure + known.name + known.source;
  require(is_plain(text) && !cell.method.empty() &&
              cell.items(source_hash_field).size() == cell.files().size() &&
              (cell.find(joint_field) == nullptr || cell.items(joint_field).size() == 2),
          "a cell is not valid");
}

std::vector<Cell> cells_in(const Tables& tables) {
  std::vector<Cell> cells;
  for (const auto& [n, method, matrices, kind, outcomes, ranking, numbers, has_vacancies, may_be_partial,
                    draws] :
       tables.at("cells").rows<State, Text, unsigned, Text, Text, Text, Count, bool, bool, Text>(
           "n method matrices kind outcomes ranking numbers has_vacancies may_be_partial draws")) {
    require(n >= 2 && n <= max_states && matrices >= 1 && matrices <= max_letters,
            "a cell is past the limits");
    const Study* const study = find_study(&Study::kind, kind);
    Cell& cell = cells.emplace_back(Cell{n,
                                         method,
                                         matrices,
                                         {},
                                         study,
                                         {},
                                         ranking,
                                         numbers,
                                         has_vacancies,
                                         may_be_partial,
                                         named<Draws>(draws, draws_names)});
    require(study != nullptr, fmt::format("this slowsync has no study of the kind {}", in_quotes(kind)));
    for (const std::string_view name : parse_list(outcomes))
      cell.outcomes.push_back(named<Outcome>(name, outcome_names));
  }
  for (const auto& [row, name, type, decides, zero, label] :
       rows_of<Count, Text, Text, Text, Text, Text>(tables, "parameters")) {
    const Value value = value_in(tables.at("cells"), name, type, row);
    at(cells, row)
        .fields.push_back({name, value, named<Decides>(decides, decides_names),
                           text_of(value).empty() ? zero : text_of(value), label});
  }
  for (const auto& [row, measure, name, value, source, log_chance] :
       rows_of<Count, Text, Text, Distance, Text, double>(tables, "references")) {
    at(cells, row)
        .references.push_back(
            {measure, name, value, source, log_chance < 0 ? std::optional(log_chance) : std::nullopt});
  }
  std::ranges::for_each(cells, check_cell);
  return cells;
}

TrialRange range_of(Count first, Count trials) {
  require(trials <= max_trials && first <= max_trials - trials, "a range of trials is too large");
  return {first, first + trials};
}

void add_counts(const Tables& tables, std::vector<CellResult>& results) {
  for (const auto& [name, set] : {std::pair{"target", &CellResult::target},
                                  {"done", &CellResult::done},
                                  {"cut_off", &CellResult::cut_off}}) {
    for (const auto& [row, first, trials] : rows_of<Count, Count, Count>(tables, name))
      (at(results, row).*set).insert(range_of(first, trials));
  }
  for (const auto& [row, first, trials, precision] : rows_of<Count, Count, Count, double>(tables, "caps")) {
    at(results, row).cap.insert(range_of(first, trials));
    at(results, row).precision = precision;
  }
  for (const auto& [row, measure, lower, upper, count] :
       rows_of<Count, Text, Distance, Distance, Count>(tables, "values")) {
    require(lower <= upper, "a value is not valid");
    if (count > 0) at(results, row).tally.measures[measure].counts[{lower, upper}] += count;
  }
  for (const auto& [row, first, second, first_upper, second_upper, count] :
       rows_of<Count, Distance, Distance, Distance, Distance, Count>(tables, "joint")) {
    at(results, row).tally.joint[{{{first, first_upper}, {second, second_upper}}}] += count;
  }
  for (const auto& [row, trial, value, passed, of, unsolved] :
       rows_of<Count, Count, Distance, Count, Count, Count>(tables, "splitting")) {
    at(results, row).tally.steps[trial].push_back({value, passed, of, unsolved});
  }
}

Item next_item(std::vector<hdf5::Column>& transitions, State witness, const Cell& cell, unsigned letters,
               Count count) {
  const bool is_set = cell.draws == Draws::matrix_sets;
  require(count <= transitions[0].rows_left() && (is_set || count == Count{letters} * cell.n),
          "a kept automaton is incomplete");
  std::array<std::vector<State>, transition_columns.size()> columns;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    columns[c] = transitions[c].read<State>(H5T_NATIVE_INT32, count);
    require(columns[c].size() == count, "a kept automaton is incomplete");
  }
  auto& [owners, letter, state, target] = columns;
  std::vector matrices(is_set ? letters : 0, MatrixSet::Matrix(cell.n));
  for (std::size_t at = 0; at < count; ++at) {
    require(owners[at] == witness && letter[at] < letters && state[at] < cell.n &&
                (is_set || std::size_t{letter[at]} * cell.n + state[at] == at),
            "the transitions are out of order");
    if (is_set) matrices[letter[at]][state[at]].push_back(target[at]);
  }
  if (is_set) return MatrixSet(matrices);
  return Automaton(cell.n, std::move(target), cell.may_be_partial ? Missing::allowed : Missing::refused);
}

void check_perturbation(const Automaton& automaton, const Perturbation& perturbation, const Cell& cell) {
  require(perturbation.extra.matrix < cell.matrices && perturbation.extra.row < cell.n,
          "a kept automaton is incomplete");
  const PerturbedSet set = set_behind(automaton, perturbation);
  require(well_formed(set), "a kept set is not a perturbed permutation set");
  require(associated_automaton(set, perturbation.letter_dropped) == automaton,
          "a kept automaton does not belong to its set");
}

/// For each witness.
std::vector<std::vector<Finding>> findings_in(const Tables& tables) {
  std::vector<Word> words(tables.at("kept_values").size());
  for (const auto& [row, letter] : rows_of<Count, unsigned>(tables, "words"))
    at(words, row).push_back(letter);
  std::vector<std::vector<Finding>> findings(tables.at("witnesses").size());
  for (auto word = words.begin(); const auto& [witness, measure, lower, upper, length] :
                                  rows_of<Count, Text, Distance, Distance, Distance>(tables, "kept_values")) {
    require(lower <= upper && is_plain(measure), "a kept value is not valid");
    const bool has_word = length != Measurement::none;
    require(word->size() == (has_word ? length : 0), "a word does not have its length");
    at(findings, witness)
        .push_back({measure, {lower, upper}, has_word ? std::optional(std::move(*word)) : std::nullopt});
    ++word;
  }
  return findings;
}

void add_witnesses(const Tables& tables, const hdf5::File& file, const std::vector<Cell>& cells,
                   std::vector<CellResult>& results) {
  std::vector<std::vector<Finding>> findings = findings_in(tables);
  std::vector<hdf5::Column> transitions;
  for (const char* const path : transition_columns) transitions.emplace_back(file, path);
  for (State number = 0;
       const auto& [row, trial, outcome, letters, dropped, matrix, from, to, column, score, count] :
       rows_of<Count, Count, Text, unsigned, bool, unsigned, State, State, State, Distance, Count>(
           tables, "witnesses")) {
    const Cell& cell = at(cells, row);
    const Perturbation perturbation{{matrix, from, to}, column, dropped};
    const bool from_set = perturbation != no_perturbation;
    require(letters == cell.matrices + (from_set && !dropped ? 1 : 0) &&
                !(from_set && cell.draws == Draws::matrix_sets),
            "a kept automaton is incomplete");
    Witness witness{trial, named<Outcome>(outcome, outcome_names),
                    next_item(transitions, number, cell, letters, count), score, std::move(findings[number])};
    if (from_set) check_perturbation(*witness.automaton(), witness.perturbation.emplace(perturbation), cell);
    for (const Finding& finding : witness.findings) {
      for (const unsigned letter : finding.word.value_or(Word()))
        require(letter < letters, "a word has an unknown letter");
    }
    results[row].tally.witnesses.push_back(std::move(witness));
    ++number;
  }
  require(std::ranges::none_of(transitions, &hdf5::Column::rows_left),
          "a transition belongs to no kept automaton");
}

bool measures_add_up(const Cell& cell, const Tally& tally) {
  const std::vector<Text> names = cell.tallied();
  const auto is_of_all = [&](const Text& name) {
    return total(tally[key_of(name)].counts) == tally.measured();
  };
  return std::ranges::all_of(names, is_of_all) &&
         tally.measures.size() <= (tally.measured() > 0 ? names.size() : 0) &&
         total(tally.joint) <= (cell.find(joint_field) != nullptr ? tally.measured() : 0);
}

}  // namespace

void from_tables(const Tables& tables, const hdf5::File& file, Results& results) {
  const std::vector<Cell> cells = cells_in(tables);
  std::vector<CellResult> found(cells.size());
  add_counts(tables, found);
  add_witnesses(tables, file, cells, found);
  const Table& table = tables.at("cells");
  for (std::size_t row = 0; const auto& [target, trials, letter_dropped, seconds, cut_off] :
                            table.rows<Count, Count, Count, double, Count>(
                                "target_trials trials letter_dropped seconds cut_off")) {
    for (std::size_t i = 0; i < outcome_names.size(); ++i)
      found[row].tally.outcomes[i] = table.column<Count>(outcome_names[i])[row];
    const Cell& cell = cells[row];
    CellResult& result = found[row++];
    result.tally.letter_dropped = letter_dropped;
    result.seconds = seconds;
    if (cell.has_vacancies) result.tally.vacant = std::max(result.done.size(), trials) - trials;
    require(result.tally.trials() == trials && result.done.size() == result.tally.numbers() &&
                target_trials(cell, result) == target && result.done.without(result.target).empty() &&
                result.cut_off.size() == cut_off &&
                result.cut_off.without(result.target.without(result.done)).empty() &&
                measures_add_up(cell, result.tally) && cell.study->is_sound(cell, result),
            fmt::format("the counts at {} do not add up", describe(cell)));
    require(results.cells.emplace(cell, std::move(result)).second, "a cell is there twice");
  }
  for (const auto& run : rows_of<Text, double, unsigned, Count, Text, Text, Text>(tables, "runs")) {
    results.runs.push_back(std::apply([](const auto&... fields) { return RunRecord{fields...}; }, run));
  }
  for (const auto& [name, item, value] : rows_of<Text, Text, Text>(tables, "code_checks"))
    results.checks[{name, item}] = value;
  for (const auto& [name, text] : rows_of<Text, Text>(tables, "sources")) results.sources[name] = text;
}

}  // namespace slowsync
