#include <spdlog/spdlog.h>

#include "cli/commands/command.hpp"
#include "cli/commands/inputs.hpp"
#include "cli/output/print.hpp"
#include "cli/output/summary.hpp"
#include "engine/engine.hpp"
#include "engine/forecast.hpp"
#include "engine/planning.hpp"
#include "job/keys.hpp"
#include "job/resume.hpp"

namespace slowsync {
namespace {

ExitCode run_and_show(const Job& job, const Arguments& arguments, Team& team) {
  if (job.dry_run) {
    print(forecast_text(job, team));
    return ExitCode::done;
  }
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
