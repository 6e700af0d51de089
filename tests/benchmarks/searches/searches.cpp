// What each search earns: its time beside the next best, on work that users run.
// The kernels are compiled again here, for this processor, at sizes that they do not serve.

#include <fmt/core.h>

#include <chrono>
#include <functional>

#include "automata/families/families.hpp"
#include "automata/isomorphism/isomorphism.hpp"
#include "parts/methods/construction/construction.hpp"
#include "search/exact/reset_search.hpp"
#include "search/exact/reset_threshold.hpp"
#include "search/square_graph/small_search-inl.hpp"
#include "studies/census/small_automaton.hpp"
#include "trials/request.hpp"
#include "trials/runner.hpp"

namespace slowsync {
namespace {

using Search = std::function<Distance(std::size_t)>;

void compare(std::string_view what, std::size_t count, const Search& kept, const Search& other) {
  const auto seconds = [count](const Search& search, Distance& sum) {
    const auto start = std::chrono::steady_clock::now();
    for (std::size_t i = 0; i < count; ++i) sum += search(i);
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  std::array<double, 15> ratios{};
  std::array<Distance, 2> sums{};
  for (double& ratio : ratios) ratio = seconds(other, sums[0]) / seconds(kept, sums[1]);
  std::ranges::sort(ratios);
  fmt::print("{:6.2f}  {}{}\n", ratios[ratios.size() / 2], what,
             sums[0] == sums[1] ? "" : "; the answers differ");
}

/// Of trials that synchronize.
template <class Take>
auto drawn(const char* method, State n, std::size_t count, Take take) {
  Runner runner(settle({.n = n, .method = method}), 1);
  std::vector<std::invoke_result_t<Take, const Subject&>> all;
  for (Count number = 0; all.size() < count; ++number) {
    if (const Trial trial = runner.run(number); is_success(trial.outcome)) all.push_back(take(trial.drawn));
  }
  return all;
}

std::vector<Automaton> automata(const char* method, State n, std::size_t count) {
  return drawn(method, n, count, [](const Subject& subject) { return subject.automaton(); });
}

#ifdef SLOWSYNC_HAS_SHUFFLES
using namespace HWY_NAMESPACE;

template <class Kept, class Other>
void compare_kernels(std::string_view what, const std::vector<Automaton>& all) {
  compare(
      fmt::format("{}, n = {}", what, all[0].states()), all.size(),
      [&](std::size_t i) { return search_letters<Kept>(letters_of(all[i])); },
      [&](std::size_t i) { return search_letters<Other>(letters_of(all[i])); });
}

template <class Kept, class Other>
void compare_on_sets(std::string_view what, State n) {
  const auto sets = drawn("uniform", n, 1000, [](const Subject& subject) { return *subject.set; });
  compare(
      fmt::format("{}, uniform, n = {}", what, n), sets.size(),
      [&](std::size_t i) { return search_set<Kept>(sets[i], 2, Verdicts::yes); },
      [&](std::size_t i) { return search_set<Other>(sets[i], 2, Verdicts::yes); });
}

void kernels() {
  compare_kernels<PairsFor<24>, PairRows<3>>("lookups beside rows, maps", automata("maps", 24, 1000));
  compare_on_sets<PairsFor<32>, PairRows<4>>("lookups beside rows", 30);
#if HWY_TARGET == HWY_AVX3
  if (has_products()) {
    compare_kernels<PairsWithProductsFor<16>, PairsFor<16>>("products beside lookups, maps",
                                                            automata("maps", 16, 1000));
    compare_kernels<PairsWithProductsFor<64>, PairsFor<64>>("products beside rows, maps",
                                                            automata("maps", 64, 1000));
  }
#endif
  const Automaton cerny = cerny_automaton(48);
  FrontierSearch frontier;
  const std::vector<Automaton> maps = automata("maps", 128, 200);
  compare(
      "rows beside the frontier, maps, n = 128", maps.size(),
      [&](std::size_t i) { return search_letters<PairsFor<128>>(letters_of(maps[i])); },
      [&](std::size_t i) { return frontier.diameter(letters_of(maps[i])).value(); });
  compare(
      "narrow levels beside the frontier, cerny, n = 48", 100,
      [&](std::size_t) { return search_letters<PairsFor<48>>(letters_of(cerny)); },
      [&](std::size_t) { return frontier.diameter(letters_of(cerny)).value(); });
}
#else
void kernels() {}
#endif

void subsets() {
  ResetSearch search;
  const auto with_patience = [&](const std::vector<Automaton>& all, std::size_t patience) -> Search {
    return [&all, &search, patience](std::size_t i) {
      std::optional<Word> word;
      return search(letters_of(all[i]), {}, {}, word, patience).lower;
    };
  };
  const std::vector<Automaton> maps = automata("maps", 16, 200);
  compare("all subsets beside both ends, maps, n = 16", maps.size(), with_patience(maps, 1 << 20),
          with_patience(maps, 0));
  const std::vector<Automaton> cerny = {cerny_automaton(20)};
  compare("both ends beside all subsets, cerny, n = 20", 1, with_patience(cerny, 0),
          with_patience(cerny, 1 << 20));
  const std::vector<Automaton> large = automata("maps", 160, 10);
  compare(
      "wide levels beside both ends, maps, n = 160", large.size(),
      [&](std::size_t i) { return reset_threshold(large[i], {}, {}).value().lower_bound; },
      [&](std::size_t i) { return reset_threshold(large[i], {}, {}, 1000).value().lower_bound; });

  const std::vector<Automaton> moves = automata("uniform", 16, 200);
  ResetBeam beam;
  const Search exact = with_patience(moves, 1 << 20);
  compare(
      "the beam beside all subsets, for a word under 80 letters, uniform, n = 16", moves.size(),
      [&](std::size_t i) { return beam.resets_within(letters_of(moves[i]), 80) || exact(i) < 80; },
      [&](std::size_t i) { return exact(i) < 80; });

  // As in a census of the paper's shape, one permutation changes at a time.
  std::vector<Automaton> small;
  for (const PerturbedSet& set :
       drawn("uniform", 8, 2000, [](const Subject& subject) { return *subject.set; })) {
    std::vector<State> targets = {1, 1, 2, 3, 4, 5, 6, 7, 0, 2, 1, 4, 3, 6, 5, 7};
    targets.insert(targets.end(), set.permutation(1).begin(), set.permutation(1).end());
    if (Automaton next(8, targets); slowsync::diameter(next)) small.push_back(next);
  }
  census::SmallAutomaton counted(8, 3);
  DiameterSearch diameter;
  const Search threshold = [&, all = AllSubsets()](std::size_t i) mutable {
    return all.reset_threshold(letters_of(small[i]), [](std::size_t) { return true; }).value();
  };
  const auto in_bits = [&](std::size_t i) {
    for (std::size_t a = i == 0 ? 0 : 2; a < 3; ++a) {
      census::Map map{};
      std::ranges::copy(small[i].letter(a).first(8), map.begin());
      counted.set(a, map);
    }
    const census::Slowness found = counted.measure();
    return found.diameter + found.reset_threshold;
  };
  compare("subsets in bits beside tables and all subsets, shape, n = 8", small.size(), in_bits,
          [&](std::size_t i) { return diameter(letters_of(small[i])) + threshold(i); });
}

void products() {
  for (const State n : {4, 8}) {
    std::vector<MatrixSet> all =
        drawn("uniform", n, 100, [](const Subject& subject) { return matrix_set(*subject.set); });
    SetSearch search;
    compare(
        fmt::format("small sets beside products from both ends, uniform, n = {}", n), all.size(),
        [&](std::size_t i) {
          std::optional<Word> word;
          return search.shortest(all[i], Goal::positive, {}, {}, word).lower;
        },
        [&](std::size_t i) {
          const ShortestWord bounds = product_bounds(all[i], Goal::positive, {}, {}).value();
          return shortest_product(all[i], Goal::positive, bounds, {}, {}).value().lower_bound;
        });
  }
}

void constructions() {
  for (const State n : {8, 24}) {
    const Cell cell = settle({.n = n, .method = "ordered"});
    const DrawSet small = small_construction(cell, Extraction::ordered);
    if (!small) return;
    Construction general(cell, Extraction::ordered);
    const auto extra_row = [](const DrawSet& draw) -> Search {
      return [draw](std::size_t i) {
        Random random(1, 0, i);
        const PerturbedSet* const set = draw(random, {});
        return set != nullptr ? set->extra.row : 0;
      };
    };
    compare(fmt::format("masks in vectors beside masks in memory, ordered, n = {}", n), 2000,
            extra_row(small), extra_row(std::bind_front(&Construction::draw, &general)));
  }
}

/// As for a trial's automaton and the kept one that is its twin, whose form could be kept too.
void twins() {
  const std::vector<Automaton> all = automata("ordered", 8, 200);
  compare(
      "a greedy renaming beside one canonical form, ordered, n = 8", all.size(),
      [&](std::size_t i) { return isomorphic(all[i], all[i]) ? all[i].letters() : 0; },
      [&](std::size_t i) { return canonical_form(all[i]).letter_names.size(); });
}

}  // namespace
}  // namespace slowsync

int main() {
  slowsync::kernels();
  slowsync::subsets();
  slowsync::products();
  slowsync::constructions();
  slowsync::twins();
}
