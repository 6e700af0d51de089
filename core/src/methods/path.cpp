#include "methods/path.hpp"

#include <algorithm>

#include "exact/reset_threshold.hpp"
#include "families/formulas.hpp"
#include "random/random.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

constexpr unsigned path_matrices = 3;

/// No limit on time, so that a trial gives the same result on every machine.
constexpr Budget path_budget{.seconds = forever};

/// The set {I + Iᵢⱼ, Q₁, Q₂}. Its automaton has the identity as a fourth letter, which is always dropped.
PerturbedSet set_of(const Automaton& automaton, Merge merge) {
  PerturbedSet set(automaton.states(), path_matrices);
  std::ranges::copy(automaton.targets(), set.targets.begin());
  set.permutation(0)[merge.from] = merge.from;
  set.extra = {0, merge.from, merge.to};
  return set;
}

/// Measures automata, and holds what a Trial points to.
class PathTrials {
 public:
  explicit PathTrials(State n) : n_(n) {}

  Trial with_diameter(Merge merge) {
    const Automaton automaton = path_automaton(n_, merge);
    set_ = set_of(automaton, merge);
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
    trial.reset_threshold = reset_.lower_bound;
    trial.reset = &reset_;
    return trial;
  }

 private:
  State n_;
  PerturbedSet set_;
  ShortestWord reset_;
};

}  // namespace

Merge path_merge(State n, Count trial) {
  const auto from = static_cast<State>(trial / (n - 1) % n);
  const auto other = static_cast<State>(trial % (n - 1));
  return {from, other < from ? other : other + 1};
}

Settled settle_path(const Cell& asked) {
  if (asked.n < 2) return "it needs two states";
  if (asked.matrices != 0 && asked.matrices != path_matrices) return "its sets have three matrices";
  return Cell{.n = asked.n,
              .method = asked.method,
              .matrices = path_matrices,
              .max_draws = 0,
              .keep = asked.keep,
              .exponent_bound = asked.exponent_bound,
              .reset_threshold = asked.reset_threshold};
}

Settled settle_paper(const Cell& asked) {
  if (!paper_family_diameter(asked.n)) return "the paper has no family of that size";
  return settle_path(asked);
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

}  // namespace slowsync
