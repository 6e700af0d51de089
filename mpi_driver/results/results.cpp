#include "results/results.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text/text.hpp"
#include "results/results_file.hpp"
#include "trials/study.hpp"

namespace slowsync {
namespace {

std::string toml_value(const Field& field) {
  if (std::holds_alternative<double>(field.value) && !field.label.empty())
    return '"' + field.label + '"';  // Its formula.
  const bool whole = field.text.find_first_not_of("0123456789") == std::string::npos;
  if (whole && !std::holds_alternative<std::string>(field.value)) return field.text;
  std::string text = "\"";
  for (const char c : field.text) text.append(c == '"' || c == '\\' ? 1 : 0, '\\') += c;
  return text + '"';
}

}  // namespace

// A hunt is left out, since a later release may search in another way.
bool has_fewer_measures(const Cell& lesser, const Cell& cell) {
  // Every checkpoint asks, and a shorter list has a shorter text.
  if (!cell.study->has_means || lesser.get(measure_field).size() >= cell.get(measure_field).size())
    return false;
  const std::vector<std::string> few = lesser.items(measure_field);
  const std::vector<std::string> many = cell.items(measure_field);
  if (!std::ranges::includes(many, few) || lesser.without_record() != cell.without_record()) return false;
  const bool of_sets = cell.draws == Draws::matrix_sets;
  // Sets are ranked by their exponent once that is measured.
  const bool is_ranked_anew =
      of_sets && cell.ranking == exponent_measure.name && std::ranges::count(few, cell.ranking) == 0;
  return (lesser.keep() == cell.keep() || (of_sets && lesser.keep() == 0)) &&
         (lesser.ranking == cell.ranking || is_ranked_anew || lesser.keep() == 0) &&
         lesser.get(joint_field) == cell.get(joint_field) &&
         lesser.get<bool>(solve_kept_field) == cell.get<bool>(solve_kept_field);
}

void forget_remeasured(Results& results, const std::map<Cell, TrialSet>& wanted) {
  std::set<Cell> needless;
  for (const auto& [lesser, cell] : remeasurings(results.cells, results.cells)) {
    if (!wanted.contains(lesser) &&
        results.cells.at(lesser).target.without(results.cells.at(cell).done).empty())
      needless.insert(lesser);
  }
  for (const Cell& cell : needless) results.cells.erase(cell);
}

bool Results::complete() const {
  return std::ranges::all_of(cells, [](const auto& entry) {
    return entry.second.tally.trials() == target_trials(entry.first, entry.second);
  });
}

Results read_results_to_replace(const std::filesystem::path& path) {
  try {
    return read_results(path);
  } catch (const InputError& error) {
    throw InputError(fmt::format(
        "{}; it is left as it is: write to another file, or replace it with --overwrite", error.what()));
  }
}

Difference first_difference(const Cell& first, const Cell& second) {
  const auto field_of = [](const Cell& cell, std::string_view name) {
    const std::vector<Field> fields = fields_of(cell);
    const auto field = std::ranges::find(fields, name, &Field::name);
    return field != fields.end() ? *field : Field();
  };
  const auto shown = [&](const Cell& cell, std::string_view name) -> std::string {
    const Field field = field_of(cell, name);
    if (name == rank_by_field) return cell.ranking;
    if (name == solve_kept_field) return field.text.empty() ? "off" : "on";
    if (contains(field.text, " ")) return in_quotes(field.text);  // Whole automata.
    return field.text.empty() ? "none" : field.text;
  };
  Difference difference;
  for (const Cell* const cell : {&first, &second}) {
    for (const Field& field : fields_of(*cell)) {
      if (field_of(first, field.name) == field_of(second, field.name)) continue;
      difference = {flag_name(field.name), shown(first, field.name), shown(second, field.name)};
      if (field.decides != Decides::meaning) return difference;  // A hash comes and goes with its file.
    }
  }
  return difference;
}

std::optional<std::string> clash_of_meanings(const std::vector<const Cell*>& cells) {
  std::map<std::string, std::string> first_seen;
  std::map<Cell, Draws> kinds;
  for (const Cell* const cell : cells) {
    const std::vector<std::string> hashes = cell->items(source_hash_field);
    for (auto next = hashes.begin(); const std::string& file : cell->files()) {
      const std::string& hash = *next++;
      const std::string& first = first_seen.try_emplace(file, hash).first->second;
      if (first != hash)
        return fmt::format("the source of {} has changed: its source-hash was {}, and is {}", file, first,
                           hash);
    }
    if (is_source_file(cell->method) && kinds.try_emplace(*cell, cell->draws).first->second != cell->draws)
      return fmt::format(
          "at {} the method counts as one of automata once, and as one of matrix sets once, by what it drew "
          "at the job's sizes",
          describe(*cell));
  }
  return std::nullopt;
}

std::string job_text(const Results& results) {
  std::string text = fmt::format("seed = {}\n", results.seed);
  for (const auto& [cell, result] : results.cells) {
    for (const TrialRange range : result.target.ranges()) {
      text += "\n[[cells]]\n";
      for (const Field& field : fields_of(cell))
        text += fmt::format("{} = {}\n", flag_name(field.name), toml_value(field));
      text += fmt::format("first-trial = {}\ntrials = {}\n", range.first, range.size());
    }
  }
  return text;
}

}  // namespace slowsync
