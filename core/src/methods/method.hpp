#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "methods/cell.hpp"
#include "trials/trial.hpp"

namespace slowsync {

/// A cell with its defaults filled in, or the reason why the method cannot build it.
using Settled = std::variant<Cell, std::string>;

/// A way to draw matrix sets. A new one is a file in this folder and a line in the table in method.cpp.
struct Method {
  std::string_view name;
  std::string_view number;  ///< In the paper; empty if it has none.
  Settled (*settle)(const Cell& asked);
  Experiment (*prepare)(const Cell& settled);
};

/// By name, in any letter case, or by the paper's number. Throws InputError.
[[nodiscard]] const Method& find_method(std::string_view name);

/// Throws InputError if the cell cannot be built, and names the nearest sizes that can.
[[nodiscard]] Cell settle(const Cell& asked);

}  // namespace slowsync
