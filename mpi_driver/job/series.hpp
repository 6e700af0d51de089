#pragma once

#include <string>
#include <vector>

#include "job/settings.hpp"
#include "trials/cell.hpp"

namespace slowsync {

/// The cells of a group that differ in their size and number of matrices alone.
struct Series {
  Cell asked;
  /// One item of each list that gives a cell for each. It may be a formula in the size.
  std::vector<std::pair<const Parameter*, std::string>> items;

  /// Not yet settled.
  [[nodiscard]] Cell at(State n, unsigned matrices) const;

  /// For messages.
  [[nodiscard]] std::string name() const;
};

/// What all cells of the group have in common. Throws InputError, also at a value that no method needs.
[[nodiscard]] Cell shared_by_group(const Settings& settings);

/// At least one. Throws InputError.
[[nodiscard]] std::vector<Series> series_of(const Settings& settings, const Cell& shared);

/// "3" or "my/own.py" as the name that cells have.
[[nodiscard]] std::string parse_method(std::string_view text);

[[nodiscard]] std::set<std::string> parse_measures(std::string_view text);

}  // namespace slowsync
