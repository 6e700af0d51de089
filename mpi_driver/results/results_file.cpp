#include "results/results_file.hpp"

#include <fmt/core.h>
#include <hdf5.h>

#include <sstream>

#include "results/hdf5_tree.hpp"
#include "results/migration.hpp"
#include "results/schema.hpp"
#include "system/read_file.hpp"

namespace slowsync {
namespace {

constexpr std::string_view format_name = "slowsync";
constexpr std::string_view hdf5_signature = "\x89HDF\r\n\x1a\n";
/// Of a file that comes through a pipe, and so must be held whole.
constexpr std::size_t most_piped_mebibytes = 2048;

/// All of ours but the transitions.
Tables tables_in(const hdf5::File& file) {
  Tables tables;
  for (const std::string& path : layout_of(file)) {
    if (const std::size_t slash = path.rfind('/'); slash > 0 && !path.starts_with("/transitions/"))
      tables[path.substr(1, slash - 1)].read(file, path);
  }
  migrate(tables, whole_attribute(file, "format_version"));
  return tables;
}

/// Says of any failure of `read` what it means for the file.
auto explained(std::string_view name, auto read) {
  try {
    return read();
  } catch (const hdf5::MissingFilter& error) {
    throw InputError(
        fmt::format("{} uses {}, which this slowsync's HDF5 lacks; set HDF5_PLUGIN_PATH to the folder of its "
                    "plugin, or run "
                    "h5repack -f GZIP=6 where the filter is installed",
                    name, error.what()));
  } catch (const std::exception& error) {
    throw InputError(fmt::format("{} is truncated or damaged ({})", name, error.what()));
  }
}

/// Opens the file that begins with the bytes `start`, if it is a results file that this program can read.
hdf5::File open_checked(std::string_view start, std::string_view name, auto open) {
  if (!is_hdf5(start)) throw InputError(fmt::format("{} is not an HDF5 file", name));
  hdf5::File file = explained(name, open);
  const auto is_ours = [&] {
    return hdf5::checked(H5Aexists(file, "format"), "format") > 0 &&
           text_attribute(file, "format") == format_name;
  };
  if (!explained(name, is_ours))
    throw InputError(fmt::format("{} is an HDF5 file, but not a results file of slowsync", name));
  const std::int64_t version = explained(name, [&] { return whole_attribute(file, "format_version"); });
  if (version <= format_version) return file;
  throw InputError(fmt::format("{} has format version {}, and this slowsync reads up to {}; use a newer one",
                               name, version, format_version));
}

}  // namespace

hdf5::File results_in_memory(const Results& results) {
  hdf5::File file = hdf5::open_in_memory();
  write_attribute(file, "format", std::string(format_name));
  write_attribute(file, "format_version", format_version);
  write_attribute(file, "program_version", std::string(SLOWSYNC_VERSION));
  write_attribute(file, "stream_version", results.stream_version);
  write_attribute(file, "seed", static_cast<std::int64_t>(results.seed));
  write_attribute(file, "job", job_text(results));
  for (const auto& [name, table] : to_tables(results)) table.write(file, name);
  write_transitions(file, results);
  std::string layout;
  for (const std::string& table : members(file, "/")) {
    layout += table.substr(1);
    for (const std::string& column : members(file, table)) layout += ' ' + column.substr(table.size() + 1);
    layout += '\n';
  }
  write_attribute(file, "slowsync_columns", layout);
  return file;
}

std::set<std::string> layout_of(const hdf5::File& file) {
  std::istringstream lines(whole_attribute(file, "format_version") <= 1
                               ? std::string(first_layout)
                               : text_attribute(file, "slowsync_columns"));
  std::set<std::string> paths;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words('/' + line);
    std::string table;
    words >> table;
    paths.insert(table);
    for (std::string column; words >> column;) paths.insert(fmt::format("{}/{}", table, column));
  }
  return paths;
}

bool is_hdf5(std::string_view bytes) {
  return bytes.starts_with(hdf5_signature);
}

Results read_results(const std::filesystem::path& path) {
  const std::string name = path.string();
  std::error_code none;
  const std::filesystem::path real = std::filesystem::canonical(path, none);
  if (!std::filesystem::is_regular_file(real, none))
    return results_in(read_file(path, most_piped_mebibytes), name);
  for (int retries = 2;; --retries) {
    const Stamp before = open_to_read(real).stamp();
    try {
      return results_in(open_results(real, name), name);
    } catch (const InputError&) {
      // On NFS, a checkpoint from another node takes the file from under its readers.
      if (retries == 0 || open_to_read(real).stamp() == before) throw;
    }
  }
}

hdf5::File open_results(const std::filesystem::path& path, std::string_view name) {
  std::string start;
  if (const Descriptor file = open_to_read(path); !file || file.read_some(start) < 0)
    throw InputError(fmt::format("cannot read {}: {}", name, system_cause()));
  return open_checked(start, name, [&] { return hdf5::open_file(path, hdf5::Access::read); });
}

Results results_in(const std::string& image, std::string_view name) {
  return results_in(open_checked(image, name, [&] { return hdf5::open_in_memory(image); }), name);
}

Results results_in(const hdf5::File& file, std::string_view name) {
  return explained(name, [&] {
    Results results{.seed = static_cast<std::uint64_t>(whole_attribute(file, "seed")),
                    .stream_version = whole_attribute(file, "stream_version")};
    from_tables(tables_in(file), file, results);
    return results;
  });
}

}  // namespace slowsync
