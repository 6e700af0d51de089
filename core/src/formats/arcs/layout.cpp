#include "formats/arcs/layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/text.hpp"

namespace slowsync::arcs {
namespace {

bool has_empty_corner(const Cells& line, const Cells& below) {
  return line.all[0].empty() && !below.all[0].empty();
}

/// Whether a line of words stands apart from the one below. A header has the same cells as its rows, though
/// it may lack its corner, and the rows of a sheet may have empty ones.
bool is_title(const Cells& line, const Cells& below) {
  if (!line.is_heading() || role_of(line.filled[0]) == from) return false;
  const bool above_header =
      role_of(below.filled[0]) == from || (below.all[0].empty() && !line.all[0].empty());
  if (above_header || line.separator != below.separator) return true;
  const std::size_t width = line.filled.size();
  if (width == 1) return below.filled.size() != 2 || !has_empty_corner(line, below);
  return line.separator == ' ' && below.filled.size() != width && below.filled.size() != width + 1;
}

/// One or two whole numbers, and not the header `,0,1` of a table.
bool is_size_line(const Cells& line, const Cells& below) {
  return line.filled.size() <= 2 && !has_empty_corner(line, below) && whole_number(line.filled.front()) &&
         whole_number(line.filled.back());
}

/// pandas and R number the lines, in a column with no name.
bool has_index(const Cells& header, const Cells& below) {
  if (!header || !header.all[0].empty()) return false;
  const bool names_states = std::ranges::count(header.filled, "state", lowercase) > 0 ||
                            (has_role(header, from) && has_role(header, to));
  return names_states && below && whole_number(below.all[0]);
}

}  // namespace

Cells Lines::next() {
  while (true) {
    Cells line = next_cells(scanner);
    if (line.separator == '|' && line.text.find_first_not_of("|-: ") == std::string_view::npos) continue;
    std::erase_if(line.all, [](std::string_view cell) { return among(cell, {"->", "=>", "→"}); });
    if (indexed && line.all.size() > 1 && !is_name(line.all[0])) line.all.erase(line.all.begin());
    if (state_column < std::ssize(line.all))
      std::rotate(line.all.begin(), line.all.begin() + state_column, line.all.begin() + state_column + 1);
    line.filled = line.all;
    std::erase(line.filled, "");
    if (line || scanner.done()) return line;
  }
}

Layout layout_of(const Input& input) {
  Layout layout{{input.start()}, {}, {}, {input.start()}};
  Lines& rest = layout.rest;
  for (Lines ahead = rest;; rest = ahead) {
    layout.first = ahead.next();
    const Cells below = Lines(ahead).next();
    if (below && !layout.size && is_size_line(layout.first, below)) {
      layout.size = layout.first;
    } else if (!below || !is_title(layout.first, below)) {
      rest.indexed = has_index(layout.first, below);
      break;
    }
  }
  const Cells header = Lines(rest).next();
  const auto state = std::ranges::find(header.all, from, role_of);
  // In a list with no header, "from" or "source" could be the name of a state or a letter.
  if (state != header.all.end() && (named_columns(header) || lowercase(*state) == "state") &&
      *state != header.filled[0]) {
    rest.state_column = state - header.all.begin();
  }
  layout.first = rest.next();
  return layout;
}

Survey::Survey(Lines rest) {
  while (const Cells line = rest.next()) {
    states.insert(state_in(line.filled[0]));
    if (line.filled.size() > 1) middles.insert(name_in(line.filled[1]));
    line.place.check_limit(std::max(states.size(), middles.size()), max_input_states, "states or letters");
    ++lines;
    width = std::max(width, line.filled.size());
  }
}

bool Survey::has_state(std::string_view cell) const {
  return states.contains(name_in(cell));
}

// A table has one line for each state, and a list with two letters or more has at least two.

bool Survey::has_output_column(const Cells& first) const {
  return first.filled.size() == 4 && width == 4 && has_state(first.filled[0]) &&
         1 + lines >= 2 * states.size();
}

bool Survey::is_table(const Cells& first) const {
  if ((!first.all[0].empty() && !is_name(first.filled[0])) || has_output_column(first)) return false;
  if (first.filled.size() != 3 || width > 3) return true;
  // A list with one letter has one line for each state too, but no states in its middle column.
  const auto is_state = [&](const std::string& cell) { return has_state(without_output(cell)); };
  return !has_state(first.filled[0]) && lines < 2 * states.size() && std::ranges::any_of(middles, is_state);
}

std::string name_in(std::string_view cell) {
  const auto number = contains(cell, ".") ? whole_number(cell) : std::nullopt;
  return number ? std::to_string(*number) : std::string(cell);
}

std::string state_in(std::string_view cell) {
  for (const std::string_view mark : {"*", "->", "→", "*"}) {
    if (cell.starts_with(mark) && cell.size() > mark.size()) cell = trimmed(cell.substr(mark.size()));
  }
  return name_in(cell);
}

std::string_view without_output(std::string_view cell) {
  return trimmed(cell.substr(0, cell.find('/', 1)));
}

void check_value(std::string_view cell, const Place& place) {
  if (cell.starts_with('#') && !Scanner(cell, {}).at_comment()) {
    place.fail(fmt::format("the spreadsheet has no value in the cell {}", in_quotes(cell)));
  }
}

}  // namespace slowsync::arcs
