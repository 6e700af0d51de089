// The format `mtx`: Matrix Market, as NIST's "The Matrix Market Exchange Formats: Initial Design" defines it.
// A file holds one matrix, so we write a set as its matrices on top of each other, and say so in a comment.

#include <fmt/format.h>

#include <array>
#include <utility>

#include "formats/formats.hpp"
#include "formats/reading/workspace.hpp"
#include "text/text.hpp"

namespace slowsync {
namespace {

constexpr std::string_view stack_comment = "% a set of square matrices, stacked";

struct Header {
  bool coordinate = false;
  bool pattern = false;
  bool symmetric = false;  ///< The entries above the diagonal are left out.
  bool stacked = false;
};

bool starts_with_text(const Scanner& scanner, std::string_view lowercase_text) {
  return lowercase(scanner.rest().substr(0, lowercase_text.size())) == lowercase_text;
}

bool at_banner(const Scanner& scanner) {
  return starts_with_text(scanner, "%%matrixmarket") || starts_with_text(scanner, "%matrixmarket");
}

/// Moves to the next number or banner, and tells whether it is a number.
bool next_mtx_number(Scanner& scanner) {
  for (scanner.skip(" \t\n,;\""); scanner.at_comment() && !at_banner(scanner); scanner.skip(" \t\n,;\""))
    scanner.skip_rest_of_line();
  return !scanner.done() && !at_banner(scanner);
}

std::string take_keyword(Scanner& scanner, std::initializer_list<std::string_view> known,
                         std::string_view expected) {
  scanner.next_field();
  const Scanner start = scanner;
  std::string word = lowercase(scanner.word());
  if (!among(word, known)) start.fail_expecting(expected);
  return word;
}

Header read_header(Scanner& scanner) {
  scanner.skip("%");
  scanner.word();
  take_keyword(scanner, {"matrix"}, "\"matrix\"");
  Header header;
  header.coordinate = take_keyword(scanner, {"coordinate", "array"}, "coordinate or array") == "coordinate";
  header.pattern = take_keyword(scanner, {"real", "double", "integer", "unsigned-integer", "pattern"},
                                "real, integer or pattern entries") == "pattern";
  header.symmetric = take_keyword(scanner, {"general", "symmetric", "hermitian"},
                                  "general or symmetric, as a nonnegative matrix is") != "general";
  if (header.pattern && !header.coordinate) scanner.fail("a pattern needs coordinates");
  const std::string_view after = scanner.rest();
  next_mtx_number(scanner);
  header.stacked = contains(lowercase(after.substr(0, after.size() - scanner.rest().size())), stack_comment);
  return header;
}

std::uint64_t take_whole(Scanner& scanner, std::string_view expected) {
  scanner.next_field();
  return scanner.whole(expected);
}

class Body {
 public:
  Body(Scanner& scanner, const Header& header, Workspace& workspace) : size_line_(scanner), header_(header) {
    rows_ = take_whole(scanner, "the number of rows");
    n_ = take_whole(scanner, "the number of columns");
    const bool whole_stack = header.stacked && !header.symmetric && n_ > 0 && rows_ > n_ && rows_ % n_ == 0;
    const std::uint64_t count = whole_stack ? rows_ / n_ : 1;
    scanner.check_limit(count, max_input_letters, "matrices in a set");
    while (matrices_.size() < count) matrices_.push_back(workspace.zeros(rows_ / count, n_, scanner));
    entries_ = header.symmetric ? n_ * (n_ + 1) / 2 : rows_ * n_;
    if (header.coordinate) entries_ = take_whole(scanner, "the number of entries");
    if (scanner.next_field()) scanner.fail_expecting("the end of the size line");
  }

  MatrixSet read(Scanner& scanner) && {
    for (std::uint64_t count = 0; count < entries_; ++count) {
      if (!next_mtx_number(scanner)) {
        size_line_.fail(fmt::format("the size line promises {}, but only {} follow",
                                    counted(entries_, "entry", "entries"), count));
      }
      header_.coordinate ? read_coordinates(scanner) : read_in_order(scanner);
    }
    if (next_mtx_number(scanner)) {
      scanner.fail(fmt::format("there are more than the {} that line {} promises",
                               counted(entries_, "entry", "entries"), size_line_.line()));
    }
    return MatrixSet(std::move(matrices_));
  }

 private:
  void set(std::uint64_t row, std::uint64_t column) {
    matrices_[row / n_][row % n_].push_back(static_cast<State>(column));
    if (header_.symmetric) matrices_[0][column].push_back(static_cast<State>(row));
  }

  void read_coordinates(Scanner& scanner) {
    const std::uint64_t row = take_whole(scanner, "a row's number");
    const std::uint64_t column = take_whole(scanner, "a column's number");
    if (row == 0 || row > rows_ || column == 0 || column > n_) {
      scanner.fail(fmt::format("the entry ({}, {}) is outside the rows 1 to {} and columns 1 to {}", row,
                               column, rows_, n_));
    }
    scanner.next_field();
    if (header_.pattern || scanner.entry()) set(row - 1, column - 1);
    if (scanner.next_field()) scanner.fail_expecting("the end of the entry's line");
  }

  /// Column by column.
  void read_in_order(Scanner& scanner) {
    if (scanner.entry()) set(row_, column_);
    if (scanner.next_field()) scanner.fail("an array has one entry on each line, column by column");
    if (++row_ < rows_) return;
    ++column_;
    row_ = header_.symmetric ? column_ : 0;
  }

  Place size_line_;
  Header header_;
  std::uint64_t rows_ = 0;
  std::uint64_t n_ = 0;
  std::uint64_t entries_ = 0;
  std::uint64_t row_ = 0;
  std::uint64_t column_ = 0;
  std::vector<Matrix> matrices_;
};

}  // namespace

bool says_mtx(const Input& input) {
  return input.has_line("%%matrixmarket") || input.has_line("%matrixmarket");
}

Reading read_mtx(const Input& input) {
  Scanner scanner(input.content, input.name);
  while (next_mtx_number(scanner)) {
    if (!is_name(Scanner(scanner).word())) scanner.fail_expecting("the banner %%MatrixMarket");
    scanner.skip_rest_of_line();  // A title.
  }
  Reading reading;
  Workspace workspace;
  while (!scanner.done()) {
    const Header header = read_header(scanner);
    reading.add(Body(scanner, header, workspace).read(scanner), scanner);
  }
  return reading;
}

std::string write_mtx(const MatrixSet& set) {
  const std::size_t n = set.states();
  std::string entries;
  std::size_t count = 0;
  for (std::size_t row = 0; row < set.matrices() * n; ++row) {
    for (const State y : set.row(row / n, static_cast<State>(row % n))) {
      entries += fmt::format("{} {} 1\n", row + 1, y + 1);
      ++count;
    }
  }
  return fmt::format("%%MatrixMarket matrix coordinate integer general\n{}{} {} {}\n{}",
                     set.matrices() > 1 ? fmt::format("{}\n", stack_comment) : "", set.matrices() * n, n,
                     count, entries);
}

}  // namespace slowsync
