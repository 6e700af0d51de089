#pragma once

#include <filesystem>
#include <set>
#include <string>

#include "results/hdf5.hpp"
#include "results/results.hpp"
#include "system/output_file.hpp"

namespace slowsync {

/// Saves results to one file, time and again, and keeps what its users add, before the run or during it.
class ResultsWriter {
 public:
  /// Throws InputError as OutputFile does, and if another program has the file open for writing.
  explicit ResultsWriter(const std::filesystem::path& path);

  [[nodiscard]] bool exists() const { return output_.exists(); }

  /// Whether another program has the file open for writing, as far as HDF5's own lock tells.
  [[nodiscard]] bool being_edited() const;

  /// If the file may hold additions that cannot be carried over, as while it is being edited, it stays under
  /// another name, with a warning. If saving fails, it throws and the file is as it was.
  void save(const Results& results);

 private:
  /// Takes the present file as the base if it has additions. Returns why it must be set aside, if it must.
  std::optional<std::string> choose_base(const Descriptor& present, const hdf5::File& ours);
  [[nodiscard]] std::vector<std::string> write_on_base(Draft& draft, const hdf5::File& ours) const;

  OutputFile output_;
  /// The file as its user last left it, if it has additions. Each save starts from a copy of this and not of
  /// the save before, because HDF5 forgets a file's free space when it closes it.
  Descriptor base_;
  Stamp base_stamp_;
  Stamp last_saved_;
  std::set<std::string> warned_;
};

}  // namespace slowsync
