#pragma once

#include <gtest/gtest.h>

#include <array>
#include <random>

#include "formats/formats.hpp"
#include "slowsync/error.hpp"

namespace slowsync {

/// A line of words, numbers and marks. Its first two cells are words, since numbers, with or without a label,
/// may well be one more row of a file that is just as good.
inline std::string any_stray_line(std::mt19937& random) {
  constexpr std::array words = {"x",  "note",  "Total", "end",  "Print", "more",
                                "y:", "Größe", "(see",  "\"so", "?!"};
  constexpr std::array numbers = {"0", "1", "2", "7", "0.5"};
  const char separator = " ,;\t"[random() % 4];
  std::string line = words[random() % words.size()];
  for (std::size_t cell = 1, cells = 1 + random() % 5; cell < cells; ++cell) {
    line += separator;
    line +=
        cell == 1 || random() % 2 == 0 ? words[random() % words.size()] : numbers[random() % numbers.size()];
  }
  return line;
}

/// Puts stray lines, one at a time, before each line of a good text and after its last. Each must give the
/// same items, a new warning or an error.
inline void expect_no_silent_change(const std::string& text, const FormatEntry* format,
                                    const LinkedReaders& linked) {
  const Reading good = read_input(text, "in", format, linked);
  std::mt19937 random(1);
  const std::string whole = text.ends_with('\n') ? text : text + '\n';
  for (std::size_t at = 0; at <= whole.size(); ++at) {
    if (at > 0 && whole[at - 1] != '\n') continue;
    std::vector<std::string> strays = {"x 1 y 0", "more;7", "x =",  "-1",     "[",        "]",
                                       "}",       "```",    "%{",   "\"\"\"", "...",      ">> f(",
                                       "gap> x",  "> x",    ".x 1", ".e",     "Column 2", "0 1 ?"};
    while (strays.size() < 26) strays.push_back(any_stray_line(random));
    for (const std::string& stray : strays) {
      const std::string changed = std::string(whole).insert(at, stray + '\n');
      try {
        const Reading reading = read_input(changed, "in", format, linked);
        EXPECT_TRUE(reading.items == good.items || reading.warnings.size() > good.warnings.size()) << changed;
      } catch (const InputError&) {
        // It is refused.
      }
    }
  }
}

}  // namespace slowsync
