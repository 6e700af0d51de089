#include "search/primitivity/product_search.hpp"

#include "automata/associated.hpp"
#include "search/exact/reset_threshold.hpp"
#include "search/exact/subset_front.hpp"
#include "search/primitivity/pair_search.hpp"
#include "search/primitivity/positive_product.hpp"
#include "search/primitivity/primitivity.hpp"

namespace slowsync {
namespace {

// These change the speed and which product is found, never a length.
constexpr std::size_t listed_letters_of_matrix = 4;
constexpr std::size_t whole_level = ~std::size_t{0};
constexpr double share_of_time_for_whole_levels = 0.85;

/// Rows that have met can go on together. So a positive column is a careful reset word of A(M), and with its
/// letters listed the search can also go forwards.
std::optional<ShortestWord> by_letters(const MatrixSet& set, const Budget& budget,
                                       const Interrupt& interrupt) {
  const AssociatedLetters listed = associated_letters(set, Missing::allowed);
  std::optional<ShortestWord> found =
      reset_threshold(Automaton(listed.letters, Missing::allowed), budget, interrupt);
  if (found)
    std::ranges::transform(found->word, found->word.begin(), [&](auto a) { return listed.matrices[a]; });
  return found;
}

/// Narrows the bounds, with each level cut to `width` sets. False if it has run out of sets.
bool search_backwards(const MatrixSet& set, State entries, std::size_t width, Meter& meter,
                      ShortestWord& best) {
  SubsetFront front(set, meter);
  const bool proves = width == whole_level;
  const Distance longest_beam = 16 * (best.lower_bound + set.states());
  for (Distance length = 1; best.undecided() ? proves || length < longest_beam : length < best.word.size();
       ++length) {
    front.advance(true);
    const Subsets level = front.level();
    if (level.count == 0) return false;
    for (std::size_t i = 0; i < level.count; ++i) {
      if (size_of(level[i]) < entries) continue;
      best.word.clear();
      front.append_word(i, best.word);
      return true;
    }
    front.narrow(width);
    if (proves) best.lower_bound = std::max(best.lower_bound, length + 1);
  }
  return true;
}

}  // namespace

std::optional<ShortestWord> full_column(const MatrixSet& set, State entries, const Budget& budget,
                                        const Interrupt& interrupt) {
  const Meter whole(budget, interrupt);
  ShortestWord best{1};
  if (entries == set.states()) {
    if (associated_letters_fit(set, Missing::allowed, listed_letters_of_matrix * set.matrices()))
      return by_letters(set, budget, interrupt);
    const std::optional<Distance> diameter = search_pairs(set, transposed(set), interrupt).diameter;
    const std::size_t first_factors = without_zero_rows(set).size();
    if (!diameter || first_factors == 0) return std::nullopt;
    best = {*diameter, first_factors == set.matrices() ? merging_column(set, interrupt) : Word()};
  }
  for (const std::size_t width : {whole_level, std::size_t{32}, std::size_t{1024}}) {
    if (best.exact()) break;
    const bool proves = width == whole_level;
    const double seconds = (proves ? share_of_time_for_whole_levels : 1) * budget.seconds - whole.seconds();
    bool has_sets = true;
    run_within({seconds, budget.bytes, proves ? budget.steps : budget.steps / 8, budget.threads}, interrupt,
               [&](Meter& meter) { has_sets = search_backwards(set, entries, width, meter, best); });
    if (proves && !has_sets) return std::nullopt;
  }
  return best;
}

}  // namespace slowsync
