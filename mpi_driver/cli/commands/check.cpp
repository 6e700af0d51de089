#include <fmt/core.h>
#include <unistd.h>

#include "base/text/text.hpp"
#include "cli/commands/command.hpp"
#include "cli/commands/inputs.hpp"
#include "cli/output/answers.hpp"
#include "cli/output/print.hpp"
#include "formats/reading/collector.hpp"
#include "formats/writing.hpp"
#include "job/budget.hpp"
#include "job/keys.hpp"
#include "job/own_files.hpp"
#include "job/values.hpp"
#include "parts/classes/table.hpp"
#include "search/square_graph/square_graph.hpp"
#include "trials/shared.hpp"

namespace slowsync {
namespace {

struct Source {
  std::string name;
  Reading reading;
};

std::vector<Source> read_sources(std::vector<std::string> paths, const Settings& flags) {
  if (paths.empty() && ::isatty(STDIN_FILENO) != 0) {
    throw InputError("name a file, pipe one in, or give - to type it; see slowsync check --help");
  }
  if (paths.empty()) paths.emplace_back("-");
  std::vector<Source> sources;
  for (const std::string& path : paths) {
    const InputFile file = load_input(path);
    sources.push_back({file.name, read_input(file, flags)});
  }
  return sources;
}

/// All their matrices in order, and each letter of an automaton as its matrix. `formats` must outlive the
/// result.
Source as_one_set(const std::vector<Source>& sources, std::string& formats) {
  std::vector<Matrix> matrices;
  for (const auto& [name, reading] : sources) {
    if (!contains(formats, reading.format))
      formats += fmt::format("{}{}", formats.empty() ? "" : " and ", reading.format);
    for (const Item& item : reading.items) {
      const auto* const automaton = std::get_if<Automaton>(&item);
      const MatrixSet set = automaton != nullptr ? as_matrices(*automaton) : std::get<MatrixSet>(item);
      for (std::size_t k = 0; k < set.matrices(); ++k) {
        Matrix matrix;
        for (State x = 0; x < set.states(); ++x)
          matrix.emplace_back(set.row(k, x).begin(), set.row(k, x).end());
        add_to_set(matrices, std::move(matrix), Place(name));
      }
    }
  }
  return {{}, {.items = {MatrixSet(matrices)}, .format = formats}};
}

/// Calls visit(item, its origin), and names the item in an InputError.
void for_each_item(const std::vector<Source>& sources, const auto& visit) {
  const Names numbers;
  std::size_t number = 0;
  for (const auto& [name, reading] : sources) {
    for (std::size_t at = 0; at < reading.items.size(); ++at) {
      const Item& item = reading.items[at];
      const auto named = reading.names.find(at);
      try {
        visit(item, Origin{++number, reading.format, sources.size() > 1 ? name : std::string_view(),
                           named != reading.names.end() ? named->second : numbers});
      } catch (const InputError& error) {
        throw InputError(fmt::format("{} {}: {}",
                                     std::holds_alternative<Automaton>(item) ? "automaton" : "matrix set",
                                     number, error.what()));
      }
    }
  }
}

/// Whether its answer takes microseconds, so that writing out those before it would be most of the work.
bool is_quick(const Item& item, const Questions& questions) {
  const auto* const automaton = std::get_if<Automaton>(&item);
  return automaton != nullptr && automaton->targets().size() <= 100 && !questions.reset_threshold &&
         !questions.all_pairs && !automaton->partial() && questions.subset.empty();
}

/// Loads the user's measures. --reset-threshold, --classes and --identify apply to everything.
Questions questions_of(const Settings& flags) {
  Questions questions{.json = flags.has("json"),
                      .reset_threshold = flags.has("reset-threshold"),
                      .budget = budget_of(flags),
                      .all_pairs = flags.has("all-pairs"),
                      .exponent = flags.has("exponent"),
                      .associated = flags.has("associated"),
                      .identify = flags.has("identify")};
  const auto add = [&](const std::string& flag, const std::string& key, const Measure& scope) {
    if (flags.has(flag)) questions.particular.push_back({"--" + flag, key, scope});
  };
  add("all-pairs", "all_pairs_diameter", {});
  add("subset", "subset_threshold", {.takes_partial = true});
  add("exponent", "exponent", {.of = Of::set});
  add("associated", "associated", {.of = Of::set});
  enlist_files_in(flags);
  for (const std::string& name : flags.get("measure", parse_measures).value_or(std::set<std::string>()))
    questions.particular.push_back(
        {"--measure " + name, key_of(name), find_measure(name), find_measure(name).prepare()});
  for (const Class* const entry : classes().built_in()) {
    if (flags.has("classes") && entry->is_telling())
      questions.classes.emplace_back(entry->name, Intersection(entry->name));
  }
  return questions;
}

void require_some_item_for(const Particular& question, const std::vector<Source>& sources) {
  const Measure& scope = question.measure;
  std::string_view other_way = scope.of == Of::set
                                   ? ", or use --format matrices in export or sample to get a trial's set; "
                                     "--as-set takes the letters themselves as matrices, which is another set"
                                   : "";
  for (const Source& source : sources) {
    for (const Item& item : source.reading.items) {
      if (scope.applies(subject_of(item))) return;
      if (scope.of == Of::automaton && std::holds_alternative<MatrixSet>(item))
        other_way = ", or check the automaton that --associated --json gives for a set";
    }
  }
  throw InputError(fmt::format("{} does not apply: it is for {}, and the input has none; leave it out{}",
                               question.flag, scope.domain(), other_way));
}

void check(const Arguments& arguments) {
  const Settings& flags = arguments.flags;
  Questions questions = questions_of(flags);
  std::vector<Source> sources = read_sources(arguments.operands, flags);
  std::string formats;
  if (flags.has("as-set")) sources = {as_one_set(sources, formats)};
  const auto prepare = [&](const Item& item, const Origin& origin) {
    const auto* const automaton = std::get_if<Automaton>(&item);
    if (automaton == nullptr) return;
    if (questions.all_pairs && !automaton->partial()) check_all_pairs_size(*automaton);
    if (flags.has("subset")) questions.subset = subset_of(flags.text("subset"), *automaton, origin.names);
  };
  // Every error comes before the first answer.
  for_each_item(sources, prepare);
  for (const Particular& question : questions.particular) require_some_item_for(question, sources);

  for_each_item(sources, [&](const Item& item, const Origin& origin) {
    prepare(item, origin);
    if (!is_quick(item, questions) || flags.has("measure"))
      flush_printed();  // This search may take long, or be killed.
    const std::string text = answers(item, questions, origin);
    if (!questions.json && origin.number > 1) print("\n");
    print(text);
  });
}

}  // namespace

Command check_command() {
  static const std::string measure_help = measures_help();  // A key does not own its text.
  return Command{
      "check",
      "Answer exact questions about automata and matrix sets",
      {"FILE", "Automata or matrices; - or none for standard input", 0, -1},
      {{"reset-threshold", "",
        "The reset threshold and a shortest word; for a set, of its associated automata"},
       {"subset", "0,2,5", "A shortest word that sends these states, by numbers or names, to one"},
       {"exponent", "", "A set's exponent and a shortest positive product"},
       {"measure", "MEASURE", measure_help},
       {"classes", "", "The built-in classes that hold an automaton"},
       {"identify", "", "The built-in families that have it as a member, up to renaming states and letters"},
       {"all-pairs", "", "An automaton's largest distance between any two vertices of the square graph"},
       {"associated", "", "The associated automata of a set and of its transpose"},
       input_format_key,
       columns_key,
       partial_key,
       {"as-set", "", "Make one set of the matrices of all the files"},
       {"json", "", "One JSON object a line"}},
      check}
      .with(budget_keys);
}

}  // namespace slowsync
