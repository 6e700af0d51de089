#include <fmt/core.h>
#include <spdlog/spdlog.h>

#include <cmath>

#include "cli/commands/command.hpp"
#include "cli/commands/inputs.hpp"
#include "cli/output/print.hpp"
#include "cli/output/summary.hpp"
#include "engine/engine.hpp"
#include "engine/forecast.hpp"
#include "engine/planning.hpp"
#include "engine/progress.hpp"
#include "engine/ranks/signals.hpp"
#include "job/keys.hpp"
#include "job/resume.hpp"

namespace slowsync {
namespace {

std::string hours_text(Seconds seconds, bool at_least) {
  const double hours = seconds / 3600;
  return (at_least ? ">=" : "") +
         (hours >= 100 && hours < 1e9 ? fmt::format("{:.0f}", hours) : fmt::format("{:.3g}", hours));
}

ExitCode run_and_show(const Job& job, const Arguments& arguments, Team& team) {
  if (job.dry_run) return show_costs(job, team);
  const Ending ending = run_job(job, team, arguments.line);
  print(summary_table({{"", ending.results}}));
  for (const Study* const each : studies()) {
    if (each->warnings == nullptr) continue;
    std::vector<Summary> summaries;
    for (const auto& [cell, trials] : job.plan) {
      if (cell.study == each) summaries.emplace_back(cell, ending.results.cells.at(cell));
    }
    for (const std::string& text : each->warnings(summaries, job.open_ended)) spdlog::warn("{}", text);
  }
  return ending.stopped_by ? ExitCode::stopped_early : ExitCode::done;
}

ExitCode run_study(const Arguments& arguments, Team& team) {
  const Study& study = *find_study(&Study::name, arguments.command);
  Settings flags = arguments.flags;
  if (!study.words.empty()) flags.add("method", {std::string(study.words.front()), std::string(study.name)});
  add_starts(flags);
  const bool open_ended = study.fills_time_limit && arguments.operands.empty() && flags.has("time-limit") &&
                          flags.add("trials", {std::to_string(study.most_trials), "the default of --trials"});
  Job job = plan_job(flags, arguments.operands, study, team);
  job.open_ended = open_ended;
  return run_and_show(job, arguments, team);
}

ExitCode resume(const Arguments& arguments, Team& team) {
  return run_and_show(job_in(arguments.operands.front(), arguments.flags), arguments, team);
}

}  // namespace

ExitCode show_costs(const Job& job, Team& team) {
  catch_stop_signals();
  for (const std::string& note : job.notes) spdlog::warn("{}", note);
  TextTable table = {{"cell", "trials", "core-hours"}};
  Forecast all;
  for (const auto& [cell, cost] : forecast_job(job, team)) {
    const std::string trials =
        cost.trials < 1e9 ? fmt::format("{:.0f}", cost.trials) : fmt::format("{:.2e}", cost.trials);
    std::string hours = hours_text(cost.seconds, cost.at_least);
    if (cost.factor)
      hours += fmt::format(" ({} to {})", hours_text(cost.seconds / *cost.factor, false),
                           hours_text(cost.seconds * *cost.factor, false));
    table.push_back({describe(*cell), std::isnan(cost.trials) ? "-" : trials, hours});
    all.seconds += cost.seconds;
    all.at_least = all.at_least || cost.at_least;
  }
  if (stop_signal()) throw std::runtime_error("the dry run was stopped");
  const auto workers = static_cast<double>(team.workers());
  print(fmt::format("{}\nIn all {} core-hours: {} {} on {}. Nothing was written.\n", aligned(table),
                    hours_text(all.seconds, all.at_least), all.at_least ? "more than" : "about",
                    duration_text(all.seconds / workers),
                    workers > 1 ? fmt::format("these {} cores", workers) : "one core"));
  return ExitCode::done;
}

std::vector<Command> study_commands() {
  std::vector<Command> commands;
  for (const Study* const study : studies()) {
    if (study->help.empty()) continue;
    Command command{
        study->name, study->help, study->words.empty() ? job_file_operand : Operands(), {}, run_study};
    if (study->flags.empty()) command.with(cell_keys());
    for (const Key& key : study->flags) {
      command.flags.push_back(key.help.empty() ? cell_key(key.name) : key);
      if (key.name == "from") command.with(std::array{input_format_key, columns_key, partial_key});
    }
    commands.push_back(command.with(run_keys).with(std::array{overwrite_key, dry_run_key}));
  }
  commands.push_back(
      {"resume",
       "Go on with the job that a results file holds",
       results_operand,
       {{"trials", "K", "Extend each cell to so many trials: a number, or such as 100n^2"},
        {"measure", "MEASURE",
         "Add this measure to sweeps and censuses, by running their trials again; may be a list"},
        {"method", "M", "Only the cells of this method, or of hunt or census; may be a list"},
        {"code", "FILE",
         "Your own files, if they are not here, beside the results, or where they were; may be a list"},
        time_limit_key,
        checkpoint_key,
        dry_run_key},
       resume});
  return commands;
}

}  // namespace slowsync
