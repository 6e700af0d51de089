#pragma once

#include "search/exact/meter.hpp"
#include "search/exact/subsets.hpp"

namespace slowsync {

/// Works out chosen preimages, and how large all their own preimages are. So a beam writes down only the sets
/// that it keeps.
class BeamStep {
 public:
  /// Where the results go, in the order of the candidates.
  struct Output {
    std::uint64_t* sets;
    std::uint32_t* sizes;  ///< For each set, those of its preimages under each letter.
    std::uint64_t* hashes;
  };

  /// The size of a preimage as a sum over bits: for each letter and bit, the states whose own preimage has
  /// that bit in its size. State n, which no set has, fills each list up to whole rounds.
  struct Terms {
    static constexpr unsigned round_bits = 4;

    std::size_t bits;  ///< Of the size of all states.
    std::pmr::vector<std::uint16_t> states;
    std::pmr::vector<std::size_t> starts;
  };

  /// For up to 65,535 states.
  BeamStep(const Automaton& automaton, Meter& meter);

  /// As in `Output`.
  [[nodiscard]] const std::pmr::vector<std::uint32_t>& sizes_of_singletons() const { return of_singletons_; }

  /// Candidate i · letters + a is the preimage of set i under letter a. No sets stand for the singletons.
  void write(Subsets sets, std::span<const std::uint32_t> candidates, Output output) const;

 private:
  const Automaton& automaton_;
  Meter& meter_;
  std::pmr::vector<std::uint32_t> of_singletons_;
  Terms terms_;
};

}  // namespace slowsync
