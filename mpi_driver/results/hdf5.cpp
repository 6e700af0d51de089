#include "results/hdf5.hpp"

#include <fmt/core.h>
#include <hdf5.h>

#include <array>
#include <cstdlib>
#include <memory>
#include <type_traits>

namespace slowsync::hdf5 {
namespace {

static_assert(std::is_same_v<hid_t, std::int64_t>);

constexpr hsize_t chunk_rows = 1 << 16;
constexpr std::size_t most_column_bytes = std::size_t{1} << 30;

// Before the library starts, and before there are threads. Its locks would let a reader fail, and not all
// releases have a call to turn them off. Its clean-up at exit crashes on a file that it failed to write.
[[maybe_unused]] const bool prepared =
    ::setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1) == 0 && H5dont_atexit() >= 0;

Handle file_access(H5F_libver_t oldest_format) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);  // Errors are thrown, and not printed.
  Handle access(H5Pcreate(H5P_FILE_ACCESS), "file access");
  checked(H5Pset_libver_bounds(access, oldest_format, H5F_LIBVER_LATEST), "file access");
  // Columns are read and written in order. HDF5 2 would cache 8 MiB of each.
  checked(H5Pset_cache(access, 0, 521, 1 << 20, 1), "file access");
  return access;
}

Handle space_of(hsize_t rows, hsize_t most_rows) {
  return {H5Screate_simple(1, &rows, &most_rows), "a column"};
}

hid_t create_dataset(const File& file, const std::string& path, hid_t type, hsize_t rows) {
  // An empty column has chunks too: h5repack would choose some of no rows, and fail.
  const hsize_t most_rows = std::max<hsize_t>(rows, 1);
  const hsize_t chunk = std::min(most_rows, chunk_rows);
  const Handle layout(H5Pcreate(H5P_DATASET_CREATE), path);
  checked(H5Pset_chunk(layout, 1, &chunk), path);
  checked(H5Pset_shuffle(layout), path);
  checked(H5Pset_deflate(layout, 1), path);
  checked(H5Pset_fletcher32(layout), path);
  return checked(
      H5Dcreate2(file, path.c_str(), type, space_of(rows, most_rows), making_groups(), layout, H5P_DEFAULT),
      path);
}

void read_attribute(const File& file, const std::string& name, hid_t type, void* value) {
  const Handle attribute(H5Aopen(file, name.c_str(), H5P_DEFAULT), name);
  if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute), name)) != 1) {
    throw Error(fmt::format("{} is not a single value", name));
  }
  checked(H5Aread(attribute, type, value), name);
}

void check_filters(hid_t dataset, const std::string& path) {
  const Handle layout(H5Dget_create_plist(dataset), path);
  for (int i = 0; i < H5Pget_nfilters(layout); ++i) {
    std::array<char, 80> name{};
    const H5Z_filter_t filter =
        H5Pget_filter2(layout, i, nullptr, nullptr, nullptr, name.size() - 1, name.data(), nullptr);
    if (filter < 0 || H5Zfilter_avail(filter) > 0) continue;
    throw MissingFilter(
        fmt::format("filter {} ({}) in {}", filter, name[0] == 0 ? "unnamed" : name.data(), path));
  }
}

}  // namespace

void fail(std::string_view what) {
  std::string cause;
  const auto innermost = [](unsigned depth, const H5E_error2_t* error, void* text) {
    if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(text) = error->desc;
    return herr_t{0};
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, innermost, &cause);
  std::erase(cause, '\n');
  throw Error(fmt::format("{}: {}", what, cause));
}

Handle text_type(std::size_t size) {
  Handle type(H5Tcopy(H5T_C_S1), "a type");
  H5Tset_size(type, size);
  H5Tset_cset(type, H5T_CSET_UTF8);
  if (size != H5T_VARIABLE) H5Tset_strpad(type, H5T_STR_NULLPAD);
  return type;
}

Handle making_groups() {
  Handle links(H5Pcreate(H5P_LINK_CREATE), "a link");
  checked(H5Pset_create_intermediate_group(links, 1), "a link");
  return links;
}

Handle::Handle(std::int64_t id, std::string_view what) : id_(checked(id, what)) {}

Handle::~Handle() {
  if (id_ >= 0) H5Idec_ref(id_);
}

void Handle::close() {
  checked(H5Idec_ref(std::exchange(id_, -1)), "closing it");
}

File open_file(const std::filesystem::path& path, Access access) {
  const unsigned flags = access == Access::write ? H5F_ACC_RDWR : H5F_ACC_RDONLY;
  return {checked(H5Fopen(path.c_str(), flags, file_access(H5F_LIBVER_V18)), "HDF5 cannot open it"),
          "the file"};
}

