#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "base/random/random.hpp"
#include "parts/methods/construction/partition.hpp"
#include "parts/methods/construction/signature.hpp"

namespace slowsync {

/// Which of the σ that fit a mask may be chosen. The last two need a mask that has had no other kind.
enum class Sigma { uniform, involution, identity };

/// A disjoint union of all-ones squares, kept as labels. Column y has `label(y)`, row x has
/// `image(label(x))`, and entry (x, y) is set when the two are equal. `image` is a permutation of the labels.
class Mask {
 public:
  explicit Mask(State states);

  /// Back to all ones.
  void reset() {
    labels_ = 1;
    diagonal_ = true;
    signed_ = false;
    even_size_ = label_.size();
    std::ranges::fill(label_, 0);
    image_[0] = 0;
  }

  [[nodiscard]] std::size_t labels() const { return labels_; }
  [[nodiscard]] std::span<const State> label() const { return label_; }
  [[nodiscard]] std::span<const State> image() const { return {image_.data(), labels_}; }

  [[nodiscard]] Squares squares() const { return {label_, image()}; }

  /// A signature of `image` and of how many states have each label.
  [[nodiscard]] std::uint64_t shape();

  /// Whether `image` is the identity, so that every partition fits.
  [[nodiscard]] bool diagonal() const { return diagonal_; }

  /// Whether some permutation σ of the blocks fits: the row labels of each block b are, as a multiset, the
  /// column labels of block σ(b). O(states).
  [[nodiscard]] bool fits(Partition partition);

  /// Chooses a σ that fits the partition last given to `fits`, and clears the mask outside its blocks.
  void refine(Partition partition, Random& random, Sigma kind = Sigma::uniform);

  /// Takes a permutation inside the mask. In each square, the rows in ascending order get its columns in
  /// the order in which `columns` lists them.
  void extract(std::span<const State> columns, std::span<State> permutation);

  /// Pairs up the rows and the columns of each square of a symmetric mask.
  void extract_involution(Random& random, std::span<State> permutation) {
    pair_up(label_, image(), random, permutation);
  }

 private:
  void sign();
  void choose_sigma(std::size_t blocks, Random& random);
  void pair_up_blocks(std::size_t blocks, Random& random);

  /// Pairs up the items of each label with those of its image; `image` is an involution. Between two labels
  /// that is a uniform bijection. Within one it is a uniform involution with one fixed point if the number is
  /// odd, and otherwise with none or two, at even odds.
  void pair_up(std::span<const State> label, std::span<const State> image, Random& random,
               std::span<State> involution);

