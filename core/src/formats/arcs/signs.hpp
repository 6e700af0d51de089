#pragma once

#include "formats/reading/reading.hpp"

namespace slowsync::arcs {

/// Whether a header calls the first column "state" or the like.
[[nodiscard]] bool has_header(const Input& input);

/// Whether a header names the columns of both ends of a transition, so that the rows are no matrix.
[[nodiscard]] bool has_header_of_list(const Input& input);

/// Whether text that no reader takes was more likely meant as transitions than as a table or matrices.
[[nodiscard]] bool is_likely(const Input& input);

}  // namespace slowsync::arcs
