#include "automata/isomorphism/isomorphism.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "automata/isomorphism/colours.hpp"
#include "automata/isomorphism/copies.hpp"
#include "automata/symmetric_group.hpp"

namespace slowsync {
namespace {

/// An automaton with its letters in the order of their colours.
struct Coloured {
  explicit Coloured(const Automaton& source) : automaton(source), colours(colours_of(source)) {
    std::ranges::sort(letters, {}, [&](State a) { return colours.of_letter[a]; });
  }

  [[nodiscard]] State target(std::size_t place, State x) const { return automaton.letter(letters[place])[x]; }

  const Automaton& automaton;
  Colours colours;
  Permutation letters = identity_letter(automaton.letters());
};

/// Gives each state in turn the first name that fits, with all that this forces, and never goes back. It is
/// quickest where nauty is slowest: the more symmetries there are, the less a choice matters.
class GreedyRenaming {
 public:
  GreedyRenaming(const Coloured& from, const Coloured& to)
      : from_(from), to_(to), image_(from.automaton.states(), unnamed), taken_(image_.size()) {
    named_.reserve(image_.size());
  }

  bool succeeds(const Interrupt& interrupt) {
    for (State x = 0; x < image_.size(); ++x) {
      interrupt.check();
      for (State y = 0; image_[x] == unnamed; ++y) {
        if (y == image_.size()) return false;
        if (name(x, y)) follow_or_forget();
      }
    }
    return true;
  }

 private:
  static constexpr State unnamed = ~State{0};

  bool name(State x, State y) {
    if (x == no_target || y == no_target) return x == y;
    if (image_[x] != unnamed) return image_[x] == y;
    if (from_.colours.of_state[x] != to_.colours.of_state[y] || taken_[y]) return false;
    image_[x] = y;
    taken_[y] = true;
    named_.push_back(x);
    return true;
  }

  void follow_or_forget() {
    bool fits = true;
    for (std::size_t head = 0; head < named_.size() && fits; ++head) {
      for (std::size_t a = 0; a < from_.letters.size() && fits; ++a)
        fits = name(from_.target(a, named_[head]), to_.target(a, image_[named_[head]]));
    }
    if (!fits) {
      for (const State x : named_) taken_[std::exchange(image_[x], unnamed)] = false;
    }
    named_.clear();
  }

  const Coloured& from_;
  const Coloured& to_;
  std::vector<State> image_;
  std::vector<bool> taken_;
  std::vector<State> named_;  ///< By the choice in hand.
};

Automaton as_automaton(const Item& item) {
  const MatrixSet* const set = std::get_if<MatrixSet>(&item);
  return set != nullptr ? incidence_of(*set) : std::get<Automaton>(item);
}

/// With its rows and its matrices in the order that they have among the states of its incidence.
Canonical in_order(const MatrixSet& set, Searched found) {
  const State n = set.states();
  std::vector<State> names(n + set.matrices());
  State rows = 0;
  State matrices = 0;
  for (const State x : found.states) {
    if (x < names.size()) names[x] = x < n ? rows++ : matrices++;
  }
  std::vector renamed(set.matrices(), MatrixSet::Matrix(n));
  for_each_entry(set,
                 [&](State k, State x, State y) { renamed[names[n + k]][names[x]].push_back(names[y]); });
  return {MatrixSet(renamed), {names.begin() + n, names.end()}, std::move(found.indices)};
}

}  // namespace

Automaton incidence_of(const MatrixSet& set) {
  const State n = set.states();
  State entry = n + static_cast<State>(set.matrices());
  std::vector letters(3, std::vector(entry + entries_of(set), no_target));
  for (State x = 0; x < entry; ++x) letters[2][x] = x;
  for (State x = 0; x < n; ++x) letters[1][x] = x;
  for_each_entry(set, [&](State k, State x, State y) {
    letters[0][entry] = x;
    letters[1][entry] = y;
    letters[2][entry++] = n + k;
  });
  return Automaton(letters, Missing::allowed);
}

std::uint64_t fingerprint_of(const Item& item) {
  return colours_of(as_automaton(item)).fingerprint();
}

bool isomorphic_items(const Item& from, const Item& to, const Interrupt& interrupt) {
  if (from.index() != to.index() || from == to) return from == to;
  const MatrixSet* const set = std::get_if<MatrixSet>(&from);
  if (set == nullptr) return isomorphic(std::get<Automaton>(from), std::get<Automaton>(to), interrupt);
  const auto& other = std::get<MatrixSet>(to);
  return set->states() == other.states() && set->matrices() == other.matrices() &&
         entries_of(*set) == entries_of(other) &&
         isomorphic(incidence_of(*set), incidence_of(other), interrupt);
}

bool isomorphic(const Automaton& from, const Automaton& to, const Interrupt& interrupt) {
  if (from.states() != to.states() || from.letters() != to.letters()) return false;
  const Coloured first(from);
  const Coloured second(to);
  return first.colours.fingerprint() == second.colours.fingerprint() &&
         (GreedyRenaming(first, second).succeeds(interrupt) ||
          canonical_form(from, interrupt).item == canonical_form(to, interrupt).item);
}

Canonical canonical_form(const Item& item, const Interrupt& interrupt) {
  const Automaton automaton = as_automaton(item);
  const Marked marked = mark_copies(automaton, interrupt);
  Searched found = search_with_nauty(automaton, marked.of_state, marked.of_letter, interrupt);
  found.indices.insert(found.indices.end(), marked.factors.begin(), marked.factors.end());
  if (const MatrixSet* const set = std::get_if<MatrixSet>(&item)) return in_order(*set, std::move(found));
  return {found.renamed(automaton), inverse_of(found.letters), std::move(found.indices)};
}

}  // namespace slowsync
