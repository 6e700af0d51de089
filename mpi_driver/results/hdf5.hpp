#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace slowsync::hdf5 {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An HDF5 identifier, released when this goes.
class Handle {
 public:
  /// Throws an Error about `what` if the call that gave `id` failed.
  Handle(std::int64_t id, std::string_view what);
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle();

  operator std::int64_t() const { return id_; }  // NOLINT(google-explicit-constructor): it goes to the C API

 private:
  std::int64_t id_;
};

/// An HDF5 file in memory, with root attributes and columns. The library never touches the disk, so it takes
/// no locks there and cannot leave half a file.
class File {
 public:
  /// An empty file to write.
  File();
  /// A file to read.
  explicit File(std::string_view image);

  [[nodiscard]] std::string image() const;

  /// Value is std::int64_t or std::string.
  template <class Value>
  void write_attribute(const std::string& name, const Value& value);
  template <class Value>
  [[nodiscard]] Value read_attribute(const std::string& name) const;
  [[nodiscard]] bool has_attribute(const std::string& name) const;

  /// A one-dimensional dataset, compressed and with a checksum; its group is made with it.
  /// Value is std::int32_t, std::int64_t, double or std::string.
  template <class Value>
  void write_column(const std::string& path, const std::vector<Value>& values);
  template <class Value>
  [[nodiscard]] std::vector<Value> read_column(const std::string& path) const;

 private:
  Handle file_;
};

}  // namespace slowsync::hdf5
