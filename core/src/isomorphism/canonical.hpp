#pragma once

#include "slowsync/automaton.hpp"

namespace slowsync {

/// A renaming of states and letters that makes isomorphic automata equal. It is nauty's, and another release
/// of nauty may give another. With hundreds of symmetries it takes seconds.
[[nodiscard]] Automaton canonical_form(const Automaton& automaton);

}  // namespace slowsync
