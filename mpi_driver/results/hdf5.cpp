#include "results/hdf5.hpp"

#include <fmt/core.h>
#include <hdf5.h>

#include <algorithm>
#include <cstring>
#include <memory>
#include <type_traits>

namespace slowsync::hdf5 {
namespace {

static_assert(std::is_same_v<hid_t, std::int64_t>);

constexpr hsize_t chunk_rows = 1 << 16;
constexpr std::size_t most_column_bytes = std::size_t{1} << 30;

template <class Status>
Status checked(Status status, std::string_view what) {
  if (status >= 0) return status;
  std::string cause;
  const auto innermost = [](unsigned depth, const H5E_error2_t* error, void* text) {
    if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(text) = error->desc;
    return herr_t{0};
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, innermost, &cause);
  throw Error(fmt::format("{}: {}", what, cause));
}

/// Creates a file, or opens an image of one.
hid_t open_in_memory(const std::string_view* image) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);  // Errors are thrown, and not printed.
  const Handle access(H5Pcreate(H5P_FILE_ACCESS), "file access");
  checked(H5Pset_fapl_core(access, 1 << 20, false), "file access");
  // HDF5 looks the name up on disk, and takes two open files of one name for the same.
  static std::uint64_t files = 0;
  const std::string name = fmt::format("/dev/null/{}", files++);
  if (image == nullptr) {
    return checked(H5Fcreate(name.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access), "a new file");
  }
  checked(H5Pset_file_image(access, const_cast<char*>(image->data()), image->size()), "file access");
  return checked(H5Fopen(name.c_str(), H5F_ACC_RDONLY, access), "HDF5 cannot open it");
}

hid_t text_type(std::size_t size) {
  const hid_t type = H5Tcopy(H5T_C_S1);
  H5Tset_size(type, size);
  H5Tset_cset(type, H5T_CSET_UTF8);
  if (size != H5T_VARIABLE) H5Tset_strpad(type, H5T_STR_NULLPAD);
  return type;
}

template <class Number>
hid_t number_type() {
  if constexpr (std::is_same_v<Number, double>) return H5T_NATIVE_DOUBLE;
  return sizeof(Number) == 4 ? H5T_NATIVE_INT32 : H5T_NATIVE_INT64;
}

void write_dataset(hid_t file, const std::string& path, hid_t type, hsize_t rows, const void* data) {
  const Handle links(H5Pcreate(H5P_LINK_CREATE), path);
  checked(H5Pset_create_intermediate_group(links, 1), path);
  const Handle layout(H5Pcreate(H5P_DATASET_CREATE), path);
  if (rows > 0) {
    const hsize_t chunk = std::min(rows, chunk_rows);
    checked(H5Pset_chunk(layout, 1, &chunk), path);
    checked(H5Pset_shuffle(layout), path);
    checked(H5Pset_deflate(layout, 1), path);
    checked(H5Pset_fletcher32(layout), path);
  }
  const Handle space(H5Screate_simple(1, &rows, nullptr), path);
  const Handle dataset(H5Dcreate2(file, path.c_str(), type, space, links, layout, H5P_DEFAULT), path);
  if (rows > 0) checked(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data), path);
}

/// All of a dataset, as `per_row` items for each row.
template <class Item>
std::vector<Item> read_dataset(hid_t dataset, const std::string& path, hid_t type, std::size_t per_row) {
  const Handle space(H5Dget_space(dataset), path);
  const auto rows = static_cast<std::size_t>(checked(H5Sget_simple_extent_npoints(space), path));
  if (rows > most_column_bytes / (per_row * sizeof(Item))) throw Error(fmt::format("{} is too long", path));
  std::vector<Item> items(rows * per_row);
  if (rows > 0) checked(H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, items.data()), path);
  return items;
}

}  // namespace

Handle::Handle(std::int64_t id, std::string_view what) : id_(checked(id, what)) {}

Handle::~Handle() {
  H5Idec_ref(id_);
}

File::File() : file_(open_in_memory(nullptr), "a new file") {
  // The 1.8 format has checksums on its headers, and every reader in use opens it. It is chosen only now, so
  // that the superblock has none: H5Fget_file_image of HDF5 1.10 would leave that one wrong.
  checked(H5Fset_libver_bounds(file_, H5F_LIBVER_V18, H5F_LIBVER_V18), "a new file");
}

