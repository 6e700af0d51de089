#include "methods/bernoulli.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "primitivity/positive_product.hpp"
#include "primitivity/primitivity.hpp"
#include "random/geometric.hpp"

namespace slowsync {
namespace {

constexpr double most_entries = 5e7;

/// Without a time limit, so that which sets stay undecided does not depend on the machine.
constexpr Budget search_budget{forever, std::size_t{64} << 20};

/// Skips from one positive entry to the next, so that the zeros cost nothing.
MatrixSet draw(const Cell& cell, Random& random, const Interrupt& interrupt) {
  std::vector<MatrixSet::Matrix> matrices(cell.matrices);
  const std::uint64_t entries = std::uint64_t{cell.n} * cell.n;
  std::vector<State> row;
  for (MatrixSet::Matrix& matrix : matrices) {
    interrupt.check();
    std::uint64_t next = failures_before_success(random, cell.p, entries);
    for (std::uint64_t start = 0; start < entries; start += cell.n) {
      row.clear();
      for (; next < start + cell.n; next += 1 + failures_before_success(random, cell.p, entries)) {
        row.push_back(static_cast<State>(next - start));
      }
      matrix.push_back(row);
    }
  }
  return MatrixSet(std::move(matrices));
}

Outcome outcome_of(const Primitivity& found) {
  if (!found.irreducible()) return Outcome::reducible;
  if (found.answer() == Answer::undecided) return Outcome::undecided;
  return found.answer() == Answer::yes ? Outcome::primitive : Outcome::imprimitive;
}

}  // namespace

Settled settle_bernoulli(const Cell& asked) {
  if (asked.n < 2) return "it needs two states";
  const bool is_chance = asked.p > 0 && asked.p <= 1;
  if (!is_chance) return fmt::format("p must be above 0 and at most 1, and comes to {}", asked.p);
  const unsigned matrices = std::max(asked.matrices, min_matrices);
  if (const double entries = asked.p * asked.n * asked.n * matrices; entries > most_entries) {
    return fmt::format("a set would have about {:.0f} positive entries, past the limit of {:.0f}", entries,
                       most_entries);
  }
  return Cell{.n = asked.n,
              .method = asked.method,
              .matrices = matrices,
              .max_draws = 0,
              .p = asked.p,
              .keep = 0,
              .exponent_bound = asked.exponent_bound};
}

Experiment prepare_bernoulli(const Cell& cell) {
  return [cell, set = std::optional<MatrixSet>()](Random& random, const Interrupt& interrupt) mutable {
    const Primitivity found =
        primitivity(set.emplace(draw(cell, random, interrupt)), search_budget, interrupt);
    Trial trial{.outcome = outcome_of(found), .diameter = found.diameter, .matrices = &*set};
    if (cell.exponent_bound && trial.outcome == Outcome::primitive) {
      trial.exponent_bound =
          found.word.empty() ? positive_product(*set, interrupt).size() : found.word.size();
    }
    return trial;
  };
}

}  // namespace slowsync
