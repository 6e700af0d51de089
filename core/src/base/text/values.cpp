#include "base/text/values.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <regex>

#include "base/text/text.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

/// The groups of a pattern that matches all of the text, in lower case and without its outer blanks; or none.
std::vector<std::string> matched(std::string_view text, const std::regex& pattern) {
  constexpr std::size_t longest = 100;  // std::regex recurses on each character.
  const std::string plain = lowercase(trimmed(text));
  std::smatch groups;
  if (plain.size() > longest || !std::regex_match(plain, groups, pattern)) return {};
  return {groups.begin(), groups.end()};
}

/// Of digits with a point at most; 0 for none.
double plain_decimal(const std::string& digits) {
  double value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

/// The NAME of a text that starts "NAME="; empty for any other.
std::string_view leading_name(std::string_view text) {
  const std::size_t equals = text.find('=');
  const std::string_view name = trimmed(text.substr(0, equals));
  const auto fits = [](char c) { return is_letter(c) || c == '_' || (c >= '0' && c <= '9'); };
  const bool valid = equals != std::string_view::npos && !name.empty() && name.front() > '9' &&
                     std::ranges::all_of(name, fits);
  return valid ? name : "";
}

}  // namespace

std::vector<std::string_view> parse_list(std::string_view text, char separator) {
  std::vector<std::string_view> items;
  for (std::size_t from = 0; from <= text.size();) {
    const std::size_t comma = std::min(text.find(separator, from), text.size());
    items.push_back(trimmed(text.substr(from, comma - from)));
    if (items.back().empty()) throw InputError(fmt::format("a value is missing in {}", in_quotes(text)));
    from = comma + 1;
  }
  return items;
}

std::uint64_t parse_whole(std::string_view text, std::uint64_t least, std::uint64_t most) {
  static const std::regex number(R"(\+?(\d+(?:_\d+)*)(?:\.(\d*))?(?:e\+?(\d{1,2}))?)");
  static const std::regex thousands(R"([1-9]\d{0,2}([., ']\d{3})+)");
  if (!matched(text, thousands).empty()) {
    throw InputError(fmt::format("{} is ambiguous; write a number without separators, as in 1000 or 1e3",
                                 in_quotes(text)));
  }
  const auto refused = [&] {
    return InputError(
        fmt::format("expected a whole number from {} to {}, not {}", least, most, in_quotes(text)));
  };
  const std::vector<std::string> groups = matched(text, number);
  if (groups.empty()) throw refused();

  // The exponent moves the point; what is left behind it must be zeros.
  const auto exponent = static_cast<std::size_t>(plain_decimal(groups[3]));
  const std::string fraction = groups[2] + std::string(exponent, '0');
  std::string digits = groups[1] + fraction.substr(0, exponent);
  std::erase(digits, '_');
  std::uint64_t value = 0;
  const bool fits = std::from_chars(digits.data(), digits.data() + digits.size(), value).ec == std::errc();
  if (!fits || fraction.find_first_not_of('0', exponent) != std::string::npos || value < least ||
      value > most) {
    throw refused();
  }
  return value;
}

double parse_time(std::string_view text) {
  // In each, the four groups are days, hours, minutes and seconds.
  static const std::array<std::regex, 3> forms = {
      std::regex(R"((?:(\d*\.?\d+) *d(?:ays?)? *)?(?:(\d*\.?\d+) *h(?:ours?)? *)?)"
                 R"((?:(\d*\.?\d+) *m(?:in|inutes?)? *)?(?:(\d*\.?\d+) *s(?:ec|econds?)?)?)"),
      std::regex(R"((\d+)-(\d+)(?::(\d+)(?::(\d+))?)?)"),
      std::regex(R"(()(?:(\d+):)?(\d+):(\d+(?:\.\d+)?))"),
  };
  for (const std::regex& form : forms) {
    const std::vector<std::string> groups = matched(text, form);
    if (groups.empty()) continue;
    const double seconds =
        ((plain_decimal(groups[1]) * 24 + plain_decimal(groups[2])) * 60 + plain_decimal(groups[3])) * 60 +
        plain_decimal(groups[4]);
    if (seconds > 0) return seconds;
  }
  throw InputError(
      fmt::format("expected a time above zero with its unit, such as 90s, 55m, 2h or 1-12:00:00, not {}",
                  in_quotes(text)));
}

double parse_time_limit(std::string_view text) {
  return lowercase(trimmed(text)) == "unlimited" ? HUGE_VAL : parse_time(text);
}

std::size_t parse_memory_limit(std::string_view text) {
  static const std::regex size(R"((\d+\.?\d*|\.\d+)\s*([kmgt])(i?b)?)");
  const std::vector<std::string> groups = matched(text, size);
  if (groups.empty() || plain_decimal(groups[1]) == 0) {
    throw InputError(
        fmt::format("expected a size above zero with its unit, such as 500M or 4G, not {}", in_quotes(text)));
  }
  const double bytes =
      plain_decimal(groups[1]) * std::pow(1024, std::string_view("kmgt").find(groups[2]) + 1);
  const long installed = ::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE);
  if (bytes > static_cast<double>(installed)) {
    throw InputError(
        fmt::format("{} is more than this machine's memory, which is {}M", in_quotes(text), installed >> 20));
  }
  return static_cast<std::size_t>(bytes);
}

double parse_precision(std::string_view text) {
  static const std::regex share(R"((\d+\.?\d*|\.\d+)(e-\d)? *(%?))");
  const std::vector<std::string> groups = matched(text, share);
  const double value = groups.empty() ? 0
                                      : plain_decimal(groups[1]) / (groups[3].empty() ? 1 : 100) *
                                            (groups[2].empty() ? 1 : std::pow(10, '0' - groups[2].back()));
  if (value > 0 && value < 1 && (!groups[3].empty() || value < 0.1)) return value;
  throw InputError(
      fmt::format("expected a share of the mean with a % sign, such as 0.1%, not {}", in_quotes(text)));
}

std::string one_of(std::string_view text, std::span<const std::string_view> names, std::string_view what) {
  return std::string(names[find_name(text, names, what)]);
}

Parts parse_parts(std::string_view text) {
  Parts parts;
  while (!text.empty()) {
    const std::string_view name = leading_name(text);
    if (name.empty()) throw InputError(fmt::format("expected NAME=VALUE, not {}", in_quotes(text)));
    text.remove_prefix(text.find('=') + 1);
    std::size_t end = text.find(',');
    while (end != std::string_view::npos && leading_name(text.substr(end + 1)).empty())
      end = text.find(',', end + 1);
    if (!parts.emplace(name, trimmed(text.substr(0, end))).second)
      throw InputError(fmt::format("{} is set twice", in_quotes(name)));
    text = end == std::string_view::npos ? "" : text.substr(end + 1);
  }
  return parts;
}

std::string parts_text(const Parts& parts) {
  std::string text;
  for (const auto& [name, value] : parts)
    text += fmt::format("{}{}={}", text.empty() ? "" : ",", name, value);
  return text;
}

}  // namespace slowsync
