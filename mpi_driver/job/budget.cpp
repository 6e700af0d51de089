#include "job/budget.hpp"

#include <fmt/core.h>
#include <sched.h>
#include <spdlog/spdlog.h>
#include <unistd.h>

#include <charconv>
#include <cmath>

#include "exact/memory_room.hpp"
#include "job/values.hpp"
#include "text/text.hpp"

namespace slowsync {
namespace {

double parse_seconds(std::string_view text) {
  return lowercase(trimmed(text)) == "unlimited" ? HUGE_VAL : parse_duration(text);
}

/// "500M", "1.5 GB" or "2GiB", all in powers of 1024 as in SLURM. A bare number is refused: SLURM takes it
/// for megabytes, and most else for bytes.
std::size_t parse_bytes(std::string_view text) {
  const std::string plain = lowercase(trimmed(text));
  double number = 0;
  const std::string_view unit = trimmed(
      std::from_chars(plain.data(), plain.data() + plain.size(), number, std::chars_format::fixed).ptr);
  const std::size_t power = unit.empty() ? std::string_view::npos : std::string_view("kmgt").find(unit[0]);
  if (!(number > 0) || power == std::string_view::npos ||
      (unit.size() > 1 && unit.substr(1) != "b" && unit.substr(1) != "ib")) {
    throw InputError(
        fmt::format("expected a size above zero with its unit, such as 500M or 4G, not {}", in_quotes(text)));
  }
  const double bytes = std::ldexp(number, 10 * static_cast<int>(power + 1));
  const long installed = ::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE);
  if (bytes > static_cast<double>(installed)) {
    throw InputError(
        fmt::format("{} is more than this machine's memory, which is {}M", in_quotes(text), installed >> 20));
  }
  return static_cast<std::size_t>(bytes);
}

std::size_t usable_bytes(const Settings& flags) {
  const std::optional<std::size_t> wanted = flags.get("memory-limit", parse_bytes);
  const std::size_t room = memory_room();
  if (wanted > room) {
    spdlog::warn(
        "--memory-limit is lowered to {}M, which is what this job's or container's cgroup leaves; give that "
        "more memory, as with sbatch --mem",
        room >> 20);
  }
  return std::min(wanted.value_or(Budget{}.bytes), room);
}

/// A batch system or taskset may allow fewer than the machine has.
unsigned usable_cores() {
  cpu_set_t cores;
  return ::sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

}  // namespace

Budget budget_of(const Settings& flags) {
  return {.seconds = flags.get("time-limit", parse_seconds).value_or(Budget{}.seconds),
          .bytes = usable_bytes(flags),
          .threads = flags.get("threads", whole_between(1U, 1024U)).value_or(usable_cores())};
}

}  // namespace slowsync
