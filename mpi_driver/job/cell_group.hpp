#pragma once

#include "job/job.hpp"

namespace slowsync {

/// Adds a cell for each size, method, number of matrices and listed value of a parameter. A cell that the job
/// has already gets the trials of both. Throws InputError.
void add_cells(const Settings& settings, const Study* usual_study, const MethodProbe& probe, Job& job);

/// Notes each parameter of the settings that no cell of the job has a use for. Throws InputError for such a
/// measure.
void note_unused(const Settings& settings, Job& job);

/// Throws a Refusal of so many trials for one cell.
void require_few_enough(Count trials, const Study& study);

}  // namespace slowsync
