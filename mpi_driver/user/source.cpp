#include "user/source.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <openssl/sha.h>

#include <algorithm>

#include "files/read_file.hpp"
#include "random/random.hpp"
#include "slowsync/error.hpp"
#include "text/text.hpp"
#include "trials/drawn_letters.hpp"

namespace slowsync {
namespace {

constexpr std::size_t most_source_mebibytes = 1024;
constexpr int worth_of_draw = 64;
constexpr State unfilled = ~State{0};

/// A user's code, held to what the engine relies on.
class Source {
 public:
  explicit Source(Generator generator) : generator_(std::move(generator)) {}

  /// How much of a cell's first work is still to be done twice. A trial that gives up shows less than one
  /// that draws.
  int& unrepeated(const Cell& cell) {
    return unrepeated_.try_emplace(random_key(cell), 4 * worth_of_draw).first->second;
  }

  bool draw(const Request& request, int& unrepeated) const {
    if (unrepeated <= 0) [[likely]]
      return draw_once(request);
    const bool drawn = draw_twice(request);
    unrepeated -= drawn ? worth_of_draw : 1;
    return drawn;
  }

 private:
  [[nodiscard]] bool draw_once(const Request& request) const {
    std::ranges::fill(request.targets, unfilled);
    if (!generator_(request)) return false;
    const State n = request.states;
    State largest = 0;
    for (const State target : request.targets) largest = std::max(largest, target);
    if (largest < n) return true;
    const std::size_t at = std::ranges::find(request.targets, largest) - request.targets.begin();
    throw std::runtime_error(
        fmt::format("letter {} sends state {} {}, and the states are 0 to {}", at / n, at % n,
                    largest == unfilled ? "nowhere" : fmt::format("to {}", largest), n - 1));
  }

  /// Random numbers from elsewhere would give results that no one can repeat.
  [[nodiscard]] bool draw_twice(const Request& request) const {
    Random same = request.random;
    std::vector<State> again(request.targets.size());
    const bool drawn = draw_once(request);
    if (drawn != draw_once({request.states, request.settings, same, again, request.interrupt}) ||
        (drawn && !std::ranges::equal(again, request.targets))) {
      throw std::runtime_error(
          "the method gave two results for the same random numbers; it must use only those that it is given, "
          "and keep nothing from one trial to the next");
    }
    return drawn;
  }

  Generator generator_;
  std::map<std::uint64_t, int> unrepeated_;
};

Source& source_of(const Cell& cell) {
  static std::map<std::string, Source> by_path;  // Two files alike may load different neighbours.
  const auto hash = cell.get<std::string>(source_hash_name);
  if (const auto found = by_path.find(cell.source); found != by_path.end()) return found->second;
  const auto check_hash = [&] {
    if (hash_of_file(cell.source) != hash)
      throw InputError(fmt::format("{} has changed since the run began", cell.source));
  };
  check_hash();
  const bool python = lowercase(cell.source).ends_with(".py");
  Generator generator = python ? load_python(cell.source, hash) : load_library(cell.source);
  if (!python) check_hash();  // Python hashes the very bytes that it runs.
  return by_path.try_emplace(cell.source, std::move(generator)).first->second;
}

}  // namespace

std::string hash_of_file(const std::filesystem::path& path) {
  const std::string bytes = read_file(path, most_source_mebibytes);
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), digest.data());
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

Runner runner_for(const Cell& cell, std::uint64_t seed) {
  if (cell.source.empty()) return {cell, seed};
  Source& source = source_of(cell);
  return {cell, seed,
          [&source, &unrepeated = source.unrepeated(cell), n = cell.n, settings = user_settings(cell),
           letters = DrawnLetters(cell)](Random& random, const Interrupt& interrupt) mutable {
            return source.draw({n, settings, random, letters.targets(), interrupt}, unrepeated)
                       ? letters.trial()
                       : Trial{.outcome = Outcome::not_converged};
          }};
}

}  // namespace slowsync
