#include "formats/dot.hpp"

#include <fmt/core.h>

#include <map>

namespace slowsync {

void add_letter(std::string& label, std::size_t a) {
  if (!label.empty()) label += ',';
  label += a < 26 ? std::string(1, static_cast<char>('a' + a)) : std::to_string(a);
}

std::string dot(const MatrixSet& set) {
  std::string text = "digraph {\n  node [shape=circle];\n";
  for (State x = 0; x < set.states(); ++x) {
    std::map<State, std::string> labels;
    for (std::size_t k = 0; k < set.matrices(); ++k) {
      for (const State y : set.row(k, x)) add_letter(labels[y], k);
    }
    if (labels.empty()) text += fmt::format("  {};\n", x);
    for (const auto& [y, label] : labels) text += fmt::format("  {} -> {} [label=\"{}\"];\n", x, y, label);
  }
  return text + "}\n";
}

}  // namespace slowsync
