#pragma once

#include "engine/ranks/team.hpp"
#include "job/extend.hpp"

// What trials would cost, from timing a sample of them on rank 0. Those do not count.

namespace slowsync {

/// For --dry-run: a table of the job's cells, with the trials that its results file does not have yet. It
/// writes nothing. Throws InputError where the job itself would.
[[nodiscard]] std::string forecast_text(const Job& job, Team& team);

/// Says before a run what its large censuses would cost.
void warn_of_large_censuses(const Job& job, const Results& results, Team& team);

}  // namespace slowsync
