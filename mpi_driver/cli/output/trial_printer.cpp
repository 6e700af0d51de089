#include "cli/output/trial_printer.hpp"

#include <spdlog/spdlog.h>

#include <boost/multiprecision/cpp_int.hpp>

#include "automata/isomorphism/isomorphism.hpp"
#include "cli/output/cell_json.hpp"
#include "cli/output/print.hpp"
#include "formats/formats.hpp"
#include "parts/measures/table.hpp"

namespace slowsync {
namespace {

Json rows_of(std::span<const State> targets, State n) {
  Json rows = Json::array();
  for (std::size_t at = 0; at < targets.size(); ++at)
    rows[at / n].push_back(targets[at] != no_target ? Json(targets[at]) : Json());
  return rows;
}

Json cell_and_trial(const Cell& cell, std::uint64_t seed, Count number) {
  Json json;
  for (const Field& field : fields_of(cell)) {
    if (field.decides == Decides::record) continue;
    // On a line of input "matrices" is a matrix set, so their number goes by another name.
    json[field.name == "matrices" ? "m" : field.name] = json_of(field);
  }
  json["seed"] = seed;
  json["trial"] = number;
  return json;
}

/// Whether what the trial found, a value or none, is true of the subject as it is printed. Nothing proves
/// that of a user's measure under other names.
bool stays_true(const Cell& cell, std::string_view key, const Shown& trial) {
  if (!trial.renamed) return true;
  const std::vector<std::string> names = cell.tallied();
  const auto name = std::ranges::find(names, key, key_of);
  if (name != names.end() && is_source_file(*name)) return false;
  const Measure& measure = find_measure(key);
  // The automaton of a reducible set is not measured, though it may synchronize.
  return !measure.depends_on_names && measure.applies(trial.drawn) &&
         !(measure.needs_success && trial.outcome == Outcome::reducible && trial.drawn.has_automaton());
}

void add_findings(const Cell& cell, const Shown& trial, Json& json) {
  for (const std::string& name : cell.tallied()) {
    const std::string key = key_of(name);
    const auto finding = std::ranges::find(trial.findings, key, &Finding::measure);
    // A kept automaton of formats 1 and 2 may have these two, and not say so.
    if (finding == trial.findings.end() && !among(key, {cerny_measure, "exponent_bound"}) &&
        stays_true(cell, key, trial))
      json[key] = nullptr;
  }
  for (const Finding& finding : trial.findings) {
    if (!stays_true(cell, finding.measure, trial)) continue;
    add_finding(finding, json);
    if (trial.drawn.set != nullptr && cell.is_of_set(finding.measure))
      json["of_set"].push_back(finding.measure);
  }
}

std::string trial_line(const Cell& cell, std::uint64_t seed, const Shown& trial) {
  Json json = cell_and_trial(cell, seed, trial.number);
  json["outcome"] = name_of(trial.outcome);
  add_findings(cell, trial, json);
  const Subject& drawn = trial.drawn;
  if (drawn.set != nullptr) json["letter_dropped"] = drawn.letter_dropped;
  if (drawn.has_automaton()) json["letters"] = rows_of(drawn.automaton().targets(), cell.n);
  if (const PerturbedSet* const set = drawn.set) {
    json["permutations"] = rows_of(set->targets, cell.n);
    json["extra_entry"] = {set->extra.matrix, set->extra.row, set->extra.column};
  }
  // These two go in as text. As a Json, an entry of a matrix would take 16 bytes, and a number has 64 bits.
  std::string line = json.dump();
  line.pop_back();
  if (!trial.automorphisms.empty()) {
    boost::multiprecision::cpp_int count = 1;
    for (const std::uint32_t factor : trial.automorphisms) count *= factor;
    line += ",\"automorphisms\":" + count.str();
  }
  return line + (drawn.has_automaton() ? "}\n" : ',' + write(*drawn.matrices, Format::json).substr(1));
}

}  // namespace

TrialPrinter subject_printer(Format format, std::uint64_t seed) {
  return [format, seed, &entry = entry_of(format), printed = Count{0}](const Cell& cell,
                                                                       const Shown& trial) mutable {
    if (!is_measured(trial.outcome)) return false;
    const Subject& drawn = trial.drawn;
    const bool as_set = !drawn.has_automaton() || (drawn.has_set() && entry.write_automaton == nullptr);
    std::optional<MatrixSet> room;
    const std::string text = format == Format::json ? trial_line(cell, seed, trial)
                             : as_set               ? write(drawn.whole_set(room), format)
                                                    : write(drawn.automaton(), format);
    if (printed > 0) print(entry.between_items);
    if (++printed == 2 && entry.sign != Sign::syntax) {
      spdlog::warn(
          "several {} files follow each other here; check reads them all, but other programs expect one",
          entry.name);
    }
    print(text);
    return true;
  };
}

void print_kept(const TrialPrinter& printer, const Cell& cell, const Witness& witness) {
  Subject drawn = subject_of(witness.item);
  PerturbedSet set;
  if (witness.perturbation) {
    set = witness.set();
    drawn = {.set = &set, .letter_dropped = witness.perturbation->letter_dropped};
  }
  // Files of formats 1 and 2 have the bound only if they rank by it, and a job prints alike whoever began it.
  std::vector<Finding> findings = witness.findings;
  std::erase_if(findings, [&](const Finding& finding) {
    return finding.measure == "exponent_bound" && key_of(cell.ranking) != finding.measure;
  });
  printer(cell, {witness.trial, witness.outcome, drawn, findings});
}

void print_canonical(const TrialPrinter& printer, const Cell& cell, const Witness& witness, Format format) {
  const bool as_set = witness.perturbation && entry_of(format).write_automaton == nullptr;
  const Canonical canonical = canonical_form(as_set ? Item(matrix_set(witness.set())) : witness.item);
  std::vector<Finding> findings = as_set ? std::vector<Finding>() : witness.findings;
  for (auto& [key, value, word] : findings) {
    if (word)
      std::ranges::transform(*word, word->begin(), [&](State a) { return canonical.letter_names.at(a); });
  }
  printer(cell, {witness.trial, witness.outcome, subject_of(canonical.item), findings,
                 canonical.automorphisms, true});
}

}  // namespace slowsync
