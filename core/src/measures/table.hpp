#pragma once

#include <span>
#include <string>
#include <string_view>

#include "measures/measure.hpp"

namespace slowsync {

#define SLOWSYNC_MEASURE(declaration) extern const Measure declaration;
#include "measures/table.inc"
#undef SLOWSYNC_MEASURE

[[nodiscard]] std::span<const Measure* const> all_measures();

/// By its name in any letter case. A user's file gives a measure of automata that cannot prepare itself.
/// Throws InputError.
[[nodiscard]] const Measure& find_measure(std::string_view name);

/// The name as cells have it: in its own spelling, or that of a user's file without the folder.
[[nodiscard]] std::string parse_measure(std::string_view text);

/// What tallies, columns and JSON call a measure: "reset_threshold", or "my_own" for "my-own.py".
[[nodiscard]] std::string key_of(std::string_view name);

}  // namespace slowsync
