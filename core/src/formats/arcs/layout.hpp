#pragma once

#include <set>
#include <string>

#include "formats/arcs/headings.hpp"
#include "formats/reading/transitions.hpp"

// Where the titles, the header and the transitions of a text are, and the two ways to read the transitions.

namespace slowsync::arcs {

/// The lines that are left. A copy is a bookmark.
struct Lines {
  Scanner scanner;
  bool indexed = false;             ///< The first column only numbers the lines, and is dropped.
  std::ptrdiff_t state_column = 0;  ///< It is moved to the front.

  /// Without its arrows. Markdown's rule under a header is passed over.
  Cells next();
};

struct Layout {
  Lines titles;  ///< From the start of the text.
  Cells size;    ///< `N K`, `K N` or `N`, if there is such a line.
  Cells first;   ///< A header, or the first transition.
  Lines rest;
};

[[nodiscard]] Layout layout_of(const Input& input);

/// What the lines after the first show.
struct Survey {
  std::set<std::string> states;  ///< The first column.
  std::set<std::string> middles;
  std::size_t lines = 0;
  std::size_t width = 0;  ///< Of the widest.

  explicit Survey(Lines rest);

  [[nodiscard]] bool has_state(std::string_view cell) const;

  /// Whether they go on a list with no header, of lines such as `q0 a q1 0`.
  [[nodiscard]] bool has_output_column(const Cells& first) const;

  /// Whether they are the rows of a table under this header.
  [[nodiscard]] bool is_table(const Cells& first) const;
};

/// A spreadsheet may have turned 3 into 3.0.
[[nodiscard]] std::string name_in(std::string_view cell);

/// Without the marks of an initial or accepting state.
[[nodiscard]] std::string state_in(std::string_view cell);

/// A Mealy machine has its output after a slash.
[[nodiscard]] std::string_view without_output(std::string_view cell);

/// Fails at "#N/A" and the like.
void check_value(std::string_view cell, const Place& place);

void read_list(Layout layout, const Survey& survey, TransitionCollector& collector, Reading& reading);
void read_state_table(Layout layout, const Survey& survey, TransitionCollector& collector, Reading& reading);

}  // namespace slowsync::arcs
