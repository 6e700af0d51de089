#include "methods/path.hpp"

#include "exact/reset_threshold.hpp"
#include "families/formulas.hpp"
#include "random/random.hpp"
#include "slowsync/error.hpp"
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
    const std::optional<Distance> found = diameter(automaton);
    // The path joins all states, so the set is irreducible.
    if (!found) return {.outcome = Outcome::imprimitive, .set = &set_};
    return {.outcome = Outcome::primitive, .letter_dropped = true, .diameter = *found, .set = &set_};
  }

  Trial with_reset_threshold(Merge merge, const Interrupt& interrupt) {
    Trial trial = with_diameter(merge);
    if (trial.outcome != Outcome::primitive) return trial;
    const Trial undecided{.outcome = Outcome::undecided, .set = &set_};
    try {
      reset_ = reset_threshold(path_automaton(n_, merge), path_budget, interrupt).value();
    } catch (const InputError&) {
      return undecided;  // Not even bounds fit the memory.
    }
    if (!reset_.exact()) return undecided;
    trial.reset = &reset_;
    return trial;
  }

 private:
  State n_;
  PerturbedSet set_;
  ShortestWord reset_;
};

std::string settle_path(Cell& cell) {
  if (cell.matrices != 0 && cell.matrices != path_matrices) return "its sets have three matrices";
  cell.matrices = path_matrices;
  return {};
}

std::string settle_paper(Cell& cell) {
  return paper_family_diameter(cell.n) ? settle_path(cell) : "the paper has no family of that size";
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

template <Measure measure>
Method census(
    std::string_view name, std::string (*settle)(Cell&), Experiment (*prepare)(const Cell&),
    Count (*numbers)(const Cell&) = [](const Cell&) { return Count{1}; }) {
  return {.name = name,
          .kind = Kind::census,
          .draws = Draws::perturbed_sets,
          .outcomes = {Outcome::imprimitive, Outcome::primitive, Outcome::undecided},
          .settle = settle,
          .prepare = prepare,
          .objective = [](const Cell&) { return measure; },
          .numbers = numbers};
}

}  // namespace

Merge path_merge(State n, Count trial) {
  const auto from = static_cast<State>(trial / (n - 1) % n);
  const auto other = static_cast<State>(trial % (n - 1));
  return {from, other < from ? other : other + 1};
}

/// The reset threshold of the Aᵢⱼ that `path_merge` names.
Method path_method() {
  return census<Measure::reset_threshold>("path", settle_path, prepare_path,
                                          [](const Cell& cell) { return 2 * path_trials(cell.n); });
}

/// In these two, the one trial measures the paper's family of the cell's size.
Method paper_diameter_method() {
  return census<Measure::diameter>("paper-diameter", settle_paper, prepare_paper_diameter);
}

Method paper_reset_method() {
  return census<Measure::reset_threshold>("paper-reset", settle_paper, prepare_paper_reset);
}

}  // namespace slowsync
