#include "methods/uniform.hpp"

#include <algorithm>
#include <numeric>

#include "random/random.hpp"
#include "trials/classifier.hpp"

namespace slowsync {

Settled settle_uniform(const Cell& asked) {
  if (asked.n < 2) return "it needs two states";
  return Cell{.n = asked.n,
              .method = asked.method,
              .matrices = std::max(asked.matrices, min_matrices),
              .max_draws = 0,
              .keep = asked.keep,
              .exponent_bound = asked.exponent_bound,
              .reset_threshold = asked.reset_threshold};
}

Experiment prepare_uniform(const Cell& cell) {
  return [matrices = cell.matrices, set = PerturbedSet(cell.n, cell.matrices),
          classify = Classifier(cell.n, cell.matrices)](Random& random, const Interrupt&) mutable {
    for (unsigned k = 0; k < matrices; ++k) {
      const std::span<State> permutation = set.permutation(k);
      std::iota(permutation.begin(), permutation.end(), 0);
      random.shuffle(permutation);
    }
    const auto [k, row, zero] = random.below_each<3>({matrices, set.states, set.states - 1});
    set.extra = {k, row, zero + (zero >= set.permutation(k)[row] ? 1 : 0)};
    return classify(set);
  };
}

}  // namespace slowsync
