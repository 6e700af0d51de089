#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "automata/interrupt.hpp"
#include "automata/perturbed_set.hpp"
#include "base/random/random.hpp"
#include "parts/methods/construction/sieve.hpp"
#include "trials/cell.hpp"

// Steps 2 and 4 of the construction, for masks and partitions in memory or in vectors.

namespace slowsync {

/// Masks are asked in the order in which they are likely to refuse. Gives those that can. They get their σ in
/// that order too, so it must not depend on a library's way to partition.
template <class Mask>
std::span<Mask*> choosy_first(std::span<Mask*> masks) {
  std::size_t count = 0;
  for (std::size_t end = masks.size(); count < end;) {
    if (!masks[count]->diagonal()) {
      ++count;
    } else if (!masks[--end]->diagonal()) {
      std::swap(masks[count++], masks[end]);
    }
  }
  return masks.first(count);
}

/// Aims at the mask that lets least through, which then goes last, since it will hardly refuse what the sieve
/// draws. False if no sieve is of use.
template <class Mask>
bool aim_at_finest(Sieve& sieve, std::span<Mask*> masks, std::size_t blocks) {
  double least = 0.25;  // A draw through a sieve costs several plain ones, so it has to skip more than that.
  Mask** finest = nullptr;
  for (Mask*& mask : masks) {
    if (const double chance = sieve.plan_for(*mask, blocks).chance(); chance < least) {
      finest = &mask;
      least = chance;
    }
  }
  if (finest == nullptr) return false;
  sieve.aim(**finest, blocks);
  std::swap(*finest, masks.back());
  return true;
}

/// Whether one of the first `max_draws` uniform partitions (of any number, for 0) fits all the masks. It is
/// then in `partition`, and is the last that each mask was asked about. The list of masks may change its
/// order. Both answer and partition are distributed as if every draw were made, though the sieve skips most.
template <class Mask>
bool find_partition(std::span<Mask*> masks, std::uint64_t max_draws, Sieve& sieve, Random& random,
                    const Interrupt& interrupt, auto& partition) {
  const std::span choosy = choosy_first(masks);
  partition.reset();
  // The first draw is a plain one: it often fits, and then no sieve needs aiming.
  bool sieving = false;
  for (std::uint64_t draws = 1;; ++draws) {
    if (!sieving) partition.shuffle(random);
    if ((!sieving || partition.draw(sieve, random)) && partition.fits_all(masks)) return true;
    if (draws == 1) sieving = aim_at_finest(sieve, choosy, partition.blocks);
    interrupt.check();
    // Each draw gets through the sieve with the same chance, so the number that do not is geometric.
    if (sieving && max_draws != 0)
      draws += random.apart([&](Random& own) { return sieve.misses(own, max_draws - draws); });
    if (max_draws != 0 ? draws == max_draws : sieving && sieve.chance() == 0) return false;
  }
}

/// Step 4 of the construction, in any mask or in just one. The ones of a mask that are not on its permutation
/// P are the (x, P(other)) for two different rows of one square, which `label(k, x)` tells. There are some,
/// as a mask has fewer squares than rows.
inline void set_extra_entry(PerturbedSet& set, State states, State matrices, std::optional<State> only,
                            Random& random, auto label) {
  Random own = random;  // In registers.
  while (true) {
    const auto picks = own.below_each<6>({matrices, states, states, matrices, states, states});
    const auto misses = [&](std::size_t at) {
      const State k = only.value_or(picks[at]);
      return State(label(k, picks[at + 1]) ^ label(k, picks[at + 2])) | State{picks[at + 1] == picks[at + 2]};
    };
    const State first = misses(0);
    if (first * misses(3) != 0) continue;  // One branch to mispredict, not four.
    const State later = first != 0 ? ~State{0} : 0;
    const auto pick = [&](std::size_t i) { return (picks[i] & ~later) | (picks[i + 3] & later); };
    const State k = only.value_or(pick(0));
    set.extra = {k, pick(1), set.targets[k * states + pick(2)]};
    random = own;
    return;
  }
}

}  // namespace slowsync
