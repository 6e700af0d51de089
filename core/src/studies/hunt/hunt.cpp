// A trial is one whole local search, so that the engine shares out, saves and resumes a hunt as it does a
// sweep. A search that meets no automaton of its class is `not_converged`.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "automata/families/formulas.hpp"
#include "base/text/text.hpp"
#include "base/text/values.hpp"
#include "parts/classes/table.hpp"
#include "studies/class_parameter.hpp"
#include "studies/hunt/search.hpp"
#include "studies/hunt/showing.hpp"
#include "studies/hunt/starts.hpp"

namespace slowsync {
namespace {

constexpr State most_states = 256;  ///< One search takes minutes there, and a stop loses it.
constexpr unsigned usual_letters = 3;
constexpr std::uint64_t most_steps = 1'000'000'000;
constexpr std::array<std::string_view, 2> merging_names = {"any", "simple"};

const Parameter objective{
    .name = "objective",
    .example = "MEASURE",
    .help =
        "The measure that a hunt makes large [diameter in the class shape, exponent for sets, else "
        "reset-threshold]",
    .usual = "",
    .decides = Decides::place,
    .parse = [](std::string_view text, State, unsigned) -> Value { return parse_measure(text); },
    .names = Parameter::Names::measures};

const Parameter merging{.name = "merging",
                        .example = "KIND",
                        .help = "A hunt's merging letter: any, or simple, which fixes all other states [any]",
                        .usual = "any",
                        .decides = Decides::place,
                        .parse = [](std::string_view text, State, unsigned) -> Value {
                          return one_of(text, merging_names, "kind of merging letter");
                        }};

const Parameter steps{
    .name = "steps",
    .example = "S",
    .help = "The moves of one search at each size [by class; in shape 3000 for the diameter, else 1000]",
    .usual = std::uint64_t{0},
    .decides = Decides::distribution,
    .parse = [](std::string_view text, State, unsigned) -> Value {
      return parse_whole(text, 1, most_steps);
    }};

const Parameter starts{
    .name = "starts",
    .example = "TABLES",
    .help = "The automata or sets that a hunt starts from, with semicolons between them",
    .usual = "",
    .decides = Decides::distribution,
    .parse = [](std::string_view text, State, unsigned) -> Value { return std::string(text); },
    // Each size takes those that suit it.
    .label = [](const Value&, std::string_view) { return std::string("given"); }};

const hunt::Habitat& habitat_of(const Intersection& among) {
  if (among.needs(Of::set)) return hunt::set_habitat;
  const hunt::Habitat* const own = among.choose<hunt::Habitat>({{&shape_class, &hunt::shape_habitat},
                                                                {&sink_class, &hunt::sink_habitat},
                                                                {&eulerian_class, &hunt::eulerian_habitat},
                                                                {&partial_class, &hunt::partial_habitat}});
  return own != nullptr ? *own : hunt::general;
}

bool simple_only(const Cell& cell) {
  return cell.get(merging.name) == merging_names[1];
}

std::vector<Item> starts_of(const Cell& cell) try {
  return hunt::parse_starts(cell.get(starts.name), cell.draws == Draws::matrix_sets);
} catch (const InputError& error) {
  throw Refusal(starts.name, error.what());
}

State states_of(const Item& item) {
  return std::visit([](const auto& one) { return one.states(); }, item);
}

bool is_partial(const Item& item) {
  return subject_of(item).partial;
}

/// A few of the largest that the cell can use: the automata of greatest diameter, or the first sets.
std::vector<Item> usable_starts(const Cell& cell, const hunt::Habitat& habitat) {
  std::vector<Item> usable = starts_of(cell);
  std::erase_if(usable, [&](const Item& start) {
    if (states_of(start) > cell.n || states_of(start) < habitat.fixed_states + 2) return true;
    if (is_partial(start) && !cell.may_be_partial) return true;
    const std::optional<hunt::Candidate> candidate = habitat.in_form(start);
    return !candidate || candidate->letters() != cell.matrices ||
           (simple_only(cell) && !std::ranges::is_sorted(habitat.set_of(*candidate).permutation(0)));
  });
  if (usable.empty()) return usable;
  const State largest = states_of(std::ranges::max(usable, {}, states_of));
  std::erase_if(usable, [&](const Item& start) { return states_of(start) < largest; });
  const std::size_t most = habitat.elite_size;
  if (usable.size() <= most) return usable;
  const bool has_diameter = !cell.may_be_partial && cell.draws != Draws::matrix_sets;
  std::multimap<Distance, const Item*, std::greater<>> by_diameter;
  for (const Item& start : usable)
    by_diameter.emplace(has_diameter ? diameter(std::get<Automaton>(start)).value_or(0) : 0, &start);
  std::vector<Item> best;
  for (auto entry = by_diameter.begin(); best.size() < most; ++entry) best.push_back(*entry->second);
  return best;
}

std::string settle_starts(Cell& cell, const hunt::Habitat& habitat) {
  const std::vector<Item> given = starts_of(cell);
  if (!cell.may_be_partial && !given.empty() && std::ranges::all_of(given, is_partial))
    return "the automata to start from are partial, which takes --class partial";
  const std::vector<Item> usable = usable_starts(cell, habitat);
  cell.set(starts.name, hunt::starts_text(usable));
  if (!usable.empty()) return {};
  if (cell.draws == Draws::matrix_sets)
    return fmt::format("no set to start from has {} matrices and 2 to {} rows", cell.matrices, cell.n);
  const std::string_view form = simple_only(cell) ? "one simple idempotent among permutations" : habitat.form;
  return fmt::format("no automaton to start from has {} letters and {} to {} states{}{}", cell.matrices,
                     habitat.fixed_states + 2, cell.n, form.empty() ? "" : ", with ", form);
}

/// What is known of the objective, in the class or in a wider one.
void add_references(Cell& cell, const Intersection& among) {
  const std::string key = key_of(cell.ranking);
  std::vector<Reference>& known = cell.references;
  if (const auto references = among.choose(&Class::references)) known = references(cell.n, cell.matrices);
  if (!among.is_partial())
    known.push_back({key_of(reset_threshold_measure.name), "Cerny", cerny_bound(cell.n)});
  std::erase_if(known, [&](const Reference& reference) { return reference.measure != key; });
}

State most_states_for(const Measure& measure) {
  return &measure == &reset_threshold_measure ? ResetBeam::most_states : most_states;
}

std::string settle(Cell& cell) {
  const auto name = cell.get(class_field);
  const Intersection among(name);
  const hunt::Habitat& habitat = habitat_of(among);
  const bool of_sets = among.needs(Of::set);
  if (std::string reason = settle_class(cell, among, of_sets ? min_matrices : usual_letters); !reason.empty())
    return reason;
  cell.outcomes = {Outcome::not_converged, Outcome::synchronizing};
  if (of_sets) {
    cell.outcomes.pop_back();
    std::ranges::copy(WithPrimitivity::outcomes, std::back_inserter(cell.outcomes));
  }
  if (habitat.set_of != nullptr) {
    cell.draws = Draws::perturbed_sets;
    cell.outcomes = {Outcome::not_converged, Outcome::primitive};
  } else {
    if (simple_only(cell)) return "a simple merging letter is for the class shape only";
    cell.erase(merging.name);
  }
  if (cell.find(objective.name) == nullptr) cell.set(objective.name, std::string(habitat.usual_objective));
  cell.ranking = cell.get(objective.name);
  const Measure& measure = find_measure(cell.ranking);
  if (!can_take(cell.draws, measure))
    return fmt::format("the {} is for {}, and the class {} has none; {} has", measure.name, measure.domain(),
                       name, of_sets ? "minimal" : "nz or shape");
  if (among.is_partial() && !measure.takes_partial)
    return fmt::format(
        "the only measure of a partial automaton is the reset threshold, so it cannot be hunted for {}",
        cell.ranking);
  if (!of_sets && !measure.needs_success && !among.is_within(synchronizing_class))
    cell.outcomes.push_back(Outcome::not_synchronizing);
  if (cell.find(steps.name) == nullptr)
    cell.set(steps.name, &measure == &diameter_measure ? habitat.diameter_steps : habitat.steps);
  if (cell.matrices < habitat.least_letters)
    return fmt::format("the class {} needs {} letters or more", name, habitat.least_letters);
  if (!of_sets && cell.n <= cell.matrices) return "it needs more states than letters";
  const State most = of_sets ? SmallSet::most_states : most_states_for(measure);
  if (cell.n > most) return fmt::format("it searches for the {} up to {} states", cell.ranking, most);
  add_references(cell, among);
  return cell.find(starts.name) != nullptr ? settle_starts(cell, habitat) : std::string();
}

/// Runs searches, and holds what the last trial points to.
class Searches {
 public:
  explicit Searches(const Cell& cell)
      : aim_{Intersection(cell.get(class_field)), &find_measure(cell.ranking),
             find_measure(cell.ranking).prepare()},
        quarry_{.habitat = &habitat_of(aim_.among),
                .n = cell.n,
                .letters = cell.matrices,
                .simple_idempotent = simple_only(cell),
                .steps = cell.get<std::uint64_t>(steps.name)} {
    for (const Item& start : starts_of(cell))
      quarry_.starts.push_back(quarry_.habitat->in_form(start).value());
  }

