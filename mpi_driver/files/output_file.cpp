#include "files/output_file.hpp"

#include <fcntl.h>
#include <spdlog/spdlog.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <random>

#include "slowsync/error.hpp"

namespace slowsync {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view draft_ending = "draft-";
constexpr std::size_t draft_digits = 8;

/// Renaming over a link would replace the link, and leave the file that it names behind.
fs::path with_links_followed(fs::path path) {
  std::error_code ignored;  // Opening the lock reports what is wrong with the path.
  for (int hops = 0; hops < 40 && fs::is_symlink(path, ignored); ++hops) {
    path = path.parent_path() / fs::read_symlink(path);
  }
  return fs::absolute(path);
}

bool still_named(const Descriptor& file, const fs::path& path) {
  struct stat held {};
  struct stat named {};
  return ::fstat(file.number(), &held) == 0 && ::stat(path.c_str(), &named) == 0 &&
         held.st_ino == named.st_ino;
}

bool write_all(const Descriptor& file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file.number(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

}  // namespace

OutputFile::OutputFile(const fs::path& path) : name_(path.string()) {
  if (path.empty()) throw InputError("no results file is named; add -o RESULTS.h5");
  path_ = with_links_followed(path);
  struct stat status {};
  if (::stat(path_.c_str(), &status) == 0) {
    if (!S_ISREG(status.st_mode))
      throw InputError(fmt::format("cannot write {}: it is not a plain file", name_));
    if (::access(path_.c_str(), W_OK) != 0)
      throw InputError(fmt::format("cannot write {}: {}", name_, system_cause()));
  }
  lock();
  remove_drafts();
}

OutputFile::~OutputFile() {
  ::unlink(companion("lock").c_str());
}

void OutputFile::lock() {
  const fs::path lock_path = companion("lock");
  do {
    lock_ = Descriptor(::open(lock_path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
    if (!lock_ && errno == EACCES && ::access(path_.parent_path().c_str(), W_OK) == 0) {
      lock_ = Descriptor(::open(lock_path.c_str(), O_RDONLY | O_CLOEXEC));  // A colleague's job left it.
    }
    if (!lock_) {
      throw InputError(fmt::format("cannot write {} in the folder {}: {}", name_,
                                   path_.parent_path().string(), system_cause()));
    }
    if (::flock(lock_.number(), LOCK_EX | LOCK_NB) != 0) {
      if (errno == EWOULDBLOCK) {
        throw InputError(
            fmt::format("{} is in use by another slowsync; wait for it, or write to another file", name_));
      }
      spdlog::warn("cannot lock {} ({}); going on, so see to it that no second job writes it", name_,
                   system_cause());
      return;
    }
  } while (!still_named(lock_, lock_path));  // Its last holder removed it in between.
}

void OutputFile::remove_drafts() const {
  const std::string prefix = companion(draft_ending).filename();
  std::error_code ignored;  // A draft that stays does no harm.
  for (const fs::directory_entry& entry : fs::directory_iterator(path_.parent_path(), ignored)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(prefix) && name.size() == prefix.size() + draft_digits) fs::remove(entry, ignored);
  }
}

fs::path OutputFile::companion(std::string_view ending) const {
  return path_.parent_path() / fmt::format(".{}.{}", path_.filename().string(), ending);
}

void OutputFile::replace(std::string_view bytes) const {
  // A name of its own, so that two writers on a file system without locks never mix their bytes.
  const fs::path draft =
      companion(fmt::format("{}{:0{}x}", draft_ending, std::random_device()(), draft_digits));
  Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (struct stat old{}; file && ::stat(path_.c_str(), &old) == 0) ::fchmod(file.number(), old.st_mode);
  if (!file || !write_all(file, bytes) || ::fsync(file.number()) != 0 || !file.close() ||
      ::rename(draft.c_str(), path_.c_str()) != 0) {
    const std::string cause = system_cause();
    ::unlink(draft.c_str());
    throw std::runtime_error(fmt::format("cannot write {}: {}{}", name_, cause,
                                         exists() ? "; the last good file is still in place" : ""));
  }
  // Makes the rename last through a power cut, on file systems that can sync a folder.
  const Descriptor folder(::open(path_.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (folder) ::fsync(folder.number());
}

}  // namespace slowsync
