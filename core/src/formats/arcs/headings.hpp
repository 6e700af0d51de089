#pragma once

#include <array>
#include <optional>

#include "formats/reading/cells.hpp"

// What the words of a header say of their columns.

namespace slowsync::arcs {

/// A remark is an output, or a mark of the initial or accepting states.
enum Role { from, letter, to, remark, weight, none };

[[nodiscard]] Role role_of(std::string_view heading);

/// The columns of state, letter and target, if the header names them.
[[nodiscard]] std::optional<std::array<std::size_t, 3>> named_columns(const Cells& header);

[[nodiscard]] bool has_role(const Cells& header, Role role);

}  // namespace slowsync::arcs