File open_in_memory(std::optional<std::string_view> image) {
  const Handle access = file_access(H5F_LIBVER_EARLIEST);
  checked(H5Pset_fapl_core(access, 1 << 20, false), "file access");
  // HDF5 looks the name up on disk, and takes two open files of one name for the same.
  static std::uint64_t files = 0;
  const std::string name = fmt::format("/dev/null/{}", files++);
  if (image) {
    checked(H5Pset_file_image(access, const_cast<char*>(image->data()), image->size()), "file access");
    return {H5Fopen(name.c_str(), H5F_ACC_RDONLY, access), "HDF5 cannot open it"};
  }
  File file(H5Fcreate(name.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access), "a new file");
  // The 1.8 format has checksums on its headers, and every reader in use opens it. It is chosen only now, so
  // that the superblock has none: H5Fget_file_image of HDF5 1.10 would leave that one wrong.
  checked(H5Fset_libver_bounds(file, H5F_LIBVER_V18, H5F_LIBVER_V18), "a new file");
  return file;
}

std::string image_of(const File& file) {
  checked(H5Fflush(file, H5F_SCOPE_GLOBAL), "the file's image");
  std::string bytes(checked(H5Fget_file_image(file, nullptr, 0), "the file's image"), '\0');
  checked(H5Fget_file_image(file, bytes.data(), bytes.size()), "the file's image");
  return bytes;
}

void write_attribute(const File& file, const std::string& name,
                     const std::variant<std::int64_t, std::string>& value) {
  const void* const whole = std::get_if<std::int64_t>(&value);
  const char* const text = whole == nullptr ? std::get<std::string>(value).c_str() : nullptr;
  const Handle type = whole == nullptr ? text_type(H5T_VARIABLE) : Handle(H5Tcopy(H5T_NATIVE_INT64), name);
  const Handle space(H5Screate(H5S_SCALAR), name);
  const Handle attribute(H5Acreate2(file, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT), name);
  checked(H5Awrite(attribute, type, whole == nullptr ? &text : whole), name);
}

std::int64_t whole_attribute(const File& file, const std::string& name) {
  std::int64_t value = 0;
  read_attribute(file, name, H5T_NATIVE_INT64, &value);
  return value;
}

std::string text_attribute(const File& file, const std::string& name) {
  char* text = nullptr;
  read_attribute(file, name, text_type(H5T_VARIABLE), &text);
  const std::unique_ptr<char, herr_t (*)(void*)> owner(text, H5free_memory);
  return text == nullptr ? "" : text;
}

Column::Column(const File& file, std::string path)
    : path_(std::move(path)), dataset_(H5Dopen2(file, path_.c_str(), H5P_DEFAULT), path_) {
  const Handle space(H5Dget_space(dataset_), path_);
  if (H5Sget_simple_extent_ndims(space) != 1) throw Error(path_ + " is not a column");
  rows_ = checked(H5Sget_simple_extent_npoints(space), path_);
}

Column::Column(const File& file, std::string path, hid_t type, std::size_t rows)
    : path_(std::move(path)), dataset_(create_dataset(file, path_, type, rows), path_), rows_(rows) {}

Handle Column::type() const {
  return {H5Dget_type(dataset_), path_};
}

Handle Column::select_next(std::size_t rows) {
  const hsize_t first = std::exchange(next_, next_ + rows);
  const hsize_t count = rows;
  Handle space(H5Dget_space(dataset_), path_);
  checked(H5Sselect_hyperslab(space, H5S_SELECT_SET, &first, nullptr, &count, nullptr), path_);
  return space;
}

std::vector<char> Column::read_bytes(hid_t type, std::size_t rows) try {
  if (rows == 0) return {};
  if (rows > most_column_bytes / H5Tget_size(type)) throw Error(fmt::format("{} is too long", path_));
  std::vector<char> bytes(rows * H5Tget_size(type));
  checked(H5Dread(dataset_, type, space_of(rows, rows), select_next(rows), H5P_DEFAULT, bytes.data()), path_);
  return bytes;
} catch (const Error&) {
  check_filters(dataset_, path_);
  throw;
}

void Column::write(hid_t type, std::size_t rows, const void* values) {
  if (rows == 0) return;
  checked(H5Dwrite(dataset_, type, space_of(rows, rows), select_next(rows), H5P_DEFAULT, values), path_);
}

}  // namespace slowsync::hdf5
