#include "cli/output/print.hpp"

#include <fmt/core.h>

#include "formats/formats.hpp"
#include "system/descriptor.hpp"

namespace slowsync {
namespace {

void check_written(bool written) {
  if (!written) throw std::runtime_error("cannot write to standard output: " + system_cause());
}

}  // namespace

void print(std::string_view text) {
  check_written(std::fwrite(text.data(), 1, text.size(), stdout) == text.size());
}

void flush_printed() {
  check_written(std::fflush(stdout) == 0);
}

Format format_to_print(const Settings& flags, bool sets) {
  const Format format = flags.get("format", output_format).value_or(sets ? Format::matrices : Format::table);
  const FormatEntry& entry = entry_of(format);
  if (sets && entry.write_set == nullptr)
    flags.refuse(
        "format",
        "it holds automata only; for matrix sets use --format matrices, json, dot, tikz, mtx or npy");
  if (entry.sign == Sign::magic && ::isatty(STDOUT_FILENO) != 0)
    throw InputError(
        fmt::format("the format {0} is binary; send it to a file, as in: > mine.{0}", entry.name));
  return format;
}

}  // namespace slowsync
