#include <numeric>
#include <vector>

#include "slowsync/automaton.hpp"

namespace slowsync {
namespace {

/// Whether state 0 reaches all states, where neighbours(x, visit) calls visit on each neighbour of x.
template <class Neighbours>
bool reaches_all(State states, Neighbours neighbours) {
  std::vector<bool> seen(states);
  std::vector<State> queue;
  const auto visit = [&](State x) {
    if (!seen[x]) queue.push_back(x);
    seen[x] = true;
  };
  visit(0);
  for (std::size_t head = 0; head < queue.size();) neighbours(queue[head++], visit);
  return queue.size() == states;
}

}  // namespace

bool strongly_connected(const Automaton& automaton) {
  const State n = automaton.states();
  const std::span targets = automaton.targets();
  const auto successors = [&](State x, const auto& visit) {
    for (std::size_t arc = x; arc < targets.size(); arc += n) visit(targets[arc]);
  };
  if (!reaches_all(n, successors)) return false;

  // A counting sort of the arcs by target.
  std::vector<std::size_t> first(std::size_t{n} + 1);
  std::vector<State> sources(targets.size());
  for (const State target : targets) ++first[target];
  std::partial_sum(first.begin(), first.end(), first.begin());
  for (std::size_t arc = 0; arc < targets.size(); ++arc)
    sources[--first[targets[arc]]] = static_cast<State>(arc % n);
  return reaches_all(n, [&](State x, const auto& visit) {
    for (std::size_t i = first[x]; i < first[x + 1]; ++i) visit(sources[i]);
  });
}

}  // namespace slowsync
