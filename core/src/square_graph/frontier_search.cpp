#include "square_graph/frontier_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "slowsync/error.hpp"

namespace slowsync {

std::optional<Distance> FrontierSearch::diameter(const Letters& letters) {
  const std::size_t n = letters.states;
  if (n > std::numeric_limits<std::uint16_t>::max()) {
    throw InputError(fmt::format("{} states are too many for the square graph; the limit is 65535", n));
  }
  list_preimages(letters);
  row_words_ = (n + 63) / 64;
  seen_.assign(n * row_words_, 0);
  next_.clear();
  for (State x = 0; x < n; ++x) visit(x, x);

  std::size_t unseen = n * (n + 1) / 2;
  for (Distance depth = 0; !next_.empty(); ++depth) {
    level_.swap(next_);
    unseen -= level_.size();
    if (unseen == 0) return depth;
    expand(letters);
  }
  return std::nullopt;
}

/// A counting sort of the arcs by letter and target.
void FrontierSearch::list_preimages(const Letters& letters) {
  const std::size_t n = letters.states;
  first_preimage_.assign(letters.count * n + 1, 0);
  preimages_.resize(letters.count * n);
  for (std::size_t a = 0; a < letters.count; ++a) {
    for (const State target : letters[a]) ++first_preimage_[a * n + target];
  }
  std::partial_sum(first_preimage_.begin(), first_preimage_.end(), first_preimage_.begin());
  for (std::size_t a = 0; a < letters.count; ++a) {
    for (State x = 0; x < n; ++x) preimages_[--first_preimage_[a * n + letters[a][x]]] = x;
  }
}

void FrontierSearch::expand(const Letters& letters) {
  next_.clear();
  for (std::size_t a = 0; a < letters.count; ++a) {
    const std::size_t* const first = &first_preimage_[a * letters.states];
    for (const auto [x, y] : level_) {
      for (std::size_t i = first[x]; i < first[x + 1]; ++i) {
        for (std::size_t j = first[y]; j < first[y + 1]; ++j) visit(preimages_[i], preimages_[j]);
      }
    }
  }
}

inline void FrontierSearch::visit(State x, State y) {
  const auto low = static_cast<std::uint16_t>(std::min(x, y));
  const auto high = static_cast<std::uint16_t>(std::max(x, y));
  std::uint64_t& word = seen_[low * row_words_ + high / 64];
  const std::uint64_t bit = std::uint64_t{1} << high % 64;
  if ((word & bit) != 0) return;
  word |= bit;
  next_.push_back({low, high});
}

std::optional<Distance> diameter(const Automaton& automaton) {
  return FrontierSearch().diameter(letters_of(automaton));
}

}  // namespace slowsync
