#include "job/ranking.hpp"

#include "trials/user.hpp"

namespace slowsync {
namespace {

std::string what_stays(const Cell& cell, const Cell& other) {
  if (other.files() != cell.files()) return " keeps no sets and takes no measure of your own";
  return other.keep() < cell.keep() ? " keeps no sets" : " ranks by " + other.ranking;
}

}  // namespace

Cell probe_for(Request request) {
  std::erase_if(request.values, [](const auto& value) { return value.first != set_parameter.name; });
  request.values.emplace(keep_field, "0");
  return settle({request.n, request.method, request.matrices, request.values});
}

void choose_rankings(Job& job, const Results& earlier,
                     const std::function<bool(const Cell&)>& draws_partial) {
  const auto has_trials = [&](const Cell& cell) {
    return earlier.cells.contains(cell) && !earlier.cells.at(cell).done.empty();
  };
  std::map<Cell, bool> in_results;  // Perhaps with more measures.
  for (const auto& [cell, other] : job.other_rankings) in_results[other] = has_trials(other);
  for (const auto& [other, stored] : remeasurings(in_results, earlier.cells))
    in_results[other] |= has_trials(stored) && stored.keep() == other.keep() && !job.plan.contains(stored);
  for (const auto& [cell, other] : job.other_rankings) {
    if (!job.plan.contains(cell) || job.plan.contains(other) || has_trials(cell)) continue;
    const bool as_before = in_results.at(other) && other.without_record() == cell.without_record();
    if (!as_before && (!cell.may_be_partial || cell.ranking != diameter_measure.name || !draws_partial(cell)))
      continue;
    job.replace(cell, other);
    job.note(cell.method +
             (as_before
                  ? what_stays(cell, other) + " in this file, and goes on so"
                  : " draws partial automata, so its cells measure the reset threshold and rank by that"));
  }
}

}  // namespace slowsync
