#include <fmt/core.h>

#include <algorithm>

#include "commands/command.hpp"
#include "job/cell_group.hpp"
#include "job/values.hpp"
#include "output/trial_printer.hpp"
#include "results/results_file.hpp"

namespace slowsync {
namespace {

ExitCode export_witnesses(const Arguments& arguments, Team& /*team*/) {
  const Settings& flags = arguments.flags;
  const auto sizes = flags.get("n", parse_sizes);
  const auto methods = flags.get("method", parse_methods);
  const auto matrices = flags.get("matrices", whole_between(min_matrices, max_matrices));
  const Count top = flags.get("top", whole_between<Count>(1, max_trials)).value_or(max_trials);
  const Format format = flags.get("format", parse_format).value_or(Format::table);
  const auto chosen = [&](const Cell& cell) {
    return (!sizes || std::ranges::count(*sizes, cell.n, &Size::n) > 0) &&
           (!methods || std::ranges::count(*methods, cell.method) > 0) &&
           (!matrices || *matrices == cell.matrices);
  };

  const std::string& path = arguments.operands.front();
  const Results results = read_results(path);
  TrialPrinter printer(format, results.seed);
  bool any = false;
  for (const auto& [cell, result] : results.cells) {
    if (!chosen(cell)) continue;
    any = true;
    const std::span witnesses = result.tally.witnesses;
    for (const Witness& witness : witnesses.first(std::min<Count>(top, witnesses.size()))) {
      printer.print(cell, witness.trial,
                    {Outcome::primitive, witness.letter_dropped, witness.diameter, &witness.set});
    }
  }
  if (!any) throw InputError(fmt::format("{} has no such cell; slowsync status lists its cells", path));
  return ExitCode::done;
}

}  // namespace

Command export_command() {
  return {"export",
          "Print the slowest automata of a results file",
          results_operand,
          {{"n", "8,18..30", "Only these numbers of states"},
           {"method", "M", "Only these methods"},
           {"matrices", "M", "Only this number of matrices"},
           {"top", "K", "Only the K slowest of each cell"},
           format_key},
          export_witnesses};
}

}  // namespace slowsync
