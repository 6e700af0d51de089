#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

#include "automata/symmetric_group.hpp"
#include "slowsync/automaton.hpp"

namespace slowsync {

/// Of a set that is drawn, and of whatever is hunted or counted.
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

  [[nodiscard]] bool partial() const { return std::count(targets, targets + count * states, no_target) > 0; }
};

/// An automaton that is changed in place.
struct OwnLetters {
  State states = 0;
  std::vector<State> targets;  ///< Letter by letter.

  OwnLetters() = default;
  OwnLetters(State n, std::size_t letters) : states(n), targets(n * letters) {}

  [[nodiscard]] unsigned letters() const { return static_cast<unsigned>(targets.size()) / states; }
  [[nodiscard]] std::span<State> letter(std::size_t a) { return {&targets[a * states], states}; }
  [[nodiscard]] std::span<const State> letter(std::size_t a) const { return {&targets[a * states], states}; }
  [[nodiscard]] Letters view() const { return {states, letters(), targets.data()}; }
  [[nodiscard]] Automaton automaton() const { return {states, targets, Missing::allowed}; }
};

[[nodiscard]] inline Letters letters_of(const Automaton& automaton) {
  return {automaton.states(), automaton.letters(), automaton.targets().data()};
}

[[nodiscard]] inline Automaton automaton_of(const Letters& letters) {
  return {
      letters.states, {letters.targets, letters.targets + letters.count * letters.states}, Missing::allowed};
}

[[nodiscard]] inline std::vector<State> all_states(const Automaton& automaton) {
  return identity_letter(automaton.states());
}

/// Throws an InputError that names the question.
void require_complete(const Automaton& automaton, std::string_view question);

}  // namespace slowsync
