#include "job/cell_group.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "automata/primes.hpp"
#include "job/own_files.hpp"
#include "job/ranking.hpp"
#include "job/values.hpp"
#include "trials/request.hpp"
#include "trials/shared.hpp"

namespace slowsync {
namespace {

/// Estimates for one trial: the first earns a warning. The second would keep a whole range from ending.
constexpr Seconds slow_trial = 0.1;
constexpr Seconds hopeless_trial = 10;
constexpr Count usual_cap = 1'000'000'000;

struct Sizes {
  std::vector<Size> list;
  std::string key;  ///< Which gave them.
};

Sizes sizes_of(const Settings& settings) {
  if (const auto sizes = settings.get("n", parse_sizes)) return {*sizes, "n"};
  for (const Parameter* parameter : all_parameters()) {
    const std::string key = flag_name(parameter->name);
    if (parameter->states == nullptr || !settings.has(key)) continue;
    const auto parse = [&](std::string_view text) {
      return parameter->parse(text, max_states, min_matrices);
    };
    return {{{parameter->states(settings.get(key, parse).value()), false}}, key};
  }
  if (settings.has(group_key))
    settings.refuse(group_key, "no number of states is given; add a line such as n = \"18..30\", or --n");
  throw InputError("no number of states is given; add --n, as in --n 18..30, or a job file");
}

/// A request for each method and each item of a list, still without its size and number of matrices. Those
/// that differ only in a value that they have no use for settle to the same cells.
std::vector<Request> series_of(const Settings& settings, const Study* usual_study) {
  std::vector<Request> all;
  settings.with("method", [&](std::string_view text) {
    for (const std::string_view item : items_of("method", text))
      all.push_back({.method = parse_method(item), .usual_study = usual_study});
  });
  if (all.empty())
    throw InputError("no method is given; add --method, as in --method ordered, or a job file");
  std::ranges::sort(all, {}, &Request::method);
  for (const Parameter* parameter : all_parameters()) {
    settings.with(flag_name(parameter->name), [&](std::string_view text) {
      const auto items =
          parameter->several == Parameter::Several::cells ? parse_list(text) : std::vector{text};
      for (const std::string_view item : items) parameter->parse(item, max_states, min_matrices);
      for (const Request& series : std::exchange(all, {})) {
        for (const std::string_view item : items)
          all.emplace_back(series).values.emplace(parameter->name, item);
      }
    });
  }
  return all;
}

/// One for each number of matrices.
std::vector<Request> requests_at(Request request, Size size, const std::set<unsigned>& matrices) {
  request.n = size.n;
  if (matrices.empty()) return {request};
  const auto factors =
      std::clamp(static_cast<unsigned>(prime_factors(size.n).size()), min_matrices, max_matrices);
  std::vector<Request> requests;
  for (const unsigned count : matrices)
    requests.emplace_back(request).matrices = count != 0 ? count : factors;
  return requests;
}

/// By the first size at which a user's method draws anything. Empty if it does at none.
std::optional<bool> draws_sets(const Request& series, const Sizes& sizes, const std::set<unsigned>& matrices,
                               const MethodProbe& probe, const Job& job) {
  for (const Size size : sizes.list) {
    if (size.n < 2) continue;
    for (const Request& request : requests_at(series, size, matrices)) {
      const std::optional<Drew> drew = probe(probe_for(request), job);
      if (drew > Drew::nothing) return drew == Drew::sets;
      if (!drew) return std::nullopt;
    }
  }
  return std::nullopt;
}

/// The cells that can be built at one size. A size that was named by itself must give one.
std::vector<std::pair<Request, Cell>> buildable(const Request& series, Size size,
                                                const std::set<unsigned>& matrices) {
  const std::vector<Request> requests = requests_at(series, size, matrices);
  std::vector<std::pair<Request, Cell>> cells;
  for (const Request& request : requests) {
    const Settled settled = try_to_settle(request);
    if (const Cell* const cell = std::get_if<Cell>(&settled)) cells.emplace_back(request, *cell);
  }
  if (!cells.empty() || size.in_range) return cells;
  return {{requests.back(), settle(requests.back())}};  // Throws, with the reason.
}

void note_left_out(Job& job, const Request& series, std::span<const State> sizes) {
  constexpr std::size_t most_shown = 200;
  if (sizes.empty()) return;
  std::string method = series.method;
  for (const Parameter* parameter : parameters_of(series)) {
    const auto given = series.values.find(parameter->name);
    if (given != series.values.end() && parameter->several == Parameter::Several::cells)
      method += fmt::format(" with {} = {}", parameter->name, in_quotes(given->second));
  }
  const std::span shown = sizes.first(std::min(sizes.size(), most_shown));
  job.note(fmt::format(
      "method {} cannot build these sizes, which are left out: {}{}", method, fmt::join(shown, ", "),
      shown.size() < sizes.size() ? fmt::format(" and {} more", sizes.size() - shown.size()) : ""));
}

void note_changes(Job& job, const Request& request, const Cell& cell) {
  for (const Parameter* parameter : parameters_of(request)) {
    const auto given = request.values.find(parameter->name);
    const Field* const taken = cell.find(parameter->name);
    if (!parameter->when_changed.empty() && given != request.values.end() && taken != nullptr &&
        parameter->parse(given->second, cell.n, cell.matrices) != taken->value)
      job.note(fmt::format("{} {}", parameter->when_changed, taken->text));
  }
}

/// In formats 1 to 3 a cell of sets ranks by the diameter, and takes neither a user's measure nor the
/// rendezvous.
void as_in_format_3(Request& request, const Cell& cell) {
  const auto asked = request.values.extract(std::string(measure_field));
  std::set<std::string> names = asked ? parse_measures(asked.mapped()) : std::set<std::string>();
  names.insert(cell.ranking);
  const auto is_later = [](std::string_view name) {
    return is_source_file(name) || name == "triple-rendezvous";
  };
  std::erase_if(names, is_later);
  if (!names.empty()) request.values[std::string(measure_field)] = fmt::to_string(fmt::join(names, ","));
  if (std::ranges::any_of(cell.items(joint_field), is_later)) request.values.erase(std::string(joint_field));
  request.values[std::string(rank_by_field)] = diameter_measure.name;
}

void add_other_ranking(Job& job, Request request, const Cell& cell) {
  if (request.draws_sets) return;
  const bool by_diameter = cell.ranking == diameter_measure.name;
  const auto add = [&] {
    if (Cell other = settle(request); other != cell) job.other_rankings.emplace(cell, std::move(other));
  };
  if (cell.draws == Draws::matrix_sets && cell.study->samples()) {
    request.values[std::string(keep_field)] = "0";  // As in those formats, also after a measure was added.
    add();
    as_in_format_3(request, cell);
  } else {
    if (by_diameter && !cell.may_be_partial) return;
    request.usual_ranking = (by_diameter ? reset_threshold_measure : diameter_measure).name;
  }
  add();
}

/// Warns of slow trials. False if the cell is to be left out.
bool is_worth_running(const Cell& cell, Size size, Job& job) {
  if (!cell.study->words.empty()) return true;
  const auto [seconds, cause] = find_method(cell.method).slowness(cell);
  const bool left_out = size.in_range && seconds >= hopeless_trial;
  if (seconds >= slow_trial) {
    job.note(fmt::format("at {}, a trial takes an estimated {:.1g} s{}: {}", describe(cell), seconds,
                         left_out ? ", so this size is left out unless --n names it by itself" : "", cause));
  }
  return !left_out;
}

void add_trials(const Settings& settings, const Cell& cell, Job& job) {
  const auto parse = [&](std::string_view text) { return parse_trials(text, cell.n); };
  const bool ends = cell.numbers != 0;
  const Count end = ends ? cell.numbers : max_trials;
  const std::optional<double> precision = settings.get("precision", parse_precision);
  const Study& study = *cell.study;
  const bool by_precision = precision && study.samples();
  const Count trials = settings.get("trials", parse)
                           .value_or(ends           ? end
                                     : by_precision ? usual_cap
                                                    : parse(study.usual_trials));
  require_few_enough(trials, study);
  if (by_precision) {
    double& least = job.precision.try_emplace(cell, *precision).first->second;
    least = std::min(least, *precision);
  }
  const Count first = settings.get("first-trial", whole_between<Count>(0, max_trials - trials)).value_or(0);
  if (first >= end) job.note(fmt::format("the trial numbers at {} end before {}", describe(cell), end));
  if (cell.has_vacancies && trials < end && !settings.has("first-trial"))
    job.note(
        "with trials, a census counts only a part of its class; to count it all, give trials to the other "
        "cells alone");
  job.plan[cell].insert({std::min(first, end), std::min(first + trials, end)});
  if (job.plan.size() > max_cells)
    throw InputError(fmt::format("the job is past the limit of {} cells", max_cells));
}

/// Refuses the setting unless some cell draws what all these measures are of.
void require_use(const Settings& settings, std::string_view name, const std::set<std::string>& measures,
                 const Job& job) {
  const auto takes_all = [&](const auto& entry) {
    return std::ranges::all_of(measures, [&](const std::string& measure) {
      return can_take(entry.first.draws, find_measure(measure));
    });
  };
  if (std::ranges::any_of(job.plan, takes_all)) return;
  std::vector<std::string> reasons;
  reasons.reserve(measures.size());
  for (const std::string& measure : measures)
    reasons.push_back(fmt::format("{} is for {}", measure, find_measure(measure).domain()));
  settings.refuse(
      flag_name(name),
      fmt::format("it applies to no cell of this job: {}; leave it out, or add a method that draws those",
                  fmt::join(reasons, "; ")));
}

/// Gives whether it has any cell.
bool add_series(const Settings& settings, const Request& series, const Sizes& sizes,
                const std::set<unsigned>& matrices, Job& job) {
  std::vector<State> left_out;
  for (const Size size : sizes.list) {
    const auto cells = buildable(series, size, matrices);
    if (cells.empty()) left_out.push_back(size.n);
    for (const auto& [request, cell] : cells) {
      if (!is_worth_running(cell, size, job)) continue;
      add_trials(settings, cell, job);
      note_changes(job, request, cell);
      add_other_ranking(job, request, cell);
      for (const Parameter* parameter : parameters_of(request)) job.used.insert(parameter);
    }
  }
  note_left_out(job, series, left_out);
  return left_out.size() < sizes.list.size();
}

}  // namespace

void require_few_enough(Count trials, const Study& study) {
  if (trials > study.most_trials)
    throw Refusal("trials", fmt::format("the limit is {}, since {}", study.most_trials, study.why_no_more));
}

void add_cells(const Settings& settings, const Study* usual_study, const MethodProbe& probe, Job& job) {
  const Sizes sizes = sizes_of(settings);
  const std::set<unsigned> matrices = settings.get("matrices", parse_matrices).value_or(std::set<unsigned>());
  if (settings.has(group_key) && !settings.has("method"))
    settings.refuse(group_key, "no method is given; add a line such as method = \"ordered\", or --method");
  enlist_files_in(settings);
  std::vector<Request> all = series_of(settings, usual_study);
  std::string preface;
  try {
    for (Request& series : all) {
      if (!is_source_file(series.method) || !probe) continue;
      const std::optional<bool> sets = draws_sets(series, sizes, matrices, probe, job);
      job.in_doubt = job.in_doubt || !sets;
      series.draws_sets = sets.value_or(job.sets_if_in_doubt);
    }
    bool any = false;
    for (const Request& series : all) any = add_series(settings, series, sizes, matrices, job) || any;
    preface = "none of these sizes can be built: ";
    if (!any)
      buildable(all.back(), {sizes.list.back().n, false}, matrices);  // For the reason that it throws.
  } catch (const Refusal& refusal) {
    const std::string key = flag_name(refusal.setting);
    settings.refuse(settings.has(key) ? key : sizes.key, preface + refusal.what());
  }
}

void note_unused(const Settings& settings, Job& job) {
  const auto unless_used = [&](std::string_view name, auto uses) {
    if (settings.has(flag_name(name)) &&
        std::ranges::none_of(job.plan, [&](const auto& entry) { return uses(entry.first); }))
      job.note(fmt::format("no method of this job has a use for {}, which is left out{}", flag_name(name),
                           name == class_field ? "; to confine a sweep to a class, use where" : ""));
  };
  for (const Parameter* parameter : all_parameters())
    unless_used(parameter->name, [&](const Cell&) { return job.used.contains(parameter); });
  const auto named = [&](std::string_view name) {
    return settings.get(flag_name(name), parse_measures).value_or(std::set<std::string>());
  };
  for (const std::string& measure : named(measure_field))
    require_use(settings, measure_field, {measure}, job);
  for (const std::string_view name : {rank_by_field, joint_field})
    require_use(settings, name, named(name), job);
  unless_used(rank_by_field, [&](const Cell& cell) { return named(rank_by_field).contains(cell.ranking); });
  unless_used("precision", [&](const Cell& cell) { return job.precision.contains(cell); });
  unless_used(source_hash_field, [](const Cell& cell) { return !cell.files().empty(); });
}

}  // namespace slowsync
