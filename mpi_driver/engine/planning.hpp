#pragma once

#include "engine/ranks/team.hpp"
#include "job/job.hpp"

namespace slowsync {

/// As `resolve_job`, with what that leaves open settled by the job's results file, and by trying the user's
/// methods on rank 0's worker.
[[nodiscard]] Job plan_job(const Settings& flags, std::span<const std::string> job_file, const Study& study,
                           Team& team);

}  // namespace slowsync
