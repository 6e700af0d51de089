#include <fmt/core.h>
#include <spdlog/spdlog.h>

#include <algorithm>

#include "automata/isomorphism/isomorphism.hpp"
#include "base/text/values.hpp"
#include "cli/commands/command.hpp"
#include "cli/output/print.hpp"
#include "cli/output/trial_printer.hpp"
#include "formats/dot.hpp"
#include "formats/formats.hpp"
#include "job/keys.hpp"
#include "job/own_files.hpp"
#include "job/values.hpp"
#include "parts/classes/table.hpp"
#include "results/results_file.hpp"
#include "trials/request.hpp"
#include "trials/user.hpp"

namespace slowsync {
namespace {

/// Erases the cells that the flags leave out.
void select_cells(const Settings& flags, Results& results) {
  const auto keep_only = [&](auto is_wanted) {
    std::erase_if(results.cells, [&](const auto& entry) { return !is_wanted(entry.first); });
  };
  // The file may have names that this build does not know.
  const auto keep_named = [&](std::string_view key, std::string (*parse)(std::string_view)) {
    const auto name_in = [&](const Cell& cell) { return key == "method" ? cell.method : cell.get(key); };
    flags.with(key, [&](std::string_view text) {
      std::set<std::string> names;
      for (const std::string_view item : items_of(key, text)) {
        const auto has_it = [&](const auto& entry) { return name_in(entry.first) == item; };
        names.insert(std::ranges::any_of(results.cells, has_it) ? std::string(item) : parse(item));
      }
      keep_only([&](const Cell& cell) { return names.contains(name_in(cell)); });
    });
  };
  keep_named("method", parse_method);
  keep_named(class_field, parse_class);
  keep_named(where_field, parse_class);
  keep_named("objective", parse_measure);
  if (const auto sizes = flags.get("n", parse_sizes))
    keep_only([&](const Cell& cell) { return std::ranges::count(*sizes, cell.n, &Size::n) > 0; });
  if (const auto matrices = flags.get("matrices", whole_between(min_matrices, max_letters)))
    keep_only([&](const Cell& cell) { return cell.matrices == *matrices; });
  if (const auto settings = flags.get("set", parse_parts))
    keep_only([&](const Cell& cell) {
      return std::ranges::includes(parse_parts(cell.get(set_parameter.name)), *settings);
    });
}

/// So that a refusal comes before anything is printed.
void check_drawable(const Cell& cell, const Automaton* automaton, Format format, bool square_graph) {
  if (format == Format::tikz)
    check_tikz_size(cell.n, automaton != nullptr ? automaton->letters() : cell.matrices);
  if (!square_graph) return;
  check_drawable_square_graph(cell.n);
  require_complete(*automaton, fmt::format("at {}, the square graph", describe(cell)));
}

/// Leaves out the cells of sets if it holds automata only.
Format format_for(Settings flags, Results& results) {
  const auto has_sets = [](const auto& entry) { return entry.first.draws == Draws::matrix_sets; };
  const bool sets_only = std::ranges::all_of(results.cells, has_sets);
  const bool square_graph = flags.has("square-graph");
  if (square_graph) flags.add("format", {"dot", "--square-graph"});
  const Format format = format_to_print(flags, sets_only);
  if (square_graph && format != Format::dot) flags.refuse("square-graph", "it is drawn as --format dot only");
  if (square_graph && sets_only)
    flags.refuse("square-graph", "it is for automata, and these are matrix sets; leave it out");
  if (!square_graph && entry_of(format).write_set != nullptr) return format;
  if (std::ranges::any_of(results.cells, [&](const auto& entry) {
        return has_sets(entry) && !entry.second.tally.witnesses.empty();
      }))
    spdlog::warn("the matrix sets are left out; for them use --format matrices, json, dot, tikz, mtx or npy");
  std::erase_if(results.cells, has_sets);
  return format;
}

void export_witnesses(const Arguments& arguments) {
  const Settings& flags = arguments.flags;
  const Count top = flags.get("top", whole_between<Count>(1, max_trials)).value_or(max_trials);
  const bool square_graph = flags.has("square-graph");
  const bool canonical = flags.has("canonical");

  const std::string& path = arguments.operands.front();
  Results results = read_results(path);
  select_cells(flags, results);
  if (results.cells.empty())
    throw InputError(fmt::format("{} has no such cell; slowsync status lists its cells", path));
  const Format format = format_for(flags, results);
  for (const auto& [cell, result] : results.cells) {
    for (const Witness& witness : result.tally.witnesses)
      check_drawable(cell, witness.automaton(), format, square_graph);
    if (cell.study->one_naming && result.tally.trials() < target_trials(cell, result))
      spdlog::warn("the census at {} is not complete; these are the slowest so far", describe(cell));
  }

  const TrialPrinter printer = subject_printer(format, results.seed);
  for (const auto& [cell, result] : results.cells) {
    const std::span witnesses = result.tally.witnesses;
    for (const Witness& witness : witnesses.first(std::min<Count>(top, witnesses.size()))) {
      if (square_graph) {
        print(square_graph_dot(
            std::get<Automaton>(canonical ? canonical_form(witness.item).item : witness.item)));
      } else if (canonical) {
        print_canonical(printer, cell, witness, format);
      } else {
        print_kept(printer, cell, witness);
      }
    }
  }
}

}  // namespace

Command export_command() {
  return {
      "export",
      "Print the slowest automata or sets of a results file",
      results_operand,
      {{"n", "8,18..30", "Only these numbers of states"},
       {"method", "M", "Only these methods"},
       {"matrices", "M", "Only this number of matrices or letters"},
       cell_key("letters"),
       {"class", "CLASS", "Only the hunts and censuses in this class"},
       {"where", "CLASS", "Only the sweeps that are confined to this class"},
       {"objective", "MEASURE", "Only the hunts for this measure"},
       {.name = "set", .value = "NAME=VALUE", .help = "Only the cells with this setting", .repeats = true},
       {"top", "K", "Only the K slowest of each cell"},
       format_key,
       {"canonical", "",
        "Rename states and letters so that isomorphic ones print alike; JSON also counts automorphisms"},
       {"square-graph", "", "As dot, the square graph with a longest path to a singleton in red"}},
      export_witnesses};
}

}  // namespace slowsync
