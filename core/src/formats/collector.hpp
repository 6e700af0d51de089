#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "formats/scanner.hpp"
#include "slowsync/matrix_set.hpp"

// What all readers have to check, whatever the notation. Memory grows with the text that was read, and never
// with what the text claims.

namespace slowsync {

inline constexpr std::size_t max_input_mebibytes = 256;
inline constexpr std::size_t max_input_items = 10'000'000;
inline constexpr std::size_t max_input_states = 65'535;
inline constexpr std::size_t max_input_letters = 65'535;  ///< Also of the matrices in a set.

using Item = std::variant<Automaton, MatrixSet>;

/// Fails at `place` if there are more than `most` of something.
void check_limit(const Scanner& place, std::uint64_t count, std::uint64_t most, std::string_view things);

void add_item(std::vector<Item>& items, Item item, const Scanner& place);

/// Takes an automaton's targets, and checks them once the number of states is known.
class TargetCollector {
 public:
  /// The format numbers its states from `first`: 0 or 1.
  explicit TargetCollector(State first) : first_(first) {}

  void take(Scanner& scanner);
  [[nodiscard]] std::size_t size() const { return targets_.size(); }

  /// The targets from 0, in the order taken. Fails at the line of one that is no state.
  [[nodiscard]] std::vector<State> finish(std::size_t states) &&;

 private:
  struct Extreme {
    std::uint64_t target;
    Scanner place;
  };

  State first_;
  std::vector<State> targets_;
  std::optional<Extreme> least_;
  std::optional<Extreme> largest_;
};

/// Takes a set's entries row by row, and checks that they make square matrices of one size.
class MatrixCollector {
 public:
  void take_entry(Scanner& scanner);
  void end_row(const Scanner& place);
  void end_matrix(const Scanner& place);
  [[nodiscard]] MatrixSet finish(const Scanner& place) &&;

  [[nodiscard]] bool empty() const { return matrices_.empty(); }
  [[nodiscard]] bool in_row() const { return column_ > 0; }
  [[nodiscard]] std::size_t rows() const { return matrix_.size(); }  ///< Of the matrix that is open.
  [[nodiscard]] std::size_t columns() const { return columns_; }

 private:
  std::vector<MatrixSet::Matrix> matrices_;
  MatrixSet::Matrix matrix_;
  std::vector<State> row_;
  State column_ = 0;
  State columns_ = 0;  ///< Of the set's first row.
};

}  // namespace slowsync
