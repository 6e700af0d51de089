// Every automaton or set of a class once, up to renaming states and letters, as docs/internals/searches.md
// describes it.

#include <fmt/format.h>

#include <numeric>

#include "base/random/random.hpp"
#include "base/text/values.hpp"
#include "parts/classes/table.hpp"
#include "studies/census/slow_end/pages.hpp"
#include "studies/class_parameter.hpp"
#include "studies/columns.hpp"
#include "trials/shared.hpp"

namespace slowsync {
namespace {

__extension__ using Wide = unsigned __int128;

const Parameter at_least{
    .name = "at_least",
    .example = "V",
    .help =
        "Count only those whose --rank-by measure is so large, as a number or such as n^2-3n+2, and keep up "
        "to 10000",
    .usual = std::uint64_t{0},
    .decides = Decides::place,
    .parse = [](std::string_view text, State n, unsigned) -> Value {
      return parse_formula(text, n, max_trials);
    },
    .label = [](const Value&, std::string_view given) { return std::string(trimmed(given)); },
    .implies = {keep_field, "10000"}};

/// Nothing unless the cell can leave its fast automata unseen.
std::optional<census::SlowEnd> slow_end_of(const Cell& cell) {
  const bool by_reset_threshold = cell.ranking == reset_threshold_measure.name;
  const auto least = cell.get<Distance>(at_least.name);
  if (least == 0 || cell.draws != Draws::automata || cell.may_be_partial ||
      !(by_reset_threshold || cell.ranking == diameter_measure.name))
    return std::nullopt;
  return census::SlowEnd{cell.n, cell.matrices, by_reset_threshold, least};
}

census::Listing listing_of(const Cell& cell, const Intersection& among) {
  if (const std::optional<census::SlowEnd> slow_end = slow_end_of(cell))
    return census::slow_listing(*slow_end, among);
  if (among.needs(Of::set)) return census::set_listing(among, cell.n, cell.matrices);
  const bool is_shape = among.is_within(shape_class);
  if (cell.matrices == 3 && is_shape) return census::shape_listing(cell.n);
  if (cell.matrices == 2 && !is_shape && (among.is_within(binary_class) || among.is_partial()))
    return census::binary_listing(cell.n, among.is_partial());
  return census::general_listing(among, cell.n, cell.matrices);
}

/// Gives trial numbers to the places of a listing. Consecutive pages are far apart in the listing, by the
/// golden section, so that any long range of numbers is a fair sample and costs its share of the time.
class Reader {
 public:
  explicit Reader(const Cell& cell) : among_(cell.get(class_field)), ranking_(&find_measure(cell.ranking)) {
    const census::Listing listing = listing_of(cell, among_);
    if (!slow_end_of(cell)) at_least_ = cell.get<Distance>(at_least.name);
    if (at_least_ > 0) gauge_ = ranking_->prepare();
    takes_all_ = at_least_ == 0 && listing.just != nullptr && listing.just->name == cell.get(class_field);
    pages_ = listing.prepare();
    places_ = listing.places;
    count_ = cell.numbers / places_;
    stride_ = static_cast<Count>(Wide{count_} * 6765 / 10946);
    while (std::gcd(stride_, count_) != 1) ++stride_;
  }

  Trial operator()(Random& random, const Interrupt& interrupt) {
    const Count number = random.trial();
    if (number < asked_ || number > found_) seek(number);
    const bool is_vacant = number < found_ || !is_taken_;
    Trial trial =
        is_vacant ? Trial{.vacant = found_ - number + (is_taken_ ? 0 : 1)} : pages_->trial(interrupt);
    if (takes_all_ || trial.vacant > 0) return trial;
    const Answer inside = among_.holds(trial.drawn);
    if (inside == Answer::undecided) trial.outcome = Outcome::undecided;
    if (inside == Answer::no || (at_least_ > 0 && is_too_fast(trial, interrupt))) trial = {.vacant = 1};
    return trial;
  }

 private:
  /// One that is unsolved stays, unless its bounds rule it out.
  bool is_too_fast(const Trial& trial, const Interrupt& interrupt) {
    std::optional<Word> word;
    const Measurement value = trial.take(*ranking_, gauge_, {interrupt}, word);
    return value.absent() || value.upper < at_least_;
  }

