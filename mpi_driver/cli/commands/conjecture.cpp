#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

#include "automata/families/formulas.hpp"
#include "base/text/text.hpp"
#include "base/text/text_table.hpp"
#include "cli/commands/command.hpp"
#include "cli/output/print.hpp"
#include "engine/engine.hpp"
#include "engine/forecast.hpp"
#include "job/keys.hpp"
#include "job/values.hpp"
#include "slowsync/formats.hpp"
#include "studies/conjecture/path.hpp"
#include "system/descriptor.hpp"
#include "trials/request.hpp"

namespace slowsync {
namespace {

namespace fs = std::filesystem;

/// Each claim of the paper says what the largest value in one histogram of one cell is.
struct Claim {
  std::string_view name;
  std::string_view heading;
  std::string_view method;
  std::string_view measure;
  std::optional<Distance> (*formula)(Distance n);
  bool of_all_paths;  ///< If not, of the family's automaton alone.

  /// The family's automaton is known by its size, so there is no need to keep it.
  [[nodiscard]] Cell cell(State n) const {
    return settle({n, std::string(method), {}, {{std::string(keep_field), of_all_paths ? "1" : "0"}}});
  }
  [[nodiscard]] TrialSet trials(State n) const { return TrialSet({0, of_all_paths ? path_trials(n) : 1}); }
};

constexpr std::array claims = {
    Claim{"diameter", "diameter", family_diameter, "diameter", paper_family_diameter, false},
    Claim{"reset-threshold", "reset threshold", family_reset, "reset_threshold", conjectured_reset_threshold,
          false},
    Claim{"maximality", "largest of all paths", all_paths, "reset_threshold", conjectured_reset_threshold,
          true},
};

enum class Verdict { holds, not_finished, undecided, fails };  // From best to worst.
constexpr std::array<std::string_view, 4> verdict_names = {"holds", "not finished", "undecided", "FAILS"};

/// One value that is too large refutes a claim, but it holds only once every automaton has its exact value.
Verdict judge(const Claim& claim, State n, const CellResult& result, Distance largest) {
  const Distance claimed = claim.formula(n).value();
  if (largest > claimed) return Verdict::fails;
  if (result.tally.count(Outcome::undecided) > 0) return Verdict::undecided;
  if (!claim.trials(n).without(result.done).empty()) return Verdict::not_finished;
  return largest == claimed ? Verdict::holds : Verdict::fails;
}

std::string counterexample(const Claim& claim, State n, const Tally& tally, Distance found) {
  const Merge merge = claim.of_all_paths && !tally.witnesses.empty()
                          ? path_merge(n, tally.witnesses.front().trial)
                          : paper_merge(n);
  return fmt::format(
      "\n{} at n = {}: the paper has {}, but this automaton has {}\nslowsync family path {} "
      "--merge {},{}\n{}",
      claim.name, n, claim.formula(n).value(), found == 0 ? "none" : fmt::to_string(found), n, merge.from + 1,
      merge.to + 1, write(path_automaton(n, merge), Format::table));
}

/// Ascending sizes as --n takes them: "5,7..64".
std::string ranges_text(std::span<const State> sizes) {
  std::vector<std::string> ranges;
  for (std::size_t first = 0, last = 0; first < sizes.size(); first = ++last) {
    while (last + 1 < sizes.size() && sizes[last + 1] == sizes[last] + 1) ++last;
    ranges.push_back(first == last ? fmt::to_string(sizes[first])
                                   : fmt::format("{}..{}", sizes[first], sizes[last]));
  }
  return fmt::to_string(fmt::join(ranges, ","));
}

/// Prints a row for each size, a line for each claim and verdict, and the counterexamples. Gives the worst
/// verdict.
Verdict report(const std::set<const Claim*>& chosen, std::span<const State> sizes, const Results& results) {
  TextTable table{{"n"}};
  for (const State n : sizes) table.push_back({fmt::to_string(n)});
  std::string summary;
  std::string counterexamples;
  Verdict worst = Verdict::holds;
  for (const Claim* const claim : chosen) {
    table.front().emplace_back(claim->heading);
    std::map<Verdict, std::vector<State>> sizes_by_verdict;
    for (std::size_t row = 0; row < sizes.size(); ++row) {
      const State n = sizes[row];
      const CellResult& result = results.cells.at(claim->cell(n));
      const Histogram values = result.tally[claim->measure].exact();
      const Distance largest = values.empty() ? 0 : values.rbegin()->first;  // 0 if none synchronizes.
      const Verdict verdict = judge(*claim, n, result, largest);
      const std::string name(verdict_names[static_cast<std::size_t>(verdict)]);
      table[row + 1].push_back(verdict == Verdict::holds ? fmt::to_string(largest) : name);
      sizes_by_verdict[verdict].push_back(n);
      if (verdict == Verdict::fails) counterexamples += counterexample(*claim, n, result.tally, largest);
      worst = std::max(worst, verdict);
    }
    for (const auto& [verdict, where] : sizes_by_verdict) {
      summary += fmt::format("{}: {} for n = {}\n", claim->name,
                             verdict_names[static_cast<std::size_t>(verdict)], ranges_text(where));
    }
  }
  print(aligned(table) + '\n' + summary + counterexamples);
  return worst;
}

std::set<const Claim*> parse_claims(std::string_view text) {
  std::array<std::string_view, claims.size()> names;
  std::ranges::transform(claims, names.begin(), &Claim::name);
  std::set<const Claim*> chosen;
  for (const std::string_view item : parse_list(text))
    chosen.insert(&claims[find_name(item, names, "check")]);
  return chosen;
}

/// The sizes that have a family. One that was named by itself must.
std::vector<State> family_sizes(std::string_view text, Job& job) {
  std::vector<State> sizes;
  std::vector<State> left_out;
  for (const Size size : parse_sizes(text)) {
    if (!size.in_range)
      static_cast<void>(paper_merge(size.n));  // Throws, and names the sizes that there are.
    (paper_family_diameter(size.n) ? sizes : left_out).push_back(size.n);
  }
  if (sizes.empty()) static_cast<void>(paper_merge(left_out.back()));
  if (!left_out.empty()) {
    job.notes.push_back(fmt::format("the paper has no family for n = {}; left out", ranges_text(left_out)));
  }
  return sizes;
}

fs::path temporary_folder() {
  std::error_code error;
  std::string name = fs::temp_directory_path(error) / "slowsync-XXXXXX";
  if (!error && ::mkdtemp(name.data()) != nullptr) return name;
  throw InputError(fmt::format("cannot make a temporary folder: {}; set TMPDIR, or add -o RESULTS.h5",
                               error ? error.message() : system_cause()));
}

void remove_temporary(const Job* job) {
  std::error_code ignored;
  fs::remove_all(job->output.parent_path(), ignored);
}

ExitCode conjecture(const Arguments& arguments, Team& team) {
  Settings flags = arguments.flags;
  flags.add("check", {"diameter,reset-threshold,maximality", "the default of --check"});
  Job job = job_without_cells(flags);
  const std::set<const Claim*> chosen = flags.get("check", parse_claims).value();
  const auto sizes = flags.get("n", [&](std::string_view text) { return family_sizes(text, job); });
  if (!sizes) throw InputError("no number of states is given; add --n, as in --n 5..64");
  if (chosen.size() * sizes->size() > max_cells) {
    flags.refuse("n", fmt::format("these checks are past the limit of {} cells", max_cells));
  }
  for (const Claim* const claim : chosen) {
    for (const State n : *sizes) job.plan[claim->cell(n)] = claim->trials(n);
  }

  if (job.dry_run) {
    print(forecast_text(job, team));
    return ExitCode::done;
  }
  job.temporary = !flags.has("output");
  if (job.temporary) job.output = temporary_folder() / "conjecture.h5";
  std::unique_ptr<Job, decltype(&remove_temporary)> to_remove(job.temporary ? &job : nullptr,
                                                              remove_temporary);
  const Ending ending = run_job(job, team, arguments.line);
  if (ending.stopped_by) std::ignore = to_remove.release();
  const Verdict worst = report(chosen, *sizes, ending.results);
  if (worst != Verdict::fails && ending.stopped_by) return ExitCode::stopped_early;
  return worst == Verdict::holds ? ExitCode::done : ExitCode::failed;
}

}  // namespace

Command conjecture_command() {
  Command command{
      "conjecture",
      "Check the paper's theorem and conjecture on its families",
      {},
      {Key{"n", "5..64", "Numbers of states"},
       Key{"check", "WHICH", "diameter, reset-threshold or maximality; may be a list [all three]"},
       overwrite_key, dry_run_key},
      conjecture};
  // Nothing here is random.
  std::ranges::copy_if(run_keys, std::back_inserter(command.flags),
                       [](const Key& key) { return key.name != seed_key.name; });
  return command;
}

}  // namespace slowsync
