#include "job/series.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "job/values.hpp"
#include "methods/table.hpp"
#include "text/text.hpp"
#include "user/source.hpp"

namespace slowsync {
namespace {

namespace fs = std::filesystem;

constexpr unsigned max_keep = 10'000;

std::set<Measure> parse_measures(std::string_view text) {
  std::set<Measure> measures;
  for (const std::string_view item : parse_list(text)) measures.insert(parse_measure(item));
  return measures;
}

std::string name_in_cells(std::string_view item) {
  return is_source_file(item) ? fs::path(item).filename().string() : std::string(find_method(item).name);
}

/// A job file's own folder comes before the current one.
void take_source(Cell& cell, const fs::path& path, const fs::path& folder) {
  std::error_code absent;
  cell.source = fs::exists(folder / path, absent) ? folder / path : path;
  const std::string hash = hash_of_file(cell.source);
  if (const auto pinned = cell.get<std::string>(source_hash_name); !pinned.empty() && pinned != hash)
    throw InputError(fmt::format("{} has the hash {}, not {}", cell.source, hash, in_quotes(pinned)));
  cell.set(source_hash_name, hash);
}

/// In the order of their names.
std::vector<Cell> with_each_method(std::string_view text, const Cell& shared, const fs::path& folder) {
  std::error_code absent;
  const bool one_file = is_source_file(text) && fs::exists(text, absent);  // Its path may have commas.
  std::multiset<Cell> cells;
  for (const std::string_view item : one_file ? std::vector{text} : parse_list(text)) {
    Cell cell = shared;
    cell.method = name_in_cells(item);
    if (is_source_file(item)) take_source(cell, item, folder);
    cells.insert(cell);
  }
  return {cells.begin(), cells.end()};
}

/// Each series with each item of the parameter's list.
std::vector<Series> with_each_item(const std::vector<Series>& before, const Parameter& parameter,
                                   std::string_view list) {
  std::vector<Series> after;
  for (const Series& series : before) {
    for (const std::string_view item : parse_list(list))
      after.emplace_back(series).items.emplace_back(&parameter, item);
  }
  return after;
}

}  // namespace

Cell Series::at(State n, unsigned matrices) const {
  Cell cell = asked;
  cell.n = n;
  cell.matrices = matrices;
  for (const auto& [parameter, text] : items)
    cell.set(parameter->name, parameter->parse(text, n, std::max(matrices, min_matrices)));
  return cell;
}

std::string Series::name() const {
  std::string name = asked.method;
  for (const auto& [parameter, text] : items)
    name += fmt::format(" with {} = {}", parameter->name, in_quotes(text));
  return name;
}

Cell shared_by_group(const Settings& settings) {
  Cell cell{.keep = settings.get("keep", whole_between(0U, max_keep)).value_or(default_keep),
            .measures = settings.get("measure", parse_measures).value_or(std::set<Measure>()),
            .solve_kept = settings.get("reset-threshold", parse_switch).value_or(false),
            .rank_by = settings.get("rank-by", parse_measure).value_or(Measure::diameter)};
  if (settings.get("exponent-bound", parse_switch).value_or(false))
    cell.measures.insert(Measure::exponent_bound);
  for (const Parameter* parameter : all_parameters()) {
    const bool is_list = parameter->several == Parameter::Several::cells;
    const auto value = settings.get(flag_name(parameter->name), [&](std::string_view text) {
      Value last;
      for (const std::string_view item : is_list ? parse_list(text) : std::vector{text})
        last = parameter->parse(item, max_states, min_matrices);
      return last;
    });
    if (value) cell.set(parameter->name, *value);
  }
  return cell;
}

std::vector<Series> series_of(const Settings& settings, const Cell& shared) {
  const auto cells = settings.get("method", [&](std::string_view text) {
    return with_each_method(text, shared, settings.folder("method"));
  });
  if (!cells) throw InputError("no method is given; add --method, as in --method ordered, or a job file");
  std::vector<Series> all;
  for (const Cell& cell : *cells) {
    std::vector<Series> of_method = {{cell}};
    for (const Parameter* parameter : find_method(cell.method).parameters) {
      const auto text = settings.get(flag_name(parameter->name), as_text);
      if (!text && !parameter->when_missing.empty())
        settings.refuse("method", fmt::format("{} needs {}", cell.method, parameter->when_missing));
      if (text && parameter->several == Parameter::Several::cells)
        of_method = with_each_item(of_method, *parameter, *text);
    }
    all.insert(all.end(), of_method.begin(), of_method.end());
  }
  return all;
}

std::vector<std::string> parse_methods(std::string_view text) {
  std::vector<std::string> names;
  std::ranges::transform(parse_list(text), std::back_inserter(names), name_in_cells);
  return names;
}

}  // namespace slowsync
