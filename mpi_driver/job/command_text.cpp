#include "job/command_text.hpp"

#include <fmt/core.h>

#include "text/text.hpp"

namespace slowsync {

std::string shell_word(std::string_view word) {
  constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.,/:=+";
  if (!word.empty() && word.find_first_not_of(plain) == std::string_view::npos) return std::string(word);
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + '\'';
}

std::string trial_text(const Cell& cell, std::uint64_t seed, Count trial, std::string_view fate) {
  std::string flags;
  for (const Field& field : fields_of(cell)) {
    if (field.decides != Decides::place && field.decides != Decides::distribution) continue;
    const bool is_path = field.name == "method" && !cell.source.empty();
    flags += fmt::format(" --{} {}", flag_name(field.name), shell_word(is_path ? cell.source : field.text));
  }
  return fmt::format("trial {0} at {1} {2}\nTo repeat it: slowsync sample{3} --seed {4} --first-trial {0}",
                     trial, describe(cell), fate, flags, seed);
}

std::string failure_text(const TrialFailed& failure, const Cell& cell, std::uint64_t seed) {
  return trial_text(cell, seed, failure.trial, fmt::format("failed: {}", failure.what()));
}

}  // namespace slowsync
