#include "results/merge.hpp"

#include <spdlog/spdlog.h>

#include "cli/commands/command.hpp"
#include "cli/output/print.hpp"
#include "cli/output/summary.hpp"
#include "job/keys.hpp"
#include "results/results_file.hpp"
#include "results/results_writer.hpp"

namespace slowsync {
namespace {

/// An earlier merge of the same shards may be replaced unasked, since the new one has all of its trials.
void check_nothing_is_lost(const std::filesystem::path& path, const Results& merged) {
  if (const auto lost = lost_by_replacing(read_results_to_replace(path), merged)) {
    throw InputError(
        fmt::format("{} has {}, which this merge would lose; name it among the files to merge, write to "
                    "another file, or replace it with --overwrite",
                    path.string(), *lost));
  }
}

void merge_files(const Arguments& arguments) {
  const Job job = job_without_cells(arguments.flags);
  ResultsWriter output(job.output);  // First, because it may also be one of the shards.
  std::vector<Shard> shards;
  for (const std::string& name : arguments.operands) shards.push_back({name, read_results(name)});
  const Merged merged = merge(shards);
  if (output.exists() && !job.overwrite) check_nothing_is_lost(job.output, merged.results);
  for (const std::string& note : merged.notes) spdlog::warn("{}", note);
  output.save(merged.results);
  print(summary_table({{"", merged.results}}));
}

}  // namespace

Command merge_command() {
  return {"merge",
          "Add up results files of one seed, counting each trial once",
          {"SHARD.h5", "Results files, complete or not", 1, -1},
          {output_key, overwrite_key},
          merge_files};
}

}  // namespace slowsync
