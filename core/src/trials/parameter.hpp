#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "slowsync/automaton.hpp"

namespace slowsync {

using Value = std::variant<std::uint64_t, double, std::string, std::vector<State>>;

/// What a field of a cell decides.
enum class Decides {
  place,         ///< Cells that differ here are different experiments.
  distribution,  ///< What is drawn, at one place.
  selection,     ///< Which of the trials count. It changes none of them.
  meaning,       ///< What the name of a user's file stands for. All cells in a results file must agree.
  record         ///< What is written down of that which is drawn.
};

inline constexpr auto decides_names =
    std::to_array<std::string_view>({"place", "distribution", "selection", "meaning", "record"});

/// Something that a method lets the user choose. Its flag, its key in a job file, its column and its key in
/// JSON all follow from this. Methods that share a name share the declaration.
struct Parameter {
  std::string_view name;     ///< Of its column; a flag has '-' for '_'.
  std::string_view example;  ///< What a value looks like, for the help.
  std::string_view help;
  Value usual;  ///< The default, which also gives the type. Zero or empty leaves it to the method's `settle`.
  Decides decides;

  /// Throws InputError. A formula may use the cell's size.
  Value (*parse)(std::string_view text, State n, unsigned matrices);

  enum class Several { no, cells, parts };
  Several several =
      Several::no;  ///< Whether a list gives a cell for each item, or is one value in several flags.

  std::string_view zero = {};               ///< The word for the value 0, if that is not "none".
  std::string_view when_missing = {};       ///< What the method needs, if it cannot do without.
  std::string_view when_changed = {};       ///< A warning before the value that the method took instead.
  State (*states)(const Value&) = nullptr;  ///< The size that a value implies, if it can stand in for n.

  /// What the cells of a series have in common; empty for nothing worth saying. Without this it is the value,
  /// unless that is `usual`.
  std::string (*label)(const Value&) = nullptr;

  /// Zero or empty, of this parameter's type: what the column holds for other methods.
  [[nodiscard]] Value none() const {
    return std::visit([]<class Type>(const Type&) { return Value(Type()); }, usual);
  }
};

}  // namespace slowsync