  /// What goes on record is tested and measured afresh, and owes nothing to the search's short cuts.
  Trial operator()(Random& random, const Interrupt& interrupt) {
    std::optional<hunt::Candidate> found = hunt::search(aim_, quarry_, random, interrupt);
    if (!found) return {.outcome = Outcome::not_converged};
    best_ = std::move(*found);
    Trial trial = quarry_.habitat == &hunt::set_habitat ? of_set_(hunt::set_in(best_, writer_), interrupt)
                                                        : of_automaton(interrupt);
    if (aim_.among.holds(trial.drawn) != Answer::yes) throw std::runtime_error("a search has left its class");
    return trial;
  }

 private:
  Trial of_automaton(const Interrupt& interrupt) {
    const Letters letters = best_.view();
    const bool partial = letters.partial();  // Then the reset threshold, below, proves that it synchronizes.
    const bool synchronizes = partial || diameter(best_.automaton()).has_value();
    Trial trial{synchronizes ? Outcome::synchronizing : Outcome::not_synchronizing,
                {.letters = letters, .partial = partial, .synchronizes = synchronizes}};
    if (quarry_.habitat->set_of != nullptr) {
      set_ = quarry_.habitat->set_of(best_);
      trial = {Outcome::primitive, {.set = &set_, .letter_dropped = true, .synchronizes = true}};
    }
    if (aim_.objective == &reset_threshold_measure) {
      reset_ = hunt::solved(best_, interrupt);
      if (reset_.value.absent()) throw std::runtime_error("a search has found what does not synchronize");
      handed_ = {aim_.objective, reset_.value, reset_.word ? &*reset_.word : nullptr};
      trial.handed = {&handed_, 1};
    }
    return trial;
  }

