#include "construction/mask.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace slowsync {
namespace {

/// The finalizer of SplitMix64: a bijection on words that respects no sums.
std::uint64_t scrambled(std::uint64_t word) {
  word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
  word = (word ^ word >> 27) * 0x94d049bb133111eb;
  return word ^ word >> 31;
}

/// Equal multisets have equal signatures, so no partition that fits is ever refused. Unequal ones collide
/// with a chance near 2⁻⁶⁴, and the exact counts in `extract` then stop the run before a wrong set is
/// counted.
[[noreturn]] void signatures_collided() {
  throw std::logic_error("two multisets of labels had the same signature; run this cell with another seed");
}

}  // namespace

Mask::Mask(State states)
    : label_(states),
      image_(states),
      of_label_(states),
      of_block_(states),
      sigma_(states),
      square_start_(states + 1),
      cursor_(states),
      columns_by_square_(states) {
  for (State label = 0; label < states; ++label) {
    of_label_[label].columns = scrambled((label + 1) * 0x9e3779b97f4a7c15);
  }
  reset();
}

void Mask::reset() {
  labels_ = 1;
  diagonal_ = true;
  std::ranges::fill(label_, 0);
  image_[0] = 0;
}

bool Mask::fits(const Partition& partition) {
  if (labels_ == 1) return true;
  const std::span blocks(of_block_.data(), partition.blocks);
  std::ranges::fill(blocks, Signature{});
  for (std::size_t v = 0; v < label_.size(); ++v) {
    const Signature term = of_label_[label_[v]];
    Signature& sum = blocks[partition.block_of[v]];
    sum = {sum.rows + term.rows, sum.columns + term.columns};
  }
  std::uint64_t balance = 0;
  for (const Signature& block : blocks) balance += scrambled(block.rows) - scrambled(block.columns);
  return balance == 0;
}

/// Each block takes the first match in a shuffled list. The swaps depend on signatures alone, so blocks with
/// equal ones stay in uniform order, and σ is uniform among those that fit.
void Mask::choose_sigma(State blocks, Random& random) {
  const std::span sigma(sigma_.data(), blocks);
  std::iota(sigma.begin(), sigma.end(), 0);
  random.shuffle(sigma);
  if (labels_ == 1) return;
  for (State b = 0; b < blocks; ++b) {
    State match = b;
    while (of_block_[sigma[match]].columns != of_block_[b].rows) {
      if (++match == blocks) signatures_collided();
    }
    std::swap(sigma[b], sigma[match]);
  }
}

void Mask::refine(const Partition& partition, Random& random) {
  const State blocks = partition.blocks;
  const State labels = labels_;
  choose_sigma(blocks, random);
  for (std::size_t v = 0; v < label_.size(); ++v) label_[v] += partition.block_of[v] * labels;
  State moved = 0;
  for (State b = blocks; b-- > 0;) {  // Downwards, so that the old images are overwritten last.
    for (State old = 0; old < labels; ++old) {
      const State label = old + b * labels;
      const State image = image_[old] + sigma_[b] * labels;
      image_[label] = image;
      of_label_[label].rows = of_label_[image].columns;
      moved |= image ^ label;
    }
  }
  labels_ = labels * blocks;
  diagonal_ = moved == 0;
}

void Mask::extract(std::span<const State> columns, std::span<State> permutation) {
  const State labels = labels_;
  std::fill_n(cursor_.begin(), labels, 0);
  for (const State label : label_) ++cursor_[label];
  State start = 0;
  State widest = 0;
  for (State label = 0; label < labels; ++label) {
    if (cursor_[label] != cursor_[image_[label]]) signatures_collided();
    widest = std::max(widest, cursor_[label]);
    start += cursor_[label];
    square_start_[label + 1] = start;
  }
  widest_row_ = widest;
  std::copy_n(square_start_.begin(), labels, cursor_.begin());
  for (const State y : columns) columns_by_square_[cursor_[label_[y]]++] = y;
  for (std::size_t x = label_.size(); x-- > 0;)
    permutation[x] = columns_by_square_[--cursor_[image_[label_[x]]]];
}

std::span<const State> Mask::ones_in_row(State x) const {
  const State square = image_[label_[x]];
  return {&columns_by_square_[square_start_[square]], square_start_[square + 1] - square_start_[square]};
}

}  // namespace slowsync
