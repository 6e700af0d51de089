#include "engine/ranks/team.hpp"

#include <fmt/ranges.h>
#include <spdlog/spdlog.h>

#include <set>
#include <thread>
#include <utility>

#include "engine/ranks/signals.hpp"
#include "slowsync/error.hpp"
#include "system/clock.hpp"

namespace slowsync {
namespace {

constexpr Seconds recall_time_here = 2;
constexpr Seconds farewell_time = 5;

// MPI's own waits spin, and would take the core from the trials. Messages are polled for instead: seldom
// during a unit, when only a recall can come, and often between units.
constexpr Seconds busy_poll = 0.005;
constexpr Seconds idle_poll = 0.0002;

void run_orders(World& world, Worker& worker) {
  for (bool stop_requested = false;;) {
    if (const auto answer = worker.wait(worker.busy() ? busy_poll : idle_poll)) world.send(0, *answer);
    if (const auto signal = stop_signal(); signal && !std::exchange(stop_requested, true)) {
      world.send(0, StopRequest{*signal});
    }
    while (std::optional<Envelope> envelope = world.poll()) {
      if (std::holds_alternative<Farewell>(envelope->message)) return;
      if (const Recall* recall = std::get_if<Recall>(&envelope->message)) worker.recall(*recall);
      if (Order* order = std::get_if<Order>(&envelope->message)) worker.start(std::move(*order));
    }
  }
}

void await_farewell(World& world) {
  for (std::optional<Envelope> envelope; !envelope || !std::holds_alternative<Farewell>(envelope->message);) {
    std::this_thread::sleep_for(std::chrono::duration<Seconds>(busy_poll));
    envelope = world.poll();
  }
}

}  // namespace

void serve(World& world, Worker& worker) {
  catch_stop_signals();
  try {
    run_orders(world, worker);
  } catch (const std::exception& error) {
    world.send(0, Failure{error.what()});
    await_farewell(world);
  }
  world.send(0, Farewell{worker.hold_up()});
  await_farewell(world);
}

void Team::send(WorkerId worker, Order order) {
  if (worker != worker_of(0)) return world_.send(static_cast<int>(worker) + 1, order);
  if (!abandoned_) local_.start(std::move(order));
}

std::optional<Report> Team::run_here(Order order, Seconds deadline) {
  if (abandoned_ || stop_signal() || now() >= deadline) return std::nullopt;
  const bool is_preparation = order.trials.size() == 0;
  local_.start(std::move(order));
  std::optional<Message> answer;
  while (!answer && !stop_signal() && now() < deadline) answer = local_.wait(0.005);
  if (!answer) {
    local_.recall();
    abandoned_ = !local_.wait(stop_signal() ? 0 : recall_time_here);
    return std::nullopt;
  }
  if (const auto* const failure = std::get_if<Failure>(&*answer)) {
    if (failure->bad_input) throw InputError(failure->cause);
    throw std::runtime_error(failure->cause);
  }
  Report& report = std::get<Report>(*answer);
  if (is_preparation && !report.failure.empty()) throw std::runtime_error(report.failure);
  return std::move(report);
}

std::optional<Envelope> Team::receive() {
  if (std::optional<Envelope> envelope = world_.poll()) return envelope;
  // Waiting for the local worker is also the pause between two polls.
  std::optional<Message> answer = local_.wait(ranks() > 1 ? 0.001 : 0.005);
  if (!answer) return std::nullopt;
  // The trials of an abandoned order are not those of the unit that has waited for its end.
  return Envelope{0, std::exchange(abandoned_, false) ? Report() : std::move(*answer)};
}

void Team::recall(Recall how) {
  local_.recall(how);
  for (int rank = 1; rank < ranks(); ++rank) world_.send(rank, how);
}

void Team::dismiss(int exit_code, bool names_hold_ups) {
  local_.recall();
  std::set<std::string> hold_ups = {local_.hold_up()};
  std::set<int> silent;
  for (int rank = 1; rank < ranks(); ++rank) {
    world_.send(rank, Farewell{});
    silent.insert(rank);
  }
  for (Seconds last_heard = now(); !silent.empty() && now() < last_heard + farewell_time;) {
    const std::optional<Envelope> envelope = receive();
    if (const auto* const farewell = envelope ? std::get_if<Farewell>(&envelope->message) : nullptr) {
      silent.erase(envelope->rank);
      hold_ups.insert(farewell->hold_up);
      last_heard = now();
    }
  }
  hold_ups.erase("");
  if (names_hold_ups && !hold_ups.empty()) {
    spdlog::warn("{}", *hold_ups.begin());
    if (hold_ups.size() > 1) spdlog::warn("other ranks were held up too, {} in all", hold_ups.size());
  }
  if (!silent.empty()) {
    spdlog::warn("ending without rank {}, from which no answer came; no result depends on it",
                 fmt::join(silent, ", "));
    World::abort(exit_code);
  }
  // Only now may they finalize: Open MPI 4's launcher can crash or hang at an abort while a rank does that.
  for (int rank = 1; rank < ranks(); ++rank) world_.send(rank, Farewell{});
}

}  // namespace slowsync
