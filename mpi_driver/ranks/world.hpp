#pragma once

#include <memory>
#include <optional>

#include "ranks/messages.hpp"

namespace slowsync {

struct Envelope {
  int rank;  ///< The sender.
  Message message;
};

/// One of several processes that were meant to be ranks of one world.
struct Stray {
  long number;
  std::string complaint;  ///< With the way out.
};

/// The ranks of this run, and the post between them: the only code that calls MPI. No call waits for another
/// rank, so one that stalls holds up no one. A process that no MPI launcher started is a world of one, and
/// leaves MPI alone.
class World {
 public:
  World();
  ~World();

  [[nodiscard]] int rank() const;
  [[nodiscard]] int size() const;

  /// Empty unless a launcher started several copies of the program that MPI did not join into one world.
  /// Each would take itself for rank 0, and run the whole job.
  [[nodiscard]] std::optional<Stray> stray() const;

  void send(int rank, const Message& message);

  /// A message that has arrived whole. Those of one sender come in order.
  [[nodiscard]] std::optional<Envelope> poll();

  /// Ends all ranks, for when the orderly end, which needs every rank, cannot be had.
  [[noreturn]] static void abort(int exit_code);

 private:
  struct Post;
  std::unique_ptr<Post> post_;  ///< Null without MPI.
};

}  // namespace slowsync
