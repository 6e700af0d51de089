#pragma once

#include "results/hdf5.hpp"

// An HDF5 file as a tree of links, objects and attributes of any type. Paths start with a slash.

namespace slowsync::hdf5 {

[[nodiscard]] bool exists(const File& file, const std::string& path);

/// The paths of a group's links.
[[nodiscard]] std::vector<std::string> members(const File& file, const std::string& group);

/// What a path leads to in this file. If that is nothing, these defaults stand.
struct Entry {
  bool is_link = false;  ///< A soft or an external one.
  bool opens = true;     ///< Not if it is in the format of a newer HDF5.
  /// Their names. Empty if one cannot be opened: that hides the list, and those that follow it.
  std::optional<std::vector<std::string>> attributes{std::in_place};
  bool is_shared = false;  ///< By several hard links.
  bool has_references = false;
  std::vector<std::string> members;
  std::optional<std::size_t> rows;  ///< The first dimension of a dataset that is no scalar.
};

[[nodiscard]] Entry entry_at(const File& file, const std::string& path);

struct References {
  bool seen = false;       ///< In some dataset or attribute.
  std::string unreadable;  ///< An object that may hold some unseen, if there is one.
};

[[nodiscard]] References find_references(const File& file);

/// Whether both files have the same type, length and values in a column.
[[nodiscard]] bool same_column(const File& first, const File& second, const std::string& path);

[[nodiscard]] bool is_chunked(const File& file, const std::string& path);

void delete_link(File& file, const std::string& path);

/// These two make the groups on the way to `to`.
void move_link(File& file, const std::string& from, const std::string& to);
void copy_column(const File& source, const std::string& from, File& file, const std::string& to);

/// Puts the source's dataset in the place of the file's, and gives it the attributes of that, if they can be
/// read. The old one moves to `aside`, or without that is deleted.
void replace_dataset(const File& source, File& file, const std::string& path,
                     const std::optional<std::string>& aside);

/// Gives the file the source's root attributes, beside its others.
[[nodiscard]] bool can_copy_root_attributes(const File& source, const File& file);
void copy_root_attributes(const File& source, File& file);

}  // namespace slowsync::hdf5
