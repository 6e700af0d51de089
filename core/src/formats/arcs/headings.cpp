#include "formats/arcs/headings.hpp"

#include <algorithm>

#include "text/text.hpp"

namespace slowsync::arcs {
namespace {

bool names_remark(std::string_view heading) {
  const std::string word = lowercase(heading.substr(0, heading.find('?')));
  const std::string_view first = std::string_view(word).substr(0, word.find_first_of(" _-.:(=0123456789"));
  const std::string_view last = std::string_view(word).substr(word.find_last_of(" _-.") + 1);
  return word.starts_with("output") || (word != "out" && (first == "out" || last == "out")) ||
         std::ranges::any_of(std::array{first, last}, [](std::string_view part) {
           return among(part, {"output", "accepting", "accepted", "final", "initial", "isaccepting",
                               "isfinal", "isinitial"});
         });
}

}  // namespace

Role role_of(std::string_view heading) {
  if (std::ranges::none_of(heading, is_letter)) return none;  // A first line may be millions of numbers.
  std::string word = lowercase(heading);
  std::erase_if(word, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  if (among(word, {"state", "states", "from", "source", "src", "current", "currentstate", "fromstate",
                   "presentstate"}))
    return from;
  if (among(word, {"letter", "symbol", "input", "label", "action", "event"})) return letter;
  if (among(word, {"target", "to", "next", "nextstate", "tostate", "dest", "destination", "dst"})) return to;
  if (among(word, {"weight", "weights", "probability", "prob", "cost", "distance", "value"})) return weight;
  return names_remark(heading) ? remark : none;
}

bool has_role(const Cells& header, Role role) {
  return std::ranges::find(header.filled, role, role_of) != header.filled.end();
}

std::optional<std::array<std::size_t, 3>> named_columns(const Cells& header) {
  std::array<std::size_t, none + 1> count{};
  std::array<std::size_t, 3> columns{};
  for (std::size_t i = 0; i < header.filled.size(); ++i) {
    const Role role = role_of(header.filled[i]);
    ++count[role];
    if (role < remark) columns[role] = i;
  }
  return count[from] == 1 && count[letter] == 1 && count[to] == 1 ? std::optional(columns) : std::nullopt;
}

}  // namespace slowsync::arcs
