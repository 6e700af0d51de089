#include "results/results_writer.hpp"

#include <spdlog/spdlog.h>
#include <sys/file.h>

#include <chrono>

#include "results/additions.hpp"
#include "results/hdf5_tree.hpp"
#include "results/results_file.hpp"

namespace slowsync {
namespace {

namespace fs = std::filesystem;

/// HDF5 holds an exclusive flock on a file that it writes. The shared one that this takes keeps such writers
/// out while the descriptor is open, and lets readers in.
bool has_editor(const Descriptor& file) {
  return ::flock(file.number(), LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

/// Some file systems count in seconds, and there an edit right after a save would not change the stamp.
void backdate(const fs::path& path) {
  std::error_code ignored;
  fs::last_write_time(path, fs::last_write_time(path) - std::chrono::seconds(2), ignored);
}

}  // namespace

ResultsWriter::ResultsWriter(const fs::path& path) : output_(path) {
  if (being_edited()) {
    throw InputError(
        fmt::format("{} is open for writing in another program; close it there first", output_.name()));
  }
}

bool ResultsWriter::being_edited() const {
  return has_editor(open_to_read(output_.path()));
}

void ResultsWriter::save(const Results& results) {
  const hdf5::File ours = results_in_memory(results);
  const Descriptor present = open_to_read(output_.path());
  std::optional<std::string> trouble = choose_base(present, ours);
  const Stamp seen = present.stamp();

  Draft draft(output_);
  std::vector<std::string> warnings;
  if (base_) {
    warnings = write_on_base(draft, ours);
  } else {
    draft.append(image_of(ours));
  }
  draft.finish();
  const Stamp saved = open_to_read(draft.path()).stamp();
  if (const Stamp now = open_to_read(output_.path()).stamp(); now && (trouble || now != seen)) {
    spdlog::warn("{} {}, so it stays as {} with what was added to it; the results go on in {}",
                 output_.name(), trouble.value_or("changed during a save"), output_.set_aside().string(),
                 output_.name());
  }
  draft.commit();
  last_saved_ = saved;
  for (const std::string& warning : warnings) {
    if (warned_.insert(warning).second) spdlog::warn("{}: {}", output_.name(), warning);
  }
}

std::optional<std::string> ResultsWriter::choose_base(const Descriptor& present, const hdf5::File& ours) {
  if (base_.stamp() != base_stamp_) base_.close();  // It was written to by another of its names.
  if (!present) return std::nullopt;
  if (has_editor(present)) return "is open for writing in another program";
  const Stamp stamp = present.stamp();
  if (base_ && stamp == last_saved_) return std::nullopt;

  bool is_results_file = false;
  bool added = false;
  try {
    const hdf5::File file = open_results(output_.path(), output_.name());
    is_results_file = true;
    added = has_additions(file, ours);
    if (added) std::ignore = results_in(file, output_.name());
    if (added && !can_copy_root_attributes(ours, file))
      return "has an attribute in a format that this slowsync's HDF5 does not know, beside which it can add "
             "none";
  } catch (const std::exception&) {
    // Any other file at the first save is one that the user asked to overwrite.
    if (is_results_file || last_saved_) return "cannot be read";
  }
  base_ = Descriptor(added ? ::fcntl(present.number(), F_DUPFD_CLOEXEC, 0) : -1);
  if (added && !base_) output_.fail(system_cause());
  base_stamp_ = stamp;
  return std::nullopt;
}

std::vector<std::string> ResultsWriter::write_on_base(Draft& draft, const hdf5::File& ours) const {
  draft.append(base_);
  try {
    hdf5::File file = hdf5::open_file(draft.path(), hdf5::Access::write);
    std::vector<std::string> warnings = update_around_additions(file, ours);
    file.close();
    backdate(draft.path());
    return warnings;
  } catch (const hdf5::Error& error) {
    output_.fail(error.what());
  }
}

}  // namespace slowsync
