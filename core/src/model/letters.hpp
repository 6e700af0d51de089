#pragma once

#include <span>

#include "slowsync/automaton.hpp"

namespace slowsync {

/// Of an automaton that is drawn, hunted or counted. The small kernels are asserted to have room for them.
inline constexpr unsigned min_matrices = 2;
inline constexpr unsigned max_matrices = 8;

/// An automaton in someone else's memory, for hot loops that must not allocate one.
struct Letters {
  State states;
  std::size_t count;
  const State* targets;  ///< Letter by letter.

  [[nodiscard]] std::span<const State> operator[](std::size_t a) const {
    return {targets + a * states, states};
  }

  /// The letter in which the first `known` targets end, as far as it goes. There must be one.
  [[nodiscard]] std::span<const State> letter_up_to(std::size_t known) const {
    return {targets + (known - 1) / states * states, targets + known};
  }
};

[[nodiscard]] inline Letters letters_of(const Automaton& automaton) {
  return {automaton.states(), automaton.letters(), automaton.targets().data()};
}

[[nodiscard]] inline Automaton automaton_of(const Letters& letters) {
  return {letters.states, {letters.targets, letters.targets + letters.count * letters.states}};
}

}  // namespace slowsync
