#include "automata/symmetric_group.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "automata/primes.hpp"

namespace slowsync {
namespace {

Permutation product_of(Permutation first, const Permutation& second) {
  for (State& x : first) x = second[x];
  return first;
}

std::vector<State> cycle_lengths(const Permutation& permutation) {
  std::vector<State> lengths;
  for_each_cycle(permutation, [&](State, State length) { lengths.push_back(length); });
  return lengths;
}

/// Whether the finest partition that the group keeps, and in which 0 and `other` share a block, has one
/// block.
bool joins_all(const std::vector<Permutation>& generators, State other) {
  Permutation parent = identity_letter(generators[0].size());
  const auto root = [&](State x) {
    while (parent[x] != x) x = parent[x] = parent[parent[x]];
    return x;
  };
  parent[other] = 0;
  std::vector<std::pair<State, State>> joined = {{0, other}};
  for (std::size_t head = 0; head < joined.size(); ++head) {
    for (const Permutation& generator : generators) {
      const State x = root(generator[joined[head].first]);
      const State y = root(generator[joined[head].second]);
      if (x != y) joined.emplace_back(parent[y] = x, y);
    }
  }
  return joined.size() + 1 == parent.size();
}

/// By Jordan, a primitive group with a cycle of prime length p ≤ n − 3 has all even permutations. An element
/// with a cycle of prime length above n/2 has such a power, and about one in log₂ n elements of Sₙ is one.
bool shows_jordan_cycle(std::vector<Permutation> elements) {
  const std::size_t n = elements[0].size();
  std::uint64_t mix = 0;
  for (int attempt = 0; attempt < 500 && n >= 8; ++attempt) {
    mix = mix * 6364136223846793005 + 1442695040888963407;
    Permutation& element = elements[(mix >> 48) % elements.size()];
    const Permutation& factor = elements[(mix >> 32) % elements.size()];
    if (&element != &factor) element = product_of(element, factor);
    const State longest = std::ranges::max(cycle_lengths(element));
    if (2 * longest > n && longest + 3 <= n && prime_factors(longest).size() == 1) return true;
  }
  return false;
}

/// Schreier and Sims's chain of stabilizers, built as Knuth describes. Level k is the subgroup that fixes the
/// states below k, with an element for each state to which it can send k.
class Stabilizers {
 public:
  explicit Stabilizers(State n) : generators_(n), leading_to_(n) {
    for (State k = 0; k < n; ++k) leading_to_[k][k];  // The identity is left empty.
  }

  [[nodiscard]] bool is_whole() const {
    return elements_ == leading_to_.size() * (leading_to_.size() - 1) / 2;
  }

  void add(State k, const Permutation& element) {
    if (is_whole() || contains(k, element)) return;
    generators_[k].push_back(element);
    std::vector<Permutation> waiting;
    for (const auto& [state, known] : leading_to_[k])
      waiting.push_back(state == k ? element : product_of(known, element));
    while (!waiting.empty()) {
      const Permutation next = std::move(waiting.back());
      waiting.pop_back();
      if (const auto [known, is_new] = leading_to_[k].try_emplace(next[k], next); !is_new) {
        add(k + 1, next[k] == k ? next : product_of(next, inverse_of(known->second)));
        continue;
      }
      ++elements_;
      for (const Permutation& generator : generators_[k]) waiting.push_back(product_of(next, generator));
    }
  }

 private:
  [[nodiscard]] bool contains(State k, Permutation element) const {
    for (; k < element.size(); ++k) {
      if (element[k] == k) continue;
      const auto known = leading_to_[k].find(element[k]);
      if (known == leading_to_[k].end()) return false;
      element = product_of(std::move(element), inverse_of(known->second));
    }
    return true;
  }

  std::vector<std::vector<Permutation>> generators_;
  std::vector<std::map<State, Permutation>> leading_to_;
  std::size_t elements_ = 0;
};

}  // namespace

bool generate_symmetric_group(const std::vector<Permutation>& permutations, State n) {
  const auto is_odd = [n](const Permutation& element) {
    return (n - cycle_lengths(element).size()) % 2 == 1;
  };
  if (std::ranges::none_of(permutations, is_odd)) return n == 1;
  if (!strongly_connected(Automaton(permutations))) return false;
  for (State other = 1; other < n; ++other) {
    if (!joins_all(permutations, other)) return false;
  }
  if (shows_jordan_cycle(permutations)) return true;
  Stabilizers chain(n);
  for (const Permutation& permutation : permutations) chain.add(0, permutation);
  return chain.is_whole();
}

}  // namespace slowsync
