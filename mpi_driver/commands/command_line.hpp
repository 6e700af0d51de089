#pragma once

#include <span>

#include "commands/command.hpp"

namespace slowsync {

/// Runs the command that the arguments name, or prints the help or the version. Throws InputError on bad
/// usage.
ExitCode run_command_line(std::span<const char* const> arguments, Team& team);

}  // namespace slowsync
