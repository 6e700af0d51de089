#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "base/text/text.hpp"
#include "base/vector/target.hpp"
#include "cli/commands/command.hpp"
#include "cli/manual/manual.hpp"
#include "cli/output/print.hpp"
#include "job/command_text.hpp"

namespace slowsync {
namespace {

void declare(CLI::App& app, const Command& command) {
  CLI::App& verb = *app.add_subcommand(std::string(command.name), std::string(command.summary));
  verb.allow_extras();  // They are refused later, with a suggestion.
  if (const Operands& operands = command.operands; operands.most != 0) {
    CLI::Option& option =
        *verb.add_option(std::string(operands.name))->description(std::string(operands.help));
    option.type_name("")->expected(1, operands.most)->allow_extra_args(operands.most < 0);
  }
  for (const Key& key : command.flags) {
    const std::string help(key.help);
    CLI::Option* option =
        key.value.empty() ? verb.add_flag(spellings(key), help) : verb.add_option(spellings(key), help);
    option->type_name(std::string(key.value))->disable_flag_override();
    if (key.repeats) option->take_all();
  }
}

void refuse_extras(const CLI::App& verb, const Command& command) {
  const std::vector<std::string> flags = command.long_flags();
  const std::vector<std::string_view> names(flags.begin(), flags.end());
  for (const std::string& extra : verb.remaining()) {
    if (extra == "--") continue;
    std::string hint = fmt::format("see slowsync {} --help", command.name);
    if (extra.starts_with("--")) {
      hint =
          fmt::format("did you mean {}?", names[find_name(extra.substr(0, extra.find('=')), names, "flag")]);
    }
    throw InputError(fmt::format("unexpected argument {}; {}", in_quotes(extra), hint));
  }
}

Arguments collect(const CLI::App& verb, const Command& command) {
  refuse_extras(verb, command);
  Arguments arguments{.command = command.name, .line = "slowsync"};
  const Operands& operands = command.operands;
  if (operands.most != 0) arguments.operands = verb.get_option(std::string(operands.name))->results();
  if (static_cast<int>(arguments.operands.size()) < operands.least) {
    throw InputError(fmt::format("{} is missing; see slowsync {} --help", operands.name, command.name));
  }
  for (const Key& key : command.flags) {
    const std::string flag = "--" + std::string(key.name);
    const std::vector<std::string>& values = verb.get_option(flag)->results();
    if (values.empty()) continue;
    if ((values.size() > 1 && !key.repeats) ||
        !arguments.flags.add(key.meaning(), {fmt::to_string(fmt::join(values, ",")), flag}))
      throw InputError(fmt::format("--{} is given more than once", key.meaning()));
  }
  return arguments;
}

}  // namespace

std::vector<std::string> Command::long_flags() const {
  std::vector<std::string> names = {"--help"};
  for (const Key& key : flags) names.push_back("--" + std::string(key.name));
  return names;
}

std::vector<Command> all_commands() {
  std::vector<Command> commands = study_commands();
  commands.insert(commands.end(),
                  {status_command(), report_command(), export_command(), merge_command(), sample_command(),
                   check_command(), family_command(), conjecture_command()});
  return commands;
}

Task task_for(std::vector<const char*> arguments) try {
  // Open MPI 5's launcher takes --rank-by for its own option wherever it stands, and respells it.
  std::ranges::replace(arguments, std::string_view("--rankby"), "--rank-by");
  const std::vector<Command> commands = all_commands();
  CLI::App app(std::string(program_summary), "slowsync");
  app.set_version_flag("--version", SLOWSYNC_VERSION);
  app.require_subcommand(1);
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    declare(app, command);
    names.push_back(command.name);
  }
  if (arguments.size() < 2)
    throw InputError(fmt::format("name a command: {}; or see --help", fmt::join(names, ", ")));
  const std::map<std::string_view, std::string (*)()> texts = {
      {"--describe", description}, {"--man-page", man_page}, {"--bash-completion", bash_completion}};
  if (texts.contains(arguments[1])) return std::bind_front(print, texts.at(arguments[1])());
  const std::size_t named = arguments[1][0] == '-' ? 0 : find_name(arguments[1], names, "command");
  try {
    app.parse(static_cast<int>(arguments.size()), arguments.data());
  } catch (const CLI::CallForVersion&) {
    return [] { print(fmt::format("slowsync {}\nvector path: {}\n", SLOWSYNC_VERSION, vector_target())); };
  } catch (const CLI::CallForHelp&) {
    return std::bind_front(print, app.help());
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see slowsync --help", error.what()));
  }
  const Command& command = commands[named];
  Arguments collected = collect(*app.get_subcommand(std::string(command.name)), command);
  for (const char* const word : std::span(arguments).subspan(1)) collected.line += ' ' + shell_word(word);
  return std::visit([&](auto run) -> Task { return std::bind_front(run, collected); }, command.run);
} catch (const InputError& error) {
  return [error] { throw error; };
}

}  // namespace slowsync
