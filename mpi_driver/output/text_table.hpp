#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace slowsync {

/// Rows of text, all of one length, with the headings first.
using TextTable = std::vector<std::vector<std::string>>;

/// Fills in the last row under this heading. A new heading adds a column.
void set_in_last_row(TextTable& table, std::string_view heading, std::string text);

/// For people: aligned to the right, and without the columns that are empty below their heading.
[[nodiscard]] std::string aligned(const TextTable& table);

/// As in RFC 4180, with '\n' line ends. A ' goes before what a spreadsheet would take for a formula.
[[nodiscard]] std::string csv(const TextTable& table);

}  // namespace slowsync
