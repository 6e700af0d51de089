// The automata of the paper's shape with three letters. The merging letter is the model of its type, and the
// permutations b < c are the least pair under its symmetries. A page is the first two letters, and a place is
// c.

#include <algorithm>
#include <bit>

#include "parts/classes/table.hpp"
#include "studies/census/least_form.hpp"
#include "studies/census/listing.hpp"

namespace slowsync::census {
namespace {

constexpr std::uint64_t run = 63;

struct Merging : Type<Map> {
  State join;  ///< It has two preimages.

  /// A bit for each permutation that does not synchronize with this letter alone, `run` of them to a word.
  /// The top bit says that the word has been worked out.
  std::vector<std::uint64_t> too_little;
};

/// One of each type of rank n − 1.
std::vector<Map> merging_models(State n) {
  std::vector<Map> models;
  for (const Map& model : map_types(n)) {
    unsigned targets = 0;
    for (State x = 0; x < n; ++x) targets |= 1U << model[x];
    if (static_cast<State>(std::popcount(targets)) == n - 1) models.push_back(model);
  }
  return models;
}

class ShapePages final : public AutomatonPages {
 public:
  explicit ShapePages(State n) : AutomatonPages(n, 3), n_(n), places_(factorial(n_)), form_(n), two_(n, 2) {
    for (const Map& model : merging_models(n)) {
      State join = 0;
      while (std::count(model.begin(), model.begin() + n, join) < 2) ++join;
      types_.push_back({type_of(model, n), join, std::vector<std::uint64_t>(places_ / run + 1)});
    }
  }

  bool open(std::uint64_t page) override {
    type_ = page % types_.size();
    const Merging& merging = types_[type_];
    place_of_b_ = page / types_.size();
    if ((candidates_from(place_of_b_) & 1) == 0) return false;
    form_.set(1, nth_permutation(place_of_b_, n_));
    if (form_.symmetry_lowers(merging, 2)) return false;
    automaton.set(0, merging.model);
    automaton.set(1, form_[1]);
    return true;
  }

  bool seek(std::uint64_t& place) override {
    for (place = std::max(place, place_of_b_ + 1); place < places_; ++place) {
      const std::uint64_t candidates = candidates_from(place);
      place += candidates != 0 ? std::countr_zero(candidates) : run - 1 - place % run;
      if (candidates == 0) continue;
      form_.set(2, nth_permutation(place, n_));
      if (form_.symmetry_lowers(types_[type_], 3) || !strongly_connected()) continue;
      automaton.set(2, form_[2]);
      if (automaton.measure().diameter > 0) return true;
    }
    return false;
  }

 private:
  /// The bits of `too_little` from this place to the end of its word.
  std::uint64_t candidates_from(std::uint64_t place) {
    std::uint64_t& word = types_[type_].too_little[place / run];
    if (word == 0) word = work_out(place / run * run) | std::uint64_t{1} << run;
    return (word ^ std::uint64_t{1} << run) >> place % run;
  }

  std::uint64_t work_out(std::uint64_t first) {
    std::copy_n(types_[type_].model.begin(), n_, two_.letter(0).begin());
    const std::span<State> permutation = two_.letter(1);
    std::copy_n(nth_permutation(first, n_).begin(), n_, permutation.begin());
    std::uint64_t word = 0;
    for (std::uint64_t i = 0; i < run && first + i < places_; ++i, std::ranges::next_permutation(permutation))
      word |= std::uint64_t{!search_.synchronizes(two_.view())} << i;
    return word;
  }

  /// If the join reaches the state without a preimage, every arc lies on a cycle.
  [[nodiscard]] bool strongly_connected() const {
    const Merging& merging = types_[type_];
    for (unsigned reached = 1U << merging.join, before = 0; reached != before;) {
      before = reached;
      for (State x = 0; x < n_; ++x)
        reached |= (reached >> x & 1) * (1U << merging.model[x] | 1U << form_[1][x] | 1U << form_[2][x]);
      if (reached + 1 == 1U << n_) return true;
    }
    return false;
  }

  State n_;
  std::uint64_t places_;
  std::vector<Merging> types_;
  std::size_t type_ = 0;
  std::uint64_t place_of_b_ = 0;
  LeastForm<Map> form_;
  OwnLetters two_;
  DiameterSearch search_;
};

}  // namespace

Listing shape_listing(State n) {
  return {static_cast<double>(merging_models(n).size() * factorial(n)), factorial(n),
          [=] { return std::make_unique<ShapePages>(n); }, &shape_class};
}

}  // namespace slowsync::census
