#include "job/resume.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "job/cell_group.hpp"
#include "job/own_files.hpp"
#include "job/stored_code.hpp"
#include "job/values.hpp"
#include "results/results_file.hpp"
#include "trials/request.hpp"
#include "trials/shared.hpp"

namespace slowsync {
namespace {

void enlist_code(std::string_view list) {
  for (const std::string_view file : items_of("method", list)) {
    if (!is_source_file(file)) throw InputError(fmt::format("{} is no .py or .so file", in_quotes(file)));
    enlist_file(file, "", false);
  }
}

/// The cell as this release and the enlisted code run it, with those of the measures that it has a use for.
Cell settled_again(const Cell& stored, std::set<std::string> measures) {
  Request request = request_for(stored);
  request.values.erase(std::string(source_hash_field));
  const auto rank_by = std::string(rank_by_field);
  const bool ranks_as_usual = request.values.try_emplace(rank_by, stored.ranking).second;
  Cell cell = settle(request);
  if (cell != stored && cell.get(source_hash_field) == stored.get(source_hash_field)) {
    const Difference difference = first_difference(stored, cell);
    throw InputError(fmt::format("at {} the file has {} {}, which this release would run as {}",
                                 describe(stored), difference.key, difference.first, difference.second));
  }
  const auto is_needless = [&](const std::string& name) {
    return std::ranges::count(stored.tallied(), name) > 0 || !can_take(stored.draws, find_measure(name));
  };
  std::erase_if(measures, is_needless);
  if (!measures.empty()) {
    if (ranks_as_usual && measures.contains(std::string(exponent_measure.name)))
      request.values.erase(rank_by);
    for (const std::string& name : stored.items(measure_field)) measures.insert(name);
    request.values[std::string(measure_field)] = fmt::to_string(fmt::join(measures, ","));
    cell = settle(request);
  }
  for (Field& field : cell.fields) {
    if (const Field* const old = stored.find(field.name)) field.label = old->label;  // As a formula, perhaps.
  }
  return cell;
}

/// With a precision they are its cap.
TrialSet trials_for(const Cell& cell, const CellResult& result, const Settings& flags) {
  const Count first = result.target.empty() ? 0 : result.target.ranges().front().first;
  if (const std::optional<Count> trials = flags.get("trials", [&](std::string_view text) {
        const Count count = parse_trials(text, cell.n);
        require_few_enough(count, *cell.study);
        return count;
      })) {
    TrialSet wanted({first, std::min(first + *trials, cell.numbers != 0 ? cell.numbers : max_trials)});
    // A target without an end gives way, and any other is only extended.
    if (result.cap.empty()) wanted.insert(result.target);
    return wanted;
  }
  return result.cap.empty() ? result.target : result.cap;
}

/// Or its cap, and the flags give no new one.
bool has_its_precision(const CellResult& result, const Settings& flags) {
  return result.precision > 0 && result.target == result.done && !flags.has("trials");
}

void note_parts_of_censuses(const Results& results, Job& job) {
  for (const auto& [cell, result] : results.cells) {
    if (job.plan.empty() && cell.has_vacancies && result.target.size() < cell.numbers)
      job.note("the file's job is only a part of a census; to count the rest, run it without a range");
  }
}

/// Those that only wait for a cell with more measures to have their trials.
std::set<Cell> being_remeasured(const Results& results) {
  std::set<Cell> cells;
  for (const auto& [lesser, cell] : remeasurings(results.cells, results.cells)) {
    const CellResult& old = results.cells.at(lesser);
    if (old.cap.empty() && old.target.without(old.done) == old.cut_off &&
        old.target.without(results.cells.at(cell).target).empty())
      cells.insert(lesser);
  }
  return cells;
}

/// Those that --method names, or else all.
std::set<std::string> methods_in(const Settings& flags, const Results& results) {
  std::set<std::string> all;
  for (const auto& [cell, result] : results.cells) all.insert(cell.method);
  const auto named = [&](std::string_view text) {
    std::set<std::string> some;
    for (const std::string_view item : items_of("method", text)) {
      if (!all.contains(*some.insert(parse_method(item)).first))
        throw InputError(
            fmt::format("the file's methods are {}, not {}", fmt::join(all, ", "), in_quotes(item)));
    }
    return some;
  };
  return flags.get("method", named).value_or(all);
}

/// A cell of the user's code that has no trial gives way to the job, so the job must have it.
void require_all_false_starts(const Results& results, const std::set<std::string>& methods,
                              const Settings& flags) {
  for (const auto& [cell, result] : results.cells) {
    for (const std::string& name : cell.files()) {
      if (result.done.empty() && own_files().contains(name) && !methods.contains(cell.method))
        flags.refuse("method",
                     fmt::format("{} has yet to try {}; first resume without --method", cell.method, name));
    }
  }
}

void require_a_cell_with(const std::string& measure, const Job& job, const Settings& flags) {
  const auto has_it = [&](const auto& entry) {
    return std::ranges::count(entry.first.tallied(), measure) > 0;
  };
  if (std::ranges::any_of(job.plan, has_it)) return;
  flags.refuse("measure", fmt::format("{} is for {}, and no sweep or census of this file has those", measure,
                                      find_measure(measure).domain()));
}

}  // namespace

Job job_in(const std::string& path, const Settings& flags) {
  const Results results = read_results(path);
  Settings settings = flags;
  settings.add("output", {path, "resume"});
  Job job = job_without_cells(settings);
  job.seed = results.seed;
  flags.with("code", enlist_code);
  flags.with("measure", [](std::string_view list) {
    for (const std::string_view name : parse_list(list)) enlist_file(name, "", true);
  });
  const std::set<std::string> measures =
      flags.get("measure", parse_measures).value_or(std::set<std::string>());
  const StoredCode code(results, path);
  code.require_unchanged();
  const std::set<Cell> waiting = being_remeasured(results);
  const auto fills_time = [&](const CellResult& result) {
    return !result.cap.empty() && result.precision == 0 && !flags.has("trials");
  };
  const std::set<std::string> methods = methods_in(flags, results);
  const auto add = [&](const Cell& stored, const CellResult& result) {
    const TrialSet trials = trials_for(stored, result, flags);
    const bool gets_measures = !measures.empty() && stored.study->has_means;
    const bool is_done = trials.without(result.done).empty() && result.target == result.done;
    const bool rests = !gets_measures && (is_done || has_its_precision(result, flags));
    if (!methods.contains(stored.method) || waiting.contains(stored) || rests) return;
    code.enlist_for(stored, "--code");
    const Cell cell = settled_again(stored, gets_measures ? measures : std::set<std::string>());
    job.plan[cell].insert(trials);
    job.heirs.emplace(stored, cell);
    if (result.precision > 0) job.precision[cell] = result.precision;
  };
  // A job that fills its time ends all its cells where they are then, so cells with an end go first and
  // alone.
  for (const auto& [stored, result] : results.cells) {
    if (!fills_time(result)) add(stored, result);
  }
  const bool has_other_work = !job.plan.empty() || !measures.empty();
  for (const auto& [stored, result] : results.cells) {
    if (has_other_work || !fills_time(result) || !methods.contains(stored.method)) continue;
    if (!job.time_limit)
      throw InputError(
          "the file's job ran as long as its time limit; add a new one with --time-limit, or --trials");
    job.open_ended = true;
    add(stored, result);
  }
  for (const std::string& measure : measures) require_a_cell_with(measure, job, flags);
  require_all_false_starts(results, methods, flags);
  note_parts_of_censuses(results, job);
  return job;
}

void keep_added_measures(Job& job, const Results& earlier) {
  const std::set<Cell> waiting = being_remeasured(earlier);
  const StoredCode code(earlier, job.output);
  for (const auto& [lesser, stored] : remeasurings(job.plan, earlier.cells)) {
    if (!job.plan.contains(lesser) || job.plan.contains(stored) || waiting.contains(stored)) continue;
    if (earlier.cells.contains(lesser) && !waiting.contains(lesser)) continue;
    if (is_source_file(stored.method) && !earlier.cells.contains(lesser) &&
        earlier.cells.at(stored).done.empty())
      continue;  // A false start.
    code.enlist_for(stored, "--measure");
    job.replace(lesser, settled_again(stored, {}));
  }
}

}  // namespace slowsync
