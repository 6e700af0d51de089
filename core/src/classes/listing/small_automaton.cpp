#include "classes/listing/small_automaton.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace slowsync::census {

SmallAutomaton::SmallAutomaton(State n, unsigned letters)
    : states_(n),
      letters_(n, letters),
      bits_(subset_bits_for(n)),
      images_in_bits_(letters),
      images_(letters),
      unseen_(std::size_t{1} << n, 1) {
  for (State x = 0; x < states_; ++x) unseen_[std::size_t{1} << x] = most_subsets;
  unseen_.back() = 0;
}

void SmallAutomaton::set(std::size_t letter, const Map& map) {
  State* const targets = letters_.letter(letter).data();
  for (State x = 0; x < most_states && x < states_; ++x) targets[x] = map[x];
  if (bits_ == nullptr) return tabulate(letter, map);
  bits_->tabulate(map, images_in_bits_[letter]);
}

void SmallAutomaton::tabulate(std::size_t letter, const Map& map) {
  using Eight = Subset __attribute__((vector_size(16)));
  static constexpr std::array<Eight, 3> with_state = {
      {{0, 1, 0, 1, 0, 1, 0, 1}, {0, 0, 1, 1, 0, 0, 1, 1}, {0, 0, 0, 0, 1, 1, 1, 1}}};
  Subset* const image = images_[letter].data();
  Eight eight = with_state[0] << map[0] | with_state[1] << map[1] | with_state[2] << map[2];
  std::memcpy(image, &eight, sizeof eight);
  for (std::size_t x = 3, known = 8, n = states_; x < n; ++x, known *= 2) {
    const auto target = static_cast<Subset>(1U << map[x]);
    for (std::size_t rest = 0; rest < known; rest += 8) {
      std::memcpy(&eight, image + rest, sizeof eight);
      eight |= target;
      std::memcpy(image + known + rest, &eight, sizeof eight);
    }
  }
}

Slowness SmallAutomaton::measure() {
  if (bits_ != nullptr) return slowness_ = bits_->search(images_in_bits_, states_);
  const Distance diameter = letters_.diameter();
  if (diameter == no_diameter) return slowness_ = {};
  return slowness_ = {diameter, images_.size() == 2   ? reset_threshold<2>()
                                : images_.size() == 3 ? reset_threshold<3>()
                                                      : reset_threshold<std::dynamic_extent>()};
}

/// Breadth first from the set of all states, with one branch for each set. A set lengthens the queue by its
/// entry in `unseen`: 1 if it is new, and more than the queue can hold if it is a singleton.
template <std::size_t Count>
Distance SmallAutomaton::reset_threshold() const {
  constexpr std::uint32_t one_letter = 1U << 16;  // An entry of the queue is a length and a set.
  std::array<std::uint16_t, most_subsets> unseen;
  std::array<std::uint32_t, most_subsets> queue;
  std::ranges::copy(unseen_, unseen.begin());
  queue[0] = static_cast<std::uint32_t>(unseen_.size() - 1);
  const std::span<const std::array<Subset, most_subsets>, Count> images(images_);
  for (std::size_t head = 0, size = 1;; ++head) {
    const std::uint32_t set = queue[head] % one_letter;
    const std::uint32_t length = queue[head] - set + one_letter;
    for (const auto& of_letter : images) {
      const Subset image = of_letter[set];
      queue[size % most_subsets] = length + image;
      size += std::exchange(unseen[image], 0);
    }
    if (size >= most_subsets) return length / one_letter;
  }
}

}  // namespace slowsync::census
