#include <spdlog/spdlog.h>

#include <algorithm>
#include <cstdlib>

#include "commands/command.hpp"
#include "formats/formats.hpp"
#include "job/command_text.hpp"
#include "job/job.hpp"
#include "job/keys.hpp"
#include "job/values.hpp"
#include "output/trial_printer.hpp"
#include "trials/method.hpp"
#include "user/source.hpp"

namespace slowsync {
namespace {

Format format_for(const Job& job, const Settings& flags) {
  const bool sets_only = std::ranges::any_of(
      job.plan, [](const auto& entry) { return entry.first.definition->draws == Draws::matrix_sets; });
  const Format format =
      flags.get("format", output_format).value_or(sets_only ? Format::matrices : Format::table);
  if (sets_only && entry_of(format).write_set == nullptr) {
    flags.refuse(
        "format",
        "this format holds automata only, and the method draws matrix sets; use matrices, json, dot, "
        "mtx or npy");
  }
  return format;
}

/// False if there was nothing to print.
bool print_trial(TrialPrinter& printer, const Cell& cell, Count number, Trial trial) {
  if (trial.outcome == Outcome::not_converged) return false;
  ShortestWord reset;
  if (cell.solve_kept && is_measured(trial.outcome) && trial.reset == nullptr)
    trial.reset = &(reset = counted_reset_word(trial.automaton()));
  printer.print(cell, number, trial);
  return true;
}

void print_cell(TrialPrinter& printer, const Cell& cell, const TrialSet& trials, std::uint64_t seed) try {
  Runner runner = runner_for(cell, seed);
  Count gave_up = 0;
  for (const TrialRange range : trials.ranges()) {
    for (Count number = range.first; number < range.end; ++number)
      gave_up += print_trial(printer, cell, number, runner.run(number)) ? 0 : 1;
  }
  if (gave_up == 0) return;
  spdlog::warn("{} of {} trials at {} {}, and have nothing to print", gave_up, trials.size(), describe(cell),
               cell.definition->has_vacancies ? "are vacant" : "gave up");
} catch (const TrialFailed& failure) {
  throw std::runtime_error(failure_text(failure, cell, seed));
}

/// While one exists, a user's library that calls `exit` does not pass for success.
class ExitGuard {
 public:
  ExitGuard() {
    armed_ = true;
    std::atexit([] {
      if (!armed_) return;
      std::fflush(stdout);
      spdlog::error("a trial called exit, which ends the program");
      std::_Exit(static_cast<int>(ExitCode::failed));
    });
  }
  ~ExitGuard() { armed_ = false; }

 private:
  static inline bool armed_ = false;
};

ExitCode sample(const Arguments& arguments) {
  Settings flags = arguments.flags;
  flags.add("trials", {"1", "the default of --trials"});  // A job file's count is meant for a sweep.
  const Job job = resolve_job(flags, arguments.operands);
  for (const std::string& note : job.notes) spdlog::warn("{}", note);

  const ExitGuard guard;
  TrialPrinter printer(format_for(job, flags), job.seed);
  for (const auto& [cell, trials] : job.plan) print_cell(printer, cell, trials, job.seed);
  return ExitCode::done;
}

}  // namespace

Command sample_command() {
  return Command{"sample",
                 "Print what trials draw, by their numbers; one trial by default",
                 job_file_operand,
                 {},
                 sample}
      .with(cell_keys())
      .with(std::array{seed_key, format_key});
}

}  // namespace slowsync
