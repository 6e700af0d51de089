// Measures what a message and a checkpoint cost rank 0, and then simulates 10,000 workers at those costs.
//
//   mpirun -n 2 build/tests/cluster/scale_benchmark jobs/paper.toml SCRATCH.h5

#include <fmt/core.h>

#include "files/output_file.hpp"
#include "ranks/clock.hpp"
#include "ranks/world.hpp"
#include "results/results_file.hpp"
#include "simulation.hpp"

namespace slowsync {
namespace {

constexpr std::size_t workers = 10'000;

Message await(World& world) {
  while (true) {
    if (std::optional<Envelope> envelope = world.poll()) return std::move(envelope->message);
  }
}

/// Answers each order at once, with a real tally of its cell and all of its kept automata.
void answer(World& world, const Results& results) {
  for (Message message = await(world); std::holds_alternative<Order>(message); message = await(world)) {
    world.send(0, Report{results.cells.at(std::get<Order>(message).cell).tally, 1, "vector path"});
  }
}

/// A whole round trip, so the worker's share of the work is charged to rank 0 as well. All workers have a
/// unit out meanwhile, which leaves the results as full of gaps as they get.
Seconds message_cost(World& world, Results& results) {
  constexpr std::size_t rounds = 50'000;
  std::vector<std::pair<const Cell, CellResult>*> cells;
  for (auto& entry : results.cells) cells.push_back(&entry);
  Scheduler scheduler({cells.size(), TrialSet({0, max_trials})}, workers, 1);
  std::vector<Assignment> out;
  while (const auto assignment = scheduler.next(0)) out.push_back(*assignment);

  std::mt19937_64 random(1);
  const Seconds start = now();
  for (std::size_t round = 0; round < rounds; ++round) {
    Assignment& assignment = out[random() % workers];
    auto& [cell, result] = *cells[assignment.share.cell];
    world.send(1, order_for(assignment, cell, results.seed, result.tally));
    const Report report = std::get<Report>(await(world));
    add(result.tally, report.tally, cell.keep);
    result.done.insert(scheduler.finish(assignment.worker, assignment.share.trials.size(), 1).value().trials);
    assignment = scheduler.next(0).value();
  }
  world.send(1, Farewell{});
  return (now() - start) / rounds;
}

Seconds save_cost(const Results& results, const std::filesystem::path& path) {
  constexpr int rounds = 5;
  const OutputFile output(path);
  if (output.exists()) throw InputError(path.string() + " exists; name a new file");
  const Seconds start = now();
  for (int round = 0; round < rounds; ++round) output.replace(results_image(results));
  std::filesystem::remove(path);
  return (now() - start) / rounds;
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
  World world;
  if (world.size() != 2 || operands.size() != 2)
    throw InputError("usage: mpirun -n 2 scale_benchmark JOB.toml SCRATCH.h5");
  Results results = empty_results(0);
  for (const auto& [cell, trials] : resolve_job({}, operands.first(1), {}).plan)
    results.cells[cell].tally = Runner(cell, 0).tally({0, 2000});
  if (world.rank() == 1) return answer(world, results);

  const Seconds message = message_cost(world, results);
  const Seconds save = save_cost(results, operands[1]);
  simulate(message, save);
  simulate(5 * message, 20 * save);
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
