#include <fmt/core.h>

#include "formats/encoding.hpp"
#include "formats/readers.hpp"
#include "formats/text.hpp"
#include "slowsync/error.hpp"
#include "slowsync/formats.hpp"

namespace slowsync {
namespace {

Format recognise(const Scanner& start) {
  Scanner scanner = start;
  const bool named = scanner.skip_assignment();
  const bool listed = scanner.take('[');
  if (scanner.take('{')) {
    const bool cell_array = named || scanner.take('[');
    return cell_array ? Format::matrices : Format::json;
  }
  scanner.skip_space();
  const std::string word = lowercase(Scanner(scanner).word());
  if (word.ends_with("transformation") || word == "semigroup" || word == "monoid") return Format::gap;
  if (word == "digraph") return Format::dot;
  if (named || listed) return Format::matrices;
  if (word.find_first_of("0123456789+-.") != 0 && word != "true" && word != "false" && !word.empty()) {
    scanner.fail_expecting(
        "an automaton or matrices, as table, json, matrices or gap ('#' starts a comment)");
  }
  return is_table(start) ? Format::table : Format::matrices;
}

std::vector<Item> read_items(const Scanner& start) {
  switch (recognise(start)) {
    case Format::table:
      return read_table(start);
    case Format::json:
      return read_json(start);
    case Format::matrices:
      return read_matrices(start);
    case Format::gap:
      return read_gap(start);
    default:
      start.fail("dot is for drawing, and cannot be read back; use table, json, matrices or gap");
  }
}

}  // namespace

std::vector<std::variant<Automaton, MatrixSet>> read(std::string_view bytes, std::string_view name) {
  if (bytes.size() > max_input_mebibytes << 20) {
    throw InputError(fmt::format("{} is larger than the limit of {} MiB", name, max_input_mebibytes));
  }
  if (bytes.starts_with("\x89HDF")) {
    throw InputError(
        fmt::format("{} is an HDF5 file; slowsync export prints the automata of a results file", name));
  }
  const std::string text = decoded(bytes);
  Scanner start(text, name);
  if (text.starts_with("sep=") && text.find('\n') == 5) start.skip_rest_of_line();  // Excel's hint.
  start.skip_space();
  std::vector<Item> items = read_items(start);
  if (items.empty()) throw InputError(fmt::format("{} holds no automaton and no matrix", name));
  return items;
}

}  // namespace slowsync
