#include "search/primitivity/positive_product.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "search/exact/subsets.hpp"
#include "search/primitivity/pair_search.hpp"
#include "search/primitivity/primitivity.hpp"

namespace slowsync {
namespace {

using Factor = Word::value_type;

std::uint64_t fingerprint(const BitMatrix& matrix) {
  std::uint64_t hash = 0;
  for (const std::uint64_t word : matrix.words()) hash = std::rotl(hash ^ word, 29) * 0x9e3779b97f4a7c15;
  return hash;
}

bool has_zero_column(const BitMatrix& matrix, State n) {
  std::vector<std::uint64_t> any(matrix.row(0).size());
  for (State x = 0; x < n; ++x) std::ranges::transform(any, matrix.row(x), any.begin(), std::bit_or<>());
  return size_of(any) < n;
}

/// Puts a token on every state, and moves them along positive entries until they are one.
class Merger {
 public:
  Merger(const MatrixSet& set, const MatrixSet& transpose, const Interrupt& interrupt)
      : set_(set),
        distances_(number_of(pair_of(0, set.states()))),
        tokens_(set.states()),
        occupied_(set.states(), 1) {
    std::iota(tokens_.begin(), tokens_.end(), 0);
    nearest_first_.reserve(distances_.size());
    const auto record = [&](Distance distance, std::span<const Pair> level) {
      for (const Pair pair : level) distances_[number_of(pair)] = static_cast<std::uint32_t>(distance);
      nearest_first_.insert(nearest_first_.end(), level.begin(), level.end());
    };
    if (!search_pairs(set, transpose, interrupt, record).diameter)
      throw std::logic_error("the set is not primitive");
    while (tokens_.size() > 1) {
      interrupt.check();
      for (auto pair = nearest_tokens(); pair.first != pair.second;)
        pair = move_closer(pair.first, pair.second);
    }
  }

  [[nodiscard]] const Word& word() const { return word_; }
  /// It is positive in the word's product.
  [[nodiscard]] State column() const { return tokens_.front(); }

 private:
  [[nodiscard]] std::uint32_t distance(State x, State y) const {
    return distances_[number_of(pair_of(x, y))];
  }

  /// Many tokens are on one of the first pairs, and few tokens have few pairs.
  [[nodiscard]] std::pair<State, State> nearest_tokens() const {
    const std::size_t token_pairs = tokens_.size() * (tokens_.size() - 1) / 2;
    for (const auto [x, y] : std::span(nearest_first_).first(token_pairs)) {
      if ((occupied_[x] & occupied_[y]) != 0) return {x, y};
    }
    std::pair nearest(tokens_[0], tokens_[1]);
    std::uint32_t least = distance(tokens_[0], tokens_[1]);
    for (std::size_t i = 2; i < tokens_.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (const std::uint32_t apart = distance(tokens_[i], tokens_[j]); apart < least) {
          least = apart;
          nearest = {tokens_[i], tokens_[j]};
        }
      }
    }
    return nearest;
  }

  /// One step of a shortest way to merge the tokens on x and y. Returns where they went.
  std::pair<State, State> move_closer(State x, State y) {
    const std::uint32_t apart = distance(x, y);
    for (Factor k = 0; k < set_.matrices(); ++k) {
      for (const State to_x : set_.row(k, x)) {
        for (const State to_y : set_.row(k, y)) {
          if (distance(to_x, to_y) >= apart) continue;
          move_all(k, {to_x, to_y});
          return {to_x, to_y};
        }
      }
    }
    throw std::logic_error("a pair has no way to merge");
  }

  /// Tokens land on `first`, and then wherever a token has no entry that leads to another.
  void move_all(Factor k, std::initializer_list<State> first) {
    word_.push_back(k);
    before_.swap(tokens_);
    tokens_.clear();
    for (const State x : before_) occupied_[x] = 0;
    const auto land = [&](State x) {
      if (std::exchange(occupied_[x], 1) == 0) tokens_.push_back(x);
    };
    std::ranges::for_each(first, land);
    for (const State x : before_) {
      const std::span<const State> row = set_.row(k, x);
      if (std::ranges::none_of(row, [&](State y) { return occupied_[y] != 0; })) land(row.front());
    }
  }

