// Bare numbers and names can be several things. Their shape chooses a format, and a damaged file does not
// pass for another: only `arcs` is tried next, since a complete list of transitions is no accident.

#include <fmt/core.h>

#include <array>
#include <optional>

#include "formats/arcs/signs.hpp"
#include "formats/formats.hpp"
#include "formats/reading/cells.hpp"
#include "formats/reading/is_table.hpp"
#include "slowsync/error.hpp"
#include "text/text.hpp"

namespace slowsync {
namespace {

struct Candidate {
  std::string_view name;
  std::string_view layout;
  bool lenient;  ///< It is tried as if the user had named it.
};

constexpr Candidate as_table{"table", "state by state", false};
constexpr Candidate as_rows{"rows", "a row for each letter", false};
constexpr Candidate as_matrix_rows{"matrices", "entry by entry", true};
constexpr Candidate as_arcs{"arcs", "transitions by name", false};
constexpr std::array candidates = {&as_table, &as_rows, &as_matrix_rows, &as_arcs};

Reading reading_as(const Candidate& candidate, const Input& input) {
  Reading reading = input_format(candidate.name).read(input);
  reading.format = candidate.name;
  return reading;
}

std::optional<Reading> possible_reading(const Candidate& candidate, Input input) {
  input.requested = candidate.lenient;
  try {
    Reading reading = reading_as(candidate, input);
    if (!reading.items.empty()) return reading;
  } catch (const InputError&) {
    // Then there is no such reading.
  }
  return std::nullopt;
}

std::string described(const Reading& reading, const Candidate& candidate) {
  const Item& first = reading.items.front();
  const auto* const automaton = std::get_if<Automaton>(&first);
  const auto* const set = std::get_if<MatrixSet>(&first);
  const std::string what =
      automaton != nullptr ? fmt::format("an automaton with {} and {}", counted(automaton->states(), "state"),
                                         counted(automaton->letters(), "letter"))
                           : fmt::format("{0} with {1}", counted(set->matrices(), "matrix", "matrices"),
                                         counted(set->states(), "row"));
  const std::size_t more = reading.items.size() - 1;
  return fmt::format("{} ({}: {}{})", candidate.name, candidate.layout, what,
                     more > 0 ? fmt::format(", and {} more", more) : "");
}

bool is_our_own(const Reading& reading, std::string_view text) {
  if (!among(reading.format, {as_table.name, as_matrix_rows.name})) return false;
  const Format format = output_format(reading.format);
  std::string ours;
  for (const Item& item : reading.items) {
    if (!ours.empty()) ours += entry_of(format).between_items;
    ours += std::visit([&](const auto& subject) { return write(subject, format); }, item);
  }
  return trimmed(ours) == trimmed(text);
}

Reading with_warnings(Reading reading, const Candidate& chosen, const Input& input) {
  for (const Candidate* other : candidates) {
    const std::optional<Reading> rival = other != &chosen ? possible_reading(*other, input) : std::nullopt;
    if (!rival || rival->items == reading.items || is_our_own(reading, input.content)) continue;
    reading.warnings.push_back(fmt::format(
        "{} was read as {}, but could be {}; settle it with --input-format {} or --input-format {}",
        input.name, described(reading, chosen), described(*rival, *other), chosen.name, other->name));
  }
  return reading;
}

const Candidate& by_shape(const Input& input) {
  Reading ignored;
  Scanner scanner = below_title(input.start(), ignored);
  const Scanner start = scanner;
  scanner.next_field();
  return is_number(scanner.word()) && is_table(start) ? as_table : as_matrix_rows;
}

}  // namespace

Reading read_bare(const Input& input) {
  if (arcs::has_header(input)) {
    if (auto reading = possible_reading(as_arcs, input))
      return with_warnings(std::move(*reading), as_arcs, input);
  }
  if (arcs::has_header_of_list(input)) return with_warnings(reading_as(as_arcs, input), as_arcs, input);
  const Candidate& chosen = by_shape(input);
  std::string complaint;
  try {
    Reading reading = reading_as(chosen, input);
    if (!reading.items.empty()) return with_warnings(std::move(reading), chosen, input);
  } catch (const InputError& error) {
    complaint = error.what();
  }
  if (auto reading = possible_reading(as_arcs, input))
    return with_warnings(std::move(*reading), as_arcs, input);
  if (arcs::is_likely(input)) return reading_as(as_arcs, input);  // For its error.
  if (complaint.empty()) return {};
  for (const Candidate* other : candidates) {
    if (contains(complaint, "--input-format") || !possible_reading(*other, input)) continue;
    complaint += fmt::format("; or, if the file is meant as {0}, say --input-format {0}", other->name);
  }
  throw InputError(complaint);
}

}  // namespace slowsync
