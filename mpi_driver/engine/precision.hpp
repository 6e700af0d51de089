#pragma once

#include "job/extend.hpp"

// Cells that stop once their mean is precise enough. The mean is looked at only when the first so many trials
// are done, for a fixed series of numbers. So where a cell stops owes nothing to ranks or restarts.

namespace slowsync {

/// For such a cell of the job, extends the target to the next look, unless what is done suffices. True if
/// there are then trials to run.
bool aim_at_precision(const Job& job, const Cell& cell, CellResult& result);

/// About how many trials the cell takes to reach the precision, to judge by a sample of them.
[[nodiscard]] double trials_for(double precision, const Cell& cell, const Tally& sample);

/// Names the cells that have ended short of their precision.
void warn_of_precision(const Job& job, const Results& results);

}  // namespace slowsync
