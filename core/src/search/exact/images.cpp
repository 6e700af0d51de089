#include "search/exact/images.hpp"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/exact/images.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each target; it must come before highway.h.

#include "search/exact/slices-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {

/// On slices, a letter only moves them about.
void write_blocks(const Automaton& automaton, Direction direction, Subsets sets, std::uint64_t* images,
                  Meter& meter) {
  const std::size_t width = sets.width;
  const std::size_t letters = automaton.letters();
  std::pmr::vector<Slice> before(64 * width, &meter);
  std::pmr::vector<Slice> after(64 * width, &meter);
  for (std::size_t first = 0; first < sets.count; first += block_size) {
    const std::size_t count = std::min(block_size, sets.count - first);
    meter.work(block_size * width * letters);
    slice(
        count, [&](std::size_t i) { return sets[first + i]; }, before);
    for (std::size_t a = 0; a < letters; ++a) {
      std::fill(after.begin(), after.end(), Slice{});
      for (State x = 0; x < automaton.states(); ++x) {
        const State y = automaton.letter(a)[x];
        const Slice from = before[direction == Direction::forward ? x : y];
        Slice& to = after[direction == Direction::forward ? y : x];
        for (std::size_t v = 0; v < block_words; ++v) to.words[v] |= from.words[v];
      }
      unslice(after, count, images + (first * letters + a) * width, letters * width);
    }
  }
}

/// Of one block of groups. The sets for a letter begin `stride` words after those for the last.
void write_common_block(const Automaton& automaton, Subsets sets, std::span<const Group> groups,
                        std::uint64_t* common, std::size_t stride, Meter& meter) {
  const std::size_t rows = 64 * sets.width;
  const std::size_t most = std::ranges::max(groups, {}, &Group::size).size();
  Unset<Slice> members(most * rows, &meter);
  for (std::size_t m = 0; m < most; ++m) {
    const auto member = [&](std::size_t i) { return sets[groups[i][std::min(m, groups[i].size() - 1)]]; };
    slice(groups.size(), member, std::span(members).subspan(m * rows, rows));
  }
  Unset<Slice> after(rows, &meter);
  Unset<std::uint32_t> ends(automaton.states(), &meter);
  Unset<State> sources(automaton.states(), &meter);  // In the order of their targets.
  const Lanes d;
  for (std::size_t a = 0; a < automaton.letters(); ++a) {
    meter.work(rows * (most + 8));
    std::ranges::fill(ends, 0);
    for (const State y : automaton.letter(a)) ++ends[y];
    std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), 0U);
    for (State x = 0; const State y : automaton.letter(a)) sources[ends[y]++] = x++;
    std::ranges::fill(after, Slice{});
    for (std::uint32_t y = 0, first = 0; y < automaton.states(); first = ends[y++]) {
      const std::span preimage = std::span(sources).subspan(first, ends[y] - first);
      for (std::size_t w = 0; w < block_words && !preimage.empty(); w += hn::Lanes(d)) {
        auto in_all = hn::Not(hn::Zero(d));
        for (const Slice* member = members.data(); member != members.data() + most * rows; member += rows) {
          auto in_image = hn::Zero(d);
          for (const State x : preimage) in_image = hn::Or(in_image, hn::Load(d, &member[x].words[w]));
          in_all = hn::And(in_all, in_image);
        }
        hn::Store(in_all, d, &after[y].words[w]);
      }
    }
    unslice(after, groups.size(), common + a * stride, sets.width);
  }
}

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace slowsync {

HWY_EXPORT(write_blocks);
HWY_EXPORT(write_common_block);

void write_images(const Automaton& automaton, Direction direction, Subsets sets, std::uint64_t* images,
                  Meter& meter) {
  constexpr std::size_t part = 1 << 14;
  meter.share_out((sets.count + part - 1) / part, [&](std::size_t number, Meter& own) {
    const std::size_t first = number * part;
    HWY_DYNAMIC_DISPATCH(write_blocks)
    (automaton, direction, {sets[first].data(), sets.width, std::min(part, sets.count - first)},
     images + first * automaton.letters() * sets.width, own);
  });
}

void write_common_images(const Automaton& automaton, Subsets sets, std::span<const Group> groups,
                         std::uint64_t* common, Meter& meter) {
  meter.share_out((groups.size() + block_size - 1) / block_size, [&](std::size_t number, Meter& own) {
    const std::size_t first = number * block_size;
    HWY_DYNAMIC_DISPATCH(write_common_block)
    (automaton, sets, groups.subspan(first, std::min(block_size, groups.size() - first)),
     common + first * sets.width, groups.size() * sets.width, own);
  });
}

}  // namespace slowsync
#endif
