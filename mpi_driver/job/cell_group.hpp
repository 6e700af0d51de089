#pragma once

#include "job/job.hpp"

namespace slowsync {

/// Adds a cell for each size, method, number of matrices and p that the settings list. A cell that the job
/// has already gets the trials of both. Throws InputError.
void add_cells(const Settings& settings, Job& job);

/// Adds the trials that "first-trial" and "trials" ask of one settled cell.
void add_trials(const Settings& settings, const Cell& cell, Job& job);

/// The value of "keep", or its default.
[[nodiscard]] unsigned keep_setting(const Settings& settings);

/// "random,3" as the methods' names.
[[nodiscard]] std::vector<std::string> parse_methods(std::string_view text);

/// What a hunt makes large, as a cell names it.
[[nodiscard]] std::string parse_objective(std::string_view text);

}  // namespace slowsync
