#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "construction/partition.hpp"
#include "random/random.hpp"

namespace slowsync {

/// A disjoint union of all-ones squares, kept as labels. Column y has `label(y)`, row x has
/// `image(label(x))`, and entry (x, y) is set when the two are equal. `image` is a permutation of the labels.
class Mask {
 public:
  explicit Mask(State states);

  /// Back to all ones.
  void reset();

  [[nodiscard]] State labels() const { return labels_; }
  [[nodiscard]] std::span<const State> label() const { return label_; }
  [[nodiscard]] std::span<const State> image() const { return {image_.data(), labels_}; }

  /// Whether `image` is the identity, so that every partition fits.
  [[nodiscard]] bool diagonal() const { return diagonal_; }

  /// Whether some permutation σ of the blocks fits: the row labels of each block b are, as a multiset, the
  /// column labels of block σ(b). O(states).
  [[nodiscard]] bool fits(const Partition& partition);

  /// Chooses a uniform σ that fits the partition last given to `fits`, and clears the mask outside its
  /// blocks.
  void refine(const Partition& partition, Random& random);

  /// Takes the permutation inside the mask that is increasing in each square.
  void extract_ordered(std::span<State> permutation);

  /// Takes a uniform permutation inside the mask.
  void extract_random(std::span<State> permutation, Random& random);

  /// The columns of the ones in a row, and the most in any row; both once a permutation is extracted.
  [[nodiscard]] std::span<const State> ones_in_row(State x) const;
  [[nodiscard]] State widest_row() const { return widest_row_; }

 private:
  /// Multisets of labels, each as the sum of a fixed pseudo-random word for every label in it.
  struct Signature {
    std::uint64_t rows;
    std::uint64_t columns;
  };

  void choose_sigma(State blocks, Random& random);
  void measure_squares();
  void match_rows(std::span<State> permutation) const;

  State labels_ = 1;
  bool diagonal_ = true;
  State widest_row_ = 0;
  std::vector<State> label_;
  std::vector<State> image_;
  std::vector<Signature> of_label_;
  std::vector<Signature> of_block_;
  std::vector<State> sigma_;
  std::vector<std::uint64_t> offered_;
  std::vector<State> rank_;  ///< Of each state among those with its label.
  std::vector<State> square_start_;
  std::vector<State> cursor_;
  std::vector<State> columns_by_square_;
};

}  // namespace slowsync
