#include "automata/isomorphism/copies.hpp"

#include <algorithm>
#include <map>

#include "automata/connectivity.hpp"
#include "automata/isomorphism/colours.hpp"

namespace slowsync {
namespace {

/// With so few states and letters nauty takes milliseconds, whatever their symmetries.
constexpr std::size_t few = 64;

using StateList = std::vector<State>;

/// For each state, those with an arc to it.
std::vector<StateList> sources_of(const Automaton& automaton) {
  std::vector<StateList> sources(automaton.states());
  for (std::size_t a = 0; a < automaton.letters(); ++a) {
    for (State x = 0; x < automaton.states(); ++x) {
      if (const State y = automaton.letter(a)[x]; y != no_target) sources[y].push_back(x);
    }
  }
  return sources;
}

/// The states by their height: how often a path from them can pass into another strongly connected component.
std::vector<StateList> levels_of(const Automaton& automaton) {
  std::vector<StateList> levels;
  std::vector<std::size_t> height_above(automaton.states());  // Zero within the component in hand.
  for (const StateList& component : strong_components(letters_of(automaton))) {
    std::size_t height = 0;
    for (std::size_t a = 0; a < automaton.letters(); ++a) {
      for (const State x : component) {
        if (const State y = automaton.letter(a)[x]; y != no_target)
          height = std::max(height, height_above[y]);
      }
    }
    if (height == levels.size()) levels.emplace_back();
    for (const State x : component) levels[height].push_back(x), height_above[x] = height + 1;
  }
  return levels;
}

/// A part is a weakly connected component of the states from some height up. No arc enters it, so it can
/// trade places with a copy whose arcs lead to the same states outside. Its foot is its states of least
/// height.
class CopyMarker {
 public:
  CopyMarker(const Automaton& automaton, Marked& marked, const Interrupt& interrupt)
      : automaton_(automaton),
        marked_(marked),
        interrupt_(interrupt),
        parts_(automaton.states()),
        part_of_(all_states(automaton)),
        place_(automaton.states()) {
    for (State x = 0; x < automaton.states(); ++x) parts_[x].states = {x};
    for (std::size_t a = 0; a < automaton.letters(); ++a) {
      own_colours_.emplace_back(a, 0);
      for (State x = 0; x < automaton.states(); ++x) {
        const State y = automaton.letter(a)[x];
        if (y == no_target) continue;
        const std::uint64_t arc = mixed(mixed(a, y), 0);
        parts_[x].exits += arc;
        parts_[y].exits -= arc;
      }
    }
  }

  void mark() {
    const std::vector<StateList> sources = sources_of(automaton_);
    for (std::vector levels = levels_of(automaton_); !levels.empty(); levels.pop_back()) {
      interrupt_.check();
      for (const State y : levels.back()) {
        for (const State x : sources[y]) join(part_of_[x], part_of_[y]);
      }
      std::map<State, StateList> feet;
      for (const State x : levels.back()) feet[part_of_[x]].push_back(x);
      mark_level(feet);
    }
  }

 private:
  struct Part {
    StateList states;
    std::uint64_t exits = 0;  ///< A hash of the letters and targets of the arcs that leave it.
  };

  void join(State one, State other) {
    if (one == other) return;
    if (parts_[one].states.size() < parts_[other].states.size()) std::swap(one, other);
    parts_[one].exits += parts_[other].exits;
    for (const State x : std::exchange(parts_[other].states, {})) {
      parts_[one].states.push_back(x);
      part_of_[x] = one;
    }
  }

