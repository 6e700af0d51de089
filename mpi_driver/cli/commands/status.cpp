#include <deque>

#include "cli/commands/command.hpp"
#include "cli/output/print.hpp"
#include "cli/output/summary.hpp"
#include "results/results_file.hpp"

namespace slowsync {
namespace {

void status(const Arguments& arguments) {
  const Settings& flags = arguments.flags;
  if (flags.has("json") && flags.has("csv")) throw InputError("--json and --csv exclude each other");
  std::deque<Results> results;
  std::vector<NamedResults> files;
  for (const std::string& name : arguments.operands)
    files.push_back({name, results.emplace_back(read_results(name))});
  if (flags.has("job") && (files.size() > 1 || flags.has("json") || flags.has("csv")))
    flags.refuse("job", "it takes one file, and no other flag");
  print(flags.has("job")    ? job_text(results.front())
        : flags.has("json") ? summary_json(files)
        : flags.has("csv")  ? summary_csv(files)
                            : summary_table(files));
}

}  // namespace

Command status_command() {
  return {"status",
          "Print results files as a table",
          {"RESULTS.h5", "Results files, complete or not; several stand side by side", 1, -1},
          {{"json", "", "As JSON, with the histograms"},
           {"csv", "", "As CSV"},
           {"job", "", "Its cells and trials, as a job file"}},
          status};
}

}  // namespace slowsync
