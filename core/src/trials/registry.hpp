#pragma once

#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "base/text/text.hpp"

namespace slowsync {

/// The methods, the measures or the classes: those that are built in, and the user's once the program has
/// loaded them. Nothing that uses a part can tell which it is.
template <class Part>
class Registry {
 public:
  Registry(std::string_view what, std::vector<const Part*> built_in)
      : what_(what), built_in_(std::move(built_in)) {}

  /// In the order of the help.
  [[nodiscard]] std::span<const Part* const> built_in() const { return built_in_; }

  /// A built-in one goes by its name in any letter case. Throws InputError.
  [[nodiscard]] const Part& find(std::string_view name) const {
    if (const auto own = own_.find(name); own != own_.end()) return own->second;
    std::vector<const Part*> parts = built_in_;
    for (const auto& entry : own_) parts.push_back(&entry.second);
    std::vector<std::string_view> names;
    for (const Part* const part : parts) names.push_back(part->name);
    return *parts[find_name(name, names, what_)];
  }

  /// It takes the place of any of its name, whose characters must last.
  void enlist(const Part& part) { own_.insert_or_assign(part.name, part); }

 private:
  std::string_view what_;
  std::vector<const Part*> built_in_;
  std::map<std::string_view, Part> own_;
};

}  // namespace slowsync
