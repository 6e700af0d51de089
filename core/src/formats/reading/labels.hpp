#pragma once

#include <string>
#include <vector>

#include "formats/reading/cells.hpp"

// What the labels of a matrix's rows and columns say.

namespace slowsync {

using Labels = std::vector<std::string>;

/// A spreadsheet may have turned 3 into 3.0.
[[nodiscard]] bool same_label(std::string_view a, std::string_view b);

/// Whether they count from 0 or 1.
[[nodiscard]] bool counts_up(const Labels& labels);

/// Checks that two lists of as many labels, which are those of `what`, name the same states in the same
/// order. Labels that only count fit any. If the lists share a label, a difference is an error unless the
/// user has `requested` a matrix; otherwise it is a warning.
void match_labels(const Labels& these, const Labels& those, std::string_view what, bool requested,
                  const Place& place, Reading& reading);

/// The position of the row and the column that are labelled as totals and hold the sums of the others; past
/// the end if there are none. It warns if only one of the two signs is there. `rest` is below the `first`
/// row.
[[nodiscard]] std::size_t find_totals(const Labels& labels, const Cells& first, Scanner rest,
                                      Reading& reading);

}  // namespace slowsync
