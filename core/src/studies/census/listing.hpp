#pragma once

#include <memory>

#include "studies/census/small_automaton.hpp"
#include "trials/intersection.hpp"
#include "trials/trial.hpp"

namespace slowsync::census {

/// Automata or sets, listed in pages of equal length. Each has one place on one page, up to renaming states
/// and letters, and the other places are vacant.
class Pages {
 public:
  virtual ~Pages() = default;

  /// Whether the page can have any.
  virtual bool open(std::uint64_t page) = 0;

  /// Goes to the first from this place on. False if the page has no more.
  virtual bool seek(std::uint64_t& place) = 0;

  /// Of the one that it has gone to.
  virtual Trial trial(const Interrupt& interrupt) = 0;
};

/// These measure an automaton as they go to it.
class AutomatonPages : public Pages {
 public:
  AutomatonPages(State n, unsigned letters) : automaton(n, letters) {}

  Trial trial(const Interrupt& /*interrupt*/) final {
    const auto [diameter, reset_threshold] = automaton.slowness();
    const bool synchronizes = reset_threshold > 0;
    const bool partial = automaton.partial();
    handed_[0].value = synchronizes && !partial ? Measurement::exactly(diameter) : Measurement();
    handed_[1].value = synchronizes ? Measurement::exactly(reset_threshold) : Measurement();
    return {synchronizes ? Outcome::synchronizing : Outcome::not_synchronizing,
            {.letters = automaton.letters(), .partial = partial, .synchronizes = synchronizes},
            handed_};
  }

  SmallAutomaton automaton;

 private:
  std::array<Handed, 2> handed_ = {{{&diameter_measure}, {&reset_threshold_measure}}};
};

/// The members of a class, and perhaps others.
struct Listing {
  double pages;  ///< A whole number, unless there are far too many to count.
  std::uint64_t places;
  std::function<std::unique_ptr<Pages>()> prepare;  ///< It may refer to the class.
  const Class* just = nullptr;                      ///< The class that has all of them, if that is known.
};

/// For any class of automata. It skips what `some_letter` and `possible_targets` rule out.
[[nodiscard]] Listing general_listing(const Intersection& among, State n, unsigned letters);
[[nodiscard]] Listing binary_listing(State n, bool partial);
[[nodiscard]] Listing shape_listing(State n);

/// Of `sets`, `nz` or `perturbed`, whichever is the narrowest that has the class.
[[nodiscard]] Listing set_listing(const Intersection& among, State n, unsigned matrices);

}  // namespace slowsync::census
