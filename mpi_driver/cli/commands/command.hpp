#pragma once

#include <functional>
#include <variant>

#include "job/job.hpp"

namespace slowsync {

class Team;

enum class ExitCode { done = 0, failed = 1, bad_input = 2, stopped_early = 3 };

/// What the user typed after the command's name.
struct Arguments {
  std::vector<std::string> operands;
  Settings flags;
  std::string_view command;
  std::string line;  ///< The whole command, quoted for a shell.
};

/// The arguments of a command that are not flags.
struct Operands {
  std::string_view name;
  std::string_view help;
  int least = 0;
  int most = 0;  ///< −1 for any number.
};

/// A verb of the program. A new one is a file in this folder, and a line here and in `all_commands`.
struct Command {
  std::string_view name;
  std::string_view summary;
  Operands operands;
  std::vector<Key> flags;
  /// MPI is started only for a command that takes a team. Any other succeeds or throws.
  std::variant<void (*)(const Arguments&), ExitCode (*)(const Arguments&, Team&)> run;

  Command& with(std::span<const Key> more) {
    flags.insert(flags.end(), more.begin(), more.end());
    return *this;
  }

  [[nodiscard]] std::vector<std::string> long_flags() const;
};

inline constexpr Key format_key{"format", "F", "table, json, matrices, gap, dot, tikz, mtx or npy [table]"};
inline constexpr Operands job_file_operand{"JOB.toml", "A job file; flags override it", 0, 1};
inline constexpr Operands results_operand{"RESULTS.h5", "A results file, complete or not", 1, 1};

inline constexpr std::string_view program_summary =
    "Finds slowly synchronizing automata. Run it under mpirun to use many cores.";

/// In the order of the help.
[[nodiscard]] std::vector<Command> all_commands();

/// How a flag may be typed.
[[nodiscard]] inline std::string spellings(const Key& key) {
  return (key.name == "output" ? "-o, --" : "--") + std::string(key.name);
}

using SoloTask = std::function<void()>;
using TeamTask = std::function<ExitCode(Team&)>;
using Task = std::variant<SoloTask, TeamTask>;

/// What the arguments ask for: a command, the help or the version. Bad usage gives a task that throws an
/// InputError. This reads no file and prints nothing, so every rank can ask it.
[[nodiscard]] Task task_for(std::vector<const char*> arguments);

/// One for each study that has a help, and `resume`.
std::vector<Command> study_commands();
Command report_command();
Command status_command();
Command merge_command();
Command export_command();
Command family_command();
Command conjecture_command();
Command sample_command();
Command check_command();

}  // namespace slowsync
