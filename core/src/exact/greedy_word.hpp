#pragma once

#include <optional>

#include "exact/meter.hpp"

namespace slowsync {

/// Eppstein's reset word, which again and again merges the two closest states that are left, with the
/// diameter as its lower bound; empty if the automaton does not synchronize. The distances take 4 · states²
/// bytes.
[[nodiscard]] std::optional<ShortestWord> greedy_word(const Automaton& automaton, Meter& meter);

struct LeastImage {
  Word word;
  std::vector<State> states;  ///< The image of all states under it, which no word makes smaller.
};

/// The same merging, for as long as any two of the states that are left can be merged.
[[nodiscard]] LeastImage least_image(const Automaton& automaton, Meter& meter);

/// A reset word without a table of distances: it merges any two states, by a search from them alone. The word
/// is longer and the bound weaker, but a typical automaton takes memory in proportion to its states.
[[nodiscard]] std::optional<ShortestWord> pairwise_word(const Automaton& automaton, Meter& meter);

}  // namespace slowsync
