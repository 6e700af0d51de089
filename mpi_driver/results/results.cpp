#include "results/results.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text.hpp"
#include "random/random.hpp"
#include "results/results_file.hpp"

namespace slowsync {
namespace {

[[noreturn]] void contradiction(const Job& job, std::string_view difference) {
  throw InputError(
      fmt::format("{} was made by another job: {}; write to another file, or replace it with --overwrite",
                  job.output.string(), difference));
}

/// A new cell at the place of one that the job no longer names is a changed parameter, and not an added cell.
void check_parameters(const Results& results, const Job& job) {
  std::map<std::string, const Cell*> unnamed;
  for (const auto& [cell, result] : results.cells) {
    if (!job.plan.contains(cell)) unnamed[describe(cell)] = &cell;
  }
  for (const auto& [cell, trials] : job.plan) {
    const auto rival = unnamed.find(describe(cell));
    if (rival == unnamed.end() || results.cells.contains(cell)) continue;
    const Difference difference = first_difference(*rival->second, cell);
    contradiction(job, fmt::format("at {} it has {} {}, and this job has {}", rival->first, difference.key,
                                   difference.first, difference.second));
  }
}

}  // namespace

bool Results::complete() const {
  return std::ranges::all_of(cells,
                             [](const auto& entry) { return entry.second.done == entry.second.target; });
}

Results empty_results(std::uint64_t seed) {
  return {.seed = seed, .stream_version = stream_version};
}

void extend(Results& results, const Job& job) {
  if (results.seed != job.seed) {
    contradiction(job, fmt::format("it has seed {}, and this job has seed {}", results.seed, job.seed));
  }
  if (results.stream_version != stream_version) {
    contradiction(job,
                  fmt::format("its trials come from version {} of the random stream, and this program has {}",
                              results.stream_version, stream_version));
  }
  check_parameters(results, job);
  for (const auto& [cell, trials] : job.plan) {
    CellResult& result = results.cells[cell];
    result.target = trials;
    result.target.insert(result.done);
  }
}

Results read_results_to_replace(const std::filesystem::path& path) {
  try {
    return read_results(path);
  } catch (const InputError& error) {
    throw InputError(fmt::format(
        "{}; it is left as it is: write to another file, or replace it with --overwrite", error.what()));
  }
}

Difference first_difference(const Cell& first, const Cell& second) {
  const std::vector<FieldText> first_texts = field_texts(first);
  const std::vector<FieldText> second_texts = field_texts(second);
  const auto [a, b] =
      std::ranges::mismatch(first_texts, second_texts, {}, &FieldText::value, &FieldText::value);
  const auto shown = [is_switch = a->value == "true" || b->value == "true"](const std::string& value) {
    if (is_switch) return std::string(value.empty() ? "off" : "on");
    if (value.find(' ') != std::string::npos) return in_quotes(value);  // Whole automata.
    return value.empty() ? "none" : value;
  };
  return {flag_name(a->name), shown(a->value), shown(b->value)};
}

std::string job_text(const Results& results) {
  std::string text = fmt::format("seed = {}\n", results.seed);
  for (const auto& [cell, result] : results.cells) {
    for (const TrialRange range : result.target.ranges()) {
      text += "\n[[cells]]\n";
      for (const FieldText& field : field_texts(cell)) {
        if (field.value.empty()) continue;
        const bool whole = field.value.find_first_not_of("0123456789") == std::string::npos;
        text += fmt::format("{0} = {2}{1}{2}\n", flag_name(field.name), field.value, whole ? "" : "\"");
      }
      text += fmt::format("first-trial = {}\ntrials = {}\n", range.first, range.size());
    }
  }
  return text;
}

}  // namespace slowsync
