#pragma once

#include <string_view>

#include "text/parts.hpp"
#include "trials/cell.hpp"

// The user's own method, as a cell records it: by the name and the hash of its file. Only the program runs
// its code, so a cell can be read, merged and shown without it.

namespace slowsync {

/// Whether a terminal, a job file and JSON can all hold it as it is.
[[nodiscard]] bool is_plain(std::string_view text);

/// What --set gave.
[[nodiscard]] Parts user_settings(const Cell& cell);

}  // namespace slowsync
