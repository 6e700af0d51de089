// Measures what a message and a checkpoint cost rank 0, and then simulates 10,000 workers at those costs.
//
//   mpirun -n 16 build/tests/cluster/scale_benchmark jobs/paper.toml SCRATCH.h5
//
// tests/benchmarks/scale.py runs it across hosts.

#include <fmt/core.h>

#include <ctime>
#include <limits>
#include <thread>

#include "engine/ranks/team.hpp"
#include "job/job.hpp"
#include "results/results_writer.hpp"
#include "simulation.hpp"
#include "system/clock.hpp"

namespace slowsync {
namespace {

constexpr std::size_t workers = 10'000;
/// Rank 0 begins with ten reports' worth of each cell. A real one has a hundred once each worker has
/// reported, and its higher bars make the reports lighter.
constexpr TrialRange reported{0, 2000};
constexpr TrialRange known{2000, 22'000};

/// Of this thread, in the kernel too. Other users of the machine do not add to it.
Seconds cpu_time() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<Seconds>(time.tv_sec) + 1e-9 * static_cast<Seconds>(time.tv_nsec);
}

/// Answers each order with a real tally of its cell. As a worker does, it leaves out the automata that are
/// behind the order's bar.
void answer(World& world, const Results& results) {
  while (true) {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
    const std::optional<Envelope> envelope = world.poll();
    if (!envelope) continue;
    const auto* const order = std::get_if<Order>(&envelope->message);
    if (order == nullptr) return world.send(0, Farewell{});
    Tally tally = results.cells.at(order->cell).tally;
    std::erase_if(tally.witnesses,
                  [&](const Witness& witness) { return !witness.rank().ahead_of(order->bar); });
    world.send(0, Report{std::move(tally), 1, "vector path"});
  }
}

/// Rank 0's processor time for each report and the next order. Polls that find nothing are left out: a rank 0
/// that has no time to spare makes none. Each rank stands for one worker after another. All workers have a
/// unit out meanwhile, which leaves the results as full of gaps as they get.
Seconds message_cost(Team& team, Results& results) {
  constexpr std::size_t rounds = 20'000;
  std::vector<std::pair<const Cell, CellResult>*> cells;
  for (auto& entry : results.cells) cells.push_back(&entry);
  Scheduler scheduler({cells.size(), TrialSet({0, max_trials})}, workers, 1);
  std::vector<Assignment> out;
  while (const auto assignment = scheduler.next(0)) out.push_back(*assignment);

  std::mt19937_64 random(1);
  std::vector<Assignment> in_hand(team.ranks());
  const auto hand_out = [&](int rank) {
    std::swap(out[random() % out.size()], out.back());
    in_hand[rank] = out.back();
    out.pop_back();
    const auto& [cell, result] = *cells[in_hand[rank].share.cell];
    team.send(team.worker_of(rank), {cell, results.seed, in_hand[rank].share.trials,
                                     in_hand[rank].time_allowed, bar_of(result.tally, cell.keep())});
  };
  for (int rank = 1; rank < team.ranks(); ++rank) hand_out(rank);

  Seconds spent = 0;
  for (std::size_t round = 0; round < rounds;) {
    const Seconds start = cpu_time();
    const std::optional<Envelope> envelope = team.receive();
    if (!envelope) continue;
    const auto& [worker, share, time_allowed] = in_hand[envelope->rank];
    auto& [cell, result] = *cells[share.cell];
    add(result.tally, std::get<Report>(envelope->message).tally, cell.keep());
    result.done.insert(scheduler.finish(worker, share.trials.size(), 1).value().trials);
    out.push_back(scheduler.next(0).value());
    hand_out(envelope->rank);
    spent += cpu_time() - start;
    ++round;
  }
  return spent / rounds;
}

/// By the clock, since rank 0 waits for the disk.
Seconds save_cost(const Results& results, const std::filesystem::path& path) {
  constexpr int rounds = 5;
  ResultsWriter output(path);
  if (output.exists()) throw InputError(path.string() + " exists; name a new file");
  Seconds least = std::numeric_limits<Seconds>::infinity();
  for (int round = 0; round < rounds; ++round) {
    const Seconds start = now();
    output.save(results);
    least = std::min(least, now() - start);
  }
  std::filesystem::remove(path);
  return least;
}

void simulate(Seconds message, Seconds save) {
  const simulation::Outcome outcome = simulation::Run({workers, 3600, message, save}).finish();
  fmt::print(
      "message {:5.1f} us, checkpoint {:.3f} s: {:.2f}% busy, {:.0f} s, {} reports, {:.1f} s unsaved at "
      "most, {}\n",
      1e6 * message, save, 100 * outcome.busy, outcome.length, outcome.messages, outcome.longest_unsaved,
      outcome.each_trial_once ? "each trial once" : "WRONG TRIALS");
}

void run(std::span<const std::string> operands) {
  Worker worker;
  World world;
  if (world.size() < 2 || operands.size() != 2)
    throw InputError("usage: mpirun -n RANKS scale_benchmark JOB.toml SCRATCH.h5, with 2 ranks or more");
  Results results;
  for (const auto& [cell, trials] : resolve_job({}, operands.first(1)).plan)
    results.cells[cell].tally = Runner(cell, 0).tally(world.rank() == 0 ? known : reported);
  if (world.rank() != 0) return answer(world, results);

  Team team(world, worker);
  const Seconds message = message_cost(team, results);
  team.dismiss(1, false);
  const Seconds save = save_cost(results, operands[1]);
  simulate(message, save);
  simulate(5 * message, 5 * save);
}

}  // namespace
}  // namespace slowsync

int main(int argc, char** argv) {
  try {
    slowsync::run(std::vector<std::string>(argv + 1, argv + argc));
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
}
