#include "results/hdf5_tree.hpp"

#include <hdf5.h>

#include <algorithm>

namespace slowsync::hdf5 {
namespace {

using Names = std::vector<std::string>;

// The type of the third argument differs between attributes and links, and between releases of HDF5.
constexpr auto collect_name = [](hid_t, const char* name, const auto*, void* names) -> herr_t {
  static_cast<Names*>(names)->emplace_back(name);
  return 0;
};

Handle open_object(const File& file, const std::string& path) {
  return {H5Oopen(file, path.c_str(), H5P_DEFAULT), path};
}

// HDF5 1.10 frees stray pointers if it meets an attribute that it cannot decode while it lists them in a
// table. So a search for a name that none has goes first, and they are not sorted there.
std::optional<Names> attribute_names(hid_t object) {
  Names names;
  if (H5Aexists(object, "\n") < 0 ||
      H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collect_name, &names) < 0)
    return std::nullopt;
  std::ranges::sort(names);
  return names;
}

void describe(const File& file, const std::string& path, Entry& entry) {
  const Handle object = open_object(file, path);
#if H5_VERSION_GE(1, 12, 0)
  H5O_info2_t header{};
  checked(H5Oget_info3(object, &header, H5O_INFO_BASIC), path);
#else
  H5O_info_t header{};
  checked(H5Oget_info(object, &header), path);
#endif
  entry.is_shared = header.rc > 1;
  const auto look_at_type = [&](hid_t type) {
    entry.has_references |= H5Tdetect_class(Handle(type, path), H5T_REFERENCE) != 0;
  };
  entry.attributes = attribute_names(object);
  for (const std::string& name : entry.attributes.value_or(Names()))
    look_at_type(H5Aget_type(Handle(H5Aopen(object, name.c_str(), H5P_DEFAULT), name)));
  if (header.type == H5O_TYPE_GROUP) entry.members = members(file, path);
  if (header.type != H5O_TYPE_DATASET) return;
  look_at_type(H5Dget_type(object));
  std::vector<hsize_t> sizes(H5S_MAX_RANK);
  if (H5Sget_simple_extent_dims(Handle(H5Dget_space(object), path), sizes.data(), nullptr) > 0)
    entry.rows = sizes.front();
}

/// Whether both have an attribute of this name, type and shape.
bool attribute_fits(hid_t from, hid_t to, const std::string& name) {
  const hid_t found = H5Aopen(to, name.c_str(), H5P_DEFAULT);
  if (found < 0) return false;
  const Handle copy(found, name);
  const Handle original(H5Aopen(from, name.c_str(), H5P_DEFAULT), name);
  return H5Tequal(Handle(H5Aget_type(original), name), Handle(H5Aget_type(copy), name)) > 0 &&
         H5Sextent_equal(Handle(H5Aget_space(original), name), Handle(H5Aget_space(copy), name)) > 0;
}

/// In place if it can: to make or delete an attribute, HDF5 decodes all the others.
void copy_attribute(hid_t from, hid_t to, const std::string& name) {
  const Handle original(H5Aopen(from, name.c_str(), H5P_DEFAULT), name);
  const Handle type(H5Aget_type(original), name);
  const Handle space(H5Aget_space(original), name);
  const Handle properties(H5Aget_create_plist(original), name);
  const bool in_place = attribute_fits(from, to, name);
  if (!in_place && checked(H5Aexists(to, name.c_str()), name) > 0) checked(H5Adelete(to, name.c_str()), name);
  const Handle copy(in_place ? H5Aopen(to, name.c_str(), H5P_DEFAULT)
                             : H5Acreate2(to, name.c_str(), type, space, properties, H5P_DEFAULT),
                    name);
  std::vector<char> bytes(H5Tget_size(type) * checked(H5Sget_simple_extent_npoints(space), name));
  if (bytes.empty()) return;
  checked(H5Aread(original, type, bytes.data()), name);
  checked(H5Awrite(copy, type, bytes.data()), name);
#if H5_VERSION_GE(1, 12, 0)
  H5Treclaim(type, space, H5P_DEFAULT, bytes.data());
#else
  H5Dvlen_reclaim(type, space, H5P_DEFAULT, bytes.data());
#endif
}

}  // namespace

