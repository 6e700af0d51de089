#pragma once

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <tuple>
#include <utility>

namespace slowsync {

/// Inode, size and time of the last write: it changes when a file is written or replaced. Empty for no file.
using Stamp = std::optional<std::tuple<ino_t, off_t, time_t, long>>;

/// An open file, closed when this goes; or a failed open.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  [[nodiscard]] int number() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }

  /// All zero if it is not open.
  [[nodiscard]] struct stat status() const {
    struct stat found {};
    if (*this) ::fstat(number_, &found);
    return found;
  }

  /// Only opening a file makes NFS ask its server, so there is none of a mere path.
  [[nodiscard]] Stamp stamp() const {
    const struct stat found = status();
    return *this ? Stamp({found.st_ino, found.st_size, found.st_mtim.tv_sec, found.st_mtim.tv_nsec})
                 : Stamp();
  }

  /// Appends what one call of `read` gives. Returns its size: 0 at the end, and −1 on failure.
  ssize_t read_some(std::string& bytes) const {
    std::array<char, 1 << 16> buffer;
    const ssize_t size = TEMP_FAILURE_RETRY(::read(number_, buffer.data(), buffer.size()));
    if (size > 0) bytes.append(buffer.data(), size);
    return size;
  }

  /// False if it fails: NFS may report a failed write no sooner than this.
  bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

[[nodiscard]] inline Descriptor open_to_read(const std::filesystem::path& path) {
  return Descriptor(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
}

/// What errno says.
[[nodiscard]] inline std::string system_cause() {
  return std::generic_category().message(errno);
}

}  // namespace slowsync