  const MatrixSet& set_;
  std::vector<std::uint32_t> distances_;
  std::vector<Pair> nearest_first_;
  std::vector<State> tokens_;
  std::vector<State> before_;
  std::vector<std::uint8_t> occupied_;
  Word word_;
};

/// The first column that is positive in the product, which must have one.
State positive_column_of(const MatrixSet& set, const Word& word) {
  BitMatrix product;
  BitMatrix longer;
  product.make_identity(set.states());
  for (auto factor = word.rbegin(); factor != word.rend(); ++factor, std::swap(product, longer)) {
    longer.make_zero(set.states());
    longer.add_product(set, *factor, product);
  }
  longer.make_transpose(product);
  State y = 0;
  while (size_of(longer.row(y)) < set.states()) ++y;
  return y;
}

/// Reaches a positive column, goes by a shortest path from there to the other state, and from that to all.
Word chained(const MatrixSet& transpose, Word word, State column, State row, const Word& reversed) {
  const std::vector<Arrival> arrivals = arrivals_from(transpose, row);
  for (State x = column; x != row; x = arrivals[x].from) word.push_back(arrivals[x].matrix);
  word.insert(word.end(), reversed.rbegin(), reversed.rend());
  return word;
}

}  // namespace

std::optional<Word> greedy_product(const MatrixSet& set, const Interrupt& interrupt) {
  const State n = set.states();
  const std::size_t longest = 8 * (std::size_t{1} + std::bit_width(n));
  BitMatrix product;
  BitMatrix best;
  BitMatrix candidate;
  product.make_identity(n);
  std::vector<std::uint64_t> earlier;  // Going back to a product would be going round in circles.
  for (Word reversed; reversed.size() < longest; std::swap(product, best)) {
    interrupt.check();
    std::size_t most = 0;
    reversed.emplace_back();
    for (Factor k = 0; k < set.matrices(); ++k) {
      candidate.make_zero(n);
      candidate.add_product(set, k, product);
      const std::size_t ones = size_of(candidate.words());
      if (ones <= most || has_zero_column(candidate, n) ||
          std::ranges::count(earlier, fingerprint(candidate)) > 0)
        continue;
      most = ones;
      reversed.back() = k;
      std::swap(best, candidate);
    }
    if (most == std::size_t{n} * n) return Word(reversed.rbegin(), reversed.rend());
    if (most == 0) break;
    earlier.push_back(fingerprint(best));
  }
  return std::nullopt;
}

Word merging_product(const MatrixSet& set, const Interrupt& interrupt) {
  if (set.states() == 1) return {0};
  const MatrixSet transpose = transposed(set);
  const auto merged = [&](const MatrixSet& of, const MatrixSet& flipped) {
    const Merger merger(of, flipped, interrupt);
    return std::pair(merger.word(), merger.column());
  };
  const auto [word, column] = merged(set, transpose);
  const auto [reversed, row] = merged(transpose, set);
  return chained(transpose, word, column, row, reversed);
}

Word merging_column(const MatrixSet& set, const Interrupt& interrupt) {
  return Merger(set, transposed(set), interrupt).word();
}

Word joined_product(const MatrixSet& set, const Word& column, const Word& row) {
  const MatrixSet transpose = transposed(set);
  return chained(transpose, column, positive_column_of(set, column), positive_column_of(transpose, row), row);
}

Word positive_product(const MatrixSet& set, const Interrupt& interrupt) {
  const std::optional<Word> greedy = greedy_product(set, interrupt);
  if (greedy && greedy->size() < set.states()) return *greedy;
  const Word merging = merging_product(set, interrupt);
  return greedy && greedy->size() <= merging.size() ? *greedy : merging;
}

}  // namespace slowsync
