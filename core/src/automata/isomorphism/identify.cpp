#include "automata/isomorphism/identify.hpp"

#include "automata/families/table.hpp"
#include "automata/isomorphism/isomorphism.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

std::size_t moved_states(std::span<const State> letter) {
  std::size_t moved = 0;
  for (State x = 0; x < letter.size(); ++x) moved += letter[x] != x ? 1 : 0;
  return moved;
}

/// Without its first letter that moves just one state; empty if it has none, or no other.
std::optional<Automaton> without_merge(const Automaton& automaton) {
  for (std::size_t a = 0; a < automaton.letters() && automaton.letters() > 1; ++a) {
    if (moved_states(automaton.letter(a)) != 1) continue;
    std::vector<State> targets(automaton.targets().begin(), automaton.targets().end());
    const auto first = targets.begin() + static_cast<std::ptrdiff_t>(a * automaton.states());
    targets.erase(first, first + automaton.states());
    return Automaton(automaton.states(), std::move(targets));
  }
  return std::nullopt;
}

/// The members of a family with a merge differ in that letter alone, and it may join any two states. So the
/// other letters decide, and no merge need be tried.
bool is_member(const Item& item, const Family& family) try {
  const State n = std::visit([](const auto& subject) { return subject.states(); }, item);
  if (!family.sizes.contain(n)) return false;
  if (!family.takes_merge()) return isomorphic_items(item, member_of(family, n, std::nullopt));
  const auto* const automaton = std::get_if<Automaton>(&item);
  if (automaton == nullptr || automaton->partial()) return false;
  const std::optional<Automaton> rest = without_merge(*automaton);
  return rest &&
         isomorphic(*rest, without_merge(std::get<Automaton>(member_of(family, n, Merge{0, 1}))).value());
} catch (const InputError&) {
  return false;  // The family has no member of this size.
}

std::vector<std::string_view> families_with(const Item& item) {
  std::vector<std::string_view> names;
  for (const Family& family : families()) {
    if (is_member(item, family)) names.push_back(family.name);
  }
  return names;
}

}  // namespace

std::vector<std::string_view> families_of(const Item& item) {
  if (std::holds_alternative<Automaton>(item)) return families_with(item);
  const auto& set = std::get<MatrixSet>(item);
  std::vector<State> targets;
  for (std::size_t k = 0; k < set.matrices(); ++k) {
    for (State x = 0; x < set.states(); ++x) {
      if (set.row(k, x).size() != 1) return families_with(item);
      targets.push_back(set.row(k, x).front());
    }
  }
  return families_with(Automaton(set.states(), std::move(targets)));
}

}  // namespace slowsync