  /// A large part goes to nauty only if another has its size and exits. Those two are one part before either
  /// grows, so a state goes there O(log states) times.
  void mark_level(const std::map<State, StateList>& feet) {
    const auto outline = [&](State part) {
      return std::pair(parts_[part].states.size(), parts_[part].exits);
    };
    std::map<std::pair<std::size_t, std::uint64_t>, std::size_t> alike;
    for (const auto& [part, foot] : feet) ++alike[outline(part)];
    std::map<StateList, std::uint32_t> copies;
    for (const auto& [part, foot] : feet) {
      const bool may_turn = foot.size() > 1 && parts_[part].states.size() <= few;
      if (!may_turn && alike[outline(part)] == 1) continue;
      const auto [form, orbit] = search(part);
      const std::uint32_t earlier = copies[form]++;
      if (earlier > 0) marked_.factors.push_back(earlier + 1);
      for (const State x : foot) marked_.of_state[x].second = 2 * std::uint64_t{earlier};
      if (may_turn) pin(foot, orbit);
    }
  }

  /// Stops a part from turning in itself, as a cycle can: marks one state of the least colour whose states in
  /// the foot are one orbit.
  void pin(const StateList& foot, const StateList& orbit) {
    std::map<Colour, StateList> by_colour;
    for (const State x : foot) by_colour[marked_.of_state[x]].push_back(x);
    for (const auto& [colour, states] : by_colour) {
      const auto apart = [&](State x, State y) { return orbit[place_[x]] != orbit[place_[y]]; };
      if (states.size() == 1 || std::ranges::adjacent_find(states, apart) != states.end()) continue;
      ++marked_.of_state[states.front()].second;
      marked_.factors.push_back(static_cast<std::uint32_t>(states.size()));
      return;
    }
  }

  /// A form that just the part's copies share, and the orbits of its states by their places. The letters and
  /// the states outside keep their names.
  std::pair<StateList, StateList> search(State part) {
    const StateList& states = parts_[part].states;
    const auto size = static_cast<State>(states.size());
    for (State i = 0; i < size; ++i) place_[states[i]] = i;
    StateList targets(size * automaton_.letters(), no_target);
    std::vector<Colour> colours;
    for (const State x : states) {
      StateList exits(automaton_.letters(), no_target);
      for (std::size_t a = 0; a < automaton_.letters(); ++a) {
        const State y = automaton_.letter(a)[x];
        if (y != no_target && part_of_[y] == part)
          targets[a * size + place_[x]] = place_[y];
        else
          exits[a] = y;
      }
      colours.emplace_back(
          kinds_.try_emplace({marked_.of_state[x], std::move(exits)}, kinds_.size()).first->second, 0);
    }
    const Automaton alone(size, std::move(targets), Missing::allowed);
    Searched found = search_with_nauty(alone, colours, own_colours_, interrupt_);
    const Automaton least = found.renamed(alone);
    StateList form(least.targets().begin(), least.targets().end());
    for (const State i : found.states) form.push_back(static_cast<State>(colours[i].first));
    return {std::move(form), std::move(found.orbit)};
  }

  const Automaton& automaton_;
  Marked& marked_;
  const Interrupt& interrupt_;
  std::vector<Part> parts_;
  StateList part_of_;
  StateList place_;                  ///< Of each state in the part that was searched last.
  std::vector<Colour> own_colours_;  ///< A colour for each letter.
  std::map<std::pair<Colour, StateList>, std::size_t> kinds_;  ///< Numbers for a state's colour and exits.
};

}  // namespace

Marked mark_copies(const Automaton& automaton, const Interrupt& interrupt) {
  // These tell the lengths of cycles, which nauty would take exponential time to sort.
  const Colours colours = colours_of(automaton);
  Marked marked;
  for (const std::uint64_t colour : colours.of_state) marked.of_state.emplace_back(colour, 0);
  for (const std::uint64_t colour : colours.of_letter) marked.of_letter.emplace_back(colour, 0);
  if (automaton.states() <= few && automaton.letters() <= few) return marked;
  std::map<StateList, std::uint32_t> copies;
  for (std::size_t a = 0; a < automaton.letters(); ++a) {
    const std::uint32_t earlier = copies[StateList(automaton.letter(a).begin(), automaton.letter(a).end())]++;
    if (earlier > 0) marked.factors.push_back(earlier + 1);
    marked.of_letter[a].second = earlier;
  }
  CopyMarker(automaton, marked, interrupt).mark();
  return marked;
}

}  // namespace slowsync
