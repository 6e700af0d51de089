#include "methods/hunt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "hunt/search.hpp"
#include "hunt/starts.hpp"
#include "trials/runner.hpp"

namespace slowsync {
namespace {

constexpr State most_states = 256;  ///< One search takes minutes there, and a stop loses it.
constexpr std::uint64_t diameter_steps = 3000;
constexpr std::uint64_t reset_steps = 1000;

bool simple_only(const Cell& cell) {
  return cell.merging == merging_names[1];
}

std::vector<Automaton> usable_starts(const Cell& cell) {
  std::vector<Automaton> starts = hunt::parse_starts(cell.starts);
  std::erase_if(starts, [&](const Automaton& start) {
    if (start.states() > cell.n || start.letters() != cell.matrices) return true;
    const std::optional<PerturbedSet> set = hunt::set_behind(start);
    return !set || (simple_only(cell) && !std::ranges::is_sorted(set->permutation(0)));
  });
  if (starts.empty()) return starts;
  const State largest = std::ranges::max_element(starts, {}, &Automaton::states)->states();
  std::erase_if(starts, [&](const Automaton& start) { return start.states() < largest; });
  if (starts.size() <= hunt::elite_size) return starts;
  std::multimap<Distance, const Automaton*, std::greater<>> by_diameter;
  for (const Automaton& start : starts) by_diameter.emplace(diameter(start).value_or(0), &start);
  std::vector<Automaton> best;
  for (auto entry = by_diameter.begin(); best.size() < hunt::elite_size; ++entry)
    best.push_back(*entry->second);
  return best;
}

hunt::Quarry quarry_of(const Cell& cell) {
  hunt::Quarry quarry{
      .n = cell.n,
      .letters = cell.matrices,
      .objective = hunts_reset_threshold(cell) ? hunt::Objective::reset_threshold : hunt::Objective::diameter,
      .simple_idempotent = simple_only(cell),
      .steps = cell.steps};
  if (cell.starts.empty()) return quarry;
  for (const Automaton& start : hunt::parse_starts(cell.starts))
    quarry.starts.push_back(hunt::set_behind(start).value());
  return quarry;
}

}  // namespace

Settled settle_hunt(const Cell& asked) {
  Cell cell{.n = asked.n,
            .method = asked.method,
            .matrices = asked.matrices == 0 ? least_hunt_letters : asked.matrices,
            .max_draws = 0,
            .objective = asked.objective.empty() ? std::string(objective_names[0]) : asked.objective,
            .merging = asked.merging.empty() ? std::string(merging_names[0]) : asked.merging,
            .steps = asked.steps,
            .starts = asked.starts,
            .keep = asked.keep,
            .exponent_bound = asked.exponent_bound,
            .reset_threshold = asked.reset_threshold};
  if (cell.steps == 0) cell.steps = hunts_reset_threshold(cell) ? reset_steps : diameter_steps;
  if (cell.matrices < least_hunt_letters) return "it needs three letters or more";
  if (cell.n <= cell.matrices) return "it needs more states than letters";
  if (const State most = hunts_reset_threshold(cell) ? hunt::ResetBeam::most_states : most_states;
      cell.n > most) {
    return fmt::format("it searches for the {} up to {} states", cell.objective, most);
  }
  if (cell.starts.empty()) return cell;
  cell.starts = hunt::starts_text(usable_starts(cell));
  if (!cell.starts.empty()) return cell;
  return fmt::format("no automaton to start from has at most {} states, {} and {} permutations", cell.n,
                     simple_only(cell) ? "one simple idempotent" : "one letter of rank n-1",
                     cell.matrices - 1);
}

Experiment prepare_hunt(const Cell& cell) {
  return [quarry = quarry_of(cell), best = PerturbedSet(), reset = ShortestWord()](
             Random& random, const Interrupt& interrupt) mutable -> Trial {
    std::optional<PerturbedSet> found = hunt::search(quarry, random, interrupt);
    if (!found) return {.outcome = Outcome::not_converged};
    best = std::move(*found);

    // What goes on record is measured afresh, and owes nothing to the search's short cuts.
    const Automaton automaton = associated_automaton(best, true);
    Trial trial{.outcome = Outcome::primitive,
                .letter_dropped = true,
                .diameter = diameter(automaton).value(),
                .set = &best};
    if (quarry.objective == hunt::Objective::diameter) return trial;
    reset = reset_word_to_keep(automaton, interrupt);
    if (reset.exact()) trial.reset_threshold = reset.lower_bound;
    trial.reset = &reset;
    return trial;
  };
}

}  // namespace slowsync
