#include "cli/output/answers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "automata/associated.hpp"
#include "automata/isomorphism/identify.hpp"
#include "base/text/text.hpp"
#include "cli/output/cell_json.hpp"
#include "cli/output/notation.hpp"
#include "formats/dot.hpp"
#include "formats/writing.hpp"
#include "parts/classes/table.hpp"
#include "parts/measures/table.hpp"
#include "search/exact/reset_threshold.hpp"
#include "search/primitivity/primitivity.hpp"
#include "search/square_graph/square_graph.hpp"

namespace slowsync {
namespace {

constexpr std::string_view way_out = "raise --time-limit or --memory-limit";
constexpr std::size_t most_letters_shown = 64;

Answer answer_of(bool yes) {
  return yes ? Answer::yes : Answer::no;
}

std::string word_for(Answer answer) {
  return answer == Answer::undecided ? "undecided" : answer == Answer::yes ? "yes" : "no";
}

/// What the input calls the states or the letters; empty if it numbers them.
using NameList = std::span<const std::string>;

/// A name goes in quotes unless it is one plain word.
std::string shown(const std::string& name) {
  const std::string quoted = in_quotes(name);
  return name.empty() || quoted.size() != name.size() + 2 || name.find_first_of(" ,()") != std::string::npos
             ? quoted
             : name;
}

std::string listed(std::span<const std::uint32_t> numbers, std::string_view separator, NameList names) {
  if (names.empty()) return fmt::to_string(fmt::join(numbers, separator));
  return joined(numbers.size(), separator, [&](State i) { return shown(names[numbers[i]]); });
}

std::string spelt(std::span<const std::uint32_t> word, NameList letters = {}) {
  return word.empty() ? "the empty word" : listed(word, " ", letters);
}

std::string braced(std::span<const State> states, NameList names = {}) {
  return '{' + listed(states, ", ", names) + '}';
}

std::string can_go(const Word& numbers, std::string_view one, std::string_view many, NameList names = {}) {
  if (numbers.size() == 1) return fmt::format("no: {} {} can go", one, spelt(numbers, names));
  if (numbers.size() > max_input_letters)
    return fmt::format("no: any one of {} {} can go", numbers.size(), many);
  return fmt::format("no: any one of the {} {} can go", many, listed(numbers, ", ", names));
}

std::string question_of(std::string key) {
  if (key == "all_pairs_diameter") return "all-pairs diameter";
  std::ranges::replace(key, '_', ' ');
  return key;
}

std::string primitive_and_why(const Primitivity& found, State states) {
  using enum Primitivity::Proof;
  switch (found.proof) {
    case synchronizing:
      if (found.diameter == 0 && states > 1) return "yes: the lengths of its cycles have no common divisor";
      return fmt::format("yes: the associated automaton synchronizes, with diameter {}", found.diameter);
    case product:
      return fmt::format("yes: the product {} is positive", spelt(found.word));
    case closed_subset:
      return fmt::format("no: no matrix leads out of the states {}", braced(found.states));
    case blocks: {
      std::string text = "no: every matrix permutes the blocks";
      for (const std::vector<State>& block : found.blocks) text += ' ' + braced(block);
      return text;
    }
    case zero_rows:
      return "no: every matrix has a zero row";
    case zero_columns:
      return "no: every matrix has a zero column";
    case rows_apart:
      return fmt::format("no: in no product do the rows {} share a positive column", braced(found.states));
    case columns_apart:
      return fmt::format("no: in no product do the columns {} share a positive row", braced(found.states));
    case search:
      return "no: a complete search found no positive product";
    case none:
      break;
  }
  return fmt::format("undecided; {}", way_out);
}

Json certificate(const Primitivity& found, State states) {
  using enum Primitivity::Proof;
  Json json = {{"kind", proof_names[static_cast<std::size_t>(found.proof)]}};
  if (found.proof == synchronizing && (found.diameter > 0 || states == 1)) json["diameter"] = found.diameter;
  if (found.proof == product) json["word"] = found.word;
  if (!found.blocks.empty()) json["blocks"] = found.blocks;
  if (!found.states.empty()) json["states"] = found.states;
  return json;
}

/// Answers one question after another, each as keys of an object and as lines of text.
class AnswerSheet {
 public:
  AnswerSheet(const Questions& questions, const Names& names) : questions_(questions), names_(names) {}

