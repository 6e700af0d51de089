// Each letter is a uniform map, independently: the standard model of a random automaton.

#include "random/random.hpp"
#include "trials/method.hpp"

namespace slowsync {
namespace {

Experiment prepare(const Cell& cell) {
  return [n = cell.n, letters = DrawnLetters(cell.n, cell.matrices), trial = WithDiameter()](
             Random& random, const Interrupt&) mutable {
    for (State& target : letters.targets()) target = random.below(n);
    return trial(letters);
  };
}

}  // namespace

Method maps_method() {
  return {.name = "maps",
          .help = "uniform random automata",
          .draws = Draws::automata,
          .outcomes = {Outcome::synchronizing, Outcome::not_synchronizing},
          .prepare = prepare};
}

}  // namespace slowsync