bool exists(const File& file, const std::string& path) {
  return H5Lexists(file, path.c_str(), H5P_DEFAULT) > 0;  // It fails if a group on the way is missing.
}

std::vector<std::string> members(const File& file, const std::string& group) {
  Names names;
  checked(H5Literate(open_object(file, group), H5_INDEX_NAME, H5_ITER_INC, nullptr, collect_name, &names),
          group);
  for (std::string& name : names) name.insert(0, group == "/" ? group : group + '/');
  return names;
}

Entry entry_at(const File& file, const std::string& path) {
  H5L_info_t link{.type = H5L_TYPE_HARD};
  if (path != "/" && H5Lget_info(file, path.c_str(), &link, H5P_DEFAULT) < 0) return {};
  Entry entry{.is_link = link.type != H5L_TYPE_HARD};
  if (entry.is_link &&
      (link.type != H5L_TYPE_SOFT || H5Oexists_by_name(file, path.c_str(), H5P_DEFAULT) <= 0))
    return entry;
  try {
    describe(file, path, entry);
  } catch (const Error&) {
    entry.opens = false;
    entry.attributes.reset();
  }
  return entry;
}

References find_references(const File& file) {
  References references;
  Names paths = {""};
  if (H5Lvisit(file, H5_INDEX_NAME, H5_ITER_INC, collect_name, &paths) < 0) references.unreadable = "/";
  for (const std::string& path : paths) {
    const Entry entry = entry_at(file, '/' + path);
    references.seen |= entry.has_references;
    if (!entry.attributes) references.unreadable = '/' + path;
  }
  return references;
}

bool same_column(const File& first, const File& second, const std::string& path) {
  Column a(first, path);
  Column b(second, path);
  bool same = a.rows_left() == b.rows_left() && H5Tequal(a.type(), b.type()) > 0;
  while (same && a.rows_left() > 0) same = a.read(a.type(), block_rows) == b.read(a.type(), block_rows);
  return same;
}

bool is_chunked(const File& file, const std::string& path) {
  return H5Pget_layout(Handle(H5Dget_create_plist(open_object(file, path)), path)) == H5D_CHUNKED;
}

void move_link(File& file, const std::string& from, const std::string& to) {
  checked(H5Lmove(file, from.c_str(), file, to.c_str(), making_groups(), H5P_DEFAULT), from);
}

void delete_link(File& file, const std::string& path) {
  checked(H5Ldelete(file, path.c_str(), H5P_DEFAULT), path);
}

// Not H5Ocopy, which in HDF5 1.10 crashes when the disk is full.
void copy_column(const File& source, const std::string& from, File& file, const std::string& to) {
  Column original(source, from);
  const Handle type = original.type();
  Column copy(file, to, type, original.rows_left());
  while (const std::size_t rows = std::min(block_rows, copy.rows_left()))
    copy.write(type, rows, original.read(type, rows).data());
  copy.close();
}

void replace_dataset(const File& source, File& file, const std::string& path,
                     const std::optional<std::string>& aside) {
  // The attributes wait on a nameless group, so that the old values can go first and leave their space.
  const Handle shelf(H5Gcreate_anon(file, H5P_DEFAULT, H5P_DEFAULT), path);
  const Names names = attribute_names(open_object(file, path)).value_or(Names());
  for (const std::string& name : names) copy_attribute(open_object(file, path), shelf, name);
  if (aside) {
    move_link(file, path, *aside);
  } else {
    delete_link(file, path);
  }
  copy_column(source, path, file, path);
  for (const std::string& name : names) copy_attribute(shelf, open_object(file, path), name);
}

bool can_copy_root_attributes(const File& source, const File& file) {
  const auto fits = [&](const std::string& name) { return attribute_fits(source, file, name); };
  return attribute_names(open_object(file, "/")) ||
         std::ranges::all_of(attribute_names(open_object(source, "/")).value(), fits);
}

void copy_root_attributes(const File& source, File& file) {
  const Names names = attribute_names(open_object(source, "/")).value();
  for (const std::string& name : names) copy_attribute(source, file, name);
}

}  // namespace slowsync::hdf5
