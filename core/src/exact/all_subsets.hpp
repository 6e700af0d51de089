#pragma once

#include <cstddef>

#include "exact/meter.hpp"

namespace slowsync {

/// Whether `search_all_subsets` can do with so much memory: a little over 4 bytes for each subset.
[[nodiscard]] bool all_subsets_fit(const Automaton& automaton, std::size_t bytes);

/// A shortest reset word of a synchronizing automaton, by breadth-first search with a bit for every subset.
/// It discards nothing, and so is far quicker than a search from both ends when few sets dominate others.
[[nodiscard]] Word search_all_subsets(const Automaton& automaton, Meter& meter);

}  // namespace slowsync
