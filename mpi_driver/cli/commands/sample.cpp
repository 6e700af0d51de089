#include <spdlog/spdlog.h>

#include <algorithm>

#include "base/text/text.hpp"
#include "cli/commands/command.hpp"
#include "cli/output/print.hpp"
#include "cli/output/trial_printer.hpp"
#include "job/command_text.hpp"
#include "job/keys.hpp"
#include "job/ranking.hpp"
#include "own_code/guard.hpp"
#include "own_code/renaming.hpp"
#include "own_code/source.hpp"
#include "trials/study.hpp"

namespace slowsync {
namespace {

void print_cell(const Cell& cell, const TrialSet& trials, std::uint64_t seed,
                const TrialPrinter& printer) try {
  Runner runner = runner_for(cell, seed);
  if (cell.study->one_naming) run_fixed_trials(cell, seed, {});  // For DependsOnNames.
  Count silent = trials.size();
  for (const TrialRange range : trials.ranges()) {
    for (Count number = range.first; number < range.end;) {
      const Trial trial = runner.run(number);
      const auto findings = is_measured(trial.outcome) ? runner.findings(trial) : std::vector<Finding>();
      if (trial.vacant == 0 && printer(cell, {number, trial.outcome, trial.drawn, findings})) --silent;
      number += std::max<Count>(trial.vacant, 1);
    }
  }
  if (silent == 0) return;
  if (cell.has_vacancies) {  // As most numbers of a census do.
    spdlog::info("{} of {} trial numbers at {} stand for nothing", silent, trials.size(), describe(cell));
  } else {
    spdlog::warn("{} of {} trials at {} {}, and have nothing to print", silent, trials.size(), describe(cell),
                 cell.find(where_field) == nullptr ? "gave up" : "gave up or are outside");
  }
} catch (const DependsOnNames& fault) {
  throw InputError(fault.example);
} catch (const TrialFailed& failure) {
  throw std::runtime_error(failure_text(failure, cell, seed));
}

/// It ends at the first partial automaton. A failure is reported when its trial is printed.
std::optional<Drew> drawn_in(const Cell& probe, std::uint64_t seed, TrialRange trials) {
  Runner runner = runner_for(probe, seed);
  take_drawn();
  try {
    for (Count number = trials.first; number < trials.end && !runner.run(number).drawn.partial;) ++number;
    return take_drawn();
  } catch (const TrialFailed&) {
    const Drew drew = take_drawn();
    return drew != Drew::nothing ? std::optional(drew) : std::nullopt;
  }
}

bool draws_partial(const Cell& cell, std::uint64_t seed, TrialRange trials) {
  return drawn_in(probe_for(request_for(cell)), seed, trials) == Drew::partial_automata;
}

void sample(const Arguments& arguments) {
  Settings flags = arguments.flags;
  flags.add("trials", {"1", "the default of --trials"});  // A job file's count is meant for a sweep.
  Job job = resolve_job(flags, arguments.operands, nullptr,
                        [](const Cell& probe, const Job&) { return drawn_in(probe, 0, probed_trials); });
  const bool as_csv = lowercase(trimmed(flags.text("format"))) == "csv";
  choose_rankings(job, {}, [&](const Cell& cell) {
    // CSV needs its columns before the first row.
    constexpr Count most_ahead = 100'000;
    return draws_partial(cell, 0, probed_trials) ||
           (as_csv && draws_partial(cell, job.seed, TrialSet(job.plan.at(cell)).take(most_ahead)));
  });
  for (const std::string& note : job.notes) spdlog::warn("{}", note);

  const bool sets = std::ranges::any_of(
      job.plan, [](const auto& entry) { return entry.first.draws == Draws::matrix_sets; });
  const TrialPrinter printer =
      as_csv ? row_printer(job.plan) : subject_printer(format_to_print(flags, sets), job.seed);
  for (const auto& [cell, trials] : job.plan) print_cell(cell, trials, job.seed, printer);
}

}  // namespace

Command sample_command() {
  return Command{"sample",
                 "Print what trials draw, by their numbers; one trial by default",
                 job_file_operand,
                 {},
                 sample}
      .with(cell_keys())
      .with(std::array{seed_key, Key{"format", "F",
                                     "table, json, matrices, gap, dot, tikz, mtx, npy; or csv, for the "
                                     "measures of every trial [table]"}});
}

}  // namespace slowsync
