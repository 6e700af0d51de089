#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "dense/dense.hpp"

namespace slowsync::dense {
namespace {

std::optional<Distance> distance_to_singleton(const Letters& letters, State x, State y) {
  const std::size_t n = letters.front().size();
  std::vector<bool> seen(n * n);
  std::vector<std::pair<State, State>> level = {{x, y}};
  for (Distance distance = 0; !level.empty(); ++distance) {
    std::vector<std::pair<State, State>> next;
    for (const auto& [u, v] : level) {
      if (u == v) return distance;
      for (const Letter& letter : letters) {
        const auto [low, high] = std::minmax(letter[u], letter[v]);
        if (!seen[low * n + high]) next.emplace_back(low, high);
        seen[low * n + high] = true;
      }
    }
    level = next;
  }
  return std::nullopt;
}

bool is_permutation(const Letter& letter) {
  return std::set(letter.begin(), letter.end()).size() == letter.size();
}

}  // namespace

Set set_of(const MatrixSet& set) {
  Set matrices(set.matrices(), Matrix(set.states(), std::vector<bool>(set.states())));
  for (std::size_t k = 0; k < set.matrices(); ++k) {
    for (State x = 0; x < set.states(); ++x) {
      for (const State y : set.row(k, x)) matrices[k][x][y] = true;
    }
  }
  return matrices;
}

Letters letters_of(const Automaton& automaton) {
  Letters letters;
  for (std::size_t a = 0; a < automaton.letters(); ++a) {
    letters.emplace_back(automaton.letter(a).begin(), automaton.letter(a).end());
  }
  return letters;
}

std::optional<Distance> diameter(const Letters& letters) {
  Distance largest = 0;
  for (State x = 0; x < letters.front().size(); ++x) {
    for (State y = 0; y < x; ++y) {
      const std::optional<Distance> distance = distance_to_singleton(letters, x, y);
      if (!distance) return std::nullopt;
      largest = std::max(largest, *distance);
    }
  }
  return largest;
}

bool minimally_synchronizing(const Letters& letters) {
  for (std::size_t a = 0; a < letters.size() && letters.size() > 1; ++a) {
    if (diameter(without(letters, a))) return false;
  }
  return diameter(letters).has_value();
}

Letters associated_automaton(const Set& set) {
  Letters letters;
  for (const Matrix& matrix : set) {
    Letters begun = {{}};
    for (const std::vector<bool>& row : matrix) {
      Letters longer;
      for (State y = 0; y < row.size(); ++y) {
        if (!row[y]) continue;
        for (const Letter& letter : begun) longer.emplace_back(letter).push_back(y);
      }
      begun = longer;
    }
    letters.insert(letters.end(), begun.begin(), begun.end());
  }
  return letters;
}

bool irreducible(const Set& set) {
  const std::size_t n = set.front().size();
  for (State from = 0; from < n; ++from) {
    std::vector<State> reached = {from};
    std::vector<bool> seen(n);
    seen[from] = true;
    for (std::size_t i = 0; i < reached.size(); ++i) {
      for (State y = 0; y < n; ++y) {
        const bool arc =
            std::ranges::any_of(set, [&](const Matrix& matrix) { return matrix[reached[i]][y]; });
        if (arc && !seen[y]) reached.push_back(y);
        if (arc) seen[y] = true;
      }
    }
    if (reached.size() < n) return false;
  }
  return true;
}

bool primitive(const Set& set) {
  return irreducible(set) && diameter(associated_automaton(set));
}

bool minimally_primitive(const Set& set) {
  for (std::size_t k = 0; k < set.size() && set.size() > 1; ++k) {
    if (primitive(without(set, k))) return false;
  }
  return primitive(set);
}

bool permutes_blocks(const Matrix& matrix, const std::vector<State>& block_of) {
  std::set<std::pair<State, State>> arcs;
  std::set<State> sources;
  std::set<State> targets;
  for (State x = 0; x < matrix.size(); ++x) {
    for (State y = 0; y < matrix.size(); ++y) {
      if (!matrix[x][y]) continue;
      arcs.emplace(block_of[x], block_of[y]);
      sources.insert(block_of[x]);
      targets.insert(block_of[y]);
    }
  }
  const std::size_t blocks = std::set(block_of.begin(), block_of.end()).size();
  return arcs.size() == blocks && sources.size() == blocks && targets.size() == blocks;
}

Verdict judge(const Set& set) {
  if (!irreducible(set)) return {};
  const std::optional<Distance> whole = diameter(associated_automaton(set));
  if (!whole) return {true};
  Letters less_p_k;
  for (const Matrix& matrix : set) {
    const Letters letters = associated_automaton({matrix});
    less_p_k.push_back(letters.size() == 1 ? letters[0] : *std::ranges::find_if_not(letters, is_permutation));
  }
  const std::optional<Distance> less = diameter(less_p_k);
  return {true, less ? less : whole, less.has_value()};
}

}  // namespace slowsync::dense
