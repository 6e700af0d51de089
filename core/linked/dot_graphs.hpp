#pragma once

#include <string>
#include <vector>

#include "formats/reading/reading.hpp"

namespace slowsync {

struct GraphText {
  std::string text;
  Place place;
  std::vector<Place> arrows = {};  ///< Of each "->", since cgraph keeps no lines.
};

/// Cuts a Graphviz file into its graphs, so that an error can name the one that it is in. Fails at what would
/// take cgraph past our limits: deep nesting, and arrows to many nodes at once, which no automaton has.
[[nodiscard]] std::vector<GraphText> graphs_in(const Input& input, Reading& reading);

}  // namespace slowsync