  void seek(Count number) {
    if (number < start_ || number - start_ >= places_) {
      const Count turn = number / places_;
      start_ = turn * places_;
      is_open_ = turn < count_ && pages_->open(static_cast<Count>(Wide{turn} * stride_ % count_));
    }
    asked_ = number;
    Count place = number - start_;
    is_taken_ = is_open_ && pages_->seek(place);
    found_ = start_ + (is_taken_ ? place : places_ - 1);
  }

  Intersection among_;
  const Measure* ranking_;
  Gauge gauge_;
  Distance at_least_ = 0;  ///< If the listing also has faster ones.
  bool takes_all_ = false;
  std::shared_ptr<census::Pages> pages_;
  Count count_;
  Count places_;
  Count stride_;
  Count start_ = max_trials;  ///< The first number of the page in hand.
  bool is_open_ = false;
  Count asked_ = max_trials;  ///< From here on, nothing comes before `found_`,
  Count found_ = max_trials;
  bool is_taken_ = false;  ///< which is not vacant, or else ends the page.
};

std::string settle(Cell& cell) {
  const Intersection among(cell.get(class_field));
  if (std::string reason = settle_class(cell, among, among.is_within(shape_class) ? 3 : 2); !reason.empty())
    return reason;
  const bool of_sets = cell.draws == Draws::matrix_sets;
  if (of_sets && cell.n > (among.is_within(perturbed_class) ? 8 : 4))
    return "it counts sets with up to 4 rows, and perturbed ones with up to 8; with 5 rows there are over "
           "10^12";
  if (!of_sets && cell.n < 3) return "it needs three states";
  if (of_sets) {
    cell.outcomes.assign(WithPrimitivity::outcomes.begin(), WithPrimitivity::outcomes.end());
  } else {
    cell.outcomes = {Outcome::synchronizing, Outcome::not_synchronizing};
    cell.set(solve_kept_field, true);
  }
  add_measure(cell, (of_sets ? exponent_measure : reset_threshold_measure).name);
  settle_record(cell);  // The ranking decides the listing.
  if (cell.n > (slow_end_of(cell) ? census::most_pruned_states : census::most_states)) {
    return fmt::format(
        "it counts up to {} states, and up to {} with --at-least for the reset threshold or the diameter of "
        "complete automata; more would take decades on one core",
        census::most_states, census::most_pruned_states);
  }
  const census::Listing listing = listing_of(cell, among);
  if (listing.pages * static_cast<double>(listing.places) > static_cast<double>(max_trials))
    return fmt::format("with {} letters it would need more than {} trial numbers", cell.matrices, max_trials);
  cell.numbers = static_cast<Count>(listing.pages) * listing.places;
  cell.has_vacancies = true;
  return {};
}

std::optional<Cost> cost(const Cell& cell, Seconds time) {
  const std::optional<census::SlowEnd> slow_end = slow_end_of(cell);
  if (!slow_end) return std::nullopt;
  return census::probed_cost(*slow_end, Intersection(cell.get(class_field)), time);
}

}  // namespace

extern const Study census_study{
    .name = "census",
    .kind = "census",
    .help = "Count every automaton or matrix set of a class, by reset threshold, exponent and other measures",
    .flags = {{"n", "4..8", "Numbers of states, up to 10, or 14 with --at-least"},
              {"class"},
              {"letters", "K", "2 to 8; may be a list or a range [3 in the class shape, else 2]", "matrices"},
              {"matrices", "M", "The same, for a class of sets"},
              {"measure"},
              {"joint"},
              {"rank-by"},
              {"at-least"},
              {"keep"},
              {"first-trial", "T", "For a shard: its first trial number [0]"},
              {"trials", "K", "For a shard: how many trial numbers it has [all]"}},
    .words = {"census"},
    .parameters = {&class_parameter, &at_least},
    .usual_ranking = "reset-threshold",
    .has_means = true,
    .one_naming = true,
    .settle = settle,
    .prepare = [](const Cell& cell) -> Experiment { return Reader(cell); },
    .cost = cost,
    .line = counted_line,
    .legend = {
        {"counted", "Where only a share of a census is counted, its largest values are lower bounds."},
        {"at least", "With \"at least\", a row is of just those whose measure of --rank-by is so large."}}};

}  // namespace slowsync
