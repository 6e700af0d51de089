#include "ranks/team.hpp"

#include <set>
#include <utility>

#include "ranks/clock.hpp"

namespace slowsync {
namespace {

constexpr int most_ranks_with_local_worker = 128;
constexpr Seconds farewell_time = 5;

}  // namespace

Team::Team(World& world) : world_(world), local_works_(world.size() <= most_ranks_with_local_worker) {}

void Team::send(WorkerId worker, Order order) {
  if (worker == worker_of(0)) {
    local_.start(std::move(order));
  } else {
    world_.send(static_cast<int>(worker) + 1, order);
  }
}

std::optional<Envelope> Team::receive() {
  if (std::optional<Envelope> envelope = world_.poll()) return envelope;
  // Waiting for the local worker is also the pause between two polls.
  if (std::optional<Message> answer = local_.wait(ranks() > 1 ? 0.001 : 0.005))
    return Envelope{0, std::move(*answer)};
  return std::nullopt;
}

void Team::recall() {
  local_.recall();
  for (int rank = 1; rank < ranks(); ++rank) world_.send(rank, Recall{});
}

std::vector<int> Team::dismiss() {
  local_.recall();
  std::set<int> silent;
  for (int rank = 1; rank < ranks(); ++rank) {
    world_.send(rank, Farewell{});
    silent.insert(rank);
  }
  for (Seconds last_heard = now(); !silent.empty() && now() < last_heard + farewell_time;) {
    const std::optional<Envelope> envelope = receive();
    if (envelope && std::holds_alternative<Farewell>(envelope->message)) {
      silent.erase(envelope->rank);
      last_heard = now();
    }
  }
  return {silent.begin(), silent.end()};
}

}  // namespace slowsync
