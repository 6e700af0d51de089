#include "search/square_graph/diameter_search.hpp"

#include <utility>

#include "automata/connectivity.hpp"
#include "automata/symmetric_group.hpp"
#include "base/random/random.hpp"

namespace slowsync {

/// Yes if the word leaves one state, and no if it leaves more, which every letter permutes.
std::optional<bool> DiameterSearch::by_random_word(const Letters& letters) {
  std::vector<State> left = identity_letter(letters.states);
  std::vector<std::size_t> held_at(letters.states);  // The last step after which it was left.
  Random random(0, 0, 0);
  std::size_t step = 0;
  for (std::size_t work = 0; left.size() > 1 && work < 64 * std::size_t{letters.states};
       work += left.size()) {
    const std::span letter = letters[random.below(static_cast<std::uint32_t>(letters.count))];
    for (State& x : left) x = letter[x];
    ++step;
    std::erase_if(left, [&](State x) { return std::exchange(held_at[x], step) == step; });
  }
  if (left.size() == 1) return true;
  for (std::size_t a = 0; a < letters.count; ++a, ++step) {
    const auto is_fresh = [&](State x) { return std::exchange(held_at[letters[a][x]], step + 1) == step; };
    if (!std::ranges::all_of(left, is_fresh)) return std::nullopt;
  }
  return false;
}

Distance DiameterSearch::of_any_set(const PerturbedSet& set, std::size_t letters, Verdicts verdicts) {
  if (verdicts == Verdicts::yes && !is_strongly_connected({set.states, set.matrices(), set.targets.data()}))
    return reducible_set;
  targets_.resize(set.targets.size() + set.states);
  write_letters(set, targets_);
  return general_.diameter({set.states, letters, targets_.data()}).value_or(no_diameter);
}

std::optional<Distance> diameter(const Automaton& automaton) {
  require_complete(automaton, "the diameter");
  const Distance found = DiameterSearch()(letters_of(automaton));
  return found != no_diameter ? std::optional(found) : std::nullopt;
}

}  // namespace slowsync
