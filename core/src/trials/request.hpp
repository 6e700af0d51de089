#pragma once

#include <map>
#include <optional>

#include "trials/study.hpp"

namespace slowsync {

/// What a user has said of one cell.
struct Request {
  State n = 0;
  std::string method;
  std::optional<unsigned> matrices = {};
  std::map<std::string, std::string, std::less<>> values = {};  ///< By parameter, as they were written.

  // For what is not said.
  const Study* usual_study = nullptr;
  std::optional<std::string> usual_ranking = {};
  bool draws_sets = false;  ///< Of a user's method, which shows that only when it runs.
};

/// One that names all the fields of a cell.
[[nodiscard]] Request request_for(const Cell& cell);

/// A study's word, or the name of a method, as cells have it. A user's file goes by its name, without the
/// folder. Throws InputError.
[[nodiscard]] std::string parse_method(std::string_view text);

/// Those of all methods and studies and the shared ones, each once.
[[nodiscard]] std::span<const Parameter* const> all_parameters();

/// Those that its method and its study have a use for, in the order of a cell's fields.
[[nodiscard]] std::vector<const Parameter*> parameters_of(const Request& request);

/// A cell with its defaults filled in, or the reason why it cannot be built at this size.
using Settled = std::variant<Cell, std::string>;

/// Leaves out the values and measures that the cell has no use for. Throws Refusal at what no size can mend.
[[nodiscard]] Settled try_to_settle(const Request& request);

/// Throws Refusal if the cell cannot be built, and names the nearest sizes that can.
[[nodiscard]] Cell settle(const Request& request);

}  // namespace slowsync
