#include <utility>

#include "formats/readers.hpp"

namespace slowsync {
namespace {

/// MATLAB's `[0 1; 1 0]`, in which a line's end also ends a row, unless "..." comes before it.
void read_bracketed(Scanner& scanner, MatrixCollector& set) {
  const Scanner start = scanner;
  scanner.advance();
  for (bool closed = false; !closed;) {
    scanner.skip(" \t,");
    if (scanner.at_comment()) scanner.skip_comment();
    if (scanner.done()) start.fail("this '[' has no ']'");
    if (scanner.at('[')) {
      scanner.fail(R"(nested lists could be letters or matrices; write {"letters": [[1,0],[0,0]]} or )"
                   R"({"matrices": [[[0,1],[1,1]]]})");
    }
    closed = scanner.at(']');
    if (closed || scanner.at(';') || scanner.at('\n')) {
      if (set.in_row()) set.end_row(scanner);
      scanner.advance();
    } else if (scanner.rest().starts_with("...")) {
      scanner.skip_rest_of_line();
      scanner.advance();
    } else {
      set.take_entry(scanner);
    }
  }
  set.end_matrix(scanner);
}

class MatricesReader {
 public:
  explicit MatricesReader(const Scanner& scanner) : scanner_(scanner), last_row_(scanner) {}

  std::vector<Item> read() && {
    for (; !scanner_.done(); scanner_.advance()) read_line();
    end_set();
    return std::move(items_);
  }

 private:
  void read_line() {
    scanner_.skip(" \t,;\"");
    if (scanner_.at_comment()) {
      // A comment may be the title of the next matrix, or stand between two rows.
      if (set_.rows() == set_.columns()) end_rows();
      scanner_.skip_comment();
    } else if (scanner_.at_line_end()) {
      if (set_.rows() == set_.columns() || adjacent_rows_) end_rows();
      after_row_ = false;
    }
    while (scanner_.next_field()) read_part();
  }

  void read_part() {
    if (scanner_.rest().starts_with("---")) {
      end_set();
      scanner_.skip("-");
    } else if (scanner_.skip_assignment()) {
      end_rows();
    } else if (scanner_.at('{') || scanner_.at('}')) {  // A cell array is a set.
      end_set();
      scanner_.advance();
    } else if (scanner_.at('[')) {
      end_rows();
      read_bracketed(scanner_, set_);
    } else {
      read_row();
    }
  }

  void read_row() {
    bool commas = false;
    bool semicolons = false;
    for (bool more = true; more;) {
      set_.take_entry(scanner_);
      const Scanner gap = scanner_;
      more = scanner_.next_field();
      commas |= more && gap.at(',');
      semicolons |= more && gap.at(';');
    }
    if (commas && semicolons) {
      scanner_.fail(
          "this row has both commas and semicolons; write decimals with a point, or MATLAB's form in "
          "brackets");
    }
    set_.end_row(scanner_);
    last_row_ = scanner_;
    adjacent_rows_ |= std::exchange(after_row_, true);
  }

  void end_rows() {
    if (set_.rows() > 0) set_.end_matrix(last_row_);
    after_row_ = false;
  }

  void end_set() {
    end_rows();
    if (!set_.empty()) add_item(items_, std::exchange(set_, {}).finish(scanner_), scanner_);
  }

  Scanner scanner_;
  Scanner last_row_;
  std::vector<Item> items_;
  MatrixCollector set_;
  bool after_row_ = false;
  bool adjacent_rows_ = false;  ///< Until two rows touch, the text may be double-spaced.
};

}  // namespace

std::vector<Item> read_matrices(Scanner scanner) {
  return MatricesReader(scanner).read();
}

}  // namespace slowsync
