#include "search/exact/search_probes.hpp"

#include <algorithm>

#include "base/random/random.hpp"
#include "search/exact/beam.hpp"
#include "search/exact/images.hpp"
#include "search/exact/inclusions.hpp"
#include "search/square_graph/frontier_search.hpp"

namespace slowsync {
namespace {

Automaton fixed_maps(State n) {
  std::vector<State> targets(2 * std::size_t{n});
  Random(0, 0, n).fill_below(targets, n);
  return {n, std::move(targets)};
}

/// Its first permutation is one cycle, so it is irreducible.
PerturbedSet fixed_set(State n, Random& random) {
  PerturbedSet set(n, 2);
  for (State x = 0; x < n; ++x) set.permutation(0)[x] = (x + 1) % n, set.permutation(1)[x] = x;
  random.shuffle(set.permutation(1));
  set.extra = {1, 0, set.permutation(1)[1]};
  return set;
}

/// Sets of 128 states, each of which holds a state with a chance of 2^-halvings.
std::vector<std::uint64_t> fixed_subsets(std::size_t count, unsigned halvings) {
  Random random(0, 0, count);
  std::vector<std::uint64_t> words(2 * count, ~std::uint64_t{0});
  for (std::uint64_t& word : words) {
    for (unsigned i = 0; i < halvings; ++i) word &= random.word();
  }
  return words;
}

/// A row of its matrix fills the widest vector.
Probe::Answers probe_bit_matrix() {
  constexpr State n = 64 * BitMatrix::widest_vector - 1;
  Random random(0, 0, 0);
  BitMatrix from;
  from.make_identity(n);
  for (State i = 0; i < 8 * n; ++i) from.view().insert(i % n, random.below(n));
  BitMatrix to;
  Probe::Answers answers{to.make_preimage(letters_of(fixed_maps(n)), from)};
  answers.insert(answers.end(), to.words().begin(), to.words().end());
  return answers;
}

Probe::Answers probe_images() {
  constexpr std::size_t count = 500;
  const std::vector<std::uint64_t> sets = fixed_subsets(count, 1);
  const Interrupt never;
  Meter meter({}, never);
  const Automaton automaton = fixed_maps(128);
  const std::array<std::uint32_t, 5> members = {3, 499, 70, 200, 64};
  const std::array groups = {Group(members).first(3), Group(members).last(2)};
  Probe::Answers images(2 * sets.size() + 4 * groups.size());
  write_images(automaton, Direction::backward, {sets.data(), 2, count}, images.data(), meter);
  write_common_images(automaton, {sets.data(), 2, count}, groups, &images[2 * sets.size()], meter);
  const std::array<State, 5> from = {0, 31, 64, 90, 127};
  for (const auto letter : beam_word(automaton, from, 300, 100, meter).value_or(Word()))
    images.push_back(letter);
  return images;
}

Probe::Answers probe_inclusions() {
  std::vector<std::uint64_t> smalls = fixed_subsets(40, 4);
  for (std::size_t i = 0; i < 40; ++i) add_state({&smalls[2 * i], 2}, 3 * i);  // None may be empty.
  const std::vector<std::uint64_t> larges = fixed_subsets(500, 1);
  const Interrupt never;
  Meter meter({}, never);
  Probe::Answers found;
  for_each_inclusion({smalls.data(), 2, 40}, {larges.data(), 2, 500}, meter,
                     [&](std::size_t small, std::size_t large) {
                       found.push_back(small << 32 | large);
                       return Then::go_on;
                     });
  return found;
}

}  // namespace

// Above 32 states a kernel serves 8 sizes or more. A wrong one may hit on the right diameter, so each has
// several automata where they are cheap.
Probe::Answers probe_diameters(std::span<const SmallSearch> searches) {
  Probe::Answers diameters;
  FrontierSearch general;
  Random random(0, 0, 0);
  for (State n = 4; n <= SmallSearch::most_states; n += n < 32 ? 4 : 8) {
    const std::size_t place = (n - 1) / 4;
    for (State round = 0; round <= std::min<State>(3, 64 / n); ++round) {
      const PerturbedSet set = fixed_set(n - round % 2, random);
      const Automaton automaton = associated_automaton(set, false);
      if (place < searches.size()) {
        diameters.push_back(searches[place].of_letters(letters_of(automaton)));
        const Distance found = searches[place].of_set(set, automaton.letters(), Verdicts::yes);
        diameters.push_back(found != imprimitive_set ? found : no_diameter);
      } else {
        diameters.insert(diameters.end(), 2, general.diameter(letters_of(automaton)).value_or(no_diameter));
      }
    }
  }
  return diameters;
}

std::vector<Probe> search_probes() {
  return {{"diameters", [] { return probe_diameters(small_searches()); }},
          {"diameters of large automata", probe_bit_matrix},
          {"images of sets of states", probe_images},
          {"inclusions of sets of states", probe_inclusions}};
}

}  // namespace slowsync
