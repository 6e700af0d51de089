#pragma once

#include <optional>
#include <vector>

#include "ranks/worker.hpp"
#include "ranks/world.hpp"

namespace slowsync {

/// The workers as rank 0 sees them. Worker w is rank w + 1; the last one is rank 0 itself, unless the world
/// is so large that rank 0 needs its core for the messages.
class Team {
 public:
  explicit Team(World& world);

  [[nodiscard]] int ranks() const { return world_.size(); }
  [[nodiscard]] std::size_t workers() const { return ranks() - (local_works_ ? 0 : 1); }
  [[nodiscard]] WorkerId worker_of(int rank) const { return (rank == 0 ? ranks() : rank) - 1; }

  void send(WorkerId worker, Order order);

  /// A Report, StopRequest or Failure. It waits for a few milliseconds at most.
  [[nodiscard]] std::optional<Envelope> receive();

  /// Asks every worker to report what it has.
  void recall();

  /// Tells the other ranks that the run is over. Returns those that did not answer within a few seconds.
  [[nodiscard]] std::vector<int> dismiss();

 private:
  World& world_;
  bool local_works_;
  Worker local_;
};

}  // namespace slowsync