  Json json;
  std::string text;

  void answer(const Item& item, const Origin& origin) {
    Subject subject = subject_of(item);
    std::string sections;
    if (const auto* const set = std::get_if<MatrixSet>(&item)) {
      text = fmt::format("matrix set {0}: {1}, {2} by {2}\n", origin.number,
                         counted(set->matrices(), "matrix", "matrices"), set->states());
      say_origin(origin);
      add_set(*set, subject);
      if (questions_.associated || questions_.reset_threshold) {
        sections = add_associated("associated", "associated automaton", *set);
        sections +=
            add_associated("associated_transpose", "associated automaton of the transpose", transposed(*set));
      }
    } else {
      if (!questions_.json) introduce(std::get<Automaton>(item), origin);
      add_automaton(std::get<Automaton>(item), subject);
    }
    add_measures(subject);
    if (!questions_.classes.empty()) add_classes(subject);
    if (questions_.identify) add_names("families", families_of(item));
    add_inapplicable(subject);
    text += sections;
  }

 private:
  void say(std::string_view question, std::string_view answer) {
    if (!questions_.json) text += fmt::format("  {:<19} {}\n", question, answer);
  }

  void add(const std::string& key, Json value, std::string_view answer) {
    if (!questions_.json) return say(question_of(key), answer);
    json[key] = std::move(value);
  }

  void add_answer(const std::string& key, Answer answer, std::string_view explained = {}) {
    add(key, answer == Answer::undecided ? Json() : Json(answer == Answer::yes),
        explained.empty() ? word_for(answer) : explained);
  }

  void add_names(const std::string& key, const std::vector<std::string_view>& names) {
    add(key, names, names.empty() ? "none" : fmt::to_string(fmt::join(names, ", ")));
  }

  void add(const Finding& finding, std::string_view advice = {}) {
    if (questions_.json) return add_finding(finding, json);
    const auto& [key, value, word] = finding;
    if (value.absent()) return say(question_of(key), "none");
    const std::string bounds =
        value.upper == Measurement::none
            ? fmt::format("at least {}{}", value.lower,
                          among(key, {"reset_threshold", "subset_threshold"}) ? ", if there is one" : "")
            : fmt::format("between {} and {}", value.lower, value.upper);
    say(question_of(key), value.exact() ? fmt::to_string(value.lower)
                                        : fmt::format("{}; to narrow that, {}{}{}", bounds, advice,
                                                      advice.empty() ? "" : "; or ", way_out));
    if (!word) return;
    const char* const of_word = key == "exponent"          ? "positive product"
                                : key == "reset_threshold" ? "reset word"
                                : symbols_.empty()         ? "by the product"
                                                           : "by the word";
    say(value.exact() ? of_word : "best word found", spelt(*word, names_.letters));
    if (!word->empty() && !symbols_.empty()) say("in letters", in_powers(*word, symbols_));
  }

  /// One that has a flag of its own has a key for its word even where there is none.
  void add_shortest(const Finding& finding) {
    add(finding);
    if (finding.value.absent()) json[word_key(finding.measure)] = nullptr;
  }

  void say_origin(const Origin& origin) {
    say("read as", origin.file.empty() ? origin.format
                                       : fmt::format("{}, from {}", origin.format, in_quotes(origin.file)));
  }

  void introduce(const Automaton& automaton, const Origin& origin) {
    text = fmt::format("automaton {}: {}, {}{}\n", origin.number, counted(automaton.states(), "state"),
                       counted(automaton.letters(), "letter"), automaton.partial() ? ", partial" : "");
    say_origin(origin);
    name_letters(automaton);
    for (std::size_t a = 0; a < std::min(symbols_.size(), most_letters_shown); ++a)
      say("letter " + symbols_[a], rank_and_cycles(automaton.letter(a)));
    if (symbols_.size() > most_letters_shown)
      say("...", counted(symbols_.size() - most_letters_shown, "more letter"));
  }

