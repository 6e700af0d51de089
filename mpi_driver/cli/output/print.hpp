#pragma once

#include "job/settings.hpp"
#include "slowsync/formats.hpp"

namespace slowsync {

/// Writes results to standard output. Throws if they cannot be written, so that a full disk is not taken for
/// the end of them.
void print(std::string_view text);

/// The same for what is still buffered.
void flush_printed();

/// That of --format, or the usual one. Throws InputError if it cannot hold the `sets` that are to be printed,
/// or is binary and would go to a terminal.
[[nodiscard]] Format format_to_print(const Settings& flags, bool sets);

}  // namespace slowsync
