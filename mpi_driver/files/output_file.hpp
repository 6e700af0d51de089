#pragma once

#include <filesystem>
#include <string_view>

#include "files/descriptor.hpp"

namespace slowsync {

/// The sole right to write one file, which is only ever replaced whole: whatever happens, the path names the
/// old contents or the new. Readers need no lock.
///
/// The lock is the kernel's, on ".NAME.lock" beside the file, so it ends with the process that holds it.
class OutputFile {
 public:
  /// Throws InputError if the file cannot be written or another process holds it. Where the file system has
  /// no locks, it warns and goes on. Removes the drafts that killed writers left.
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  [[nodiscard]] bool exists() const { return std::filesystem::exists(path_); }

  /// Writes a draft, syncs it and renames it over the file. If that fails, it throws and the file is as it
  /// was.
  void replace(std::string_view bytes) const;

 private:
  void lock();
  void remove_drafts() const;
  [[nodiscard]] std::filesystem::path companion(std::string_view ending) const;

  std::string name_;            ///< As the user gave it.
  std::filesystem::path path_;  ///< With links followed.
  Descriptor lock_;
};

}  // namespace slowsync
