#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "slowsync/automaton.hpp"

namespace slowsync {

/// Square 0/1 matrices of one size. There is at least one matrix, with at least one row.
class MatrixSet {
 public:
  /// For each row, the columns of its positive entries.
  using Matrix = std::vector<std::vector<State>>;

  /// Columns may come in any order, and twice. Throws InputError if sizes differ or a column is too large.
  explicit MatrixSet(std::vector<Matrix> matrices);

  [[nodiscard]] State states() const { return static_cast<State>(matrices_.front().size()); }
  [[nodiscard]] std::size_t matrices() const { return matrices_.size(); }

  /// The columns of the positive entries in row x of matrix k, ascending.
  [[nodiscard]] std::span<const State> row(std::size_t k, State x) const { return matrices_[k][x]; }

  bool operator==(const MatrixSet&) const = default;

 private:
  std::vector<Matrix> matrices_;
};

}  // namespace slowsync
