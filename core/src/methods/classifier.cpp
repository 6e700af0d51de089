#include "methods/classifier.hpp"

#include <algorithm>

namespace slowsync {

Classifier::Classifier(State states, unsigned matrices)
    : states_(states),
      matrices_(matrices),
      letters_(std::size_t{states} * (matrices + 1)),
      orbit_(states + 1),
      outside_orbit_(states),
      shuffle_search_(shuffle_search_for(states)) {}

Trial Classifier::operator()(const PerturbedSet& set) {
  // The extra entry cannot join two orbits in both directions. An irreducible NZ set is primitive exactly
  // when A(M) synchronizes, and it nearly always does so without Pₖ.
  Distance found = diameter(set, matrices_, Verdicts::yes);
  if (found == reducible_set) return trial_(Outcome::reducible, {.set = &set});
  const bool letter_dropped = found < imprimitive_set;
  if (found == no_diameter) found = diameter(set, matrices_ + 1, Verdicts::no);
  if (found >= imprimitive_set) return trial_(Outcome::imprimitive, {.set = &set, .synchronizes = false});
  return trial_(Outcome::primitive, {.set = &set, .letter_dropped = letter_dropped, .synchronizes = true},
                found);
}

Trial Classifier::of_automaton(const PerturbedSet& set) {
  write_letters(set, letters_);
  automaton_ = {states_, matrices_, letters_.data()};
  return trial_(automaton_, diameter(set, matrices_, Verdicts::no));
}

bool Classifier::single_orbit(const PerturbedSet& set) {
  const std::size_t n = states_;
  std::ranges::fill(outside_orbit_, 1);
  orbit_[0] = 0;
  outside_orbit_[0] = 0;
  std::size_t size = 1;
  for (std::size_t head = 0; head < size && size < n; ++head) {
    for (std::size_t at = orbit_[head]; at < set.targets.size(); at += n) {
      const State target = set.targets[at];
      orbit_[size] = target;  // Kept only if it is new; a branch here would be mispredicted.
      size += outside_orbit_[target];
      outside_orbit_[target] = 0;
    }
  }
  return size == n;
}

Distance Classifier::diameter(const PerturbedSet& set, std::size_t letters, Verdicts verdicts) {
  if (shuffle_search_ != nullptr) return shuffle_search_(set, letters, verdicts);
  if (verdicts == Verdicts::yes && !single_orbit(set)) return reducible_set;
  write_letters(set, letters_);
  return frontier_search_.diameter({states_, letters, letters_.data()}).value_or(no_diameter);
}

}  // namespace slowsync