  void name_letters(const Automaton& automaton) {
    for (std::size_t a = 0; a < automaton.letters() && !questions_.json; ++a)
      symbols_.push_back(names_.letters.empty() ? letter_name(a) : shown(names_.letters[a]));
  }

  Finding take(std::string key, const Measure& measure, const Gauge& gauge, const Subject& subject) const {
    Finding found{std::move(key)};
    found.value = measure.take(gauge, subject, {Interrupt(), questions_.budget, true}, found.word,
                               fails_ ? Answer::no : Answer::yes);
    return found;
  }

  Finding take(const Measure& measure, const Subject& subject) {
    answered_.push_back(measure.name);
    return take(key_of(measure.name), measure, measure.prepare(), subject);
  }

  void add_automaton(const Automaton& automaton, const Subject& subject) {
    json["n"] = automaton.states();
    json["m"] = automaton.letters();
    if (automaton.partial()) {
      add_partial(automaton, take(reset_threshold_measure, subject));
    } else {
      add_complete(automaton);
      if (questions_.reset_threshold) add_shortest(take(reset_threshold_measure, subject));
    }
    if (questions_.subset.empty()) return;
    say("subset", braced(questions_.subset, names_.states));
    add_shortest(
        Finding::of("subset_threshold", subset_threshold(automaton, questions_.subset, questions_.budget)));
  }

  /// Only its reset threshold tells whether it synchronizes.
  void add_partial(const Automaton& automaton, const Finding& reset) {
    json["partial"] = true;
    if (reset.word || reset.value.absent()) {
      add("synchronizing", reset.word.has_value(), reset.word ? "yes, carefully" : "no, not carefully");
    } else {
      add_answer("synchronizing", Answer::undecided);
    }
    add_answer("strongly_connected", answer_of(strongly_connected(automaton)));
    add_shortest(reset);
  }

  /// The search for a farthest pair hands over the diameter, as a method does.
  void add_complete(const Automaton& automaton) {
    const std::optional<Farthest> farthest = farthest_pair(automaton);
    answered_.push_back(diameter_measure.name);
    fails_ = !farthest;
    add_answer("synchronizing", answer_of(!fails_));
    add_answer("strongly_connected", answer_of(strongly_connected(automaton)));
    const Word removable = farthest ? removable_letters(automaton) : Word();
    // One state is synchronized by the empty word, which needs no letter.
    add_answer("minimal", answer_of(farthest && automaton.states() > 1 && removable.empty()),
               removable.empty() ? "" : can_go(removable, "letter", "letters", names_.letters));
    json["removable"] = farthest ? Json(removable) : Json();
    add("diameter", farthest ? Json(farthest->distance) : Json(),
        farthest
            ? fmt::format("{}, from the pair {}", farthest->distance, braced(farthest->pair, names_.states))
            : "none");
    json["diameter_pair"] = farthest ? Json(farthest->pair) : Json();
    if (!questions_.all_pairs) return;
    const Distance largest = all_pairs_diameter(automaton);
    add("all_pairs_diameter", largest, fmt::to_string(largest));
  }

  void add_set(const MatrixSet& set, Subject& subject) {
    const Primitivity found = primitivity(set, questions_.budget, {}, Diameter::if_quick);
    subject.primitive = found.answer();
    fails_ = found.answer() == Answer::no;
    json["n"] = set.states();
    json["m"] = set.matrices();
    add_answer("irreducible", answer_of(found.irreducible()));
    add_answer("primitive", found.answer(), primitive_and_why(found, set.states()));
    json["certificate"] = certificate(found, set.states());
    if (found.answer() == Answer::yes) {
      add_removable(removable_matrices(set, questions_.budget));
    } else {
      add_answer("minimal", found.answer());
      json["removable"] = nullptr;
    }
    if (!questions_.exponent) return;
    if (found.answer() == Answer::undecided) {
      answered_.push_back(exponent_measure.name);
      return say("exponent", "undecided");
    }
    const Finding exponent = take(exponent_measure, subject);
    // A search that just made it in time may not do so twice; its product is still an upper bound.
    add_shortest(exponent.word || fails_ ? exponent : Finding::of("exponent", ShortestWord{1, found.word}));
  }

