#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

#include "ranks/messages.hpp"

namespace slowsync {

/// Runs orders on a thread of its own, one at a time. The rank's main thread thus stays free for messages,
/// signals and the file, however long a trial takes.
class Worker {
 public:
  Worker();
  ~Worker();

  /// The last order must have been answered.
  void start(Order order);

  /// Drops the trial in hand, so that the answer comes soon.
  void recall() { interrupt_.set(Interrupt::When::now); }

  /// The Report or Failure for the order, if it comes within the timeout. This also keeps the order's time.
  [[nodiscard]] std::optional<Message> wait(Seconds timeout);

 private:
  void work();
  Report run(const Order& order);

  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<Order> order_;
  std::optional<Message> answer_;
  bool closing_ = false;
  Seconds deadline_ = 0;
  Interrupt interrupt_;
  std::thread thread_;
};

/// Takes the vector path that SLOWSYNC_SIMD names, if it is set. Throws InputError.
void apply_vector_setting();

}  // namespace slowsync
