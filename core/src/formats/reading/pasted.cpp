#include "formats/reading/pasted.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>

#include "formats/reading/cells.hpp"
#include "slowsync/error.hpp"
#include "text/text.hpp"

namespace slowsync {
namespace {

std::string without_colours(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find("\x1b[")) != std::string_view::npos;) {
    const std::size_t end = text.find_first_not_of("0123456789;?", at + 2);
    const bool colour = end != std::string_view::npos && contains("mhlK", text.substr(end, 1));
    plain += text.substr(0, colour ? at : at + 2);
    text.remove_prefix(colour ? end + 1 : at + 2);
  }
  return plain += text;
}

bool is_fence(std::string_view line) {
  return trimmed(line).starts_with("```") || trimmed(line).starts_with("~~~");
}

bool looks_like_data(std::string_view line) {
  Scanner scanner(line.substr(0, line.find('%')), {});
  const Cells cells = next_cells(scanner);
  return cells && (std::ranges::all_of(cells.filled, is_number) || trimmed(line).starts_with('{'));
}

std::string fenced_part(std::string_view text, std::string_view name) {
  std::string kept;
  std::size_t opening = 0;  // The line of the fence that is open.
  bool prose = false;
  for_each_line(text, [&](std::string_view line, std::size_t number) {
    if (is_fence(line)) {
      opening = opening == 0 ? number : 0;
    } else if (opening > 0) {
      kept += line;
    } else if (looks_like_data(line)) {
      Place(name, number).fail("this line looks like data, but is outside the Markdown fences");
    } else {
      prose |= !trimmed(line).empty();
    }
    kept += '\n';
  });
  if (opening > 0 && prose)
    Place(name, opening).fail("this Markdown fence has no end; close it, or remove it");
  return kept;
}

/// The length of the start of a line that fits a pattern, in which '9' is any number; 0 if it does not.
std::size_t matched(std::string_view line, std::string_view pattern) {
  std::size_t at = 0;
  for (const char c : pattern) {
    if (at == line.size() || (c != '9' && (line[at] | 0x20) != (c | 0x20))) return 0;
    at = c == '9' ? std::min(line.find_first_not_of("0123456789", at), line.size()) : at + 1;
  }
  return at;
}

std::size_t prompt_length(std::string_view line, std::initializer_list<std::string_view> prompts) {
  for (const std::string_view prompt : prompts) {
    if (const std::size_t length = matched(line, prompt)) return length;
  }
  return 0;
}

/// What was typed since the last prompt. It may go on without one: MATLAB shows none within a bracket, and
/// people and manuals leave out GAP's and Python's.
struct Statement {
  bool gap = false;
  std::ptrdiff_t open = 0;  ///< Brackets.
  bool goes_on = false;
  bool unprompted = false;  ///< It has such a line.

  void add(std::string_view line) {
    const std::string_view code = trimmed(line.substr(0, line.find_first_of("%#")));
    if (code.empty()) return;
    const auto count = [&](char c) { return std::ranges::count(code, c); };
    open += count('[') + count('{') + count('(') - count(']') - count('}') - count(')');
    // GAP's statements end with a semicolon, and its requests for help with their line.
    goes_on = open > 0 || (gap ? !code.ends_with(';') && !code.starts_with('?') : code.ends_with("..."));
  }
};

bool computes(std::string_view command) {
  command = trimmed(command.substr(0, command.find_first_of("%#")));
  const std::string function = lowercase(command.substr(0, command.find('(')));
  const bool shows =
      among(function, {"print", "disp", "display", "view", "full"}) || contains(command, "(:,:,");
  return command.find_first_of("+-*/\\^'&|<>~@") != std::string_view::npos ||
         std::ranges::count(command, '(') > (shows ? 1 : 0);
}

/// More than a lone number or a name.
bool shows_entries(std::string_view line) {
  Scanner scanner(line, {});
  return line.find_first_of("[(") != std::string_view::npos || (is_number(scanner.word()) && !scanner.done());
}

struct Command {
  std::string_view text;
  std::size_t line = 0;
};

struct Transcript {
  std::string typed;
  std::string printed;
  std::vector<Command> answered;  ///< Those that printed entries.
  std::size_t unended = 0;        ///< The line of a statement that goes on without a prompt, and never ends.
  bool unprompted = false;        ///< A line without a prompt counts as typed.
};

