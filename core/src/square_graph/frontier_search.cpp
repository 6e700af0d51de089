#include "square_graph/frontier_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "slowsync/error.hpp"

namespace slowsync {
namespace {

Pair pair_of(State x, State y) {
  return {static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)};
}

/// Calls visit(pair) for the pairs with x < y that `now` has and `before` has not, until it returns false.
template <class Visit>
void for_each_new_pair(const PairMatrix& now, const PairMatrix& before, State states, Visit visit) {
  for (State y = 0; y < states; ++y) {
    for (State word = 0; word <= y / 64; ++word) {
      for (std::uint64_t bits = now.row(y)[word] & ~before.row(y)[word]; bits != 0; bits &= bits - 1) {
        const State x = word * 64 + std::countr_zero(bits);
        if (x < y && !visit(pair_of(x, y))) return;
      }
    }
  }
}

}  // namespace

std::optional<Distance> FrontierSearch::diameter(const Letters& letters) {
  const std::size_t n = letters.states;
  if (n > std::numeric_limits<std::uint16_t>::max()) {
    throw InputError(fmt::format("{} states are too many for the square graph; the limit is 65535", n));
  }
  list_preimages(letters);
  start(letters.states);
  // A step on the matrix costs about as much as this many listed pairs, so it keeps the O(states²) in all.
  const std::size_t wide = std::max(seen_.words() / 4, n);

  Distance depth = 0;
  while (seen_pairs_ < n * (n + 1) / 2) {
    if (level_size_ > wide) {
      expand_matrix(letters);
    } else {
      expand_list(letters);
    }
    if (level_size_ == 0) return std::nullopt;
    seen_pairs_ += level_size_;
    total_distance_ += ++depth * level_size_;
  }
  return depth;
}

Pair FrontierSearch::farthest() const {
  Pair pair = level_.front();
  if (!listed_) {
    for_each_new_pair(seen_, before_, none_, [&](Pair first) {
      pair = first;
      return false;
    });
  }
  return {std::min(pair.x, pair.y), std::max(pair.x, pair.y)};
}

void FrontierSearch::list_preimages(const Letters& letters) {
  const State n = letters.states;
  none_ = n;
  first_preimage_.assign(letters.count * n, n);
  next_preimage_.resize(letters.count * n);
  has_second_.assign(letters.count * n, 0);
  for (std::size_t a = 0; a < letters.count; ++a) {
    for (State x = 0; x < n; ++x) {
      const std::size_t target = a * n + letters[a][x];
      const State other = std::exchange(first_preimage_[target], x);
      next_preimage_[a * n + x] = other;
      has_second_[target] = static_cast<std::uint8_t>(other != n);
    }
  }
}

void FrontierSearch::start(State states) {
  seen_.reset(states);
  level_.resize(std::max<std::size_t>(level_.size(), states));
  for (State x = 0; x < states; ++x) level_[x] = pair_of(x, x);
  seen_pairs_ = level_size_ = states;
  listed_ = true;
  total_distance_ = 0;
}

void FrontierSearch::expand_list(const Letters& letters) {
  if (!listed_) list_level();
  const std::size_t n = letters.states;
  const std::size_t arcs = letters.count * level_size_;
  if (next_.size() < arcs) next_.resize(arcs);
  const PairMatrix::View seen = seen_.view();
  Pair* end = next_.data();
  for (const auto [x, y] : std::span(level_.data(), level_size_)) {
    for (std::size_t letter = 0; letter < first_preimage_.size(); letter += n) {
      const State from_x = first_preimage_[letter + x];
      const State from_y = first_preimage_[letter + y];
      if (has_second_[letter + x] + has_second_[letter + y] > 0 && from_x != n && from_y != n) [[unlikely]] {
        next_size_ = end - next_.data();
        expand_pair(letter + from_x, letter + from_y, arcs);
        end = next_.data() + next_size_;
      } else {
        *end = pair_of(from_x, from_y);  // Kept only if it is new; a branch here would be mispredicted.
        end += seen.insert(from_x, from_y);
      }
    }
  }
  level_size_ = end - next_.data();
  level_.swap(next_);
}

/// Lists all pairs of preimages, from the first of each by letter and state, and leaves room for more.
void FrontierSearch::expand_pair(std::size_t first_x, std::size_t first_y, std::size_t room_after) {
  const std::size_t letter = first_x - first_x % none_;
  const PairMatrix::View seen = seen_.view();
  for (auto x = static_cast<State>(first_x - letter); x != none_; x = next_preimage_[letter + x]) {
    for (auto y = static_cast<State>(first_y - letter); y != none_; y = next_preimage_[letter + y]) {
      if (next_.size() <= next_size_ + room_after) next_.resize(next_size_ + room_after + 1);
      next_[next_size_] = pair_of(x, y);
      next_size_ += seen.insert(x, y);
    }
  }
}

void FrontierSearch::expand_matrix(const Letters& letters) {
  std::swap(seen_, before_);
  level_size_ = pull_back(letters, before_, seen_, transposed_) - seen_pairs_;
  listed_ = false;
}

void FrontierSearch::list_level() {
  if (level_.size() < level_size_) level_.resize(level_size_);
  Pair* end = level_.data();
  for_each_new_pair(seen_, before_, none_, [&](Pair pair) {
    *end++ = pair;
    return true;
  });
  listed_ = true;
}

std::optional<Distance> diameter(const Automaton& automaton) {
  return FrontierSearch().diameter(letters_of(automaton));
}

}  // namespace slowsync
