#include "search/primitivity/pair_search.hpp"

#include <utility>

#include "search/exact/subsets.hpp"

namespace slowsync {
namespace {

/// A narrow level is a list of pairs, and is expanded arc by arc. A wide one is a symmetric bit matrix L, and
/// the next is the sum of M L Mᵀ. Near-permutations have up to n²/2 levels, all narrow; random sets a few
/// wide ones.
class PairSearch {
 public:
  PairSearch(const MatrixSet& set, const MatrixSet& transpose)
      : set_(set), transpose_(transpose), n_(set.states()) {
    seen_.make_identity(n_);
    for (State x = 0; x < n_; ++x) list_.push_back(pair_of(x, x));
    const double n = n_;
    double arcs_of_pair = 0;
    double words_of_level = 0;
    for (std::size_t k = 0; k < set.matrices(); ++k) {
      double entries = 0;
      for (State x = 0; x < n_; ++x) entries += static_cast<double>(set.row(k, x).size());
      arcs_of_pair += 1 + (entries / n) * (entries / n);
      words_of_level += (2 * entries + 12 * n) * (n / 64 + 2);
    }
    constexpr double words_per_arc = 8;  // An arc is a random access and a branch; words go in streams.
    widest_list_ = static_cast<std::size_t>(words_of_level / words_per_arc / arcs_of_pair);
  }

  Meetings run(const Interrupt& interrupt, const LevelVisitor& visit) && {
    std::size_t unseen = std::size_t{n_} * (n_ - 1) / 2;
    Distance depth = 0;
    for (std::size_t size = n_; unseen > 0; unseen -= size) {
      interrupt.check();
      size = size > widest_list_ ? expand_matrix() : expand_list();
      if (size == 0) return {std::move(seen_), std::nullopt};
      ++depth;
      if (visit) visit(depth, as_list());
    }
    return {std::move(seen_), depth};
  }

 private:
  const std::vector<Pair>& as_list() {
    if (!list_.empty()) return list_;
    for (State x = 0; x < n_; ++x) {
      for_each_state(matrix_.row(x), [&](std::size_t y) {
        if (x < y) list_.push_back(pair_of(x, y));
      });
    }
    return list_;
  }

  std::size_t expand_list() {
    const BitMatrix::View seen = seen_.view();
    next_.clear();
    for (std::size_t k = 0; k < set_.matrices(); ++k) {
      for (const Pair pair : as_list()) {
        for (const State x : transpose_.row(k, pair.x)) {
          for (const State y : transpose_.row(k, pair.y)) {
            if (seen.insert(x, y) != 0) next_.push_back(pair_of(x, y));
          }
        }
      }
    }
    list_.swap(next_);
    return list_.size();
  }

  /// All that has been seen may stand for the level, since the earlier levels lead to nothing new.
  std::size_t expand_matrix() {
    matrix_.make_zero(n_);
    for (std::size_t k = 0; k < set_.matrices(); ++k) {
      half_.make_zero(n_);
      half_.add_product(set_, k, seen_);
      turned_.make_transpose(half_);
      matrix_.add_product(set_, k, turned_);
    }
    const std::span seen = seen_.words();
    const std::span fresh = matrix_.words();
    for (std::size_t i = 0; i < seen.size(); ++i) {
      fresh[i] &= ~seen[i];
      seen[i] |= fresh[i];
    }
    list_.clear();
    return size_of(fresh) / 2;
  }

  const MatrixSet& set_;
  const MatrixSet& transpose_;
  State n_;
  std::size_t widest_list_ = 0;
  BitMatrix seen_;
  BitMatrix matrix_;        ///< The level, if it was made as a matrix.
  std::vector<Pair> list_;  ///< The level, unless this is empty.
  std::vector<Pair> next_;
  BitMatrix half_;
  BitMatrix turned_;
};

}  // namespace

Meetings search_pairs(const MatrixSet& set, const MatrixSet& transpose, const Interrupt& interrupt,
                      const LevelVisitor& visit) {
  return PairSearch(set, transpose).run(interrupt, visit);
}

}  // namespace slowsync
