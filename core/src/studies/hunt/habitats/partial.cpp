#include "studies/hunt/habitats/moves.hpp"

namespace slowsync::hunt {
namespace {

/// The general moves carry a missing transition about, or fill it in.
void mutate_partial(Candidate& candidate, const Quarry& quarry, Random& random) {
  const auto [kind, place] = random.below_each<2>({10, static_cast<State>(candidate.targets.size())});
  if (kind > 0) return general.mutate(candidate, quarry, random);
  candidate.targets[place] = no_target;
}

/// Half the time, the newest state lacks a transition.
void grow_partial(const Candidate& candidate, State added, const Quarry& quarry, Random& random,
                  const Offer& offer) {
  grow_by_splicing(candidate, added, quarry, random, [&](Candidate larger) {
    if (const unsigned a = random.below(2 * quarry.letters); a < quarry.letters)
      larger.letter(a).back() = no_target;
    offer(larger);
  });
}

}  // namespace

const Habitat partial_habitat{
    .steps = 100'000,
    .elite_size = 128,
    .first = [](const Quarry& quarry, Random& random) { return general.first(quarry, random); },
    .mutate = mutate_partial,
    .grow = grow_partial};

}  // namespace slowsync::hunt
