#include "search/square_graph/frontier_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "slowsync/error.hpp"

namespace slowsync {
namespace {

/// Calls visit(pair) for the pairs with x < y that `now` has and `before` has not, until it returns false.
template <class Visit>
void for_each_new_pair(const BitMatrix& now, const BitMatrix& before, State states, Visit visit) {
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
  const Preimages preimages = list_preimages(letters);
  start(letters.states);
  // A step on the matrix costs about as much as this many listed pairs, so it keeps the O(states²) in all.
  const std::size_t wide = std::max(seen_.padded_words() / 4, n);

  Distance depth = 0;
  while (seen_pairs_ < n * (n + 1) / 2) {
    if (level_size_ > wide) {
      expand_matrix(letters);
    } else {
      expand_list(preimages);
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
    for_each_new_pair(seen_, before_, states_, [&](Pair first) {
      pair = first;
      return false;
    });
  }
  return pair_of(pair.x, pair.y);
}

Preimages<std::uint16_t> FrontierSearch::list_preimages(const Letters& letters) {
  const std::size_t arcs = letters.count * letters.states;
  lists_.resize(2 * arcs);
  irregular_.assign(letters.states, 0);
  const Preimages<std::uint16_t> preimages{letters.count, letters.states, lists_.data(), &lists_[arcs],
                                           irregular_.data()};
  for (std::size_t a = 0; a < letters.count; ++a) preimages.add_letter(a, letters[a]);
  return preimages;
}

void FrontierSearch::start(State states) {
  states_ = states;
  seen_.make_identity(states);
  level_.resize(std::max<std::size_t>(level_.size(), states));
  for (State x = 0; x < states; ++x) level_[x] = pair_of(x, x);
  seen_pairs_ = level_size_ = states;
  listed_ = true;
  total_distance_ = 0;
}

void FrontierSearch::expand_list(const Preimages<std::uint16_t>& preimages) {
  if (!listed_) list_level();
  const BitMatrix::View seen = seen_.view();
  std::span<Pair> room = next_;
  std::size_t size = 0;
  const auto reach = [&](State x, State y) {
    if (size == room.size()) [[unlikely]] {
      next_.resize(size + states_);
      room = next_;
    }
    // In either order, and kept only if it is new; a branch here would be mispredicted.
    room[size] = {static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)};
    size += seen.insert(x, y);
  };
  for (const auto [x, y] : std::span(level_.data(), level_size_)) preimages.for_each(x, y, reach);
  level_size_ = size;
  level_.swap(next_);
}

void FrontierSearch::expand_matrix(const Letters& letters) {
  std::swap(seen_, before_);
  // A singleton has one bit, and any other pair two.
  level_size_ = (seen_.make_preimage(letters, before_) + states_) / 2 - seen_pairs_;
  listed_ = false;
}

void FrontierSearch::list_level() {
  if (level_.size() < level_size_) level_.resize(level_size_);
  Pair* end = level_.data();
  for_each_new_pair(seen_, before_, states_, [&](Pair pair) {
    *end++ = pair;
    return true;
  });
  listed_ = true;
}

}  // namespace slowsync
