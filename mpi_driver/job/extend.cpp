#include "job/extend.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/random/random.hpp"
#include "formats/reading/encoding.hpp"
#include "own_code/source.hpp"
#include "system/read_file.hpp"

namespace slowsync {
namespace {

[[noreturn]] void contradiction(const Job& job, std::string_view difference) {
  throw InputError(
      fmt::format("{} was made by another job: {}; write to another file, or replace it with --overwrite",
                  job.output.string(), difference));
}

/// The cells of the results to which the job adds measures, each with the one that is to take its trials.
/// A job may also hold a small sample with a costly measure beside a large one without, and those stay apart.
std::map<Cell, Cell> heirs_in(const Job& job, const Results& results) {
  std::map<Cell, Cell> heirs;
  for (const auto& [lesser, cell] : remeasurings(results.cells, job.plan)) {
    const TrialSet& trials = results.cells.at(lesser).target;
    const auto unplanned = [&](const Cell& heir) { return trials.without(job.plan.at(heir)); };
    const TrialSet unasked = job.precision.contains(cell) ? trials : unplanned(cell);
    const bool stays_apart =
        job.heirs.contains(lesser)
            ? job.heirs.at(lesser) != cell
            : results.cells.contains(cell) && !unasked.without(results.cells.at(cell).target).empty();
    if (job.plan.contains(lesser) || stays_apart) continue;
    Cell& heir = heirs.try_emplace(lesser, cell).first->second;
    if (unplanned(cell).size() < unplanned(heir).size()) heir = cell;
  }
  return heirs;
}

/// A new cell at the place of one that the job no longer names is a changed parameter, and not an added cell.
void check_parameters(const Results& results, const Job& job, const std::map<Cell, Cell>& heirs) {
  std::map<std::string, const Cell*> unnamed;
  for (const auto& [cell, result] : results.cells) {
    if (!job.plan.contains(cell) && !heirs.contains(cell)) unnamed[describe(cell)] = &cell;
  }
  for (const auto& [cell, trials] : job.plan) {
    const auto rival = unnamed.find(describe(cell));
    if (rival == unnamed.end() || results.cells.contains(cell)) continue;
    const Difference difference = first_difference(*rival->second, cell);
    const bool may_add = difference.key == measure_field && cell.study->has_means;
    contradiction(
        job,
        fmt::format(
            "at {} it has {} {}, and this job has {}{}", rival->first, difference.key, difference.first,
            difference.second,
            may_add ? "; a job can add measures if it names the file's too, and changes nothing else" : ""));
  }
}

/// A user's code that failed at once has left cells without a trial. They give way to the mended job.
void forget_false_starts(Results& results) {
  std::set<std::string> own;
  for (const auto& [name, file] : own_files()) own.insert(name);
  std::erase_if(results.cells, [&](const auto& entry) {
    return entry.second.done.empty() &&
           std::ranges::any_of(entry.first.files(),
                               [&](const std::string& name) { return own.contains(name); });
  });
  for (const auto& [cell, result] : results.cells) {
    for (const std::string& name : cell.files()) own.erase(name);
  }
  std::erase_if(results.checks, [&](const auto& check) { return own.contains(check.first.first); });
}

/// The job's trials, and `also` those. A cell with a precision is aimed further as it runs.
void aim(const Cell& cell, TrialSet also, const Job& job, Results& results) {
  const TrialSet& trials = job.plan.at(cell);
  auto earlier = results.cells.extract(cell);  // The job's cell has the description of this release.
  CellResult& result = results.cells[cell] = earlier ? std::move(earlier.mapped()) : CellResult();
  result.precision = job.precision.contains(cell) ? job.precision.at(cell) : 0;
  result.cap = job.open_ended || result.precision > 0 ? trials : TrialSet();
  if (result.precision == 0) also.insert(trials);
  result.aim_at(also);
}

}  // namespace

Results earlier_results(const Job& job) {
  std::error_code absent;
  const bool resuming = !job.overwrite && std::filesystem::is_regular_file(job.output, absent);
  return resuming ? read_results_to_replace(job.output) : Results{.seed = job.seed};
}

void extend(Results& results, const Job& job, const CodeChecks& checks) {
  if (results.seed != job.seed) {
    contradiction(job, fmt::format("it has seed {}, and this job has seed {}", results.seed, job.seed));
  }
  if (results.stream_version != stream_version) {
    contradiction(job,
                  fmt::format("its trials come from version {} of the random stream, and this program has {}",
                              results.stream_version, stream_version));
  }
  forget_false_starts(results);
  std::vector<const Cell*> cells;
  for (const auto& [cell, result] : results.cells) cells.push_back(&cell);
  for (const auto& [cell, trials] : job.plan) cells.push_back(&cell);
  if (const auto clash = clash_of_meanings(cells)) contradiction(job, *clash);
  if (const auto change = add_checks(results.checks, checks)) contradiction(job, *change);
  const std::map<Cell, Cell> heirs = heirs_in(job, results);
  Plan again;
  for (const auto& [lesser, cell] : heirs) {
    CellResult& old = results.cells.at(lesser);
    old.cap = {};
    old.aim_at({});
    again[cell].insert(old.target);
  }
  check_parameters(results, job, heirs);
  for (const auto& [cell, trials] : job.plan) aim(cell, again[cell], job, results);
  std::set<std::string> used;
  for (const auto& [cell, trials] : job.plan)
    std::ranges::copy(cell.files(), std::inserter(used, used.end()));
  for (const auto& [name, file] : own_files()) {
    if (!is_python_file(name) || !used.contains(name)) continue;
    // The Python package gives every function the same file, and puts the function's own text beside it.
    const std::string beside = std::string(file.path) + ".shipped-text";
    const std::string bytes =
        read_file(std::filesystem::exists(beside) ? beside : file.path, most_source_mebibytes);
    if (is_text(bytes)) results.sources[name] = bytes;
  }
}

}  // namespace slowsync
