#include "job/job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "base/text/values.hpp"
#include "job/cell_group.hpp"
#include "job/job_file.hpp"
#include "job/keys.hpp"
#include "job/values.hpp"
#include "trials/study.hpp"

namespace slowsync {
namespace {

/// Kept automata are what rank 0's memory and the file grow with.
constexpr std::uint64_t max_kept_transitions = 50'000'000;

void check_kept_size(const Plan& plan) {
  std::uint64_t transitions = 0;
  for (const auto& [cell, trials] : plan) transitions += cell.keep() * cell.n * cell.matrices;
  if (transitions <= max_kept_transitions) return;
  throw InputError(
      fmt::format("the kept automata would have {} transitions, past the limit of {}; lower --keep",
                  transitions, max_kept_transitions));
}

/// Of each value, and of each part of one that comes in parts, the first of the layers wins that has it.
Settings layered(std::initializer_list<const Settings*> layers) {
  Settings joined;
  for (const Key& key : cell_keys()) {
    if (!key.repeats) continue;
    Parts parts;
    for (const Settings* const layer : layers)
      parts.merge(layer->get(key.name, parse_parts).value_or(Parts()));
    if (!parts.empty()) joined.add(key.name, {parts_text(parts), std::string(key.name)});
  }
  for (const Settings* const layer : layers) joined.fall_back_on(*layer);
  return joined;
}

}  // namespace

void Job::note(const std::string& text) {
  if (std::ranges::count(notes, text) == 0) notes.push_back(text);
}

void Job::replace(const Cell& cell, const Cell& other) {
  if (const auto wanted = precision.extract(cell)) precision[other] = wanted.mapped();
  plan[other].insert(plan.extract(cell).mapped());
}

Job job_without_cells(const Settings& settings) {
  Job job;
  // Signed, because TOML has no larger integers, nor have some of the languages that read the results.
  job.seed = settings.get("seed", whole_between<std::uint64_t>(0, std::numeric_limits<std::int64_t>::max()))
                 .value_or(0);
  job.output = settings.text("output");
  job.overwrite = settings.has("overwrite");
  job.dry_run = settings.has("dry-run");
  job.time_limit = settings.get("time-limit", parse_time);
  job.checkpoint = settings.get("checkpoint", parse_time).value_or(job.checkpoint);
  return job;
}

Job resolve_job(const Settings& flags, std::span<const std::string> job_file, const Study* usual_study,
                const MethodProbe& probe) {
  JobFile file = job_file.empty() ? JobFile() : read_job_file(job_file.front());
  const auto with_group = [&](const Settings& group) { return layered({&flags, &group, &file.top}); };
  Job job = job_without_cells(with_group({}));
  if (file.groups.empty()) file.groups.emplace_back();
  const auto asks_for_it = [&](const Settings& group) {
    return usual_study != nullptr && usual_study->selector != nullptr &&
           group.has(flag_name(usual_study->selector->name));
  };
  if (std::ranges::any_of(file.groups, asks_for_it)) usual_study = nullptr;
  const auto fill = [&](Job& empty) {
    for (const Settings& group : file.groups) add_cells(with_group(group), usual_study, probe, empty);
    if (empty.plan.empty()) throw InputError(empty.notes.front());
    for (const Settings& group : file.groups) note_unused(with_group(group), empty);
  };
  Job of_sets = job;
  of_sets.sets_if_in_doubt = true;
  try {
    fill(job);
  } catch (const InputError& first) {
    if (!job.in_doubt) throw;
    try {
      fill(of_sets);
    } catch (const InputError&) {
      throw first;
    }
    job = std::move(of_sets);
  }
  check_kept_size(job.plan);
  return job;
}

}  // namespace slowsync
