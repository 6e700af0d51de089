#include <spdlog/formatter.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "cli/commands/command.hpp"
#include "cli/output/print.hpp"
#include "engine/ranks/launcher.hpp"
#include "engine/ranks/team.hpp"
#include "job/command_text.hpp"
#include "studies/trial_probes.hpp"
#include "system/clock.hpp"

namespace slowsync {
namespace {

class JsonLines : public spdlog::formatter {
 public:
  void format(const spdlog::details::log_msg& message, spdlog::memory_buf_t& line) override {
    const nlohmann::json record = {{"slowsync", fmt::to_string(spdlog::level::to_string_view(message.level))},
                                   {"text", fmt::to_string(message.payload)}};
    fmt::format_to(std::back_inserter(line), "{}\n",
                   record.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace));
  }

  [[nodiscard]] std::unique_ptr<formatter> clone() const override { return std::make_unique<JsonLines>(); }
};

/// Rank 0's part: every error ends here, as one line and an exit code.
ExitCode lead(const std::function<ExitCode()>& task) {
  try {
    start_vector_path(trial_probes());
    const ExitCode code = task();
    flush_printed();
    return code;
  } catch (const InputError& error) {
    spdlog::error("{}", error.what());
    return ExitCode::bad_input;
  } catch (const std::bad_alloc&) {
    spdlog::error("out of memory");
    return ExitCode::failed;
  } catch (const std::exception& error) {
    spdlog::error("{}", error.what());
    return ExitCode::failed;
  }
}

/// A process can start MPI only once under its launcher, so a task that needs no team leaves it alone.
ExitCode run(const SoloTask& task) {
  const long copy = copy_number();
  if (copy == 1) spdlog::warn("this command runs in one process; the launcher's other copies do nothing");
  if (copy != 0) return ExitCode::done;
  static bool finished = false;  // A user's library that calls `exit` must not pass for success.
  std::atexit([] {
    if (finished) return;
    std::fflush(stdout);
    spdlog::error("your own code called exit, which ends the program");
    std::_Exit(static_cast<int>(ExitCode::failed));
  });
  const ExitCode code = lead([&] {
    task();
    return ExitCode::done;
  });
  finished = true;
  return code;
}

ExitCode run(const TeamTask& task) {
  Worker worker;
  World world;
  if (world.size() == 1 && is_stray()) return ExitCode::bad_input;
  if (world.rank() != 0) {
    serve(world, worker);
    return ExitCode::done;
  }
  Team team(world, worker);
  const ExitCode code = lead([&] { return task(team); });
  team.dismiss(static_cast<int>(code), code == ExitCode::stopped_early);
  return code;
}

}  // namespace
}  // namespace slowsync

int main(int argc, char** argv) {
  using namespace slowsync;
  static_cast<void>(now());  // Time limits count from here.
  spdlog::set_default_logger(spdlog::stderr_color_mt("slowsync"));
  spdlog::set_pattern("[%Y-%m-%d %T] %^%l%$: %v");
  if (is_for_python()) spdlog::set_formatter(std::make_unique<JsonLines>());
  const Task task = task_for({argv, argv + argc});
  return static_cast<int>(std::visit([](const auto& kind) { return run(kind); }, task));
}
