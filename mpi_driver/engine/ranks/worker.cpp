#include "engine/ranks/worker.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <list>
#include <utility>

#include "engine/progress.hpp"
#include "engine/ranks/signals.hpp"
#include "job/command_text.hpp"
#include "own_code/guard.hpp"
#include "own_code/renaming.hpp"
#include "studies/trial_probes.hpp"
#include "system/clock.hpp"

namespace slowsync {

/// What a rank and its worker's process share in memory.
struct Watch {
  Interrupt interrupt;
  std::atomic<Seconds> deadline;  ///< Of the order. It is set once the cell is prepared.
};

namespace {

/// For an idle process to run the destructors of a user's library.
constexpr Seconds time_to_leave = 1;
/// A trial is named if it took this long, or half of the worker's time.
constexpr Seconds long_trial = 60;

static_assert(std::atomic<Seconds>::is_always_lock_free && std::atomic<Count>::is_always_lock_free,
              "two processes share them");

/// It lasts as long as the processes.
Watch& shared_watch() {
  void* const shared =
      ::mmap(nullptr, sizeof(Watch), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) throw std::bad_alloc();
  return *new (shared) Watch;
}

struct Prepared {
  Cell cell;
  std::uint64_t seed;
  Runner runner;
  Seconds took;
};

/// It keeps the runner of the last cell, and those of a few that took long to prepare. Cells take turns, and
/// keeping all would take too much memory.
Runner& runner_of(const Order& order, std::list<Prepared>& kept) {
  constexpr Seconds worth_keeping = 0.005;
  constexpr std::size_t most_kept = 16;
  const auto found = std::ranges::find_if(
      kept, [&](const Prepared& one) { return one.cell == order.cell && one.seed == order.seed; });
  if (found != kept.end()) return found->runner;
  kept.remove_if([](const Prepared& prepared) { return prepared.took < worth_keeping; });
  if (kept.size() == most_kept) kept.pop_front();
  for (const auto& [name, file] : order.files) enlist(name, file);
  const Seconds start = now();
  return kept
      .emplace_back(Prepared{order.cell, order.seed, runner_for(order.cell, order.seed), now() - start})
      .runner;
}

/// The order's time runs from here, so the scheduler does not take preparing for the cost of trials.
Report report_on(const Order& order, Runner& runner, Watch& watch) {
  if (!run_fixed_trials(order.cell, order.seed, watch.interrupt)) return {};
  const Seconds start = now();
  watch.deadline = start + order.time_allowed;
  Report report{.vector_path = vector_target()};
  take_drawn();  // The fixed trials depend on the time that they take.
  try {
    report.tally = runner.tally(order.trials, watch.interrupt, order.bar);
  } catch (TrialFailed& failure) {
    report.tally = std::move(failure.before);
    report.failure = failure_text(failure, order.cell, order.seed);
    report.killed = a_child_was_killed();
  }
  report.seconds = now() - start;
  report.drew = take_drawn();
  report.checks = checks_of(order.cell);
  return report;
}

/// All that a worker's process does: it answers each Order with a Report or a Failure, until the channel
/// ends.
void work(Channel& rank, Watch& watch) {
  std::list<Prepared> kept;
  for (bool first = true; const std::optional<std::string> bytes = rank.receive(forever);) {
    const auto order = std::get<Order>(unpack(*bytes));
    Message answer;
    try {
      if (std::exchange(first, false)) start_vector_path(trial_probes());
      answer = report_on(order, runner_of(order, kept), watch);
    } catch (const DependsOnNames& fault) {
      answer = Failure{fault.example, true};
    } catch (const InputError& error) {
      answer = Failure{error.what(), true};
    } catch (const std::exception& error) {
      answer = Failure{fmt::format("at {}: {}", describe(order.cell), error.what())};
    }
    std::fflush(stdout);  // What a user's library has printed.
    rank.send(pack(answer));
  }
}

}  // namespace

Worker::Worker()
    : watch_(shared_watch()), process_([this, parent = ::getpid()](Channel& rank) {
        catch_stop_signals();  // They are sent to a whole job, and the rank decides what they mean.
        ::prctl(PR_SET_NAME, "slowsync-trials");
        ::prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (::getppid() == parent) work(rank, watch_);
      }) {}

Worker::~Worker() {
  process_.hang_up();
  for (const Seconds end = now() + time_to_leave; !order_ && !process_.ended() && now() < end;)
    std::ignore = process_.receive(time_to_leave);
}

void Worker::start(Order order) {
  watch_.interrupt.set(Interrupt::When::never);
  watch_.interrupt.enter(trial_ = Interrupt::no_trial);
  watch_.deadline = forever;
  trial_started_ = now();
  if (!first_started_ && order.trials.size() > 0) first_started_ = trial_started_;
  process_.send(pack(order_.emplace(std::move(order))));
}

void Worker::recall(Recall how) {
  watch_.interrupt.set(how);
  if (order_) look_at_trial();
}

std::optional<Message> Worker::wait(Seconds timeout) {
  if (order_) look_at_trial();
  if (now() >= watch_.deadline && watch_.interrupt.when() == Interrupt::When::never)
    watch_.interrupt.set(Interrupt::When::after_trial);
  const std::optional<std::string> bytes = process_.receive(timeout);
  if (!bytes && !(order_ && process_.reap(false))) return std::nullopt;
  Message answer = bytes ? unpack(*bytes) : answer_for_the_dead();
  const Count last_begun = watch_.interrupt.trial();
  if (Report* const report = std::get_if<Report>(&answer);
      report != nullptr && last_begun != Interrupt::no_trial) {
    const Count uncounted = order_.value().trials.first + report->tally.numbers();
    report->cut_off = std::max(last_begun + 1, uncounted) - uncounted;
  }
  order_.reset();
  return answer;
}

void Worker::look_at_trial() {
  const Count trial = watch_.interrupt.trial();
  if (std::exchange(trial_, trial) != trial) trial_started_ = now();
  if (watch_.interrupt.when() != Interrupt::When::now) return;
  const Seconds took = now() - trial_started_;
  if (took < std::min(long_trial, (now() - first_started_.value_or(trial_started_)) / 2)) return;
  const std::string fate =
      fmt::format("had not ended after {}, and starts anew on a resume", duration_text(took));
  hold_up_ = trial_ == Interrupt::no_trial ? fmt::format("preparing {} {}", describe(order_->cell), fate)
                                           : trial_text(order_->cell, order_->seed, trial_, fate);
}

Report Worker::answer_for_the_dead() const {
  const std::string death = "its process " + process_.death();
  const Count trial = watch_.interrupt.trial();
  return {.failure = trial == Interrupt::no_trial
                         ? fmt::format("preparing {} failed: {}", describe(order_->cell), death)
                         : failure_text({trial, std::runtime_error(death)}, order_->cell, order_->seed),
          .killed = a_child_was_killed()};
}

}  // namespace slowsync
