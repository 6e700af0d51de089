#include "families/record.hpp"

#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "slowsync/error.hpp"

namespace slowsync {

Automaton record_automaton(State n) {
  if (n < least_record_states) {
    throw InputError(fmt::format("the family record starts at {} states, not {}", least_record_states, n));
  }
  enum Letter { a, b, c };
  std::vector<std::vector<State>> letters(3, std::vector<State>(n));
  for (std::vector<State>& letter : letters) std::iota(letter.begin(), letter.end(), 0);
  const auto join = [&](Letter letter, State x, State y) {
    std::swap(letters[letter][x], letters[letter][y]);
  };

  const State t = n / 3;
  const State hub = n - t - 1;  // The long path is t … n−1, with t states after the hub.
  for (State x = 0; x + 1 < t; ++x) join(x % 2 == 0 ? b : a, x, x + 1);
  for (State x = t; x + 1 < n; ++x) join(x % 2 == hub % 2 ? b : a, x, x + 1);
  join(c, 0, hub);
  letters[a][0] = hub - 1;
  return Automaton(letters);
}

}  // namespace slowsync
