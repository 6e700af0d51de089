#include "results/additions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "results/hdf5_tree.hpp"
#include "results/results_file.hpp"

namespace slowsync {
namespace {

using hdf5::Entry;
using hdf5::File;

constexpr std::string_view too_new = "is in a format that this slowsync's HDF5 does not know";

/// Whether what is at the path is theirs, or has something of theirs on it or in it.
bool is_added_to(const File& file, const File& ours, const std::set<std::string>& layout,
                 const std::string& path) {
  if (path != "/" && !layout.contains(path)) return true;
  const Entry entry = entry_at(file, path);
  const std::vector<std::string> usual =
      path == "/" ? entry_at(ours, path).attributes.value() : std::vector<std::string>();
  return entry.is_shared || !entry.attributes || !std::ranges::includes(usual, *entry.attributes) ||
         std::ranges::any_of(entry.members,
                             [&](const std::string& part) { return is_added_to(file, ours, layout, part); });
}

std::string unused_group(const File& file) {
  for (unsigned number = 1;; ++number) {
    std::string path = fmt::format("/superseded-{}", number);
    if (!exists(file, path)) return path;
  }
}

class Update {
 public:
  Update(File& file, const File& ours)
      : file_(file),
        ours_(ours),
        layout_(layout_of(file)),
        aside_(unused_group(file)),
        references_(find_references(file)) {}

  std::vector<std::string> run() {
    for (const std::string& table : members(ours_, "/")) update_table(table);
    std::ranges::for_each(layout_, [&](const std::string& path) { retire(path); });
    copy_root_attributes(ours_, file_);
    return warnings_;
  }

 private:
  void set_aside(const std::string& path, std::string warning) {
    move_link(file_, path, aside_ + path);
    warnings_.push_back(std::move(warning));
  }

  /// A dataset of theirs with as many rows as the table is a column. Nothing says which of ours it follows
  /// from, so it is out of date once any of them changes. What cannot be opened may be a column too.
  bool move_their_columns(const std::string& table, std::size_t rows) {
    bool moved = false;
    for (const std::string& path : members(file_, table)) {
      if (exists(ours_, path) || layout_.contains(path)) continue;
      const Entry entry = entry_at(file_, path);
      if (entry.opens && entry.rows != rows) continue;
      set_aside(path,
                fmt::format("the rows of {0} have changed, so the column {1} has moved to {2}{1}, beside the "
                            "rows as they were{3}",
                            table, path, aside_,
                            entry.opens ? "" : fmt::format("; it is taken for a column, as it {}", too_new)));
      moved = true;
    }
    return moved;
  }

  /// A table or column of an older format would be out of date from now on. It is kept aside if additions
  /// are in it, or may refer to it.
  void retire(const std::string& path) {
    if (!exists(file_, path) || exists(ours_, path)) return;
    const bool beside_theirs = exists(file_, aside_ + path.substr(0, path.find('/', 1)));
    if (!references_.seen && references_.unreadable.empty() && !beside_theirs &&
        !entry_at(file_, path).is_link && !is_added_to(file_, ours_, layout_, path))
      return delete_link(file_, path);
    set_aside(path, fmt::format("format {} has no {}, so that has moved to {} with all that was added to it",
                                format_version, path, aside_));
  }

  /// For a table or column that is newer than the file.
  void make_way(const std::string& path) {
    if (layout_.contains(path) || !exists(file_, path)) return;
    set_aside(path, fmt::format("this release writes a {0} of its own, so yours has moved to {1}{0}", path,
                                aside_));
  }

  void update_table(const std::string& table) {
    make_way(table);
    // Writing through a link could change another file.
    if (entry_at(file_, table).is_link) throw hdf5::Error(table + " has been replaced with a link");
    std::vector<std::string> columns;
    std::set<std::string> changed;
    for (const std::string& path : members(ours_, table)) {
      if (layout_.contains(path)) {
        columns.push_back(path);
        if (!same_column(ours_, file_, path)) changed.insert(path);
      } else {
        make_way(path);
        copy_column(ours_, path, file_, path);
      }
    }
    const bool keep_rows =
        !changed.empty() && move_their_columns(table, hdf5::Column(file_, columns.front()).rows_left());
    for (const std::string& path : columns) {
      // h5repack fails on an empty column without chunks, as release 0.1.0 wrote them.
      if (changed.contains(path) || !is_chunked(file_, path)) {
        replace_column(path, keep_rows);
      } else if (keep_rows) {
        copy_column(ours_, path, file_, aside_ + path);
      }
    }
  }

  /// References and hard links hold an address, so they stay with the old values. If those were deleted, a
  /// reference would lead to whatever took their place.
  void replace_column(const std::string& path, bool keep_rows) {
    const Entry old = entry_at(file_, path);
    const bool pointed_at = references_.seen || old.is_shared;
    const bool in_doubt = !references_.unreadable.empty();
    if (!old.attributes) {
      warnings_.push_back(
          fmt::format("an attribute of {0} {1}, so its attributes stay with the old values, in {2}{0}", path,
                      too_new, aside_));
    }
    replace_dataset(ours_, file_, path,
                    keep_rows || pointed_at || in_doubt ? std::optional(aside_ + path) : std::nullopt);
    if (pointed_at) {
      warnings_.push_back(
          fmt::format("hard links and references to columns that have changed lead to the old values, which "
                      "have moved to {}; a soft link would follow the new ones",
                      aside_));
    } else if (in_doubt) {
      warnings_.push_back(
          fmt::format("{} or an attribute of it {}; in case it refers to columns that have changed, their "
                      "old values are kept in {}. To avoid this, add to the file without libver=\"latest\"",
                      references_.unreadable, too_new, aside_));
    }
  }

  File& file_;
  const File& ours_;
  std::set<std::string> layout_;  ///< Of the file as it was.
  std::string aside_;
  hdf5::References references_;
  std::vector<std::string> warnings_;
};

}  // namespace

bool has_additions(const File& file, const File& ours) {
  return is_added_to(file, ours, layout_of(file), "/");
}

std::vector<std::string> update_around_additions(File& file, const File& ours) {
  return Update(file, ours).run();
}

}  // namespace slowsync
