#pragma once

#include "results/hdf5.hpp"
#include "results/results.hpp"

// The columns of /cells that hold the cells' fields. Which there are depends on the cells.

namespace slowsync {

/// In the order of Value.
inline constexpr auto type_names = std::to_array<std::string_view>({"whole", "real", "text", "list"});

void write_columns(hdf5::File& file, const Results& results);

/// The column of a field's name, as values of its type. Empty if the file has none.
[[nodiscard]] std::vector<Value> read_values(const hdf5::File& file, const Field& field, std::size_t rows);

/// Gives each cell these fields, as far as the file has them.
void read_columns(const hdf5::File& file, const std::vector<Field>& fields, std::vector<Cell>& cells);

}  // namespace slowsync
