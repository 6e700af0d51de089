// Every automaton of a class once, up to renaming states and letters, as docs/census.md describes it.

#include <fmt/format.h>

#include "methods/census/listing.hpp"
#include "methods/census/map_types.hpp"
#include "methods/classes.hpp"
#include "trials/method.hpp"

namespace slowsync {
namespace {

/// Null for a class that has none.
const census::Listing* listing_of(const Cell& cell) {
  const auto name = class_of(cell);
  return name == "binary" ? &census::binary : name == "shape" ? &census::shape : nullptr;
}

std::string settle(Cell& cell) {
  cell.set(class_parameter.name, class_of(cell));
  const census::Listing* const listing = listing_of(cell);
  if (listing == nullptr) return "it counts the classes binary and shape only";
  if (cell.matrices != 0 && cell.matrices != listing->letters)
    return fmt::format("it counts this class with {} letters only", listing->letters);
  if (cell.n < 3) return "it needs three states";
  if (cell.n > census::most_states) {
    return fmt::format(
        "it counts up to {} states; with one more there are about 10^15 automata, which would take decades "
        "on one core",
        census::most_states);
  }
  cell.matrices = listing->letters;
  cell.measures.insert(Measure::reset_threshold);
  cell.solve_kept = true;
  return {};
}

}  // namespace

Method census_method() {
  return {
      .name = "census",
      .help = "every automaton of a class",
      .kind = Kind::census,
      .draws = Draws::automata,
      .outcomes = {Outcome::synchronizing, Outcome::not_synchronizing},
      .parameters = {&class_parameter},
      .settle = settle,
      .prepare = [](const Cell& cell) { return listing_of(cell)->prepare(cell); },
      .numbers =
          [](const Cell& cell) { return listing_of(cell)->pages(cell.n) * listing_of(cell)->places(cell.n); },
      .has_vacancies = true};
}

}  // namespace slowsync
