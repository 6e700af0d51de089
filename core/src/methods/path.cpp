#include "methods/path.hpp"

#include "families/formulas.hpp"
#include "random/random.hpp"
#include "trials/method.hpp"

namespace slowsync {
namespace {

constexpr unsigned path_matrices = 3;

/// No limit on time, so that a trial gives the same result on every machine.
constexpr Budget path_budget{.seconds = forever};

/// Measures automata, and holds what a Trial points to.
class PathTrials {
 public:
  explicit PathTrials(State n) : n_(n) {}

  Trial with_diameter(Merge merge) {
    const Automaton automaton = path_automaton(n_, merge);
    set_ = set_behind(automaton).value();  // {I + Iᵢⱼ, Q₁, Q₂}, whose identity is always dropped.
    handed_[0].value = Measurement::of(diameter(automaton));
    const bool synchronizes = handed_[0].value.exact();
    // The path joins all states, so the set is irreducible.
    return {synchronizes ? Outcome::primitive : Outcome::imprimitive,
            {.set = &set_, .letter_dropped = synchronizes, .synchronizes = synchronizes},
            std::span(handed_).first(1)};
  }

  Trial with_reset_threshold(Merge merge, const Interrupt& interrupt) {
    Trial trial = with_diameter(merge);
    if (trial.outcome != Outcome::primitive) return trial;
    word_.reset();
    handed_[1].value = reset_threshold_measure.prepare()(trial.drawn, {interrupt, path_budget}, word_);
    handed_[1].word = word_ ? &*word_ : nullptr;
    if (handed_[1].value.unsolved()) trial.outcome = Outcome::undecided;
    trial.handed = handed_;
    return trial;
  }

 private:
  State n_;
  PerturbedSet set_;
  std::optional<Word> word_;
  std::array<Handed, 2> handed_ = {{{&diameter_measure}, {&reset_threshold_measure}}};
};

std::string settle_listed(Cell& cell, const Measure& ranking, Count numbers) {
  if (cell.matrices != 0 && cell.matrices != path_matrices) return "its sets have three matrices";
  cell.matrices = path_matrices;
  cell.nature.ranking = ranking.name;
  cell.nature.numbers = numbers;
  return {};
}

std::string settle_path(Cell& cell) {
  return settle_listed(cell, reset_threshold_measure, 2 * path_trials(cell.n));
}

template <const Measure& ranking>
std::string settle_paper(Cell& cell) {
  return paper_family_diameter(cell.n) ? settle_listed(cell, ranking, 1)
                                       : "the paper has no family of that size";
}

Experiment prepare_path(const Cell& cell) {
  return [n = cell.n, trials = PathTrials(cell.n)](Random& random, const Interrupt& interrupt) mutable {
    return trials.with_reset_threshold(path_merge(n, random.trial()), interrupt);
  };
}

Experiment prepare_paper_diameter(const Cell& cell) {
  return [merge = paper_merge(cell.n), trials = PathTrials(cell.n)](Random&, const Interrupt&) mutable {
    return trials.with_diameter(merge);
  };
}

Experiment prepare_paper_reset(const Cell& cell) {
  return [merge = paper_merge(cell.n), trials = PathTrials(cell.n)](Random&,
                                                                    const Interrupt& interrupt) mutable {
    return trials.with_reset_threshold(merge, interrupt);
  };
}

Method listed(std::string_view name, std::string (*settle)(Cell&), Experiment (*prepare)(const Cell&)) {
  return {.name = name,
          .kind = Kind::census,
          .draws = Draws::perturbed_sets,
          .outcomes = {Outcome::imprimitive, Outcome::primitive, Outcome::undecided},
          .settle = settle,
          .prepare = prepare};
}

}  // namespace

Merge path_merge(State n, Count trial) {
  const auto from = static_cast<State>(trial / (n - 1) % n);
  const auto other = static_cast<State>(trial % (n - 1));
  return {from, other < from ? other : other + 1};
}

/// The reset threshold of the Aᵢⱼ that `path_merge` names.
Method path_method() {
  return listed("path", settle_path, prepare_path);
}

/// In these two, the one trial measures the paper's family of the cell's size.
Method paper_diameter_method() {
  return listed("paper-diameter", settle_paper<diameter_measure>, prepare_paper_diameter);
}

Method paper_reset_method() {
  return listed("paper-reset", settle_paper<reset_threshold_measure>, prepare_paper_reset);
}

}  // namespace slowsync
