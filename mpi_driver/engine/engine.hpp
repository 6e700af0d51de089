#pragma once

#include <optional>
#include <string>

#include "engine/ranks/team.hpp"
#include "job/job.hpp"
#include "results/results.hpp"

namespace slowsync {

struct Ending {
  Results results;                        ///< As saved.
  std::optional<std::string> stopped_by;  ///< Empty if all of the job's trials are done.
};

/// Runs the trials of the job that its results file does not have yet, saving as it goes. `command` goes on
/// record. Throws InputError before any work starts, and otherwise saves what it can before it throws.
[[nodiscard]] Ending run_job(const Job& job, Team& team, const std::string& command);

}  // namespace slowsync
