// From an automaton or a set to one of the kernels. Included once for each Highway target.

#include "search/square_graph/pair_rows-inl.hpp"
#include "search/square_graph/pair_tables-inl.hpp"
#include "search/square_graph/products-inl.hpp"

#ifdef SLOWSYNC_HAS_SHUFFLES

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {

/// Whether letters that are all permutations have a single orbit.
template <std::size_t Blocks>
HWY_INLINE bool single_orbit(const auto& letters) {
  const Bytes d;
  Picker<Blocks> pickers[SmallSearch::most_letters][Blocks];
  for (std::size_t a = 0; a < letters.count; ++a) {
    for (std::size_t b = 0; b < Blocks; ++b) pickers[a][b].aim(hn::LoadDup128(d, &letters.to[a][16 * b]));
  }
  Row<Blocks> outside = Row<Blocks>::of(letters.identity);  // Zero for state 0 and what leads to it.
  for (Vector& block : outside.block)
    block = hn::IfThenElseZero(hn::Lt(block, hn::Set(d, static_cast<std::uint8_t>(letters.states))), block);
  while (true) {
    const Row<Blocks> before = outside;
    for (std::size_t pass = 0; pass < (Blocks == 1 ? 4 : Blocks == 2 ? 2 : 1); ++pass) {
      for (std::size_t a = 0; a < letters.count; ++a) {
        for (std::size_t b = 0; b < Blocks; ++b)
          outside.block[b] = hn::Min(outside.block[b], pickers[a][b](outside));
      }
    }
    if (outside.is_zero()) return true;
    if (outside == before) return false;
  }
}

/// Whether Pₖ merges no more pairs than the other letters do. It differs from the merging letter at one
/// state, so only pairs with that state can be new.
HWY_INLINE bool no_help_from_dropped(const PerturbedSet& set, const auto& pairs) {
  const std::span<const State> dropped = set.permutation(set.extra.matrix);
  const State x = set.extra.row;
  unsigned helps = 0;
  for (State y = 0; y < dropped.size(); ++y)
    helps |= pairs.merges(dropped[x], dropped[y]) & ~pairs.merges(x, y);
  return helps == 0;
}

/// Goes pair by pair while that is quicker than a pass over the matrix. It is not where the letters merge
/// much, nor for a kernel whose `pairs_per_pass` is 0.
template <class Pairs>
HWY_INLINE Distance search(Pairs& pairs, typename Pairs::Letters& letters, const auto& source) {
  const std::size_t deficiency = letters.deficiency(source);
  const auto count = static_cast<unsigned>(letters.count);
  const unsigned narrow = unsigned{Pairs::pairs_per_pass} * (count - (letters.permutation ? 1 : 0)) / count;
  const Reached reached =
      deficiency <= narrow / 4 + 1 ? narrow_levels(letters, source, narrow, pairs) : Reached();
  return reached.answer ? *reached.answer : pairs.wide_levels(letters, reached.depth);
}

template <class Pairs>
Distance search_letters(const Letters& automaton) {
  typename Pairs::Letters letters(automaton.states, automaton.count);
  for (std::size_t a = 0; a < letters.count; ++a) letters.write(a, automaton[a]);
  Pairs pairs(letters.states);
  if constexpr (Pairs::pairs_per_pass > 0) return search(pairs, letters, automaton);
  return pairs.wide_levels(letters, 0);
}

/// The merging letter comes first, then the permutations but for Pₖ, and then Pₖ.
template <class Pairs>
Distance search_set(const PerturbedSet& set, std::size_t count, Verdicts verdicts) {
  const auto [k, row, column] = set.extra;
  typename Pairs::Letters letters(set.states, count);
  for (std::size_t a = 0; a < count; ++a)
    letters.write(a,
                  set.permutation(a == 0 || a * set.states == set.targets.size() ? k : a - (a <= k ? 1 : 0)));
  if (verdicts == Verdicts::yes && !single_orbit<Pairs::blocks>(letters)) return reducible_set;
  letters.to[0][row] = static_cast<std::uint8_t>(column);
  letters.permutation = 1;
  Pairs pairs(letters.states);
  // Most sets are drawn, not hunted, and with few states their levels widen too soon to gain from a list.
  constexpr bool narrow_first = Pairs::blocks > 2 && Pairs::pairs_per_pass > 0;
  const Distance found = narrow_first ? search(pairs, letters, set) : pairs.wide_levels(letters, 0);
  const bool imprimitive =
      found == no_diameter && verdicts == Verdicts::yes && no_help_from_dropped(set, pairs);
  return imprimitive ? imprimitive_set : found;
}

/// For up to so many states.
template <std::size_t States>
using PairsFor = std::conditional_t<States <= hn::MaxLanes(Bytes()), PairTables<Lookups<States / 4> >,
                                    PairRows<(States + 7) / 8> >;

#if HWY_TARGET == HWY_AVX3
template <std::size_t States>
using PairsWithProductsFor =
    std::conditional_t<States <= 64, PairTables<Products<(States + 7) / 8> >, PairsFor<States> >;
#endif

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
