#include "output/summary.hpp"

#include "families/formulas.hpp"
#include "methods/hunt.hpp"
#include "output/cell_json.hpp"
#include "output/text_table.hpp"

namespace slowsync {
namespace {

Json histogram_json(const Histogram& histogram) {
  Json json = Json::object();
  for (const auto& [value, count] : histogram) json[std::to_string(value)] = count;
  return json;
}

Json row_json(const Cell& cell, const CellResult& result) {
  const Tally& tally = result.tally;
  Json json = cell_json(cell);
  json["target_trials"] = result.target.size();
  json["trials"] = tally.trials();
  for (std::size_t i = 0; i < outcome_names.size(); ++i)
    json[std::string(outcome_names[i])] = tally.outcomes[i];
  json["letter_dropped"] = tally.letter_dropped;
  const bool sampled = cell.method != hunt_method;  // A mean of searches would estimate nothing.
  const std::optional<Mean> diameter = sampled ? mean(tally.diameters) : std::nullopt;
  json["mean_diameter"] = diameter ? Json(diameter->value) : Json();
  json["standard_error"] = diameter ? value_or_null(diameter->standard_error) : Json();
  json["max_diameter"] = value_or_null(largest(tally.diameters));
  json["family_diameter"] = value_or_null(paper_family_diameter(cell.n));
  const std::optional<Mean> bound = mean(tally.exponent_bounds);
  json["mean_exponent_bound"] = bound ? Json(bound->value) : Json();
  json["max_exponent_bound"] = value_or_null(largest(tally.exponent_bounds));
  json["max_reset_threshold"] = value_or_null(largest_reset_threshold(tally));
  json["histogram"] = histogram_json(tally.diameters);
  json["exponent_histogram"] = histogram_json(tally.exponent_bounds);
  json["reset_histogram"] = histogram_json(tally.reset_thresholds);
  return json;
}

std::string csv_value(const Json& value) {
  if (value.is_null()) return "";
  if (value.is_string()) return value.get<std::string>();
  const std::string text = value.dump();
  return value.is_array() ? text.substr(1, text.size() - 2) : text;
}

}  // namespace

std::string summary_json(const Results& results) {
  Json json = {{"complete", results.complete()}, {"seed", results.seed}, {"cells", Json::array()}};
  for (const auto& [cell, result] : results.cells) json["cells"].push_back(row_json(cell, result));
  return json.dump() + '\n';
}

std::string summary_csv(const Results& results) {
  TextTable table(1);
  for (const auto& [cell, result] : results.cells) {
    const Json json = row_json(cell, result);
    table.emplace_back();
    for (const auto& item : json.items()) {
      if (item.value().is_object()) continue;
      if (table.size() == 2) table.front().push_back(item.key());
      table.back().push_back(csv_value(item.value()));
    }
  }
  return csv(table);
}

}  // namespace slowsync
