// The twin of fixed_points.py.

#include <set>
#include <slowsync/method.hpp>

bool slowsync_measure(const slowsync::AutomatonView& automaton, std::int64_t& value) {
  value = 0;
  for (std::size_t a = 0; a < automaton.letters(); ++a) {
    for (slowsync::State x = 0; x < automaton.states(); ++x) value += automaton.letter(a)[x] == x ? 1 : 0;
  }
  return true;
}

bool slowsync_belongs(const slowsync::AutomatonView& automaton) {
  for (std::size_t a = 0; a < automaton.letters(); ++a) {
    const std::span letter = automaton.letter(a);
    if (std::set(letter.begin(), letter.end()).size() == automaton.states()) return true;
  }
  return false;
}
