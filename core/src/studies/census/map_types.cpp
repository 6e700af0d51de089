#include "studies/census/map_types.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>
#include <stdexcept>
#include <string>

#include "studies/census/map_form.hpp"

namespace slowsync::census {
namespace {

std::string joined_in_order(std::vector<std::string> parts, char open, char close) {
  std::ranges::sort(parts);
  return std::accumulate(parts.begin(), parts.end(), std::string(1, open)) + close;
}

/// Equal just for maps of one type. A map is a multiset of cycles of trees, and a tree a multiset of trees.
/// One more tree may lead nowhere.
std::string description(const Map& map, State n) {
  std::array<bool, nowhere + 1> on_cycle{};
  for (State x = 0; x < n; ++x) {
    State y = x;
    for (State step = 0; step < n; ++step) y = map[y];
    on_cycle[y] = true;
  }
  const auto tree = [&](const auto& self, State root) -> std::string {
    std::vector<std::string> branches;
    for (State x = 0; x < n; ++x) {
      if (map[x] == root && !on_cycle[x]) branches.push_back(self(self, x));
    }
    return joined_in_order(std::move(branches), '(', ')');
  };
  std::vector<std::string> cycles;  // Each as it reads from each of its states.
  for (State x = 0; x < n; ++x) {
    if (!on_cycle[x]) continue;
    std::string& cycle = cycles.emplace_back('[' + tree(tree, x));
    for (State y = map[x]; y != x; y = map[y]) cycle += tree(tree, y);
  }
  return joined_in_order(std::move(cycles), '{', '}') + tree(tree, nowhere);
}

/// A map has a state without preimage, or is a permutation. So it is a smaller one with a state more, as a
/// leaf or in a cycle.
std::vector<Map> grown_types(const std::vector<Map>& smaller, std::uint8_t added, bool partial, auto key_of) {
  std::map<decltype(key_of(blank_map, 0)), Map> types;
  for (Map map : smaller) {
    map[added] = nowhere;
    if (partial) types.try_emplace(key_of(map, added + 1), map);
    for (std::uint8_t x = 0; x <= added; ++x) {
      map[added] = x;
      types.try_emplace(key_of(map, added + 1), map);
      Map spliced = map;
      spliced[added] = added;
      std::swap(spliced[x], spliced[added]);
      types.try_emplace(key_of(spliced, added + 1), spliced);
    }
  }
  std::vector<Map> maps;
  for (const auto& [text, map] : types) maps.push_back(map);
  return maps;
}

}  // namespace

const std::vector<Map>& map_types(State n, bool partial) {
  static std::mutex mutex;
  static std::array<std::array<std::vector<Map>, most_pruned_states + 1>, 2> known;
  const std::scoped_lock lock(mutex);
  auto& types = known[partial ? 1 : 0];
  if (types[0].empty()) types[0] = {blank_map};
  for (State size = 0; size < n; ++size) {
    if (!types.at(size + 1).empty()) continue;
    // The trial numbers of a whole census rest on the order of descriptions. Hashes are far quicker.
    const auto hash = [](const Map& map, State states) { return MapForm(map, states).hash(); };
    const auto added = static_cast<std::uint8_t>(size);
    types[size + 1] = size < most_states ? grown_types(types[size], added, partial, description)
                                         : grown_types(types[size], added, partial, hash);
  }
  if (!partial && types[n].size() != type_counts[n])
    throw std::logic_error("two types of maps have one hash");
  return types[n];
}

// It names the states one by one, in every way that keeps the arcs among those named.
Type<Map> type_of(const Map& model, State n) {
  const MapForm form(model, n);
  Type<Map> type{model};
  Map name = blank_map;
  const auto name_from = [&](const auto& self, State x, unsigned taken) -> void {
    if (x == n) return type.symmetries.push_back(name);
    for (name[x] = 0; name[x] < n; ++name[x]) {
      bool fits = (taken >> name[x] & 1) == 0 && form.colour(name[x]) == form.colour(x);
      for (State y = 0; fits && y <= x; ++y)
        fits = (model[y] > x && model[y] != nowhere) || model[name[y]] == name[model[y]];
      if (fits) self(self, x + 1, taken | 1U << name[x]);
    }
  };
  name_from(name_from, 0, 0);
  type.symmetries.erase(type.symmetries.begin());  // The identity is the first in order.
  return type;
}

std::vector<Type<Map>> ordered_types(const std::vector<Map>& models, State n) {
  std::vector<Type<Map>> types;
  for (const Map& model : models) types.push_back(type_of(model, n));
  std::ranges::stable_sort(types, {}, [](const Type<Map>& type) { return type.symmetries.size(); });
  return types;
}

Map nth_permutation(std::uint64_t number, State n) {
  std::array<unsigned, most_states + 1> digits{};  // By base. Unrolled, the divisions are multiplications.
  auto rest = static_cast<unsigned>(number);
#pragma GCC unroll 10
  for (unsigned base = 1; base <= most_states; rest /= base++) digits[base] = rest % base;
  Map map = blank_map;
  std::uint64_t unused = 0x9876543210;
  for (State x = 0; x < n; ++x) {
    const unsigned shift = 4 * digits[n - x];
    map[x] = unused >> shift & 15;
    unused = unused >> (shift + 4) << shift | unused % (std::uint64_t{1} << shift);
  }
  return map;
}

}  // namespace slowsync::census
