#include <spdlog/spdlog.h>

#include "cli/commands/command.hpp"
#include "cli/output/print.hpp"
#include "system/python.hpp"

namespace slowsync {
namespace {

/// The report is the Python package's work.
void write_report(const Arguments& arguments) {
  if (!arguments.flags.has("output")) throw InputError("name the report's folder with -o FOLDER");
  std::vector<std::string> words = arguments.operands;
  words.insert(words.begin(), arguments.flags.text("output"));
  PythonScript script("run_report.py", words, "write the report", {});
  PythonScript::Message message;
  while ((message = script.receive(forever).value()).word == "warning") spdlog::warn("{}", message.text);
  script.wait();
  if (message.word == "refused") throw InputError(message.text);
  if (message.word != "done") throw std::runtime_error(message.text);
  print(message.text + '\n');
}

}  // namespace

Command report_command() {
  return {"report",
          "Write figures, tables and an HTML page from results files",
          {"RESULTS.h5", "Results files, complete or not, to be shown side by side", 1, -1},
          {{"output", "FOLDER", "Where the report goes; an earlier one there is replaced"}},
          write_report};
}

}  // namespace slowsync
