#include "job/stored_code.hpp"

#include <fmt/core.h>

#include <iomanip>
#include <sstream>

#include "job/own_files.hpp"
#include "own_code/source.hpp"

namespace slowsync {
namespace {

namespace fs = std::filesystem;

/// Where the user's files may be: here, beside the results, and wherever the commands of its runs had a file.
std::vector<fs::path> folders_for(const Results& results, const fs::path& path) {
  std::vector<fs::path> folders = {"", path.parent_path()};
  const auto add = [&](const fs::path& file) {
    if (std::ranges::count(folders, file.parent_path()) == 0) folders.push_back(file.parent_path());
  };
  for (const RunRecord& run : results.runs) {
    std::istringstream words(run.command);
    for (std::string word; words >> std::quoted(word, '\'', '\0');) {
      if (word.starts_with("--")) word.erase(0, word.find('=') + 1);
      add(word);
      std::ranges::replace(word, '+', ',');
      std::istringstream items(word);
      for (std::string item; std::getline(items, item, ',');) add(item);
    }
  }
  return folders;
}

}  // namespace

StoredCode::StoredCode(const Results& results, const fs::path& path) : folders_(folders_for(results, path)) {
  for (const auto& [cell, result] : results.cells) {
    const std::vector<std::string> hashes = cell.items(source_hash_field);
    for (auto hash = hashes.begin(); const std::string& name : cell.files()) {
      const std::string& wanted = *hash++;
      if (!result.done.empty() || name == cell.method) fixed_.emplace(name, wanted);
    }
  }
}

void StoredCode::require_unchanged() const {
  for (const auto& [name, file] : own_files()) {
    if (!fixed_.contains(name) || fixed_.at(name) == file.hash) continue;
    throw InputError(
        fmt::format("{} has the hash {}, not {}; give the one that it had, or for a method that has "
                    "finished no trial, repeat the first command",
                    name, file.hash, fixed_.at(name)));
  }
}

void StoredCode::enlist_for(const Cell& cell, std::string_view flag) const {
  const std::vector<std::string> hashes = cell.items(source_hash_field);
  for (auto hash = hashes.begin(); const std::string& name : cell.files()) {
    const std::string& wanted = *hash++;
    if (own_files().contains(name)) continue;
    std::string cause = "is not at hand";
    for (const fs::path& folder : folders_) {
      if (std::error_code absent; own_files().contains(name) || !fs::is_regular_file(folder / name, absent))
        continue;
      cause = fmt::format("has changed, in {}", in_quotes((folder / name).string()));
      if (hash_of_file(folder / name) == wanted) enlist_file((folder / name).string(), "", false);
    }
    if (!own_files().contains(name))
      throw InputError(fmt::format("the job's own code {} {}; give {} with {}", name, cause,
                                   fixed_.contains(name) ? "the one that it had" : "it, mended or not,",
                                   flag));
  }
}

}  // namespace slowsync
