#include "measures/table.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "text/text.hpp"

namespace slowsync {

std::span<const Measure* const> all_measures() {
  static constexpr std::array measures = {
#define SLOWSYNC_MEASURE(declaration) &declaration,
#include "measures/table.inc"
#undef SLOWSYNC_MEASURE
  };
  return measures;
}

const Measure& find_measure(std::string_view name) {
  static constexpr Measure own{.name = "own"};
  if (is_source_file(name)) return own;
  std::vector<std::string_view> names;
  for (const Measure* const measure : all_measures()) names.push_back(measure->name);
  return *all_measures()[find_name(name, names, "measure")];
}

std::string parse_measure(std::string_view text) {
  return std::string(is_source_file(text) ? text.substr(text.rfind('/') + 1) : find_measure(text).name);
}

std::string key_of(std::string_view name) {
  std::string key(is_source_file(name) ? name.substr(0, name.rfind('.')) : name);
  std::ranges::replace(key, '-', '_');
  return key;
}

}  // namespace slowsync
