#include <fmt/core.h>

#include <utility>

#include "formats/readers.hpp"
#include "formats/text.hpp"

namespace slowsync {
namespace {

/// Moves to the next number, on whichever line.
bool next_number(Scanner& scanner) {
  while (!scanner.next_field() && !scanner.done()) scanner.advance();
  return !scanner.done();
}

Automaton read_automaton(Scanner& scanner) {
  const Scanner header = scanner;
  const std::uint64_t letters = scanner.whole("the number of letters, as in the header \"2 5\"");
  scanner.next_field();
  const std::uint64_t states = scanner.whole("the number of states after that of letters");
  if (letters == 0 || states == 0) header.fail("an automaton needs a letter and a state");
  const auto promise = [&] {
    return fmt::format("promises {} on {}", counted(letters, "letter"), counted(states, "state"));
  };
  if (states > max_input_states || letters > max_input_letters) {
    header.fail(fmt::format("the header {}; the limits are {} letters and {} states", promise(),
                            max_input_letters, max_input_states));
  }

  const std::size_t count = letters * states;
  TargetCollector collector(0);
  while (collector.size() < count && next_number(scanner)) collector.take(scanner);
  if (collector.size() < count) {
    const bool two_by_two = collector.size() == 2;
    header.fail(fmt::format("the header {}, or {}, but the input ends after {}{}", promise(),
                            counted(count, "target"), collector.size(),
                            two_by_two ? "; if this is a 2 by 2 matrix, write it as [a b; c d]" : ""));
  }
  // Were an automaton allowed to end inside a line, one missing number would garble all that follow.
  if (scanner.next_field()) {
    scanner.fail(fmt::format("the header on line {} {}, or {}, but this line goes on after the last of them",
                             header.line(), promise(), counted(count, "target")));
  }

  const std::vector<State> by_state = std::move(collector).finish(states);
  std::vector<State> by_letter(count);
  for (std::size_t i = 0; i < count; ++i) by_letter[i % letters * states + i / letters] = by_state[i];
  return {static_cast<State>(states), std::move(by_letter)};
}

}  // namespace

std::vector<Item> read_table(Scanner scanner) {
  std::vector<Item> items;
  while (next_number(scanner)) add_item(items, read_automaton(scanner), scanner);
  return items;
}

}  // namespace slowsync