std::optional<Transcript> transcript_of(std::string_view text) {
  if (!contains(text, ">") && !contains(text, ":")) return std::nullopt;
  Transcript transcript;
  Command command;
  bool typing = false;
  Statement statement;
  const auto end_statement = [&] {
    transcript.unprompted |= statement.unprompted;
    if (statement.unprompted && statement.goes_on) transcript.unended = command.line;
  };
  for_each_line(text, [&](std::string_view whole, std::size_t number) {
    const std::string_view line = trimmed(whole);
    std::size_t prompt = prompt_length(line, {"gap>", ">>>", ">>", "octave:9>", "sage:", "In [9]:"});
    if (prompt > 0) {
      end_statement();
      command = {line.substr(prompt), number};
      statement = {.gap = matched(line, "gap>") > 0};
    } else if (typing) {
      prompt = prompt_length(line, {">", "....:", "...:", "..."});
    }
    typing = prompt > 0 || statement.goes_on;
    if (typing) {
      transcript.typed += line.substr(prompt);
      statement.unprompted |= prompt == 0 && !line.empty();
      statement.add(line.substr(prompt));
    } else {
      transcript.printed += line.substr(matched(line, "Out[9]:"));
      const bool noted = !transcript.answered.empty() && transcript.answered.back().line == command.line;
      if (!noted && shows_entries(line)) transcript.answered.push_back(command);
    }
    transcript.typed += '\n';
    transcript.printed += '\n';
  });
  end_statement();
  return command.line > 0 ? std::optional(std::move(transcript)) : std::nullopt;
}

struct Attempt {
  Reading reading;
  std::string complaint;
};

Attempt attempt(Reader read, const Input& input) {
  try {
    return {read(input), {}};
  } catch (const InputError& error) {
    return {{}, error.what()};
  }
}

/// The letters without the fixed points at their ends, which GAP does not print, and the matrices but for
/// single numbers, each as its rows with the size after each.
std::set<std::vector<State>> parts_of(const Reading& reading) {
  std::set<std::vector<State>> parts;
  for (const Item& item : reading.items) {
    const auto* const automaton = std::get_if<Automaton>(&item);
    for (std::size_t a = 0; automaton != nullptr && a < automaton->letters(); ++a) {
      std::vector<State> letter(automaton->letter(a).begin(), automaton->letter(a).end());
      while (!letter.empty() && letter.back() + 1U == letter.size()) letter.pop_back();
      parts.insert(std::move(letter));
    }
    const auto* const set = std::get_if<MatrixSet>(&item);
    for (std::size_t k = 0; set != nullptr && set->states() > 1 && k < set->matrices(); ++k) {
      std::vector<State> rows;
      for (State x = 0; x < set->states(); ++x) {
        rows.insert(rows.end(), set->row(k, x).begin(), set->row(k, x).end());
        rows.push_back(static_cast<State>(set->states()));
      }
      parts.insert(std::move(rows));
    }
  }
  return parts;
}

}  // namespace

std::string unwrapped(std::string text, std::string_view name) {
  if (text.starts_with("sep=") && text.find('\n') == 5) text.erase(0, 5);
  if (contains(text, "\x1b[")) text = without_colours(text);
  bool fenced = false;
  if (contains(text, "```") || contains(text, "~~~"))
    for_each_line(text, [&](std::string_view line, std::size_t) { fenced |= is_fence(line); });
  return fenced ? fenced_part(text, name) : std::move(text);
}

Reading read_transcript(const Input& input, Reader read_typed, Reader read_printed) {
  const std::optional<Transcript> transcript = transcript_of(input.content);
  if (!transcript) return read_typed(input);
  Attempt typed = attempt(read_typed, input.with(transcript->typed));
  Attempt printed = attempt(read_printed, input.with(transcript->printed));
  if (transcript->unended > 0) {
    const std::string warning =
        Place(input.name, transcript->unended)
            .message("this statement has no end, so the lines below it count as typed");
    typed.reading.warnings.push_back(warning);
    printed.reading.warnings.push_back(warning);
  }
  if (const auto parts = parts_of(typed.reading); !parts.empty()) {
    if (!std::ranges::includes(parts, parts_of(printed.reading)))
      printed.complaint = Place(input.name).message("the lines without a prompt hold more than was typed");
    if (!printed.complaint.empty())
      typed.reading.warnings.push_back(printed.complaint + "; only what was typed at a prompt is read");
    return std::move(typed.reading);
  }
  if (!printed.complaint.empty()) throw InputError(printed.complaint);
  if (printed.reading.items.empty()) {
    if (!typed.complaint.empty()) throw InputError(typed.complaint);
    return std::move(typed.reading);
  }
  std::vector<std::string>& warnings = printed.reading.warnings;
  const auto computing = std::ranges::find_if(transcript->answered, computes, &Command::text);
  if (!typed.complaint.empty() && (transcript->unprompted || contains(transcript->typed, "["))) {
    warnings.push_back(typed.complaint + "; only what was printed is read, and nothing that was typed");
  } else if (transcript->answered.size() > 1 && computing != transcript->answered.end()) {
    warnings.push_back(Place(input.name, computing->line)
                           .message(fmt::format("what {} computed is read with the rest of what was printed",
                                                in_quotes(trimmed(computing->text)))));
  }
  return std::move(printed.reading);
}

}  // namespace slowsync
