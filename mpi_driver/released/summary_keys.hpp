#pragma once

#include "output/cell_json.hpp"
#include "trials/tally.hpp"

namespace slowsync::released {

/// A row of `status --json` with the keys that every row has, as nulls. Programs may rely on their order.
[[nodiscard]] Json standing_keys();

/// Whether `add_keys` gives the measure of this key its mean and its largest value.
[[nodiscard]] bool has_own_keys(std::string_view measure);

/// The keys for the three measures that releases had, and for what they held those against.
void add_keys(const Cell& cell, const Tally& tally, Json& row);

}  // namespace slowsync::released
