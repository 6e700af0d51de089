#pragma once

#include <cstdint>
#include <vector>

#include "automata/interrupt.hpp"
#include "automata/sets.hpp"

// Automata and sets up to renaming. What takes an Interrupt throws Interrupted.

namespace slowsync {

/// A partial automaton that tells a set up to renaming: two sets of one size, with as many matrices, are
/// isomorphic just if theirs are. Its states are the rows, then the matrices, then the positive entries.
/// Three letters lead from an entry to its row, to its column and to its matrix; the second also fixes the
/// rows, and the third the rows and the matrices, so that none can pass for another.
[[nodiscard]] Automaton incidence_of(const MatrixSet& set);

/// Isomorphic items share it, and so may others.
[[nodiscard]] std::uint64_t fingerprint_of(const Item& item);

/// For sets: whether one renaming of rows and columns alike, and an order of the matrices, make them equal.
[[nodiscard]] bool isomorphic_items(const Item& from, const Item& to, const Interrupt& interrupt = {});

/// Whether renaming states and letters turns one automaton into the other. Exact. Colours refute most pairs,
/// and a greedy renaming proves most others, in O(letters · states²) at worst. The rest go to nauty.
[[nodiscard]] bool isomorphic(const Automaton& from, const Automaton& to, const Interrupt& interrupt = {});

struct Canonical {
  Item item;
  std::vector<State> letter_names;  ///< What each letter or matrix of the original is called in it.
  /// How many renamings leave it as it is. That may be n! · letters!, so it comes as one or more factors.
  std::vector<std::uint32_t> automorphisms;
};

/// A renaming of states and letters that makes isomorphic automata equal, or sets. It is nauty's work, once
/// the copies of a part are told apart, and another release of nauty may give another.
[[nodiscard]] Canonical canonical_form(const Item& item, const Interrupt& interrupt = {});

}  // namespace slowsync
