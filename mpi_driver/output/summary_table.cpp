#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "families/formulas.hpp"
#include "families/record.hpp"
#include "methods/classes.hpp"
#include "methods/table.hpp"
#include "output/alarm.hpp"
#include "output/summary.hpp"
#include "output/text_table.hpp"
#include "text/text.hpp"

namespace slowsync {
namespace {

/// Never rounds a share that occurred to none, or one with exceptions to all.
std::string percent(Count part, Count whole) {
  if (whole == 0) return "-";
  if (part == 0 || part == whole) return part == 0 ? "0%" : "100%";
  const double share = 100 * static_cast<double>(part) / static_cast<double>(whole);
  if (share < 0.005) return "<0.01%";
  return share >= 99.995 ? ">99.99%" : fmt::format("{:.2f}%", share);
}

std::string mean_text(const std::optional<Mean>& mean) {
  if (!mean) return "-";
  if (!mean->standard_error) return fmt::format("{:.3f}", mean->value);
  const double error = *mean->standard_error;
  const int decimals = error > 0 ? std::max(3, static_cast<int>(std::ceil(-std::log10(error)))) : 3;
  return fmt::format("{0:.{2}f} +- {1:.{2}f}", mean->value, error, decimals);
}

std::string or_else(std::optional<Distance> value, std::string_view absent) {
  return value ? fmt::to_string(*value) : std::string(absent);
}

std::string in_words(std::string_view name) {
  std::string words(name);
  std::ranges::replace(words, '_', ' ');
  return words;
}

/// The parameters of the distribution that are not the method's defaults.
std::string unusual_parameters(const Cell& cell) {
  Cell plain = cell;
  for (const Parameter* parameter : cell.definition->parameters) {
    if (parameter->decides == Decides::distribution) plain.erase(parameter->name);
  }
  const Cell usual = settle(plain);
  std::vector<std::string> unusual;
  for (const Field& field : fields_of(cell)) {
    const Value* const otherwise = usual.find(field.name);
    if (field.parameter == nullptr || (otherwise != nullptr && *otherwise == field.value)) continue;
    unusual.push_back(field.parameter->brief != nullptr
                          ? field.parameter->brief(field.value)
                          : fmt::format("{}={}", flag_name(field.name), field.text));
  }
  return fmt::to_string(fmt::join(unusual, " "));
}

/// A cell's line. All lines of a table name the same columns, and those that stay empty are not shown.
struct Row {
  const Cell& cell;
  const CellResult& result;
  TextTable& table;

  void add(std::string_view heading, std::string text) const {
    set_in_last_row(table, heading, std::move(text));
  }

