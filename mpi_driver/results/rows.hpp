#pragma once

#include <fmt/core.h>

#include <optional>
#include <type_traits>
#include <vector>

#include "results/layout.hpp"

// Tables as vectors of rows. A row's `columns(visit)` calls visit(name, field) for each of its columns, and
// is all that reading and writing know of it.

namespace slowsync {

/// A field as its column holds it. Integers are signed there, which every language reads.
template <class Type>
auto stored(const Type& field) {
  if constexpr (std::is_integral_v<Type>) {
    return static_cast<std::conditional_t<sizeof(Type) == 8, std::int64_t, std::int32_t>>(field);
  } else {
    return field;
  }
}

/// Calls action(path, prototype, in_row) for each column, where in_row(row) is the column's field of a row.
template <class Row, class Action>
void for_each_column(std::string_view table, Action action) {
  Row prototype;
  std::size_t column = 0;
  prototype.columns([&]<class Type>(std::string_view name, const Type& field) {
    const auto in_row = [wanted = column++](Row& row) -> Type& {
      Type* found = nullptr;
      std::size_t at = 0;
      row.columns([&]<class Other>(std::string_view, Other& other) {
        if constexpr (std::is_same_v<Other, Type>) found = at == wanted ? &other : found;
        ++at;
      });
      return *found;
    };
    action(fmt::format("/{}/{}", table, name), field, in_row);
  });
}

/// Writes a whole table; or some rows from `first` on, in a table of `total` rows.
template <class Row>
void write_rows(hdf5::File& file, std::string_view table, std::vector<Row>& rows, std::size_t first = 0,
                std::optional<std::size_t> total = {}) {
  for_each_column<Row>(table, [&](const std::string& path, const auto& prototype, auto in_row) {
    std::vector<decltype(stored(prototype))> values;
    values.reserve(rows.size());
    for (Row& row : rows) values.push_back(stored(in_row(row)));
    file.write_column(path, total.value_or(rows.size()), first, values);
  });
}

/// Appends a table's rows from `first` on, `most` of them at most. A column that is newer than the file keeps
/// its default.
template <class Row>
void read_rows(const hdf5::File& file, std::string_view table, std::vector<Row>& rows, std::size_t first = 0,
               std::size_t most = SIZE_MAX) {
  const std::size_t before = rows.size();
  const std::set<std::string> layout = layout_of(file);
  std::optional<std::size_t> total;
  for_each_column<Row>(table, [&]<class Type>(const std::string& path, const Type& prototype, auto in_row) {
    if (!layout.contains(path)) return;
    const std::size_t length = file.rows(path);
    if (length != total.value_or(length))
      throw hdf5::Error(path + " differs in length from the other columns");
    total = length;
    const auto values =
        file.read_column<decltype(stored(prototype))>(path, {first, std::min(most, length - first)});
    rows.resize(before + values.size());
    for (std::size_t i = 0; i < values.size(); ++i) in_row(rows[before + i]) = static_cast<Type>(values[i]);
  });
}

}  // namespace slowsync
