#pragma once

#include <map>
#include <string>

#include "job/settings.hpp"
#include "trials/cell.hpp"

namespace slowsync {

/// The user's own files that a job names. A cell knows each by its name alone, without the folder.
class OwnFiles {
 public:
  /// Finds and hashes those that the settings name. Throws InputError, also at two files of one name.
  void find_in(const Settings& settings);

  /// Gives a settled cell the paths and hashes of its files. Throws InputError if it came with other hashes,
  /// or if the name of a measure is taken.
  void attach_to(Cell& cell) const;

 private:
  struct File {
    std::string path;
    std::string hash;
  };

  void add(std::string_view written, const std::string& folder);

  std::map<std::string, File> by_name_;
};

/// The items of a list of methods. The path of a single file may have commas.
[[nodiscard]] std::vector<std::string_view> method_items(std::string_view text);

}  // namespace slowsync
