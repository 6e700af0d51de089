#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "automata/letters.hpp"
#include "studies/census/map_types.hpp"

namespace slowsync::census {

/// Tells whether letters, or matrices, are in their least form. With their types in a fixed order, the first
/// is the model of the earliest type among them. The others are in ascending order, and as low as any
/// renaming makes them. What is lower for the first `count` letters is lower with any that follow.
template <class Letter>
class LeastForm {
 public:
  explicit LeastForm(State n) : n_(n) {}

  /// The caller sees to the order and to the types. The first need not be set.
  void set(std::size_t a, const Letter& letter) {
    letters_[a] = letter;
    codes_[a] = code(letter, n_);
  }

  [[nodiscard]] const Letter& operator[](std::size_t a) const { return letters_[a]; }

  [[nodiscard]] bool symmetry_lowers(const Type<Letter>& first, std::size_t count) const {
    return symmetry_lowers(first, letters_, count);
  }

  /// Whether they are lower with another letter of its type as the first. If the last is such a one, `name`
  /// makes it the model. It must have been asked about each smaller count.
  [[nodiscard]] bool exchange_lowers(const Type<Letter>& first, std::size_t count,
                                     const std::optional<Map>& name) {
    names_as_first_[count - 1] = name;
    for (std::size_t a = 1; a < count; ++a) {
      if (const std::optional<Map>& names = names_as_first_[a]; names && is_lower_as(first, a, *names, count))
        return true;
    }
    return false;
  }

 private:
  using Row = std::array<Letter, max_matrices>;

  [[nodiscard]] bool is_lower_as(const Type<Letter>& first, std::size_t a, const Map& name,
                                 std::size_t count) const {
    Row others{};
    for (std::size_t b = 1; b < count; ++b) others[b] = renamed(letters_[b], name, n_);
    if (others[a] != first.model) throw std::logic_error("two letters of one type have different forms");
    others[a] = renamed(first.model, name, n_);
    return is_lower(count, [&](std::size_t b) { return code(others[b], n_); }) ||
           symmetry_lowers(first, others, count);
  }

  [[nodiscard]] bool symmetry_lowers(const Type<Letter>& first, const Row& others, std::size_t count) const {
    return std::ranges::any_of(first.symmetries, [&](const Map& name) {
      return is_lower(count, [&](std::size_t b) { return code(others[b], n_, name); });
    });
  }

  /// Whether letters with these codes, once sorted, come before ours.
  [[nodiscard]] bool is_lower(std::size_t count, auto code_of) const {
    std::array<std::uint64_t, max_matrices> codes;
    for (std::size_t b = 1; b < count; ++b) {
      const std::uint64_t next = code_of(b);
      std::size_t at = b;
      for (; at > 1 && codes[at - 1] > next; --at) codes[at] = codes[at - 1];
      codes[at] = next;
    }
    return std::lexicographical_compare(&codes[1], codes.data() + count, &codes_[1], codes_.data() + count);
  }

  State n_;
  Row letters_{};
  std::array<std::uint64_t, max_matrices> codes_{};
  std::array<std::optional<Map>, max_matrices> names_as_first_;
};

}  // namespace slowsync::census
