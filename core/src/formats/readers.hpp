#pragma once

#include <vector>

#include "formats/collector.hpp"
#include "formats/scanner.hpp"

// One reader for each format of docs/formats.md. Each reads to the end of the text, or throws an InputError
// with line and cause.

namespace slowsync {

[[nodiscard]] std::vector<Item> read_table(Scanner scanner);
[[nodiscard]] std::vector<Item> read_json(Scanner scanner);
[[nodiscard]] std::vector<Item> read_matrices(Scanner scanner);
[[nodiscard]] std::vector<Item> read_gap(Scanner scanner);

/// Whether lines of bare numbers are a table rather than matrices. Fails if nothing tells.
[[nodiscard]] bool is_table(const Scanner& start);

}  // namespace slowsync
