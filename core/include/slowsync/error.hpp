#pragma once

#include <stdexcept>

namespace slowsync {

/// What the caller gave is wrong. The message names the cause and, where there is one, the way out.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace slowsync
