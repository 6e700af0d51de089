#include <fmt/format.h>
#include <fmt/ranges.h>

#include "automata/families/table.hpp"
#include "base/text/text.hpp"
#include "cli/commands/command.hpp"
#include "cli/output/print.hpp"
#include "job/values.hpp"

namespace slowsync {
namespace {

Merge parse_merge(std::string_view text, State n) {
  const std::vector<std::string_view> items = parse_list(text);
  if (items.size() != 2) throw InputError(fmt::format("{} is not two states, as in 1,6", in_quotes(text)));
  const auto parse_state = [&](std::string_view item) {
    try {
      return whole_between<State>(1, n)(item) - 1;
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}; states are numbered from 1 here, as in the paper", error.what()));
    }
  };
  const Merge merge{parse_state(items[0]), parse_state(items[1])};
  if (merge.from == merge.to)
    throw InputError(fmt::format("the two states of {} must differ", in_quotes(text)));
  return merge;
}

void print_member(const Family& family, State n, const Settings& flags) {
  const auto merge = flags.get("merge", [&](std::string_view text) {
    return family.takes_merge() ? parse_merge(text, n) : Merge{};  // The family itself refuses that one.
  });
  if (family.takes_merge() && !merge)
    throw InputError(
        fmt::format("the family {} needs --merge I,J, with states numbered from 1", family.name));
  const auto member = member_of(family, n, merge);
  const Format format = format_to_print(flags, std::holds_alternative<MatrixSet>(member));
  if (n > most_family_rows && (format == Format::matrices || format == Format::npy))
    throw InputError(fmt::format("matrices are written with up to {} rows, not {}", most_family_rows, n));
  std::visit([&](const auto& item) { print(write(item, format)); }, member);
}

void family(const Arguments& arguments) {
  const Family& named = find_family(arguments.operands.at(0));
  const bool has_size = arguments.operands.size() == 2;
  if (!has_size && !(arguments.operands.size() == 1 && named.sizes.only_one())) {
    throw InputError("give a name and a number of states, as in: slowsync family cerny 4");
  }
  Settings settings = arguments.flags;
  if (has_size) settings.add("n", {arguments.operands[1], "N"});
  const auto n = settings.get("n", whole_between<State>(1, most_family_states));
  print_member(named, n.value_or(named.sizes.least), settings);
}

}  // namespace

Command family_command() {
  static const std::string help = fmt::format(
      "The family ({}) and, if it has several sizes, the number of states", fmt::join(family_names(), ", "));
  return {"family",
          "Print a known automaton or matrix with N states",
          {"NAME_AND_N", help, 1, -1},
          {Key{"merge", "I,J", "For path and cycle: send state I to J, numbered from 1 as in the paper"},
           format_key},
          family};
}

}  // namespace slowsync
