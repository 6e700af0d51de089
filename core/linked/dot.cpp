// The format `dot` as input: deterministic automata and Mealy machines, parsed by Graphviz's cgraph.

#include "formats/dot.hpp"

#include <fmt/core.h>
#include <graphviz/cgraph.h>

#include <algorithm>
#include <memory>
#include <mutex>

#include "base/text/text.hpp"
#include "formats/reading/collector.hpp"
#include "formats/reading/transitions.hpp"
#include "linked.hpp"

namespace slowsync {
namespace {

using Graph = std::unique_ptr<Agraph_t, decltype(&agclose)>;

// cgraph's parser has global state.
std::mutex parser_lock;
std::string parser_complaint;

Graph parsed(const GraphText& source) {
  parser_complaint.clear();
  agseterrf([](char* text) {
    parser_complaint += text;
    return 0;
  });
  // So that cgraph counts lines as the file does.
  const std::string text = fmt::format("# {}\n{}\n", source.place.line(), source.text);
  Graph graph(agmemread(text.c_str()), agclose);
  if (!graph) {
    source.place.fail("Graphviz cannot read this graph: {}", in_quotes(trimmed(parser_complaint)));
  }
  if (agisdirected(graph.get()) == 0)
    source.place.fail("this graph has no directions; an automaton is a digraph");
  return graph;
}

/// Of the arrows from one node to another a strict graph keeps one, with the last label.
void check_strict(Agraph_t* graph, const GraphText& source) {
  if (agisstrict(graph) == 0) return;
  const Graph plain = parsed({source.text.substr(std::string_view("strict").size()), source.place});
  if (agnedges(plain.get()) == agnedges(graph)) return;
  source.place.fail("this graph has parallel arrows, which \"strict\" merges into one; remove that word");
}

char* raw_attribute(void* object, std::string name) {
  return agget(object, name.data());
}

std::string_view attribute(void* object, const char* name) {
  const char* const value = raw_attribute(object, name);
  return value != nullptr ? trimmed(value) : "";
}

/// Splits at a separator that is not in brackets, as in `ACK(1,2)`.
std::vector<std::string_view> split(std::string_view text,
                                    std::initializer_list<std::string_view> separators) {
  std::vector<std::string_view> parts;
  int depth = 0;
  for (std::size_t at = 0; at < text.size();) {
    depth += static_cast<int>(contains("([{", text.substr(at, 1))) -
             static_cast<int>(contains(")]}", text.substr(at, 1)));
    const auto* const found = std::ranges::find_if(
        separators, [&](auto separator) { return text.substr(at).starts_with(separator); });
    if (depth > 0 || found == separators.end()) {
      ++at;
      continue;
    }
    parts.push_back(trimmed(text.substr(0, at)));
    text.remove_prefix(at + found->size());
    at = 0;
  }
  parts.push_back(trimmed(text));
  return parts;
}

/// The letters of a label such as `a`, `a,b`, `SYN / ACK` or `a/0, b/1`, on each of its lines.
std::vector<std::string_view> letters_in(std::string_view label) {
  std::vector<std::string_view> letters;
  for (const std::string_view line : split(label, {"\n", "\\n", "\\l", "\\r"})) {
    std::vector<std::string_view> parts = split(line, {","});
    const auto has_output = [](std::string_view part) { return split(part, {"/"}).size() > 1; };
    if (!std::ranges::all_of(parts, has_output)) parts = split(split(line, {"/"})[0], {","});
    for (const std::string_view part : parts) letters.push_back(split(part, {"/"})[0]);
  }
  std::erase(letters, "");
  return letters;
}

/// The texts between `<tag ...>` and `</tag>`.
std::vector<std::string_view> elements(std::string_view html, const std::string& tag) {
  const std::string lower = lowercase(html);
  std::vector<std::string_view> texts;
  for (std::size_t at = 0; (at = lower.find('>', lower.find('<' + tag, at))) != std::string::npos;) {
    const std::size_t start = at + 1;
    at = lower.find("</" + tag, start);
    texts.push_back(trimmed(html.substr(start, at - start)));
  }
  return texts;
}

/// LearnLib writes `a | b<br />output`, or a table whose rows have the cells `a`, `/` and `output`. None for
/// any other HTML.
std::vector<std::string_view> letters_in_html(std::string_view label) {
  std::vector<std::string_view> letters;
  if (!lowercase(label).starts_with("<table"))
    letters = split(label.substr(0, lowercase(label).find("<br")), {"|"});
  for (const std::string_view row : elements(label, "tr")) {
    const std::vector<std::string_view> cells = elements(row, "td");
    if (cells.empty() || (cells.size() > 1 && (cells.size() > 3 || cells[1] != "/"))) return {};
    std::ranges::copy(letters_in(cells[0]), std::back_inserter(letters));
  }
  const auto unclear = [](std::string_view letter) { return letter.empty() || contains(letter, "<"); };
  if (std::ranges::any_of(letters, unclear)) return {};
  return letters;
}

std::vector<std::string_view> letters_of(Agedge_t* edge, const Place& place) {
  const std::string_view label = attribute(edge, "label");
  const bool html = !label.empty() && aghtmlstr(raw_attribute(edge, "label")) != 0 && contains(label, "<");
  const auto fail = [&](std::string_view cause) {
    place.fail("the arrow from {} to {} {}", in_quotes(agnameof(agtail(edge))),
               in_quotes(agnameof(aghead(edge))), cause);
  };
  if (among(attribute(edge, "dir"), {"both", "back", "none"})) fail("does not simply point forward");
  std::vector<std::string_view> letters = html ? letters_in_html(label) : letters_in(label);
  if (letters.empty())
    fail(html ? "has a label in HTML that does not tell the letter" : "has no letter for a label");
  return letters;
}

/// A node that is drawn only for the arrow into an initial state, or out of an accepting one.
bool is_mark(Agraph_t* graph, Agnode_t* node) {
  const std::string name = lowercase(agnameof(node));
  if (agfstin(graph, node) == nullptr && name.starts_with("__start")) return true;
  if (agfstin(graph, node) != nullptr && agfstout(graph, node) != nullptr) return false;
  for (Agedge_t* edge = agfstedge(graph, node); edge != nullptr; edge = agnxtedge(graph, edge, node)) {
    if (!attribute(edge, "label").empty()) return false;
  }
  return among(lowercase(attribute(node, "shape")), {"point", "none", "plain", "plaintext"}) ||
         contains(attribute(node, "style"), "invis") || contains(name, "start") || contains(name, "init") ||
         trimmed(name).empty();
}

/// In the order of the text.
Transitions transitions_of(Agraph_t* graph, const GraphText& source) {
  std::map<std::size_t, Agedge_t*> edges;  // cgraph numbers them from 1, as it meets them.
  std::vector<Agnode_t*> states;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    if (is_mark(graph, node)) continue;
    states.push_back(node);
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge))
      if (!is_mark(graph, aghead(edge))) edges[AGSEQ(edge)] = edge;
  }
  Transitions transitions;
  const bool one_each = agnedges(graph) == std::ssize(source.arrows);  // Not so with `{p q} -> r`.
  for (const auto& [number, edge] : edges) {
    const Place& place =
        one_each && number - 1 < source.arrows.size() ? source.arrows[number - 1] : source.place;
    const std::string from = agnameof(agtail(edge));
    for (const std::string_view letter : letters_of(edge, place))
      transitions.add({from, letter, agnameof(aghead(edge)), place, attribute(edge, "label")});
  }
  for (Agnode_t* node : states) transitions.states.emplace(agnameof(node), source.place);
  return transitions;
}

