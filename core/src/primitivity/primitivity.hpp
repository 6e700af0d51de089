#pragma once

#include <optional>
#include <vector>

#include "exact/budget.hpp"
#include "slowsync/matrix_set.hpp"
#include "trials/interrupt.hpp"

namespace slowsync {

/// Some of the states, but not all, ascending, that no matrix leads out of; empty if the set is irreducible.
/// Linear in the number of positive entries.
[[nodiscard]] std::optional<std::vector<State>> closed_subset(const MatrixSet& set);

/// Whether no matrix has a zero row or a zero column.
[[nodiscard]] bool is_nz(const MatrixSet& set);

[[nodiscard]] MatrixSet transposed(const MatrixSet& set);

enum class Answer { no, yes, undecided };

/// Whether a set is primitive, and how that is known.
struct Primitivity {
  enum class Proof {
    none,           ///< Undecided: the search ran out of its budget.
    synchronizing,  ///< Yes: the set is NZ and irreducible, and A(M) synchronizes, with `diameter`.
    product,        ///< Yes: the product `word` is positive.
    closed_subset,  ///< No: the set is reducible, as no matrix leads out of `states`.
    blocks,         ///< No: the set is NZ, and each matrix permutes `blocks` (Protasov and Voynov).
    zero_rows,      ///< No: every matrix has a zero row, and so has every product.
    zero_columns,   ///< No: the same for columns.
    rows_apart,     ///< No: in no product do the two rows `states` share a positive column.
    columns_apart,  ///< No: in no product do the two columns `states` share a positive row.
    search,         ///< No: the search saw all products that could lead to a positive one.
  };

  Proof proof = Proof::none;
  Distance diameter = 0;
  Word word;
  std::vector<State> states;
  std::vector<std::vector<State>> blocks;  ///< Each ascending, in the order of their first states.

  [[nodiscard]] bool irreducible() const { return proof != Proof::closed_subset; }
  [[nodiscard]] Answer answer() const {
    if (proof == Proof::none) return Answer::undecided;
    return proof == Proof::synchronizing || proof == Proof::product ? Answer::yes : Answer::no;
  }
};

/// An NZ set is always decided, by one search of the square graph of A(M) that does not list its letters.
/// With zero rows or columns the question is NP-hard, and the budget limits the search that comes after the
/// polynomial tests. Throws Interrupted, and InputError for an irreducible set of over 16,384 states.
[[nodiscard]] Primitivity primitivity(const MatrixSet& set, const Budget& budget = {},
                                      const Interrupt& interrupt = {});

}  // namespace slowsync
