#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "slowsync/matrix_set.hpp"

namespace slowsync {

/// Calls visit(i) for each bit i that is set, in ascending order.
void for_each_bit(std::span<const std::uint64_t> words, auto visit) {
  for (State i = 0; i < words.size(); ++i) {
    for (std::uint64_t rest = words[i]; rest != 0; rest &= rest - 1) visit(64 * i + std::countr_zero(rest));
  }
}

[[nodiscard]] std::size_t count_bits(std::span<const std::uint64_t> words);

/// A square 0/1 matrix, 64 entries to a word.
class BitMatrix {
 public:
  /// All zeros.
  explicit BitMatrix(State size) : size_(size), width_((size + 63) / 64), words_(width_ * width_ * 64) {}
  [[nodiscard]] static BitMatrix identity(State size);

  [[nodiscard]] std::span<std::uint64_t> words() { return {words_.data(), size_ * width_}; }
  [[nodiscard]] std::span<const std::uint64_t> words() const { return {words_.data(), size_ * width_}; }
  [[nodiscard]] std::span<const std::uint64_t> row(State x) const { return {&words_[x * width_], width_}; }
  [[nodiscard]] bool at(State x, State y) const { return (words_[x * width_ + y / 64] >> y % 64 & 1) != 0; }
  [[nodiscard]] std::size_t ones() const { return count_bits(words()); }
  [[nodiscard]] bool has_zero_column() const;

  void set(State x, State y) { words_[x * width_ + y / 64] |= std::uint64_t{1} << y % 64; }
  void clear();
  void transpose();

  /// Adds the product of the set's matrix k and `right`, which must be another matrix than this.
  void add_product(const MatrixSet& set, std::size_t k, const BitMatrix& right);

 private:
  State size_;
  std::size_t width_;
  std::vector<std::uint64_t> words_;  ///< With zero rows after the last, up to a multiple of 64.
};

}  // namespace slowsync