  void add_parameters_and_trials(std::string_view trials) const {
    const std::vector<Field> fields = fields_of(cell);
    for (const Parameter* parameter : all_parameters()) {
      const auto field = std::ranges::find(fields, parameter, &Field::parameter);
      if (parameter->decides == Decides::place)
        add(parameter->name, field != fields.end() ? field->text : "");
    }
    add("parameters", unusual_parameters(cell));
    add(trials, fmt::to_string(result.tally.trials()));
    const Count target = target_trials(cell, result);
    const bool has_end = result.tally.trials() != target && target != endless_trials;
    add("of", has_end && !cell.definition->has_vacancies ? fmt::to_string(target) : "");
  }
};

void add_sampled(const Row& row) {
  const Cell& cell = row.cell;
  const Method& method = *cell.definition;
  const Tally& tally = row.result.tally;
  row.add("method", cell.method);
  row.add("m", fmt::to_string(cell.matrices));
  row.add_parameters_and_trials("trials");
  const Count gave_up = tally.count(Outcome::not_converged);
  row.add("gave up", method.has(Outcome::not_converged) ? percent(gave_up, tally.trials()) : "");
  for (std::size_t i = 1; i < outcome_names.size(); ++i) {
    row.add(in_words(outcome_names[i]),
            method.has(static_cast<Outcome>(i)) ? percent(tally.outcomes[i], tally.trials() - gave_up) : "");
  }
  const Histogram& diameters = tally[Measure::diameter].exact;
  row.add("mean diameter", mean_text(mean(diameters)));
  row.add("largest", or_else(largest(diameters), "-"));
  row.add("family", or_else(paper_family_diameter(cell.n), "-"));
  Count unsolved = 0;
  for (const Measure measure : std::span(all_measures).subspan(1)) {
    row.add("mean " + in_words(entry_of(measure).name),
            cell.measures.contains(measure) ? mean_text(mean(tally[measure].exact)) : "");
    unsolved += total(tally[measure].unsolved);
  }
  row.add("unsolved", unsolved > 0 ? fmt::to_string(unsolved) : "");
  row.add("largest reset threshold", or_else(largest_reset_threshold(tally), ""));
}

/// Searches are no sample of anything, so they have no shares and no mean.
void add_searched(const Row& row) {
  const Cell& cell = row.cell;
  const Tally& tally = row.result.tally;
  row.add("letters", fmt::to_string(cell.matrices));
  row.add_parameters_and_trials("searches");
  const bool reset = cell.ranking() == Measure::reset_threshold;
  const Histogram& values = tally[cell.ranking()].exact;
  const Distance first = tally.witnesses.empty() ? 0 : tally.witnesses.front().score;
  const bool only_bounded = first > largest(values).value_or(0);
  row.add("best", only_bounded ? fmt::format(">={}", first) : or_else(largest(values), "-"));
  row.add("reached by", only_bounded || values.empty() ? "-" : fmt::to_string(values.rbegin()->second));
  const auto of_shape = [&](auto formula) {
    return class_of(cell) == "shape" ? or_else(formula(cell.n), "-") : "";
  };
  row.add("family", of_shape(reset ? conjectured_reset_threshold : paper_family_diameter));
  row.add("record", of_shape(reset ? record_reset_threshold : record_diameter));
  const std::optional<PublishedRecord> published = record_to_beat(cell);
  row.add("published", published ? fmt::to_string(published->reset_threshold) : "");
  row.add("source", std::string(published ? published->source : ""));
  row.add("Cerny", reset ? fmt::to_string(cerny_bound(cell.n)) : "");
  row.add("largest reset threshold", reset ? "" : or_else(largest_reset_threshold(tally), ""));
}

void add_counted(const Row& row) {
  const Tally& tally = row.result.tally;
  row.add("method", row.cell.method);
  row.add("letters", fmt::to_string(row.cell.matrices));
  row.add_parameters_and_trials("automata");
  const Count target = target_trials(row.cell, row.result);
  row.add("counted", tally.trials() < target ? percent(tally.trials(), target) : "");
  const Count numbers = row.cell.definition->numbers(row.cell);
  row.add("different", tally.trials() > numbers ? fmt::to_string(numbers) : "");
  const Count unsolved = tally.count(Outcome::undecided) + total(tally[Measure::reset_threshold].unsolved);
  row.add("synchronizing", fmt::to_string(tally.measured() + tally.count(Outcome::undecided)));
  row.add("unsolved", unsolved > 0 ? fmt::to_string(unsolved) : "");
  const bool whole = tally.trials() == target && unsolved == 0;
  for (const Measure measure : all_measures) {
    const std::optional<Distance> most = largest(tally[measure].exact);
    row.add("largest " + in_words(entry_of(measure).name),
            most ? fmt::format("{}{}", whole ? "" : ">=", *most) : "");
  }
}

/// In the order of Kind.
constexpr std::array<std::pair<void (*)(const Row&), std::string_view>, kind_names.size()> kinds = {{
    {add_sampled,
     "Shares are of the trials that did not give up; +- is the standard error.\n"
     "\"family\" is the diameter of the paper's family with n states.\n"},
    {add_searched, ""},
    {add_counted, ""},
}};

bool shows(const TextTable& table, std::string_view heading) {
  const std::size_t column = std::ranges::find(table.front(), heading) - table.front().begin();
  return column < table.front().size() &&
         std::any_of(table.begin() + 1, table.end(), [&](const auto& row) { return !row[column].empty(); });
}

}  // namespace

std::string summary_table(const Results& results) {
  std::vector<TextTable> tables(kinds.size(), TextTable(1));
  for (const auto& [cell, result] : results.cells) {
    const auto kind = static_cast<std::size_t>(cell.definition->kind);
    tables[kind].emplace_back();
    const Row row{cell, result, tables[kind]};
    row.add("n", fmt::to_string(cell.n));
    kinds[kind].first(row);
  }
  std::string text;
  std::string legend;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    if (tables[kind].size() == 1) continue;
    text += aligned(tables[kind]) + '\n';
    legend += kinds[kind].second;
  }
  if (shows(tables[static_cast<std::size_t>(Kind::search)], "record")) {
    legend +=
        "Beside a hunt's best: the same measure of the paper's family and of \"record\", both with three "
        "letters.\n";
  }
  if (shows(tables.front(), "unsolved"))
    legend +=
        "A mean leaves out the unsolved trials, which tend to be the slowest; the report bounds the bias.\n";
  if (shows(tables.back(), "counted"))
    legend += "Where only a share of a census is counted, its largest values are lower bounds.\n";
  if (shows(tables.back(), "different"))
    legend += "An earlier release counted some automata many times; sweep again into a new file.\n";
  return fmt::format("{}{}, seed {}.\n{}{}", text, results.complete() ? "Complete" : "Not complete",
                     results.seed, legend, alarm_text(results));
}

}  // namespace slowsync
