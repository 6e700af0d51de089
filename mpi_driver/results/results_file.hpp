#pragma once

#include <filesystem>
#include <string>

#include "results/results.hpp"

namespace slowsync {

/// Raise this with any change to the tables, and teach `read_results` the older layout.
inline constexpr std::int64_t format_version = 1;

/// The bytes of the HDF5 file.
[[nodiscard]] std::string results_image(const Results& results);

/// Throws an InputError that names the file if it is missing, damaged, not ours or of a newer format.
[[nodiscard]] Results read_results(const std::filesystem::path& path);

/// The same from the file's bytes.
[[nodiscard]] Results results_in(const std::string& image, std::string_view name);

[[nodiscard]] bool is_hdf5(std::string_view bytes);

}  // namespace slowsync
