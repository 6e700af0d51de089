#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "automata/letters.hpp"
#include "automata/perturbed_set.hpp"
#include "automata/sets.hpp"
#include "base/random/random.hpp"

namespace slowsync::hunt {

struct Candidate : OwnLetters {
  using OwnLetters::OwnLetters;
  explicit Candidate(const Automaton& from) : OwnLetters(from.states(), from.letters()) {
    std::ranges::copy(from.targets(), targets.begin());
  }

  State marked = 0;  ///< A state that the moves of its class keep track of, if they need one.
};

struct Habitat;

/// What one search looks for.
struct Quarry {
  const Habitat* habitat = nullptr;
  State n = 0;
  unsigned letters = 0;
  bool simple_idempotent = false;  ///< In the paper's shape: the merging letter fixes all states but one.
  std::uint64_t steps = 0;         ///< Moves at each size.
  std::vector<Candidate> starts;   ///< Of one size, at most n; or none.
};

using Offer = std::function<void(const Candidate&)>;

/// The moves and growth that suit a class. They keep its form, such as ranks or a sink; the judge sees to the
/// rest.
struct Habitat {
  std::string_view form = {};  ///< In words, if not every automaton has it.
  /// Empty unless the item has the form. It may rename states and letters.
  std::optional<Candidate> (*in_form)(const Item& item) = [](const Item& item) {
    return std::optional(Candidate(std::get<Automaton>(item)));
  };
  /// If the form is that of a perturbed set without P₀: that set, which is kept with the automaton.
  PerturbedSet (*set_of)(Candidate candidate) = nullptr;

  State fixed_states = 0;  ///< No move changes the first so many, and each needs two others.
  unsigned least_letters = 2;
  std::string_view usual_objective = "reset-threshold";
  std::uint64_t steps = 10'000;          ///< The usual moves at each size,
  std::uint64_t diameter_steps = steps;  ///< and those for the diameter.

  /// A search takes a move that loses 1 with a chance between this and 0.4 more, which falls as it cools.
  double least_heat = 0.35;

  /// How many automata a search carries from one size to the next.
  std::size_t elite_size = 16;

  /// Whether the judge tells automata apart by their distances alone, and spends little on reset thresholds.
  bool hasty = false;

  /// A random automaton to begin with, of at most n states.
  Candidate (*first)(const Quarry& quarry, Random& random);
  void (*mutate)(Candidate& candidate, const Quarry& quarry, Random& random);

  /// Offers automata with `added` more states, which is 1 to `most_added`.
  void (*grow)(const Candidate& candidate, State added, const Quarry& quarry, Random& random,
               const Offer& offer);
  State most_added = 2;
};

extern const Habitat general;
extern const Habitat shape_habitat;
extern const Habitat sink_habitat;
extern const Habitat eulerian_habitat;
extern const Habitat partial_habitat;
extern const Habitat set_habitat;

/// What a candidate of `set_habitat` stands for.
[[nodiscard]] const MatrixSet& set_in(const Candidate& rows, SetWriter& writer);

}  // namespace slowsync::hunt
