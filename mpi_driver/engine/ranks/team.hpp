#pragma once

#include <optional>

#include "engine/ranks/worker.hpp"
#include "engine/ranks/world.hpp"

namespace slowsync {

/// All that a rank other than 0 does: it runs orders until the farewell. It reads no arguments and prints
/// nothing, so each message to the user comes once.
void serve(World& world, Worker& worker);

/// The workers as rank 0 sees them. Worker w is rank w + 1; the last one is rank 0 itself, unless the world
/// is so large that rank 0 needs its core for the messages.
class Team {
 public:
  Team(World& world, Worker& local) : world_(world), local_(local) {}

  [[nodiscard]] int ranks() const { return world_.size(); }
  [[nodiscard]] std::size_t workers() const { return ranks() - (ranks() <= most_with_local_worker ? 0 : 1); }
  [[nodiscard]] WorkerId worker_of(int rank) const { return (rank == 0 ? ranks() : rank) - 1; }

  void send(WorkerId worker, Order order);

  /// Runs an order on rank 0, before the others get any. Empty if a stop signal or the deadline comes first,
  /// or has left an earlier order running. Throws what went wrong.
  std::optional<Report> run_here(Order order, Seconds deadline);

  /// A Report, StopRequest or Failure. It waits for a few milliseconds at most.
  [[nodiscard]] std::optional<Envelope> receive();

  /// Asks every worker to report what it has.
  void recall(Recall how);

  /// Tells the other ranks that the run is over. If one does not answer within a few seconds, all end at
  /// once.
  void dismiss(int exit_code, bool names_hold_ups);

 private:
  static constexpr int most_with_local_worker = 128;

  World& world_;
  Worker& local_;
  bool abandoned_ = false;  ///< Whether the local worker is still at an order of `run_here`.
};

}  // namespace slowsync
