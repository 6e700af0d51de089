#include <algorithm>
#include <utility>

#include "formats/readers.hpp"
#include "formats/text.hpp"

namespace slowsync {
namespace {

/// As many as the largest input could spell out, so that fixed points left unsaid cannot fill the memory.
constexpr std::size_t max_targets = (max_input_mebibytes << 20) / 2;

std::vector<State> read_transformation(Scanner& scanner) {
  const Scanner start = scanner;
  const std::string name = lowercase(scanner.word());
  if (name == "identitytransformation") return {};
  if (name != "transformation") start.fail_expecting("Transformation([...])");
  TargetCollector collector(1);
  scanner.expect('(', "'(' after Transformation");
  scanner.list("a list of targets, such as [2,1]", [&] { collector.take(scanner); });
  scanner.expect(')', "')' after the list of targets");
  const std::size_t states = collector.size();
  check_limit(scanner, states, max_input_states, "states");
  return std::move(collector).finish(states);
}

/// GAP prints a transformation without the fixed points at its end, so the longest one gives the states.
Automaton read_automaton(Scanner& scanner, std::size_t& targets_so_far) {
  std::vector<std::vector<State>> letters;
  std::size_t states = 0;
  scanner.list("a list such as [Transformation([2,1]), Transformation([1,1])]", [&] {
    letters.push_back(read_transformation(scanner));
    states = std::max(states, letters.back().size());
    check_limit(scanner, letters.size(), max_input_letters, "letters");
  });
  if (states == 0) scanner.fail("an automaton needs a letter with a list of targets");
  targets_so_far += states * letters.size();
  check_limit(scanner, targets_so_far, max_targets, "targets in one input");
  for (std::vector<State>& letter : letters) {
    while (letter.size() < states) letter.push_back(static_cast<State>(letter.size()));
  }
  return Automaton(letters);
}

}  // namespace

std::vector<Item> read_gap(Scanner scanner) {
  std::vector<Item> items;
  std::size_t targets = 0;
  while (scanner.skip_space()) {
    scanner.skip_assignment();
    add_item(items, read_automaton(scanner, targets), scanner);
    while (scanner.take(';')) continue;
  }
  return items;
}

}  // namespace slowsync
