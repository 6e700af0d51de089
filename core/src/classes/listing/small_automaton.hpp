#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "classes/listing/subset_bits.hpp"
#include "kernels/drawn_letters.hpp"

namespace slowsync::census {

/// An automaton of three states or more whose letters change one at a time, with the image of every set of
/// states in a table.
class SmallAutomaton {
 public:
  SmallAutomaton(State n, unsigned letters);

  void set(std::size_t letter, const Map& map);

  Slowness measure();

  /// As last measured.
  [[nodiscard]] Slowness slowness() const { return slowness_; }
  [[nodiscard]] const Letters& letters() const { return letters_.view(); }

 private:
  using Subset = std::uint16_t;
  static constexpr std::size_t most_subsets = std::size_t{1} << most_states;
  static_assert(most_subsets <= std::numeric_limits<Subset>::max());

  void tabulate(std::size_t letter, const Map& map);

  /// `Count` is the number of letters, if the compiler is to know it.
  template <std::size_t Count>
  [[nodiscard]] Distance reset_threshold() const;

  State states_;
  DrawnLetters letters_;
  Slowness slowness_;
  const SubsetBits* bits_;
  std::vector<SubsetBits::Images> images_in_bits_;

  // Where there is no search in bits.
  std::vector<std::array<Subset, most_subsets>> images_;  ///< By letter.
  std::vector<std::uint16_t> unseen_;                     ///< What a search starts from.
};

}  // namespace slowsync::census
