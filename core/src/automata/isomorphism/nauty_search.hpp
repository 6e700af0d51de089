#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "automata/interrupt.hpp"
#include "slowsync/automaton.hpp"

namespace slowsync {

using Colour = std::pair<std::uint64_t, std::uint64_t>;

/// What nauty finds out about the renamings that keep all colours.
struct Searched {
  std::vector<State> states;           ///< In the canonical order, which goes by colour.
  std::vector<State> letters;          ///< Likewise.
  std::vector<State> orbit;            ///< For each state, the least to which an automorphism takes it.
  std::vector<std::uint32_t> indices;  ///< Of each group in a chain of stabilizers, in the next.

  /// With its states and letters in those orders.
  [[nodiscard]] Automaton renamed(const Automaton& automaton) const;
};

/// With s independent symmetries it takes about s² · letters · states steps. One search runs at a time.
/// Throws Interrupted and std::bad_alloc, and holds no memory afterwards.
[[nodiscard]] Searched search_with_nauty(const Automaton& automaton, std::span<const Colour> of_state,
                                         std::span<const Colour> of_letter, const Interrupt& interrupt);

}  // namespace slowsync