/// As `write_dot` writes it.
MatrixSet set_of(const Transitions& transitions, std::uint64_t count, Allowance& implied,
                 const Place& place) {
  place.check_limit(count, max_input_letters, "matrices in a set");
  const std::size_t n = transitions.states.size();
  std::vector<Matrix> matrices;
  std::map<std::string, std::size_t> numbers;
  for (std::size_t k = 0; k < count; ++k) {
    matrices.push_back(zeros(n, n, implied, place));
    numbers[letter_name(k)] = k;
  }
  for (const auto& [name, first_place] : transitions.states) {
    if (whole_number(name).value_or(n) >= n)
      first_place.fail("a set's nodes are 0 to {}, not {}", n - 1, in_quotes(name));
  }
  for (const Transition& arrow : transitions.all) {
    const auto found = numbers.find(lowercase(arrow.letter));
    if (found == numbers.end()) arrow.place.fail("the set has no matrix {}", in_quotes(arrow.letter));
    matrices[found->second][*whole_number(arrow.from)].push_back(
        static_cast<State>(*whole_number(*arrow.to)));
  }
  return MatrixSet(matrices);
}

}  // namespace

Reading read_dot(const Input& input) {
  const std::scoped_lock lock(parser_lock);
  Reading reading;
  for (const GraphText& source : graphs_in(input, reading)) {
    const Graph graph = parsed(source);
    check_strict(graph.get(), source);
    Transitions transitions = transitions_of(graph.get(), source);
    if (const std::uint64_t matrices = whole_number(attribute(graph.get(), "matrices")).value_or(0)) {
      reading.add(set_of(transitions, matrices, reading.implied, source.place), source.place);
      continue;
    }
    const std::uint64_t letters =
        whole_number(attribute(graph.get(), "partial")).value_or(0);  // As we write it.
    source.place.check_limit(letters, max_input_letters, "letters");
    for (std::size_t a = 0; a < letters; ++a) transitions.letters.emplace(letter_name(a), source.place);
    std::move(transitions).move_to(reading, input.partial || letters > 0, source.place);
  }
  return reading;
}

}  // namespace slowsync
