// Any class, with any number of letters, in their least form. The last few targets are a place, and all else
// a page.

#include <algorithm>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "studies/census/least_form.hpp"
#include "studies/census/listing.hpp"
#include "studies/census/map_form.hpp"

namespace slowsync::census {
namespace {

constexpr State place_targets(State n) {
  return std::min<State>(n, 5);
}

/// The ways to choose a target. With n + 1 of them, the last is `nowhere`.
State choices_in(const Intersection& among, State n) {
  return among.is_partial() ? n + 1 : n;
}

/// An automaton whose targets are known up to some point.
class Beginning {
 public:
  Beginning(const Intersection& among, State n, unsigned letters)
      : targets(std::size_t{n} * letters), unfinished_(n, letters), possible_(targets.size()) {
    for (const Class* const part : among.classes()) {
      if (part->possible_targets != nullptr && !among.is_partial()) rules_.push_back(part->possible_targets);
    }
  }

  /// Whether a member can have the target at this point. Each earlier one has passed since it changed.
  [[nodiscard]] bool allows(std::size_t at) {
    if (rules_.empty()) return true;
    std::vector<State>& passed = unfinished_.targets;
    if (at >= worked_out_) {
      std::fill(passed.begin() + std::ptrdiff_t(at), passed.end(), no_target);
      possible_[at] = ~0U;
      for (const auto rule : rules_)
        possible_[at] &= rule(unfinished_.view(), at / unfinished_.states, State(at % unfinished_.states));
    }
    if (std::exchange(passed[at], targets[at]) != targets[at]) worked_out_ = at + 1;
    return (possible_[at] >> targets[at] & 1) != 0;
  }

  /// Takes a model as the first letter.
  [[nodiscard]] bool allows(const Map& model) {
    std::copy_n(model.begin(), unfinished_.states, targets.begin());
    State at = 0;
    while (at < unfinished_.states && allows(at)) ++at;
    return at == unfinished_.states;
  }

  std::vector<State> targets;

 private:
  std::vector<decltype(Class::possible_targets)> rules_;
  OwnLetters unfinished_;
  std::vector<std::uint32_t> possible_;  ///< At each point, after the targets of `unfinished_` before it.
  std::size_t worked_out_ = 0;           ///< How many of those are up to date.
};

/// The models of the types with which a member can begin. Where a class asks for some letter of a kind, only
/// those; all other types count as later.
std::vector<Map> first_letters(const Intersection& among, State n, unsigned letters) {
  const auto is_wanted = among.choose(&Class::some_letter);
  Beginning beginning(among, n, letters);
  std::vector<Map> models;
  for (const Map& map : map_types(n, among.is_partial())) {
    const Map model = renamed(map, MapForm(map, n).names(), n);
    if (beginning.allows(model) && (is_wanted == nullptr || is_wanted(std::span(beginning.targets).first(n))))
      models.push_back(model);
  }
  return models;
}

class GeneralPages final : public AutomatonPages {
 public:
  GeneralPages(const Intersection& among, State n, unsigned letters)
      : AutomatonPages(n, letters),
        n_(n),
        choices_(choices_in(among, n)),
        letters_(letters),
        beginning_(among, n, letters),
        first_of_place_(beginning_.targets.size() - place_targets(n)),
        types_(ordered_types(first_letters(among, n, letters), n)),
        form_(n) {
    maps_.fill(blank_map);
    for (const Map& map : map_types(n, among.is_partial())) {
      if (!place_of_type_.emplace(MapForm(map, n).hash(), later).second)
        throw std::logic_error("two types of maps have one hash");
    }
    for (std::size_t i = 0; i < types_.size(); ++i) place_of_type_[MapForm(types_[i].model, n).hash()] = i;
  }

  bool open(std::uint64_t page) override {
    if (types_.empty()) return false;
    type_ = page % types_.size();
    maps_[0] = types_[type_].model;
    if (!beginning_.allows(maps_[0])) return false;
    write_digits(page / types_.size(), n_, first_of_place_);
    for (std::size_t at = n_; at < first_of_place_; ++at) {
      if (!admits(at)) return false;
    }
    for (std::size_t a = 0; a + 1 < letters_; ++a) automaton.set(a, maps_[a]);
    return true;
  }

  bool seek(std::uint64_t& place) override {
    std::vector<State>& targets = beginning_.targets;
    write_digits(place, first_of_place_, targets.size());
    for (std::size_t at = first_of_place_; at < targets.size();) {
      if (admits(at)) {
        ++at;
        continue;
      }
      std::fill(targets.begin() + std::ptrdiff_t(at) + 1, targets.end(), 0);
      for (; ++targets[at] == choices_; --at) {
        if (at == first_of_place_) return false;
        targets[at] = 0;
      }
    }
    place = 0;
    for (std::size_t at = first_of_place_; at < targets.size(); ++at) place = place * choices_ + targets[at];
    automaton.set(letters_ - 1, maps_[letters_ - 1]);
    automaton.measure();
    return true;
  }

 private:
  static constexpr std::size_t later = ~std::size_t{0};

  void write_digits(std::uint64_t number, std::size_t first, std::size_t end) {
    for (; end-- > first; number /= choices_) beginning_.targets[end] = static_cast<State>(number % choices_);
  }

  /// Whether a least form can go on with the target at this point.
  bool admits(std::size_t at) {
    if (!beginning_.allows(at)) return false;
    const std::size_t a = at >= (letters_ - 1) * n_ ? letters_ - 1 : at / n_;
    const std::size_t x = at - a * n_;
    maps_[a][x] = beginning_.targets[at] < n_ ? static_cast<std::uint8_t>(beginning_.targets[at]) : nowhere;
    const auto known = static_cast<State>(x + 1);
    if (a > 1 && code(maps_[a], known) < code(maps_[a - 1], known)) return false;
    return known < n_ || is_least(a + 1);
  }

  /// Of the first few letters.
  bool is_least(std::size_t count) {
    const Type<Map>& first = types_[type_];
    form_.set(count - 1, maps_[count - 1]);
    // Finding a type costs about as much as trying this many symmetries.
    const bool few_symmetries = first.symmetries.size() <= 12;
    if (few_symmetries && form_.symmetry_lowers(first, count)) return false;
    const MapForm last(maps_[count - 1], n_);
    const std::size_t type = place_of_type_.at(last.hash());
    if (type < type_ || (!few_symmetries && form_.symmetry_lowers(first, count))) return false;
    return !form_.exchange_lowers(first, count, type == type_ ? std::optional(last.names()) : std::nullopt);
  }

  State n_;
  State choices_;
  std::size_t letters_;
  Beginning beginning_;
  std::size_t first_of_place_;
  std::vector<Type<Map>> types_;
  LeastForm<Map> form_;
  std::unordered_map<std::uint64_t, std::size_t> place_of_type_;
  std::size_t type_ = 0;
  std::array<Map, max_matrices> maps_{};
};

}  // namespace

Listing general_listing(const Intersection& among, State n, unsigned letters) {
  auto pages = static_cast<double>(std::max<std::size_t>(1, first_letters(among, n, letters).size()));
  for (std::size_t i = place_targets(n); i < std::size_t{n} * (letters - 1); ++i)
    pages *= choices_in(among, n);
  std::uint64_t places = 1;
  for (State i = 0; i < place_targets(n); ++i) places *= choices_in(among, n);
  return {pages, places, [=, &among] { return std::make_unique<GeneralPages>(among, n, letters); }};
}

}  // namespace slowsync::census
