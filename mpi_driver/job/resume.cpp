#include "job/resume.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iomanip>
#include <sstream>

#include "job/cell_group.hpp"
#include "job/own_files.hpp"
#include "job/values.hpp"
#include "results/results_file.hpp"
#include "trials/request.hpp"
#include "trials/shared.hpp"

namespace slowsync {
namespace {

namespace fs = std::filesystem;

/// Where the user's files may be: here, beside the results, and wherever the commands of its runs had a file.
std::vector<fs::path> folders_for(const Results& results, const fs::path& path) {
  std::vector<fs::path> folders = {"", path.parent_path()};
  const auto add = [&](const fs::path& file) {
    if (std::ranges::count(folders, file.parent_path()) == 0) folders.push_back(file.parent_path());
  };
  for (const RunRecord& run : results.runs) {
    std::istringstream words(run.command);
    for (std::string word; words >> std::quoted(word, '\'', '\0');) {
      if (word.starts_with("--")) word.erase(0, word.find('=') + 1);
      add(word);
      std::ranges::replace(word, '+', ',');
      std::istringstream items(word);
      for (std::string item; std::getline(items, item, ',');) add(item);
    }
  }
  return folders;
}

void enlist_code(std::string_view list) {
  for (const std::string_view file : items_of("method", list)) {
    if (!is_source_file(file)) throw InputError(fmt::format("{} is no .py or .so file", in_quotes(file)));
    enlist_file(file, "", false);
  }
}

/// Only a file with the hash that the cell has is taken, so no other code can run.
void enlist_files_of(const Cell& cell, const CellResult& result, const std::vector<fs::path>& folders,
                     std::string_view flag) {
  const std::vector<std::string> hashes = cell.items(source_hash_field);
  for (auto hash = hashes.begin(); const std::string& name : cell.files()) {
    const std::string& wanted = *hash++;
    if (own_files().contains(name)) continue;
    std::string cause = "is not at hand";
    for (const fs::path& folder : folders) {
      if (std::error_code absent; own_files().contains(name) || !fs::is_regular_file(folder / name, absent))
        continue;
      cause = fmt::format("has changed, in {}", in_quotes((folder / name).string()));
      if (hash_of_file(folder / name) == wanted) enlist_file((folder / name).string(), "", false);
    }
    if (!own_files().contains(name))
      throw InputError(fmt::format("the job's own code {} {}; give {} with {}", name, cause,
                                   result.done.empty() ? "it, mended or not," : "the one that it had", flag));
  }
}

/// The cell as this release runs it, with those of the measures that it has a use for. Before its first
/// trial, its own code may have been mended.
Cell settled_again(const Cell& stored, const CellResult& result, std::set<std::string> measures) {
  Request request = request_for(stored);
  const bool may_be_mended = result.done.empty() && request.values.erase(std::string(source_hash_field)) > 0;
  const auto rank_by = std::string(rank_by_field);
  const bool ranks_as_usual = request.values.try_emplace(rank_by, stored.ranking).second;
  Cell cell = settle(request);
  if (cell != stored && !may_be_mended) {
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
    request.values.erase(std::string(source_hash_field));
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
  const std::vector<fs::path> folders = folders_for(results, path);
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
    enlist_files_of(stored, result, folders, "--code");
    const Cell cell = settled_again(stored, result, gets_measures ? measures : std::set<std::string>());
    job.plan[cell].insert(trials);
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
  note_parts_of_censuses(results, job);
  return job;
}

void keep_added_measures(Job& job, const Results& earlier) {
  const std::set<Cell> waiting = being_remeasured(earlier);
  const std::vector<fs::path> folders = folders_for(earlier, job.output);
  for (const auto& [lesser, stored] : remeasurings(job.plan, earlier.cells)) {
    if (!job.plan.contains(lesser) || job.plan.contains(stored) || waiting.contains(stored)) continue;
    if (earlier.cells.contains(lesser) && !waiting.contains(lesser)) continue;
    enlist_files_of(stored, earlier.cells.at(stored), folders, "--measure");
    job.replace(lesser, settled_again(stored, earlier.cells.at(stored), {}));
  }
}

}  // namespace slowsync