  std::size_t labels_ = 1;
  bool diagonal_ = true;
  std::size_t even_size_ = 0;  ///< Of each label, if they are the blocks of one partition, and otherwise 0.
  bool signed_ = false;  ///< Whether `of_all_`, and the signatures of rows in `of_label_`, are up to date.
  std::uint64_t of_all_ = 0;  ///< The signature of all columns, and so of all rows.
  std::vector<State> label_;
  std::vector<State> image_;
  std::vector<Signatures> of_label_;
  std::vector<Signatures> of_block_;
  std::vector<State> sigma_;
  std::vector<std::uint64_t> offered_;
  std::vector<State> first_column_;  ///< By label: the first that no row has taken.
  std::vector<State> next_column_;   ///< By column: the next with its label.
  std::vector<State> order_;
  std::vector<State> end_;  ///< Of each label's items in `by_label_`.
  std::vector<State> by_label_;
};

inline void Mask::sign() {
  if (std::exchange(signed_, true)) return;
  Signatures* const of_label = of_label_.data();
  std::uint64_t sum = 0;
  for (std::size_t label = 0, labels = labels_; label < labels; ++label) {
    sum += of_label[label][of_columns];
    of_label[label] = Signatures{of_label[image_[label]][of_columns], of_label[label][of_columns]};
  }
  sum *= even_size_;
  if (even_size_ == 0) {
#pragma GCC unroll 4
    for (const State label : label_) sum += of_label[label][of_columns];
  }
  of_all_ = sum;
}

inline std::uint64_t Mask::shape() {
  sign();
  std::uint64_t sum = of_all_;
  for (std::size_t label = 0; label < labels_; ++label)
    sum += scrambled(of_label_[label][of_columns] + image_[label]);
  return sum;
}

inline bool Mask::fits(Partition partition) {
  if (labels_ == 1) return true;
  sign();
  const Signatures* const of_label = of_label_.data();
  const State* const label = label_.data();
  const State* member = partition.block(1).data();
  Signatures rest = {of_all_, of_all_};  // For the first block.
  Signatures balance{};
  for (Signatures& of_block : std::span(of_block_.data(), partition.blocks).subspan(1)) {
    Signatures sum = partition.block_size % 2 == 1 ? of_label[label[*member++]] : Signatures{};
    for (std::size_t pairs = partition.block_size / 2; pairs > 0; --pairs, member += 2)
      sum += of_label[label[member[0]]] + of_label[label[member[1]]];
    of_block = sum;
    rest -= sum;
    balance += folded(sum);
  }
  of_block_[0] = rest;
  balance += folded(rest);
  return balance[of_rows] == balance[of_columns];
}

/// Each block takes the first match in a shuffled list. The swaps depend on signatures alone, so blocks with
/// equal ones stay in uniform order, and σ is uniform among those that fit.
inline void Mask::choose_sigma(std::size_t blocks, Random& random) {
  const std::span sigma(sigma_.data(), blocks);
  const Signatures* const of_block = of_block_.data();
  std::iota(sigma.begin(), sigma.end(), 0);
  random.shuffle(sigma);
  if (labels_ == 1) return;
  std::uint64_t* const offered = offered_.data();
  for (std::size_t b = 0; b < blocks; ++b) offered[b] = of_block[sigma[b]][of_columns];
  for (std::size_t b = 0; b + 1 < blocks; ++b) {
    const std::uint64_t wanted = of_block[b][of_rows];
    std::size_t match = blocks - 1;
    // To the end, and not to the match: that exit would be mispredicted.
    for (std::size_t other = match; other-- > b;) match = offered[other] == wanted ? other : match;
    std::swap(sigma[b], sigma[match]);
    offered[match] = offered[b];
  }
}

inline void Mask::refine(Partition partition, Random& random, Sigma kind) {
  const std::size_t blocks = partition.blocks;
  State* const sigma = sigma_.data();
  if (kind == Sigma::uniform) choose_sigma(blocks, random);
  if (kind == Sigma::involution) pair_up_blocks(blocks, random);
  if (kind == Sigma::identity) std::iota(sigma, sigma + blocks, 0);
  const auto labels = static_cast<State>(labels_);
  State* const label = label_.data();
  State moved = sigma[0];
  for (State b = 1; b < blocks; ++b) {
    const State* const member = partition.block(b).data();
#pragma GCC unroll 4
    for (std::size_t i = 0; i < partition.block_size; ++i) label[member[i]] += b * labels;
    moved |= sigma[b] ^ b;
  }
  for (State* image = image_.data(); image != image_.data() + labels; ++image) {
    const State old = *image;
    for (std::size_t b = 0; b < blocks; ++b) image[b * labels] = old + sigma[b] * labels;
  }
  even_size_ = labels == 1 ? partition.block_size : 0;
  labels_ *= blocks;
  diagonal_ &= moved == 0;
  signed_ = false;
}

inline void Mask::extract(std::span<const State> columns, std::span<State> permutation) {
  constexpr State none = ~State{0};
  const State* const label = label_.data();
  State* const first = first_column_.data();
  State* const next = next_column_.data();
  const std::size_t states = permutation.size();
  std::fill_n(first, states / 2, none);  // There are no more labels.
#pragma GCC unroll 4
  for (std::size_t i = states; i > 0; --i) {
    const State y = columns[i - 1];
    next[y] = std::exchange(first[label[y]], y);
  }
  const State* const image = image_.data();
#pragma GCC unroll 4
  for (std::size_t x = 0; x < states; ++x) {
    State& free = first[image[label[x]]];
    const State y = free;
    if (y == none) signatures_collided();
    free = next[y];
    permutation[x] = y;
  }
}

}  // namespace slowsync
