#pragma once

#include <string>

#include "questions/answers.hpp"

// What `check` prints of one automaton or set, with a newline at its end.

namespace slowsync {

[[nodiscard]] std::string answers_json(const AutomatonAnswers& answers, const Questions& questions);
[[nodiscard]] std::string answers_json(const SetAnswers& answers, const Questions& questions);

/// `number` is its place in the input, from 1.
[[nodiscard]] std::string answers_text(const AutomatonAnswers& answers, const Questions& questions,
                                       std::size_t number);
[[nodiscard]] std::string answers_text(const SetAnswers& answers, const Questions& questions,
                                       std::size_t number);

}  // namespace slowsync
