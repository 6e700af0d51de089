#include <spdlog/spdlog.h>

#include "commands/command.hpp"
#include "job/job.hpp"
#include "job/keys.hpp"
#include "job/values.hpp"
#include "output/trial_printer.hpp"

namespace slowsync {
namespace {

ExitCode sample(const Arguments& arguments, Team& /*team*/) {
  const Format format = arguments.flags.get("format", parse_format).value_or(Format::table);
  Settings flags = arguments.flags;
  flags.add("trials", {"1", "the default of --trials"});  // A job file's count is meant for a sweep.
  const Job job = resolve_job(flags, arguments.operands, {});
  for (const std::string& note : job.notes) spdlog::warn("{}", note);

  TrialPrinter printer(format, job.seed);
  for (const auto& [cell, trials] : job.plan) {
    Runner runner(cell, job.seed);
    Count gave_up = 0;
    for (const TrialRange range : trials.ranges()) {
      for (Count number = range.first; number < range.end; ++number) {
        const Trial trial = runner.run(number);
        if (trial.outcome == Outcome::not_converged) {
          ++gave_up;
        } else {
          printer.print(cell, number, trial);
        }
      }
    }
    if (gave_up > 0) {
      spdlog::warn("{} of {} trials at {} gave up, and have nothing to print", gave_up, trials.size(),
                   describe(cell));
    }
  }
  return ExitCode::done;
}

}  // namespace

Command sample_command() {
  return Command{"sample",
                 "Print what trials draw, by their numbers; one trial by default",
                 job_file_operand,
                 {},
                 sample}
      .with(cell_keys)
      .with(std::array{seed_key, format_key});
}

}  // namespace slowsync
