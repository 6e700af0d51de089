#include "studies/conjecture/path.hpp"

#include "automata/families/formulas.hpp"
#include "base/random/random.hpp"
#include "studies/columns.hpp"

namespace slowsync {
namespace {

constexpr unsigned path_matrices = 3;

/// No limit on time, so that a trial gives the same result on every machine.
constexpr Budget path_budget{.seconds = forever};

/// Measures automata, and holds what a Trial points to.
class PathTrials {
 public:
  explicit PathTrials(const Cell& cell) : n_(cell.n), claim_(cell.method) {}

  Trial operator()(Random& random, const Interrupt& interrupt) {
    const Automaton automaton =
        path_automaton(n_, claim_ == all_paths ? path_merge(n_, random.trial()) : paper_merge(n_));
    set_ = set_behind(automaton).value();  // {I + Iᵢⱼ, Q₁, Q₂}, whose identity is always dropped.
    handed_[0].value = Measurement::of(diameter(automaton));
    const bool synchronizes = handed_[0].value.exact();
    // The path joins all states, so the set is irreducible.
    Trial trial{synchronizes ? Outcome::primitive : Outcome::imprimitive,
                {.set = &set_, .letter_dropped = synchronizes, .synchronizes = synchronizes},
                std::span(handed_).first(1)};
    if (!synchronizes || claim_ == family_diameter) return trial;
    word_.reset();
    handed_[1].value = reset_threshold_measure.prepare()(trial.drawn, {interrupt, path_budget}, word_);
    handed_[1].word = word_ ? &*word_ : nullptr;
    if (handed_[1].value.unsolved()) trial.outcome = Outcome::undecided;
    trial.handed = handed_;
    return trial;
  }

 private:
  State n_;
  std::string claim_;
  PerturbedSet set_;
  std::optional<Word> word_;
  std::array<Handed, 2> handed_ = {{{&diameter_measure}, {&reset_threshold_measure}}};
};

std::string settle_claim(Cell& cell) {
  if (cell.matrices != 0 && cell.matrices != path_matrices) return "its sets have three matrices";
  if (cell.method != all_paths && !paper_family_diameter(cell.n))
    return "the paper has no family of that size";
  cell.matrices = path_matrices;
  cell.draws = Draws::perturbed_sets;
  cell.outcomes = {Outcome::imprimitive, Outcome::primitive, Outcome::undecided};
  cell.ranking = (cell.method == family_diameter ? diameter_measure : reset_threshold_measure).name;
  cell.numbers = cell.method == all_paths ? 2 * path_trials(cell.n) : 1;
  return {};
}

}  // namespace

Merge path_merge(State n, Count trial) {
  const auto from = static_cast<State>(trial / (n - 1) % n);
  const auto other = static_cast<State>(trial % (n - 1));
  return {from, other < from ? other : other + 1};
}

extern const Study conjecture_study{
    .name = "conjecture",
    .kind = "conjecture",
    .words = {all_paths, family_diameter, family_reset},
    .has_means = true,
    .one_naming = true,
    .settle = settle_claim,
    .prepare = [](const Cell& cell) -> Experiment { return PathTrials(cell); },
    .line = counted_line,
    .legend = {
        {"counted", "Where only a share of the automata is counted, the largest values are lower bounds."},
        {"different", "An earlier release counted some automata many times; sweep again into a new file."}}};

}  // namespace slowsync
