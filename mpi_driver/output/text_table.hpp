#pragma once

#include <string>
#include <vector>

namespace slowsync {

/// Rows of ASCII text, all of one length, with the headings first.
using TextTable = std::vector<std::vector<std::string>>;

/// For people: aligned to the right, and without the columns that are empty below their heading.
[[nodiscard]] std::string aligned(const TextTable& table);

/// As in RFC 4180, with '\n' line ends.
[[nodiscard]] std::string csv(const TextTable& table);

}  // namespace slowsync
