// A trial number is a root and the targets on the way down from it, as digits. The first few are the page.
// The last few would often make too many numbers, so the automata below such a node, a bud, are just counted
// off.

#include "studies/census/slow_end/pages.hpp"

#include <bit>
#include <cmath>
#include <stdexcept>

namespace slowsync::census {
namespace {

constexpr double most_in_a_bud = 1024;
/// So that a bud takes a second at worst.
constexpr double most_leaves_of_a_bud = 1e7;
/// A millisecond's, after which a unit of work can end.
constexpr std::uint64_t nodes_at_a_time = 8192;

struct Digits {
  explicit Digits(const SlowEnd& wanted) {
    const double n = wanted.n;
    const unsigned gaps = wanted.n * (wanted.letters - 1);
    of_page = (std::max(gaps, 6U) - 6) / 2;
    pages = static_cast<double>(type_counts[wanted.n]) * power(n, of_page);
    double in_page = 1;
    for (unsigned in_bud = 0; in_bud + of_page <= gaps && power(n, in_bud) <= most_leaves_of_a_bud;
         ++in_bud) {
      if (power(n, in_bud) > most_in_a_bud && pages * in_page <= static_cast<double>(max_trials)) break;
      slots = static_cast<std::uint64_t>(std::min(power(n, in_bud), most_in_a_bud));
      in_page = power(n, gaps - of_page - in_bud) * static_cast<double>(slots);
      of_place = gaps - of_page - in_bud;
    }
    if (pages * in_page > static_cast<double>(max_trials)) {
      pages *= in_page;
      return;
    }
    places = slots;
    for (unsigned digit = 0; digit < of_place; ++digit) places *= wanted.n;
  }

  /// By products, which are the same on every machine.
  static double power(double base, unsigned times) { return times == 0 ? 1 : base * power(base, times - 1); }

  unsigned of_page;
  unsigned of_place = 0;
  std::uint64_t slots = 1;  ///< Of a bud.
  double pages;
  std::uint64_t places = 1;
};

class SlowPages final : public Pages {
 public:
  SlowPages(const SlowEnd& wanted, const Intersection& among)
      : n_(wanted.n), digits_(wanted), roots_(map_types(n_)), tree_(wanted, among) {}

  bool open(std::uint64_t page) override {
    found_.clear();
    if (!tree_.begin(roots_[page % roots_.size()])) return false;
    page /= roots_.size();
    for (unsigned digit = 0; digit < digits_.of_page; ++digit, page /= n_) {
      const auto target = static_cast<State>(page % n_);
      if ((tree_.open() >> target & 1) == 0 || !tree_.choose(target)) return false;
    }
    return true;
  }

  /// It may also stop at a vacant place, so as not to take long.
  bool seek(std::uint64_t& place) override {
    place_ = place;
    last_node_ = tree_.nodes() + nodes_at_a_time;
    const bool has_stopped = is_found() || descend(0, digits_.places);
    place = place_;
    return has_stopped;
  }

  Trial trial(const Interrupt& /*interrupt*/) override {
    if (!is_found()) return {.vacant = 1};
    return {Outcome::synchronizing, {.letters = found_[place_ - bud_].view(), .synchronizes = true}};
  }

 private:
  [[nodiscard]] bool is_found() const { return place_ >= bud_ && place_ - bud_ < found_.size(); }

  /// Through the places of the node in hand, from `place_` on. True if it has stopped among them.
  bool descend(std::uint64_t first, std::uint64_t places) {
    if (places == digits_.slots) return open_bud(first);
    const std::uint64_t each = places / n_;
    const std::uint64_t passed = place_ > first ? (place_ - first) / each : 0;
    bool has_stopped = false;
    for (Tree::Set targets = tree_.open() >> passed << passed; targets != 0 && !has_stopped;
         targets &= targets - 1) {
      const auto target = static_cast<State>(std::countr_zero(targets));
      const std::uint64_t child = first + target * each;
      has_stopped = tree_.nodes() > last_node_ && child > place_;
      if (has_stopped) place_ = child - 1;
      has_stopped = has_stopped || (tree_.choose(target) && descend(child, each));
    }
    tree_.close();
    return has_stopped;
  }

  bool open_bud(std::uint64_t first) {
    bud_ = first;
    found_.clear();
    tree_.collect(found_, digits_.slots);
    if (found_.size() > digits_.slots)
      throw std::runtime_error("the slow automata are too many to number; raise --at-least");
    place_ = std::max(place_, first);
    return is_found();
  }

  State n_;
  Digits digits_;
  const std::vector<Map>& roots_;
  Tree tree_;
  std::uint64_t place_ = 0;
  std::uint64_t last_node_ = 0;
  std::uint64_t bud_ = 0;  ///< The first place of the one in hand.
  std::vector<OwnLetters> found_;
};

}  // namespace

Listing slow_listing(const SlowEnd& wanted, const Intersection& among) {
  const Digits digits(wanted);
  return {digits.pages, digits.places, [=, &among] { return std::make_unique<SlowPages>(wanted, among); }};
}

}  // namespace slowsync::census
