#pragma once

#include <nlohmann/json.hpp>

#include "methods/cell.hpp"

namespace slowsync {

using Json = nlohmann::ordered_json;

/// The cell's fields, with null for those that its method does not use.
[[nodiscard]] inline Json cell_json(const Cell& cell) {
  const std::vector<FieldText> texts = field_texts(cell);
  Json json;
  for_each_field(cell, [&](std::string_view name, const auto& field, Decides) {
    const std::string& text = texts[json.size()].value;
    Json& value = json[std::string(name)];
    if (!text.empty()) value = text == "unlimited" ? Json(text) : Json(field);
  });
  return json;
}

template <class Value>
[[nodiscard]] Json value_or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace slowsync
