#pragma once

#include "results/results.hpp"

namespace slowsync {

/// Finds the user's files that the cells of a results file need. One that the user has not named is taken
/// only if it has the hash that its cell has, so no other code can run.
class StoredCode {
 public:
  StoredCode(const Results& results, const std::filesystem::path& path);

  /// Throws InputError if a file that is enlisted has changed, and cannot be mended.
  void require_unchanged() const;

  /// Throws an InputError that advises the flag.
  void enlist_for(const Cell& cell, std::string_view flag) const;

 private:
  std::vector<std::filesystem::path> folders_;
  /// The hashes of those that cannot be mended: they have finished a trial, or are methods, whose draws
  /// decide their cells.
  std::map<std::string, std::string> fixed_;
};

}  // namespace slowsync