File::File(std::string_view image) : file_(open_in_memory(&image), "the file") {}

std::string File::image() const {
  checked(H5Fflush(file_, H5F_SCOPE_GLOBAL), "the file's image");
  std::string bytes(checked(H5Fget_file_image(file_, nullptr, 0), "the file's image"), '\0');
  checked(H5Fget_file_image(file_, bytes.data(), bytes.size()), "the file's image");
  return bytes;
}

template <class Value>
void File::write_attribute(const std::string& name, const Value& value) {
  const auto write = [&](hid_t type, const void* data) {
    const Handle space(H5Screate(H5S_SCALAR), name);
    const Handle attribute(H5Acreate2(file_, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT), name);
    checked(H5Awrite(attribute, type, data), name);
  };
  if constexpr (std::is_same_v<Value, std::string>) {
    const char* const text = value.c_str();
    write(Handle(text_type(H5T_VARIABLE), name), &text);
  } else {
    write(number_type<Value>(), &value);
  }
}

template <class Value>
Value File::read_attribute(const std::string& name) const {
  const Handle attribute(H5Aopen(file_, name.c_str(), H5P_DEFAULT), name);
  if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute), name)) != 1) {
    throw Error(fmt::format("{} is not a single value", name));
  }
  if constexpr (std::is_same_v<Value, std::string>) {
    char* text = nullptr;
    checked(H5Aread(attribute, Handle(text_type(H5T_VARIABLE), name), &text), name);
    const std::unique_ptr<char, herr_t (*)(void*)> owner(text, H5free_memory);
    return text == nullptr ? "" : text;
  } else {
    Value value{};
    checked(H5Aread(attribute, number_type<Value>(), &value), name);
    return value;
  }
}

bool File::has_attribute(const std::string& name) const {
  return checked(H5Aexists(file_, name.c_str()), name) > 0;
}

template <class Value>
void File::write_column(const std::string& path, const std::vector<Value>& values) {
  if constexpr (std::is_same_v<Value, std::string>) {
    // Of fixed width, because checksums do not cover strings of varying length.
    std::size_t width = 1;
    for (const std::string& value : values) width = std::max(width, value.size());
    std::vector<char> padded(values.size() * width);
    for (std::size_t row = 0; row < values.size(); ++row)
      std::ranges::copy(values[row], &padded[row * width]);
    write_dataset(file_, path, Handle(text_type(width), path), values.size(), padded.data());
  } else {
    write_dataset(file_, path, number_type<Value>(), values.size(), values.data());
  }
}

template <class Value>
std::vector<Value> File::read_column(const std::string& path) const {
  const Handle dataset(H5Dopen2(file_, path.c_str(), H5P_DEFAULT), path);
  if constexpr (std::is_same_v<Value, std::string>) {
    const std::size_t width = std::max<std::size_t>(1, H5Tget_size(Handle(H5Dget_type(dataset), path)));
    const std::vector<char> padded = read_dataset<char>(dataset, path, Handle(text_type(width), path), width);
    std::vector<std::string> values;
    for (std::size_t at = 0; at < padded.size(); at += width)
      values.emplace_back(&padded[at], strnlen(&padded[at], width));
    return values;
  } else {
    return read_dataset<Value>(dataset, path, number_type<Value>(), 1);
  }
}

template void File::write_attribute(const std::string&, const std::int64_t&);
template void File::write_attribute(const std::string&, const std::string&);
template std::int64_t File::read_attribute(const std::string&) const;
template std::string File::read_attribute(const std::string&) const;
template void File::write_column(const std::string&, const std::vector<std::int32_t>&);
template void File::write_column(const std::string&, const std::vector<std::int64_t>&);
template void File::write_column(const std::string&, const std::vector<double>&);
template void File::write_column(const std::string&, const std::vector<std::string>&);
template std::vector<std::int32_t> File::read_column(const std::string&) const;
template std::vector<std::int64_t> File::read_column(const std::string&) const;
template std::vector<double> File::read_column(const std::string&) const;
template std::vector<std::string> File::read_column(const std::string&) const;

}  // namespace slowsync::hdf5
