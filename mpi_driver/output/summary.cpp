#include "output/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "families/formulas.hpp"
#include "methods/method.hpp"
#include "output/cell_json.hpp"
#include "output/text_table.hpp"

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

/// The parameters that have no column of their own and are not the method's defaults.
std::string parameters(const Cell& cell) {
  const std::vector<FieldText> usual =
      field_texts(settle({.n = cell.n, .method = cell.method, .matrices = cell.matrices, .p = cell.p}));
  const std::vector<FieldText> fields = field_texts(cell);
  std::vector<std::string> unusual;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i].decides == Decides::record || fields[i].value.empty() || fields[i].value == usual[i].value)
      continue;
    unusual.push_back(fmt::format("{}={}", flag_name(fields[i].name), fields[i].value));
  }
  return fmt::to_string(fmt::join(unusual, " "));
}

std::optional<Distance> largest(const Histogram& histogram) {
  return histogram.empty() ? std::nullopt : std::optional(histogram.rbegin()->first);
}

std::string or_dash(std::optional<Distance> value) {
  return value ? fmt::to_string(*value) : "-";
}

/// The largest reset threshold that is known exactly: of all trials if they have one, or else of those kept.
std::optional<Distance> largest_reset_threshold(const Tally& tally) {
  std::optional<Distance> most = largest(tally.reset_thresholds);
  for (const Witness& witness : tally.witnesses) {
    if (!witness.reset.word.empty() && witness.reset.exact())
      most = std::max(most.value_or(0), witness.reset.lower_bound);
  }
  return most;
}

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
  const std::optional<Mean> diameter = mean(tally.diameters);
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

std::string summary_table(const Results& results) {
  TextTable table = {{"n", "method", "m", "p", "parameters", "trials", "of", "gave up", "reducible",
                      "imprimitive", "primitive", "undecided", "mean diameter", "largest", "family",
                      "mean exponent bound", "largest reset threshold"}};
  for (const auto& [cell, result] : results.cells) {
    const Tally& tally = result.tally;
    const Count converged = tally.trials() - tally.count(Outcome::not_converged);
    const std::optional<Distance> reset = largest_reset_threshold(tally);
    table.push_back({fmt::to_string(cell.n), cell.method, fmt::to_string(cell.matrices),
                     cell.p > 0 ? fmt::to_string(cell.p) : "", parameters(cell),
                     fmt::to_string(tally.trials()),
                     result.done == result.target ? "" : fmt::to_string(result.target.size()),
                     percent(tally.count(Outcome::not_converged), tally.trials()),
                     percent(tally.count(Outcome::reducible), converged),
                     percent(tally.count(Outcome::imprimitive), converged),
                     percent(tally.count(Outcome::primitive), converged),
                     cell.p > 0 ? percent(tally.count(Outcome::undecided), converged) : "",
                     mean_text(mean(tally.diameters)), or_dash(largest(tally.diameters)),
                     or_dash(paper_family_diameter(cell.n)),
                     cell.exponent_bound ? mean_text(mean(tally.exponent_bounds)) : "",
                     reset ? fmt::to_string(*reset) : ""});
  }
  return fmt::format(
      "{}\n{}, seed {}. The shares after \"gave up\" are of the trials that converged.\n"
      "+- is the standard error; \"family\" is the diameter of the paper's family with n states.\n",
      aligned(table), results.complete() ? "Complete" : "Not complete", results.seed);
}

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
