#include "statistics/chi_square.hpp"

#include <algorithm>
#include <array>
#include <boost/math/special_functions/gamma.hpp>

namespace slowsync::statistics {

double same_distribution(const Sample& first, const Sample& second) {
  using Counts = std::array<double, 2>;
  std::map<Sample::key_type, Counts> both;
  Counts size{};
  for (const std::size_t side : {0, 1}) {
    for (const auto& [kind, count] : side == 0 ? first : second) {
      both[kind][side] = static_cast<double>(count);
      size[side] += static_cast<double>(count);
    }
  }
  const double all = size[0] + size[1];
  const auto full = [&](const Counts& counts) {
    return (counts[0] + counts[1]) * std::min(size[0], size[1]) / all >= 20;
  };
  std::vector<Counts> classes(1);
  for (const auto& [kind, counts] : both) {
    if (full(classes.back())) classes.emplace_back();
    for (const std::size_t side : {0, 1}) classes.back()[side] += counts[side];
  }
  if (classes.size() > 1 && !full(classes.back())) {
    for (const std::size_t side : {0, 1}) classes[classes.size() - 2][side] += classes.back()[side];
    classes.pop_back();
  }
  if (classes.size() == 1) return 1;

  double statistic = 0;
  for (const Counts& counts : classes) {
    for (const std::size_t side : {0, 1}) {
      const double expected = (counts[0] + counts[1]) * size[side] / all;
      statistic += (counts[side] - expected) * (counts[side] - expected) / expected;
    }
  }
  return boost::math::gamma_q(static_cast<double>(classes.size() - 1) / 2, statistic / 2);
}

Sample outcomes_and_diameters(const Tally& tally) {
  Sample sample;
  for (const Outcome outcome :
       {Outcome::not_converged, Outcome::reducible, Outcome::imprimitive, Outcome::not_synchronizing}) {
    sample[{0, static_cast<std::uint64_t>(outcome)}] = tally.count(outcome);
  }
  for (const auto& [diameter, count] : tally["diameter"].exact()) sample[{1, diameter}] = count;
  return sample;
}

Sample dropped_letters(const Tally& tally) {
  const Count primitive = tally.count(Outcome::primitive);
  return {{{0}, primitive - tally.letter_dropped},
          {{1}, tally.letter_dropped},
          {{2}, tally.trials() - primitive}};
}

}  // namespace slowsync::statistics
