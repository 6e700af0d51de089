#include "results/cell_columns.hpp"

#include <map>

#include "released/spellings.hpp"
#include "results/layout.hpp"
#include "text/text.hpp"
#include "text/values.hpp"

namespace slowsync {
namespace {

using StoredColumn = std::variant<std::vector<std::int32_t>, std::vector<std::int64_t>, std::vector<double>,
                                  std::vector<std::string>>;

/// Of zeros or empty texts. The whole numbers that every cell has are small.
StoredColumn blank_column(const Field& field, std::size_t rows) {
  if (std::holds_alternative<double>(field.value)) return std::vector<double>(rows);
  if (!std::holds_alternative<std::uint64_t>(field.value)) return std::vector<std::string>(rows);
  if (field.is_switch || among(field.name, {"n", "matrices", "keep"})) return std::vector<std::int32_t>(rows);
  return std::vector<std::int64_t>(rows);
}

template <class Stored>
void store(const Value& value, Stored& place) {
  if constexpr (std::is_same_v<Stored, std::string>) {
    place = text_of(value);
  } else {
    place = static_cast<Stored>(
        std::get<std::conditional_t<std::is_integral_v<Stored>, std::uint64_t, double>>(value));
  }
}

std::vector<State> list_in(std::string_view text) {
  std::vector<State> list;
  if (text.empty()) return list;
  for (const std::string_view item : parse_list(text))
    list.push_back(whole_between<State>(0, ~State{0})(item));
  return list;
}

}  // namespace

void write_columns(hdf5::File& file, const Results& results) {
  const std::size_t rows = results.cells.size();
  std::map<std::string, StoredColumn> columns;
  const auto column_of = [&](const Field& field) -> StoredColumn& {
    const auto found = columns.find(field.name);
    return found != columns.end() ? found->second : columns[field.name] = blank_column(field, rows);
  };
  std::ranges::for_each(released::standing_parameters(), column_of);
  std::ranges::for_each(released::columns_of({}), column_of);
  for (std::size_t row = 0; const auto& [cell, result] : results.cells) {
    for (const Field& field : released::columns_of(cell))
      std::visit([&](auto& column) { store(field.value, column[row]); }, column_of(field));
    ++row;
  }
  for (const auto& named : columns)
    std::visit([&](const auto& column) { file.write_column("/cells/" + named.first, rows, 0, column); },
               named.second);
}

std::vector<Value> read_values(const hdf5::File& file, const Field& field, std::size_t rows) {
  const std::string path = "/cells/" + field.name;
  std::vector<Value> values;
  if (!layout_of(file).contains(path)) return values;
  if (file.rows(path) != rows) throw hdf5::Error(path + " differs in length from the other columns");
  if (std::holds_alternative<std::uint64_t>(field.value)) {
    for (const std::int64_t number : file.read_column<std::int64_t>(path, {0, rows}))
      values.emplace_back(static_cast<std::uint64_t>(number));
  } else if (std::holds_alternative<double>(field.value)) {
    for (const double number : file.read_column<double>(path, {0, rows})) values.emplace_back(number);
  } else {
    for (const std::string& text : file.read_column<std::string>(path, {0, rows}))
      values.push_back(std::holds_alternative<std::string>(field.value) ? Value(text) : Value(list_in(text)));
  }
  return values;
}

void read_columns(const hdf5::File& file, const std::vector<Field>& fields, std::vector<Cell>& cells) {
  for (const Field& field : fields) {
    for (std::size_t row = 0; const Value& value : read_values(file, field, cells.size()))
      released::set_column(cells[row++], field.name, value);
  }
}

}  // namespace slowsync
