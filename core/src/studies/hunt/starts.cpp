#include "studies/hunt/starts.hpp"

#include <algorithm>
#include <utility>

#include "base/text/values.hpp"
#include "formats/formats.hpp"

namespace slowsync::hunt {
namespace {

/// From each row the entry whose column is fullest, which is the extra entry where there is a choice.
std::optional<Automaton> merging_automaton(const MatrixSet& set) {
  std::vector<State> targets;
  for (std::size_t k = 0; k < set.matrices(); ++k) {
    std::vector<State> in_column(set.states());
    for (State x = 0; x < set.states(); ++x) {
      if (set.row(k, x).empty()) return std::nullopt;
      for (const State y : set.row(k, x)) ++in_column[y];
    }
    for (State x = 0; x < set.states(); ++x)
      targets.push_back(std::ranges::max(set.row(k, x), {}, [&](State y) { return in_column[y]; }));
  }
  return Automaton(set.states(), std::move(targets));
}

}  // namespace

std::vector<Item> parse_starts(std::string_view text, bool sets) {
  std::vector<Item> items;
  if (text.empty()) return items;
  for (const std::string_view one : parse_list(text, ';'))
    std::ranges::move((one.starts_with('{') ? read_json : read_table)({{}, one, "starts"}).items,
                      std::back_inserter(items));
  const auto is_set = [](const Item& item) { return std::holds_alternative<MatrixSet>(item); };
  if (sets || !std::ranges::all_of(items, is_set)) {
    std::erase_if(items, [&](const Item& item) { return is_set(item) != sets; });
    return items;
  }
  std::vector<Item> automata;
  for (const Item& item : items) {
    if (std::optional<Automaton> merging = merging_automaton(std::get<MatrixSet>(item)))
      automata.emplace_back(std::move(*merging));
  }
  return automata;
}

std::string starts_text(std::span<const Item> items) {
  std::string text;
  for (const Item& item : items) {
    if (!text.empty()) text += ';';
    const Automaton* const automaton = std::get_if<Automaton>(&item);
    text += automaton != nullptr ? write(*automaton, Format::table)
                                 : write(std::get<MatrixSet>(item), Format::json);
    text.pop_back();
  }
  std::ranges::replace(text, '\n', ' ');
  return text;
}

}  // namespace slowsync::hunt
