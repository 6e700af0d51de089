// Damages valid inputs at random. Each must give an InputError that names its place, or something that
// survives being written and read again; the sanitizers watch for the rest.
// Usage: mutated_inputs [ROUNDS [SEED]]

#include <array>
#include <cstdio>
#include <random>
#include <string>

#include "slowsync/error.hpp"
#include "slowsync/formats.hpp"

namespace slowsync {
namespace {

using namespace std::string_view_literals;

constexpr std::array samples = {
    "2 3\n1 1 2 1 0 2\n# next\n1 2\n1 0\n"sv,
    "2 2 0 1 1 1\n1,3,1,2,0\r\n"sv,
    "\xFF\xFE"
    "1\0 \0"
    "2\0\n\0"
    "1\0 \0"
    "0\0"sv,
    R"({"a":{"b":[null,"\"\\"]},"matrices":3,"letters":[[1,2,0],[1,1,2]]})"sv,
    R"([{"matrices":[[[0,1],[1.5,0]],[[1,true],[0,1]]]},{"letters":[[0]]}])"sv,
    "0 1\n1 0\n\n1 1\n0 1\n---\n1/2 1e-3 0\n0 0 1\n1 0 0"sv,
    "%{\n[1]\n%}\nM = {[0 1; 1 0], [1, ...\n 1 % row\n 0 1]};"sv,
    "gens := [Transformation([2,3,1]), Transformation( [ 2, 2 ] ), IdentityTransformation];;"sv,
};

constexpr std::array pieces = {
    "0"sv,     "1"sv,          "2"sv,     " "sv,   "\n"sv,   "\n\n"sv,
    ","sv,     ";"sv,          "["sv,     "]"sv,   "{"sv,    "}"sv,
    "\""sv,    "\\"sv,         "-"sv,     "---"sv, "..."sv,  "#"sv,
    "="sv,     "/"sv,          "e99"sv,   "."sv,   "\0"sv,   "65535"sv,
    "65536"sv, "4294967296"sv, "1e999"sv, "nan"sv, "\xF0"sv, "18446744073709551615"sv,
};

std::string mutated(std::mt19937_64& random) {
  const auto pick = [&](const auto& choices) { return choices[random() % choices.size()]; };
  std::string text(pick(samples));
  for (auto changes = 1 + random() % 3; changes > 0; --changes) {
    const std::size_t at = random() % (text.size() + 1);
    const std::size_t length = 1 + random() % 8;
    switch (random() % 7) {
      case 0:
        text.erase(at, length);
        break;
      case 1:
        text.resize(at);
        break;
      case 2:
        text.insert(at, text.substr(at, length));
        break;
      case 3:
        text.replace(at, 1, 1, static_cast<char>(random()));
        break;
      case 4:
        text.replace(at, 1, pick(pieces));
        break;
      case 5:
        text.insert(at, pick(pieces));
        break;
      default:
        text.insert(at, pick(samples));
    }
  }
  return text;
}

enum class Verdict { accepted, refused, wrong };

Verdict judge(const std::string& text) {
  std::vector<std::variant<Automaton, MatrixSet>> items;
  try {
    // A block of the exact size, so that reading one byte too far is caught.
    const std::vector<char> bytes(text.begin(), text.end());
    items = read({bytes.data(), bytes.size()}, "input");
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    return message.starts_with("input") && message.find('\n') == std::string_view::npos ? Verdict::refused
                                                                                        : Verdict::wrong;
  }
  std::string again;
  for (const auto& item : items)
    again += std::visit([](const auto& it) { return write(it, Format::json); }, item);
  return read(again, "again") == items ? Verdict::accepted : Verdict::wrong;
}

int run(unsigned long rounds, unsigned long seed) {
  for (const std::string_view sample : samples) static_cast<void>(read(sample, "sample"));
  std::mt19937_64 random(seed);
  unsigned long accepted = 0;
  for (unsigned long round = 0; round < rounds; ++round) {
    const std::string text = mutated(random);
    const Verdict verdict = judge(text);
    if (verdict == Verdict::wrong) {
      std::printf("round %lu is handled wrongly:\n", round);
      std::fwrite(text.data(), 1, text.size(), stdout);
      return 1;
    }
    accepted += verdict == Verdict::accepted ? 1 : 0;
  }
  std::printf("%lu of %lu inputs were accepted\n", accepted, rounds);
  return accepted > 0 && accepted < rounds ? 0 : 1;
}

}  // namespace
}  // namespace slowsync

int main(int argc, char** argv) {
  return slowsync::run(argc > 1 ? std::stoul(argv[1]) : 30'000, argc > 2 ? std::stoul(argv[2]) : 1);
}
