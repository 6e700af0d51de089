// All automata with two letters, in their least form. A page is a second letter, and a place a first.

#include "parts/classes/table.hpp"
#include "studies/census/least_form.hpp"
#include "studies/census/listing.hpp"

namespace slowsync::census {
namespace {

/// The map that does first one and then the other.
Map composed(const Map& first, const Map& second, State n) {
  Map map = blank_map;
  for (State x = 0; x < n; ++x) map[x] = second[first[x]];
  return map;
}

class BinaryPages final : public AutomatonPages {
 public:
  BinaryPages(State n, bool partial)
      : AutomatonPages(n, 2), n_(n), types_(ordered_types(map_types(n, partial), n)), form_(n) {}

  /// The second letter is a model under other names: the least of those that give it.
  bool open(std::uint64_t page) override {
    second_type_ = page % types_.size();
    name_ = nth_permutation(page / types_.size(), n_);
    const Type<Map>& type = types_[second_type_];
    for (const Map& symmetry : type.symmetries) {
      if (composed(symmetry, name_, n_) < name_) return false;
    }
    form_.set(1, renamed(type.model, name_, n_));
    automaton.set(1, form_[1]);
    return true;
  }

  bool seek(std::uint64_t& place) override {
    for (; place <= second_type_; ++place) {
      const Type<Map>& first = types_[place];
      if (form_.symmetry_lowers(first, 2)) continue;
      if (place == second_type_ && form_.exchange_lowers(first, 2, inverse(name_, n_))) continue;
      automaton.set(0, first.model);
      automaton.measure();
      return true;
    }
    return false;
  }

 private:
  State n_;
  std::vector<Type<Map>> types_;
  LeastForm<Map> form_;
  std::size_t second_type_ = 0;
  Map name_{};
};

}  // namespace

Listing binary_listing(State n, bool partial) {
  const std::size_t types = map_types(n, partial).size();
  return {static_cast<double>(types * factorial(n)), types,
          [=] { return std::make_unique<BinaryPages>(n, partial); },
          partial ? &partial_class : &binary_class};
}

}  // namespace slowsync::census
