#include "output/text_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace slowsync {

void set_in_last_row(TextTable& table, std::string_view heading, std::string text) {
  const std::size_t column = std::ranges::find(table.front(), heading) - table.front().begin();
  if (column == table.front().size()) {
    table.front().emplace_back(heading);
    for (auto& row : table) row.resize(column + 1);
  }
  table.back().resize(table.front().size());
  table.back()[column] = std::move(text);
}

std::string aligned(const TextTable& table) {
  std::vector<std::string> lines(table.size());
  for (std::size_t column = 0; column < table.front().size(); ++column) {
    std::size_t width = 0;
    for (const auto& row : std::span(table).subspan(1)) width = std::max(width, row[column].size());
    if (width == 0) continue;
    width = std::max(width, table.front()[column].size()) + (lines.front().empty() ? 0 : 2);
    for (std::size_t row = 0; row < table.size(); ++row)
      lines[row] += fmt::format("{:>{}}", table[row][column], width);
  }
  std::string text;
  for (const std::string& line : lines) text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  return text;
}

std::string csv(const TextTable& table) {
  std::string text;
  for (const auto& row : table) {
    for (const std::string& value : row) {
      const bool quote = value.find_first_of(",\"\n") != std::string::npos;
      if (quote) text += '"';
      if (value.find_first_of("=+-@") == 0) text += '\'';
      for (const char c : value) text.append(c == '"' ? 2 : 1, c);
      if (quote) text += '"';
      text += &value == &row.back() ? '\n' : ',';
    }
  }
  return text;
}

}  // namespace slowsync
