#include "job/values.hpp"

#include <fmt/core.h>

#include <map>

#include "base/text/text.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

/// The first and the last number of "8..12", or of "8".
std::pair<State, State> parse_range(std::string_view text, State least, State most) {
  const std::size_t dots = text.find("..");
  const State first = whole_between(least, most)(text.substr(0, dots));
  const State last =
      dots != std::string_view::npos ? whole_between(least, most)(text.substr(dots + 2)) : first;
  if (first > last)
    throw InputError(fmt::format("the range {} is empty; did you mean {}..{}?", text, last, first));
  return {first, last};
}

}  // namespace

std::vector<Size> parse_sizes(std::string_view text) {
  if (text.find(",0") != std::string_view::npos) {  // "1,024" is hardly meant as 1 and 24.
    throw InputError(fmt::format(
        "{} is ambiguous; write sizes without separators or leading zeros, as in 8,1024", in_quotes(text)));
  }
  std::map<State, bool> in_range;
  for (const std::string_view item : parse_list(text)) {
    const auto [first, last] = parse_range(item, 1, max_states);
    for (State n = first; n <= last; ++n) in_range.try_emplace(n, true).first->second &= contains(item, "..");
  }
  std::vector<Size> sizes;
  sizes.reserve(in_range.size());
  for (const auto& [n, is_in_range] : in_range) sizes.push_back({n, is_in_range});
  return sizes;
}

std::set<unsigned> parse_matrices(std::string_view text) {
  std::set<unsigned> counts;
  for (const std::string_view item : parse_list(text)) {
    const auto [first, last] =
        lowercase(item) == "factors" ? std::pair(0U, 0U) : parse_range(item, min_matrices, max_letters);
    for (unsigned count = first; count <= last; ++count) counts.insert(count);
  }
  return counts;
}

}  // namespace slowsync
