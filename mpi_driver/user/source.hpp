#pragma once

#include <filesystem>
#include <string>

#include "trials/runner.hpp"

// Runs a user's own code, and holds it to what the engine relies on. A process loads each function once, and
// one thread at a time may use it. Loading throws InputError if it fails, or if the file is not the one that
// the cell records.

namespace slowsync {

/// SHA-256, as sha256sum prints it. Throws InputError if the file cannot be read.
[[nodiscard]] std::string hash_of_file(const std::filesystem::path& path);

/// For a cell that has the paths of its files.
[[nodiscard]] OwnCode own_code(const Cell& cell);

/// The runner of any settled cell.
[[nodiscard]] Runner runner_for(Cell cell, std::uint64_t seed);

}  // namespace slowsync
