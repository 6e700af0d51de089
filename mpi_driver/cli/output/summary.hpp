#pragma once

#include <string>

#include "results/results.hpp"
#include "trials/study.hpp"

// Results files in one row for each cell. Of several files, the rows of a cell stand together, and name
// theirs.

namespace slowsync {

struct NamedResults {
  std::string_view name;
  const Results& results;
};

/// A table for each study and each kind of `Draws`, since those have different columns.
[[nodiscard]] std::string summary_table(const std::vector<NamedResults>& files);
[[nodiscard]] std::string summary_json(const std::vector<NamedResults>& files);

/// The keys of the JSON as columns, less the histograms and the families.
[[nodiscard]] std::string summary_csv(const std::vector<NamedResults>& files);

}  // namespace slowsync
