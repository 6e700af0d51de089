#include "exact/all_subsets.hpp"

#include <cstdint>
#include <vector>

namespace slowsync {
namespace {

using Bits = std::uint32_t;
constexpr State most_states = 32;

/// The image of a set is the union of those of its two halves, which are looked up.
class Images {
 public:
  Images(const Automaton& automaton, Meter& meter)
      : half_((automaton.states() + 1) / 2), table_(size(automaton), &meter) {
    for (std::size_t a = 0; a < automaton.letters(); ++a) {
      for (State x = 0; x < automaton.states(); ++x) {
        Bits* const part = &table_[(2 * a + x / half_) << half_];
        const std::size_t bit = std::size_t{1} << x % half_;
        for (std::size_t rest = 0; rest < bit; ++rest)
          part[bit + rest] = part[rest] | Bits{1} << automaton.letter(a)[x];
      }
    }
  }

  static std::size_t size(const Automaton& automaton) {
    return 2 * automaton.letters() << (automaton.states() + 1) / 2;
  }

  Bits operator()(std::size_t set, std::size_t letter) const {
    const Bits* const low = &table_[2 * letter << half_];
    const Bits* const high = low + (std::size_t{1} << half_);
    return low[set & ((std::size_t{1} << half_) - 1)] | high[set >> half_];
  }

 private:
  std::size_t half_;
  std::pmr::vector<Bits> table_;
};

}  // namespace

bool all_subsets_fit(const Automaton& automaton, std::size_t bytes) {
  if (automaton.states() > most_states) return false;
  const std::size_t subsets = std::size_t{1} << automaton.states();
  return sizeof(Bits) * (subsets + Images::size(automaton)) + subsets / 8 + 8 <= bytes;
}

Word search_all_subsets(const Automaton& automaton, Meter& meter) {
  const std::size_t subsets = std::size_t{1} << automaton.states();
  const std::size_t letters = automaton.letters();
  const Images image(automaton, meter);
  std::pmr::vector<std::uint64_t> seen(subsets / 64 + 1, &meter);
  std::pmr::vector<Bits> queue(subsets, &meter);  // The empty set never comes, which leaves one place spare.
  std::size_t size = 0;
  const auto reach = [&](Bits set) {
    queue[size] = set;
    size += ~seen[set / 64] >> set % 64 & 1;  // Kept only if it is new; a branch here would be mispredicted.
    seen[set / 64] |= std::uint64_t{1} << set % 64;
  };

  reach(static_cast<Bits>(subsets - 1));
  std::vector<std::size_t> level_starts = {0, 1};
  std::size_t head = 0;
  for (; (queue[head] & (queue[head] - 1)) != 0; ++head) {
    meter.work(2 * letters);
    for (std::size_t a = 0; a < letters; ++a) reach(image(queue[head], a));
    if (head + 1 == level_starts.back()) level_starts.push_back(size);
  }

  // Each level is searched for a set that leads to the one chosen in the next.
  Word word(level_starts.size() - 2);
  for (std::size_t length = word.size(); length-- > 0;) {
    const Bits goal = queue[head];
    std::uint32_t& a = word[length];
    for (head = level_starts[length]; image(queue[head], a) != goal;) {
      if (++a < letters) continue;
      a = 0;
      ++head;
    }
  }
  return word;
}

}  // namespace slowsync
