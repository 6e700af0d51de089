#pragma once

#include <span>

#include "slowsync/automaton.hpp"

namespace slowsync {

/// An automaton in someone else's memory, for hot loops that must not allocate one.
struct Letters {
  State states;
  std::size_t count;
  const State* targets;  ///< Letter by letter.

  [[nodiscard]] std::span<const State> operator[](std::size_t a) const {
    return {targets + a * states, states};
  }
};

[[nodiscard]] inline Letters letters_of(const Automaton& automaton) {
  return {automaton.states(), automaton.letters(), automaton.targets().data()};
}

}  // namespace slowsync
