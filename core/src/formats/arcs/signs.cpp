// Whether text that does not say what it is was meant as transitions.

#include "formats/arcs/signs.hpp"

#include <algorithm>

#include "formats/arcs/layout.hpp"
#include "text/text.hpp"

namespace slowsync::arcs {

bool has_header(const Input& input) {
  const Cells first = layout_of(input).first;
  return first.filled.size() > 1 && (role_of(first.filled[0]) == from || named_columns(first));
}

bool has_header_of_list(const Input& input) {
  Layout layout = layout_of(input);
  if (layout.first.filled.size() < 3 || layout.first.is_statement()) return false;
  const bool like_title = layout.first.separator == ' ' && layout.first.filled.size() > 3;
  const bool ends = has_role(layout.first, from) && has_role(layout.first, to);
  const bool weights = layout.first.separator != ' ' && role_of(layout.first.filled.back()) == weight;
  if (like_title || !(ends || weights)) return false;
  // A matrix may have these words as labels, but then its rows have them too.
  const Cells below = layout.rest.next();
  return below.separator == layout.first.separator && below.filled.size() == layout.first.filled.size() &&
         std::ranges::count(layout.first.filled, below.filled[0]) == 0;
}

bool is_likely(const Input& input) {
  Layout layout = layout_of(input);
  const Cells& first = layout.first;
  if (first.filled.size() < 2 || first.is_statement()) return false;
  if (named_columns(first)) return true;
  std::size_t rows = 0;
  std::size_t with_names = 0;
  std::size_t width = 0;
  bool numbers_states = role_of(first.filled[0]) == from;
  for (; const Cells line = layout.rest.next(); ++rows) {
    if (line.is_statement()) return false;
    width = std::max(width, line.filled.size());
    with_names += std::ranges::any_of(std::span(line.filled).subspan(1), is_name) ? 1 : 0;
    numbers_states |= whole_number(line.filled[0]) > 1U;
  }
  if (with_names > rows - with_names) return true;  // No row of a matrix has a name after its label.
  if (!numbers_states) return false;
  // A matrix under a header would be square, with or without labels.
  if (!is_number(first.filled[0])) return rows != width && rows + 1 != width;
  // So would one of three columns, and under `K N` a line for each state is the format `table`.
  const auto counts_lines = [&](std::string_view size) { return whole_number(size) == rows + 1; };
  return width == 3 && rows >= width && std::ranges::none_of(layout.size.filled, counts_lines);
}

}  // namespace slowsync::arcs
