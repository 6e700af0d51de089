#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <map>
#include <vector>

#include "search/exact/reset_search.hpp"
#include "search/square_graph/diameter_search.hpp"
#include "studies/hunt/habitats/habitat.hpp"
#include "trials/intersection.hpp"
#include "trials/measure.hpp"

namespace slowsync::hunt {

/// In which class a hunt makes which measure large.
struct Aim {
  Intersection among;
  const Measure* objective;
  Gauge gauge;
};

struct Score {
  /// As much of the objective as was proven, for an automaton of the class that has it. For any other, minus
  /// the number of its faults, which leads a search back.
  std::int64_t value = 0;
  /// The sum of all distances in the square graph. It breaks ties, and tells most automata apart. Of a set,
  /// its zeros.
  Distance total_distance = 0;
  /// Tells the others apart, which are many among few states. A hasty judge leaves it out.
  std::uint64_t fingerprint = 0;

  auto operator<=>(const Score&) const = default;
};

/// How much an exponential search may take: a little, or as much as for a result.
enum class Care { quick, thorough };

/// The reset threshold within the budget of a trial, which this thread remembers for the automata that it was
/// asked about last. Every search meets the same starts, and one that beats none of them ends on one.
[[nodiscard]] Finding solved(const Candidate& candidate, const Interrupt& interrupt);

/// Scores automata or sets that have the form of a habitat, in buffers of its own.
class Judge {
 public:
  Judge(const Aim& aim, const Habitat& habitat, const Interrupt& interrupt);

  /// A value below `bar` is only known to be below it, which spares the dearer tests for most automata. One
  /// below `ranked` may lack what breaks ties.
  Score operator()(const Candidate& candidate, std::int64_t bar, std::int64_t ranked,
                   Care care = Care::quick);

 private:
  Score of_partial(const Candidate& candidate, std::int64_t ranked, Care care);
  Score of_set(const Candidate& candidate, std::int64_t bar);
  Measurement gauged(const Candidate& candidate, bool synchronizes, Care care);
  void break_ties(const Candidate& candidate, bool synchronizes, Score& score);
  /// Of an automaton that is not proven to synchronize, `hopeless`.
  std::int64_t proven_threshold(const Candidate& candidate, Care care);

  const Aim& aim_;
  const Habitat& habitat_;
  const Interrupt& interrupt_;
  bool must_synchronize_;
  bool partial_;
  DiameterSearch diameter_;
  FrontierSearch distances_;
  ResetSearch reset_;
  SetWriter writer_;
  /// Dear values by states, diameter, total distance and fingerprint: a search keeps meeting renamed
  /// copies. A chance match can mislead it but not falsify a result, as long as the winner is solved afresh.
  std::map<std::array<Distance, 4>, std::int64_t> solved_;
};

}  // namespace slowsync::hunt
