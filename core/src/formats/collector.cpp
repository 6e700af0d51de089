#include "formats/collector.hpp"

#include <fmt/core.h>

#include <utility>

#include "formats/text.hpp"

namespace slowsync {

void check_limit(const Scanner& place, std::uint64_t count, std::uint64_t most, std::string_view things) {
  if (count > most) place.fail(fmt::format("too many {}; the limit is {}", things, most));
}

void add_item(std::vector<Item>& items, Item item, const Scanner& place) {
  check_limit(place, items.size() + 1, max_input_items, "automata and sets in one input");
  items.push_back(std::move(item));
}

void TargetCollector::take(Scanner& scanner) {
  const std::uint64_t target =
      scanner.whole(first_ == 0 ? "a state's number, from 0" : "a state's number, from 1");
  if (!least_ || target < least_->target) least_ = {target, scanner};
  if (!largest_ || target > largest_->target) largest_ = {target, scanner};
  targets_.push_back(static_cast<State>(target - first_));
}

std::vector<State> TargetCollector::finish(std::size_t states) && {
  const std::size_t last = first_ + states - 1;
  const auto refuse = [&](const Extreme& bad, std::string_view hint) {
    bad.place.fail(fmt::format("the target {} is out of range: the states are {} to {}{}", bad.target, first_,
                               last, hint));
  };
  if (least_ && least_->target < first_) {
    refuse(*least_, largest_->target < states ? "; these seem numbered from 0, so add 1 to each" : "");
  }
  if (largest_ && largest_->target > last) {
    const bool from_one = least_->target > 0 && largest_->target == states;
    refuse(*largest_, from_one ? "; these seem numbered from 1, so subtract 1 from each" : "");
  }
  return std::move(targets_);
}

void MatrixCollector::take_entry(Scanner& scanner) {
  if (scanner.entry()) row_.push_back(column_);
  check_limit(scanner, ++column_, max_input_states, "entries in a row");
}

void MatrixCollector::end_row(const Scanner& place) {
  if (!in_row()) place.fail("a row has no entries");
  if (columns_ == 0) columns_ = column_;
  if (column_ != columns_) {
    const std::string entries = counted(column_, "entry", "entries");
    place.fail(
        rows() > 0
            ? fmt::format("the matrix is ragged: this row has {}, but the first has {}", entries, columns_)
            : fmt::format("this row has {}, but the set's first matrix is {} by {}; the matrices "
                          "of a set have one size",
                          entries, columns_, columns_));
  }
  if (rows() == columns_) {
    place.fail(
        fmt::format("the matrix is not square: it has {}, but this is row {}; is the break between two "
                    "matrices missing?",
                    counted(columns_, "column"), rows() + 1));
  }
  matrix_.push_back(std::exchange(row_, {}));
  column_ = 0;
}

void MatrixCollector::end_matrix(const Scanner& place) {
  if (rows() == 0) place.fail("a matrix has no rows");
  if (rows() != columns_) {
    place.fail(fmt::format("the matrix is not square: it has {} and {}", counted(rows(), "row"),
                           counted(columns_, "column")));
  }
  check_limit(place, matrices_.size() + 1, max_input_letters, "matrices in a set");
  matrices_.push_back(std::exchange(matrix_, {}));
}

MatrixSet MatrixCollector::finish(const Scanner& place) && {
  if (empty()) place.fail("a set needs a matrix");
  return MatrixSet(std::move(matrices_));
}

}  // namespace slowsync