  hunt::Aim aim_;
  hunt::Quarry quarry_;
  hunt::Candidate best_;
  PerturbedSet set_;
  SetWriter writer_;
  WithPrimitivity of_set_;
  Finding reset_;
  Handed handed_{};
};

}  // namespace

extern const Study hunt_study{
    .name = "hunt",
    .kind = "search",
    .help = "Search for the slowest automata or matrix sets of a class",
    .flags = {{"n", "8..32", "Numbers of states"},
              {"class"},
              {"letters", "K", "2 to 8, but 3 or more in the class shape; may be a list or a range [3]",
               "matrices"},
              {"matrices", "M", "The same, for a class of sets [2]"},
              {"objective"},
              {"merging"},
              {"from", "FILE", "Start from the automata or sets in a results file, or in any input format"},
              {"trials", "K", "Searches for each size [20, or as many as fit a time limit]"},
              {"steps"},
              {"first-trial"},
              {"keep"},
              {"measure"},
              {"solve-kept"}},
    .words = {"hunt"},
    .parameters = {&class_parameter, &objective, &merging, &steps, &starts},
    .usual_trials = "20",
    .most_trials = 1'000'000'000'000,
    .why_no_more = "a search takes a millisecond or more",
    .fills_time_limit = true,
    .settle = settle,
    .prepare = [](const Cell& cell) -> Experiment { return Searches(cell); },
    .abridge = [](Cell& cell) { cell.set(steps.name, std::uint64_t{100}); },
    .line = hunt::line,
    .legend = {{"record",
                "Beside a hunt's best: the same measure of the paper's family and of \"record\", both with "
                "three letters."}},
    .add_keys = hunt::add_published,
    .warnings = hunt::warnings};

}  // namespace slowsync
