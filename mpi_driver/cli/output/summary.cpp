#include "cli/output/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "automata/isomorphism/identify.hpp"
#include "cli/output/alarm.hpp"
#include "cli/output/cell_json.hpp"

namespace slowsync {
namespace {

/// The families that hold the slowest automaton that a cell has kept, or one that ties with it.
std::vector<std::string_view> families_of_best(const Tally& tally) {
  std::vector<std::string_view> names;
  for (const Witness& witness : tally.witnesses) {
    if (witness.score != tally.witnesses.front().score) break;
    for (const std::string_view name : families_of(witness.item)) {
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  return names;
}

/// Where a set and its automaton stand together, the keys of the set's measures.
std::vector<std::string> keys_of_set(const Summary& summary) {
  std::vector<std::string> keys;
  for (const Statistics& found : summary.measures) {
    if (found.of_set && summary.cell.draws == Draws::perturbed_sets) keys.push_back(found.key);
  }
  return keys;
}

/// A statistic that is not known is null, and has its bounds under keys of their own.
void add_statistics(const Summary& summary, const Statistics& found, bool is_tallied, Json& row) {
  const auto add = [&](const std::string& name, const auto& value, const auto& lower, const auto& upper) {
    row[name] = value_or_null(value);
    if (value || !lower) return;
    row[name + "_lower_bound"] = *lower;
    row[name + "_upper_bound"] = value_or_null(upper);
  };
  const auto bound = [](Distance value) { return Measurement::exactly(value).value(); };
  const std::string& key = found.key;
  if (is_tallied && summary.cell.study->has_means)
    add("mean_" + key, found.mean, found.mean_bounds.low, found.mean_bounds.high);
  if (is_tallied && summary.cell.study->samples()) {
    row[key == "diameter"      ? "standard_error"
        : key == cerny_measure ? "reset_standard_error"
                               : "standard_error_" + key] = value_or_null(found.standard_error);
  }
  add("max_" + key, found.largest.value(), bound(found.largest.lower), bound(found.largest.upper));
  if (is_tallied && key != "diameter")
    row[key == cerny_measure ? "unsolved" : "unsolved_" + key] = found.unsolved;
}

void add_joint(const Cell& cell, const Tally& tally, Json& row) {
  const std::vector<std::string> names = cell.items(joint_field);
  const std::string key = key_of(names[0]) + ',' + key_of(names[1]);
  const auto upper = [](Measurement value) {
    return value_or_null(Measurement::exactly(value.upper).value());
  };
  Json exact = Json::array();
  Json unsolved = Json::array();
  for (const auto& [values, count] : tally.joint) {
    const auto [first, second] = values;
    if (first.exact() && second.exact()) {
      exact.push_back({first.lower, second.lower, count});
    } else {
      unsolved.push_back({first.lower, upper(first), second.lower, upper(second), count});
    }
  }
  row["joint"][key] = std::move(exact);
  if (!unsolved.empty()) row["joint_unsolved"][key] = std::move(unsolved);
}

struct Row {
  const NamedResults& file;
  Summary summary;
};

std::multimap<Cell, Row> rows_in(const std::vector<NamedResults>& files) {
  std::multimap<Cell, Row> rows;
  for (const NamedResults& file : files) {
    for (const auto& [cell, result] : file.results.cells) rows.emplace(cell, Row{file, {cell, result}});
  }
  return rows;
}

Json file_json(const NamedResults& file) {
  return {{"file", file.name}, {"seed", file.results.seed}};
}

Json row_json(const Row& shown, bool names_file) {
  const Summary& summary = shown.summary;
  const auto& [cell, result, target, statistics, tail] = summary;
  const Tally& tally = result.tally;
  Json row = names_file ? file_json(shown.file) : Json();
  for (const Field& field : fields_of(cell)) {
    if (field.name != joint_field) row[field.name] = json_of(field);  // That key is for the counts.
  }
  row["target_trials"] = target;
  row["trials"] = tally.trials();
  for (std::size_t i = 0; i < outcome_names.size(); ++i) {
    if (tally.outcomes[i] > 0 || cell.has(static_cast<Outcome>(i)))
      row[std::string(outcome_names[i])] = tally.outcomes[i];
  }
  if (cell.has(Outcome::primitive)) row["letter_dropped"] = tally.letter_dropped;
  if (!result.cut_off.empty()) row["cut_off"] = result.cut_off.size();
  const std::size_t tallied = cell.tallied().size();
  for (std::size_t i = 0; i < statistics.size(); ++i)
    add_statistics(summary, statistics[i], i < tallied, row);
  if (const auto keys = keys_of_set(summary); !keys.empty())
    row["of_set"] = fmt::to_string(fmt::join(keys, ","));
  cell.study->add_keys(summary, row);
  for (const Statistics& found : std::span(statistics).first(tallied)) {
    row["measures"][found.key] = {{"histogram", json_of(tally[found.key].exact())},
                                  {"absent", found.absent},
                                  {"unsolved", found.unsolved}};
  }
  if (cell.find(joint_field) != nullptr) add_joint(cell, tally, row);
  return row;
}

Line row_line(const Row& row, bool names_file) {
  const Summary& summary = row.summary;
  Line line = summary.cell.study->line(summary);
  line.emplace(line.begin(), "n", fmt::to_string(summary.cell.n));
  if (names_file) line.emplace(line.begin(), "file", row.file.name);
  line.emplace_back("of the set", fmt::to_string(fmt::join(keys_of_set(summary), ",")));
  line.emplace_back("families", fmt::to_string(fmt::join(families_of_best(summary.result.tally), ",")));
  return line;
}

std::string csv_value(const Json& value) {
  if (value.is_null()) return "";
  if (value.is_string()) return value.get<std::string>();
  const std::string text = value.dump();
  return value.is_array() ? text.substr(1, text.size() - 2) : text;
}

const Line shared_legend = {
    {"families", "\"families\" are those that hold one of the cell's slowest, up to renaming."},
    {"of the set",
     "The other measures are of the set's automaton. That has often lost a letter, so its reset threshold "
     "may exceed the exponent."},
    {"unsolved", "Where an unsolved trial could change a value, a..b and >=a are its proven bounds."},
    {"cut off",
     "Trials that were cut off may be the slowest, so only bounds are shown until a resume ends them."}};

std::string legend_for(const std::vector<Line>& lines, const Line& legend) {
  std::string text;
  for (const auto& entry : legend) {
    const auto shows_it = [&](const auto& column) {
      return column.first == entry.first && !column.second.empty();
    };
    if (std::ranges::any_of(lines, [&](const Line& line) { return std::ranges::any_of(line, shows_it); }))
      text += entry.second + '\n';
  }
  return text;
}

}  // namespace

std::string summary_table(const std::vector<NamedResults>& files) {
  const std::multimap<Cell, Row> rows = rows_in(files);
  const auto headed = [&](const NamedResults& file, std::string_view separator, const std::string& text) {
    return files.size() > 1 && !text.empty() ? fmt::format("{}:{}{}", in_quotes(file.name), separator, text)
                                             : text;
  };
  std::string tables;
  std::string details;
  std::string legend;
  std::vector<Line> all;
  for (const Study* const study : studies()) {
    std::map<const NamedResults*, std::vector<Summary>> summaries;
    std::map<Draws, std::vector<Line>> by_kind;
    for (const auto& [cell, row] : rows) {
      if (cell.study != study) continue;
      summaries[&row.file].push_back(row.summary);
      by_kind[cell.draws].push_back(row_line(row, files.size() > 1));
    }
    std::vector<Line> lines;
    for (const auto& [kind, own] : by_kind) {
      tables += aligned(table_of(own)) + '\n';
      lines.insert(lines.end(), own.begin(), own.end());
    }
    for (const auto& [file, own] : summaries) details += headed(*file, "\n", study->details(own));
    legend += legend_for(lines, study->legend);
    all.insert(all.end(), lines.begin(), lines.end());
  }
  std::string alarms;
  for (const NamedResults& file : files) {
    details += headed(file, " ",
                      fmt::format("{}, seed {}.\n", file.results.complete() ? "Complete" : "Not complete",
                                  file.results.seed));
    alarms += headed(file, "\n", alarm_text(file.results));
  }
  return tables + details + legend + legend_for(all, shared_legend) + alarms;
}

std::string summary_json(const std::vector<NamedResults>& files) {
  Json json = {{"complete", std::ranges::all_of(
                                files, [](const NamedResults& file) { return file.results.complete(); })}};
  if (files.size() == 1) json["seed"] = files.front().results.seed;
  for (const NamedResults& file : files) {
    if (files.size() > 1) json["files"].emplace_back(file_json(file))["complete"] = file.results.complete();
  }
  json["cells"] = Json::array();
  for (const auto& [cell, row] : rows_in(files)) {
    json["cells"].emplace_back(row_json(row, files.size() > 1))["families"] =
        families_of_best(row.summary.result.tally);
  }
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';  // A file's name may be any bytes.
}

std::string summary_csv(const std::vector<NamedResults>& files) {
  std::vector<Line> lines;
  for (const auto& [cell, row] : rows_in(files)) {
    const Json json = row_json(row, files.size() > 1);
    Line& line = lines.emplace_back();
    for (const auto& item : json.items()) {
      const bool is_list_of_values = item.value().is_array() && cell.find(item.key()) != nullptr;
      if (item.value().is_primitive() || is_list_of_values)
        line.emplace_back(item.key(), csv_value(item.value()));
    }
  }
  return csv(table_of(lines));
}

}  // namespace slowsync
