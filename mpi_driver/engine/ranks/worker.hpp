#pragma once

#include <optional>
#include <string>

#include "engine/ranks/messages.hpp"
#include "system/child.hpp"

namespace slowsync {

struct Watch;

/// Runs orders in a process of its own, one at a time. The rank thus stays free for messages, signals and the
/// file, and outlives whatever a trial does: a crash, a call of `exit`, or an endless loop.
class Worker {
 public:
  /// It forks, so it must come before MPI and before any thread.
  Worker();
  /// Ends the process, whatever it is doing.
  ~Worker();

  /// The last order must have been answered.
  void start(Order order);
  [[nodiscard]] bool busy() const { return order_.has_value(); }

  /// Even if the trial in hand is to be dropped, the answer comes soon only if that trial heeds it.
  void recall(Recall how = Recall::now);

  /// The Report or Failure for the order, if it comes within the timeout. This also keeps the order's time.
  [[nodiscard]] std::optional<Message> wait(Seconds timeout);

  /// After a recall: in words, what was dropped after so long that a resume may not get past it. Usually
  /// nothing.
  [[nodiscard]] const std::string& hold_up() const { return hold_up_; }

 private:
  void look_at_trial();
  [[nodiscard]] Report answer_for_the_dead() const;

  Watch& watch_;
  Child process_;
  std::optional<Order> order_;
  std::optional<Seconds> first_started_;
  Count trial_ = Interrupt::no_trial;
  Seconds trial_started_ = 0;
  std::string hold_up_;
};

}  // namespace slowsync
