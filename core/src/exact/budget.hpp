#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "slowsync/automaton.hpp"

namespace slowsync {

/// Numbers of letters or matrices, applied from left to right.
using Word = std::vector<std::uint32_t>;

inline constexpr double forever = std::numeric_limits<double>::infinity();

/// What an exact search may spend. With infinite time its answer depends on its input and budget alone.
struct Budget {
  double seconds = 60;
  std::size_t bytes = std::size_t{1} << 30;
  /// Of a few nanoseconds, for each stage of the search. Unlike seconds, they are the same on every
  /// machine.
  std::size_t steps = std::numeric_limits<std::size_t>::max();
};

/// What a search proved about the shortest words of some kind.
struct ShortestWord {
  Distance lower_bound = 0;  ///< No such word is shorter.
  Word word;                 ///< The shortest that was found.

  [[nodiscard]] bool exact() const { return lower_bound == word.size(); }
  bool operator==(const ShortestWord&) const = default;
};

}  // namespace slowsync