  void add_removable(const Removable& removable) {
    const auto& [proven, undecided] = removable;
    const Answer minimal =
        proven.empty() && !undecided.empty() ? Answer::undecided : answer_of(proven.empty());
    std::string why = proven.empty() ? word_for(minimal) : can_go(proven, "matrix", "matrices");
    if (!undecided.empty())
      why += fmt::format("; to learn whether matrix {} can go, {}", fmt::join(undecided, " or "), way_out);
    add_answer("minimal", minimal, why);
    json["removable"] = proven;
    if (!undecided.empty()) json["removable_undecided"] = undecided;
  }

  /// Returns its text, which is a section of its own.
  std::string add_associated(const std::string& key, std::string_view title, const MatrixSet& set) {
    json[key] = nullptr;
    if (!associated_letters_fit(set)) {
      json[key]["too_many_letters"] = true;
      return fmt::format("{}: not listed, as the choices of a letter are past the limit of {}\n", title,
                         max_associated_letters);
    }
    const std::optional<Automaton> automaton = associated_automaton(set);
    if (!automaton) return fmt::format("{}: no letters\n", title);
    const Questions questions{questions_.json, questions_.reset_threshold, questions_.budget};
    const Names numbers;
    AnswerSheet section(questions, numbers);
    section.name_letters(*automaton);
    for (std::size_t a = 0; a < section.symbols_.size(); ++a)
      section.say(fmt::format("letter {}", a), spelt(automaton->letter(a)));
    section.add_automaton(*automaton, subject_of(*automaton));
    for (std::size_t a = 0; a < automaton->letters() && questions_.json; ++a)
      section.json["letters"].push_back(automaton->letter(a));
    json[key] = std::move(section.json);
    return fmt::format("{}: {}\n{}", title, counted(automaton->letters(), "letter"), section.text);
  }

  void add_measures(const Subject& subject) {
    for (const auto& [flag, key, measure, gauge] : questions_.particular) {
      if (gauge && std::ranges::count(answered_, measure.name) == 0 && measure.applies(subject))
        add(take(key, measure, gauge, subject), measure.advice);
    }
  }

  void add_classes(Subject subject) {
    if (subject.partial) return add_names("classes", {partial_class.name});
    subject.synchronizes = !fails_;
    std::map<Answer, std::vector<std::string_view>> names;
    for (const auto& [name, members] : questions_.classes) {
      if (members.needs(Of::set) == subject.has_set()) names[members.holds(subject)].push_back(name);
    }
    add_names("classes", names[Answer::yes]);
    if (names.contains(Answer::undecided)) add_names("classes_undecided", names[Answer::undecided]);
  }

  /// Of the questions that were asked, and of those that such an item is asked anyway. Each key once.
  void add_inapplicable(const Subject& subject) {
    std::vector<std::string_view> keys;
    const auto note = [&](std::string_view key, const Measure& scope) {
      if (scope.applies(subject) || std::ranges::count(keys, key) > 0) return;
      keys.push_back(key);
      say(question_of(std::string(key)), "does not apply: it is for " + scope.domain());
    };
    for (const char* const key : {"minimal", "removable", "diameter", "diameter_pair"}) {
      if (subject.partial) note(key, Measure());
    }
    for (const Particular& question : questions_.particular) note(question.key, question.measure);
    if (!keys.empty()) json["not_applicable"] = keys;
  }

  const Questions& questions_;
  const Names& names_;
  std::vector<std::string> symbols_;        ///< Of an automaton's letters, in formulas. JSON has none.
  std::vector<std::string_view> answered_;  ///< The measures that --measure need not take again.
  bool fails_ = false;  ///< Whether it is known not to synchronize, or not to be primitive.
};

}  // namespace

std::string answers(const Item& item, const Questions& questions, const Origin& origin) {
  AnswerSheet sheet(questions, origin.names);
  sheet.answer(item, origin);
  if (!questions.json) return sheet.text;
  Json& json = sheet.json;
  if (!origin.names.states.empty()) json["state_names"] = origin.names.states;
  if (!origin.names.letters.empty()) json["letter_names"] = origin.names.letters;
  if (!origin.file.empty()) json["file"] = origin.file;
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';  // A file's name may be any bytes.
}

}  // namespace slowsync
