#include "trials/tally.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/isomorphism.hpp"

namespace slowsync {

Count Tally::trials() const {
  return std::accumulate(outcomes.begin(), outcomes.end(), Count{0});
}

void offer(Tally& tally, Witness witness, std::size_t keep) {
  if (!worth_keeping(tally, witness.diameter, witness.trial, keep)) return;
  std::vector<Witness>& kept = tally.witnesses;
  const Automaton automaton = witness.automaton();
  const auto twin = std::ranges::find_if(kept, [&](const Witness& other) {
    return other.diameter == witness.diameter && isomorphic(other.automaton(), automaton);
  });
  if (twin != kept.end()) {
    if (twin->trial <= witness.trial) return;
    kept.erase(twin);
  }
  const auto place = std::ranges::upper_bound(kept, witness, [](const Witness& a, const Witness& b) {
    return a.diameter != b.diameter ? a.diameter > b.diameter : a.trial < b.trial;
  });
  kept.insert(place, std::move(witness));
  if (kept.size() > keep) kept.pop_back();
}

void add(Tally& sum, const Tally& part, std::size_t keep) {
  for (std::size_t i = 0; i < sum.outcomes.size(); ++i) sum.outcomes[i] += part.outcomes[i];
  sum.letter_dropped += part.letter_dropped;
  for (const auto& [diameter, count] : part.diameters) sum.diameters[diameter] += count;
  for (const Witness& witness : part.witnesses) offer(sum, witness, keep);
}

std::optional<Mean> mean(const Histogram& histogram) {
  double size = 0;
  double sum = 0;
  for (const auto& [value, count] : histogram) {
    size += static_cast<double>(count);
    sum += static_cast<double>(count) * static_cast<double>(value);
  }
  if (size == 0) return std::nullopt;
  Mean result{sum / size, std::nullopt};
  double squares = 0;
  for (const auto& [value, count] : histogram) {
    const double deviation = static_cast<double>(value) - result.value;
    squares += static_cast<double>(count) * deviation * deviation;
  }
  if (size > 1) result.standard_error = std::sqrt(squares / (size - 1) / size);
  return result;
}

}  // namespace slowsync
