#pragma once

#include "job/job.hpp"
#include "results/results.hpp"

namespace slowsync {

/// What is left of the job that a results file holds, as the flags of `resume` extend it. Throws InputError.
[[nodiscard]] Job job_in(const std::string& path, const Settings& flags);

/// Gives the job's cells the further measures that they have in its results file.
void keep_added_measures(Job& job, const Results& earlier);

}  // namespace slowsync
