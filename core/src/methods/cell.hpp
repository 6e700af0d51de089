#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "slowsync/automaton.hpp"

namespace slowsync {

inline constexpr State max_states = 8192;
inline constexpr unsigned min_matrices = 2;
inline constexpr unsigned max_matrices = 8;
inline constexpr std::uint64_t default_max_draws = 1000;
inline constexpr std::uint64_t unlimited_draws = 0;
inline constexpr unsigned default_keep = 10;

/// One (n, method, parameters). As a user asks for it, zero and empty fields mean "the default". Once its
/// method has settled it, the fields that the method uses are filled and the others are zero or empty.
struct Cell {
  State n = 0;
  std::string method;
  unsigned matrices = 0;
  std::vector<State> primes;                    ///< In the order in which the construction takes them.
  std::string partitions;                       ///< "uniform" or "independent".
  std::uint64_t max_draws = default_max_draws;  ///< For one partition; may be `unlimited_draws`.
  double p = 0;                                 ///< The chance that an entry is positive.
  std::string objective;                        ///< What a hunt makes large.
  std::string merging;                          ///< Which merging letters it allows.
  std::uint64_t steps = 0;                      ///< Its moves at each size.
  std::string starts;                           ///< The automata that it starts from, as text.
  unsigned keep = default_keep;                 ///< How many of the slowest automata to keep.
  bool exponent_bound = false;   ///< Whether to construct a positive product of each primitive set.
  bool reset_threshold = false;  ///< Whether to find the reset threshold of each kept automaton.

  auto operator<=>(const Cell&) const = default;
};

/// What a field of a cell decides.
enum class Decides {
  place,         ///< Cells that differ here are different experiments.
  distribution,  ///< Which sets come, at one place.
  record         ///< What is written down of those sets.
};

/// Calls visit(name, field, what it decides) for each field. Messages, the results file, JSON and the random
/// key all go by this list.
template <class AnyCell, class Visit>
void for_each_field(AnyCell& cell, Visit visit) {
  visit("n", cell.n, Decides::place);
  visit("method", cell.method, Decides::place);
  visit("matrices", cell.matrices, Decides::place);
  visit("primes", cell.primes, Decides::distribution);
  visit("partitions", cell.partitions, Decides::distribution);
  visit("max_draws", cell.max_draws, Decides::distribution);
  visit("p", cell.p, Decides::place);
  visit("objective", cell.objective, Decides::place);
  visit("merging", cell.merging, Decides::place);
  visit("steps", cell.steps, Decides::distribution);
  visit("starts", cell.starts, Decides::distribution);
  visit("keep", cell.keep, Decides::record);
  visit("exponent_bound", cell.exponent_bound, Decides::record);
  visit("reset_threshold", cell.reset_threshold, Decides::record);
}

struct FieldText {
  std::string name;
  std::string value;  ///< Empty if the field is zero or empty.
  Decides decides;
};

/// The fields as a user writes them.
[[nodiscard]] std::vector<FieldText> field_texts(const Cell& cell);

/// A field's name as a flag or a job file spells it: "max-draws".
[[nodiscard]] std::string flag_name(std::string field_name);

/// Half the key of the cell's random numbers. Unused fields and those that only decide the record stay out of
/// it, so a new field changes no existing trial.
[[nodiscard]] std::uint64_t random_key(const Cell& cell);

/// The cell's place, for messages: "n = 20, method = ordered, matrices = 3".
[[nodiscard]] std::string describe(const Cell& cell);

}  // namespace slowsync
