#pragma once

#include "slowsync/automaton.hpp"

namespace slowsync {

inline constexpr State least_record_states = 8;

/// The family that `hunt` led to, as docs/record-family.md defines it: three arms of about n/3 states, along
/// which two letters alternate. Throws InputError below `least_record_states`.
[[nodiscard]] Automaton record_automaton(State n);

/// Its diameter, ⌈n(n+1)/3⌉ − 1, by computation and not by proof.
[[nodiscard]] constexpr Distance record_diameter(Distance n) {
  return (n * (n + 1) - 1) / 3;
}

}  // namespace slowsync
