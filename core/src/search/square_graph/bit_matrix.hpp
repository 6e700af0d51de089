#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automata/letters.hpp"
#include "slowsync/matrix_set.hpp"

namespace slowsync {

/// A square 0/1 matrix of up to 65,535 rows, 64 entries to a word. A set of pairs of states is a symmetric
/// one.
class BitMatrix {
 public:
  /// The matrix as two values that a loop can keep in registers.
  struct View {
    std::uint64_t* bits;
    std::size_t stride;

    /// Sets entry (x, y) and its mirror image. 1 if the pair is new, and otherwise 0.
    std::size_t insert(State x, State y) const {
      std::uint64_t& word = bits[x * stride + y / 64];
      const std::size_t is_new = ~word >> y % 64 & 1;
      word |= std::uint64_t{1} << y % 64;
      bits[y * stride + x / 64] |= std::uint64_t{1} << x % 64;
      return is_new;
    }
  };

  /// Words of a row that the widest vector holds. So many can be read past the end of any row.
  static constexpr std::size_t widest_vector = 8;

  void make_zero(State size);
  void make_identity(State size);

  /// Makes entry (y, x) the OR, over the letters a, of entry (a(x), a(y)) of another matrix, and counts the
  /// ones. Of a set of pairs that gives those which some letter takes into it. The rows are picked, the
  /// matrix is transposed, and the rows are picked again: O(letters · states² / 64), in vectors.
  std::size_t make_preimage(const Letters& letters, const BitMatrix& from);
  void make_transpose(const BitMatrix& from);

  /// Adds the product of the set's matrix k and another matrix.
  void add_product(const MatrixSet& set, std::size_t k, const BitMatrix& right);

  [[nodiscard]] View view() { return {bits_.data(), stride_}; }
  [[nodiscard]] std::span<std::uint64_t> words() { return bits_; }
  [[nodiscard]] std::span<const std::uint64_t> words() const { return bits_; }
  [[nodiscard]] std::span<const std::uint64_t> row(State x) const { return {&bits_[x * stride_], stride_}; }

  /// The words that `make_preimage` works through, with rows and columns padded as it pads them.
  [[nodiscard]] std::size_t padded_words() const { return 64 * stride_ * padded_stride(); }
  [[nodiscard]] std::size_t padded_stride() const {
    return (stride_ + widest_vector - 1) / widest_vector * widest_vector;
  }

 private:
  State size_ = 0;
  std::size_t stride_ = 0;
  std::vector<std::uint64_t> bits_;
  std::vector<std::uint64_t> scratch_;
};

}  // namespace slowsync
