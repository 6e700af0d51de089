#pragma once

#include <initializer_list>
#include <numeric>
#include <utility>
#include <vector>

#include "automata/symmetric_group.hpp"

// The words in which the families are defined.

namespace slowsync {

using Letter = std::vector<State>;

/// x ↦ x + 1 modulo n.
[[nodiscard]] inline Letter cyclic_letter(State n) {
  Letter letter(n);
  std::iota(letter.begin(), letter.end(), 1);
  letter.back() = 0;
  return letter;
}

/// The letter, except that it sends x to y for each {x, y}.
[[nodiscard]] inline Letter except(Letter letter, std::initializer_list<std::pair<State, State>> arcs) {
  for (const auto& [x, y] : arcs) letter[x] = y;
  return letter;
}

}  // namespace slowsync
