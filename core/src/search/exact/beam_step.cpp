#include "search/exact/beam_step.hpp"

#include "base/random/wide_product.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/exact/beam_step.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each target; it must come before highway.h.

#include "search/exact/slices-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace slowsync::HWY_NAMESPACE {
namespace {

constexpr unsigned round_bits = BeamStep::Terms::round_bits;

HWY_INLINE hn::Vec<Lanes> add_round(const std::uint64_t* slices, const std::uint16_t* states) {
  return hn::Load(Lanes(), slices + block_words * *states);
}

/// Adds 2ᵏ slices to the lowest k digits of a counter for each set, and gives the carry (Harley and Seal).
HWY_INLINE hn::Vec<Lanes> add_round(const std::uint64_t* slices, const std::uint16_t* states,
                                    hn::Vec<Lanes>& digit, auto&... lower) {
  const auto one = add_round(slices, states, lower...);
  const auto odd = hn::Xor(one, add_round(slices, states + (1U << sizeof...(lower)), lower...));
  const auto carry = hn::Xor(one, hn::And(odd, hn::Xor(digit, one)));
  digit = hn::Xor(digit, odd);
  return carry;
}

/// Adds the states' slices to a counter, whose digits are the lowest first.
HWY_INLINE void count(const Slice* slices, std::span<const std::uint16_t> states, std::span<Slice> counter) {
  static_assert(round_bits == 4);
  const Lanes d;
  for (std::size_t w = 0; w < block_words; w += hn::Lanes(d)) {
    auto ones = hn::Load(d, &counter[0].words[w]);
    auto twos = hn::Load(d, &counter[1].words[w]);
    auto fours = hn::Load(d, &counter[2].words[w]);
    auto eights = hn::Load(d, &counter[3].words[w]);
    for (std::size_t at = 0; at < states.size(); at += 1U << round_bits) {
      auto carry = add_round(&slices->words[w], &states[at], eights, fours, twos, ones);
      for (Slice& digit : counter.subspan(round_bits)) {
        const auto before = hn::Load(d, &digit.words[w]);
        hn::Store(hn::Xor(before, carry), d, &digit.words[w]);
        carry = hn::And(before, carry);
      }
    }
    hn::Store(ones, d, &counter[0].words[w]);
    hn::Store(twos, d, &counter[1].words[w]);
    hn::Store(fours, d, &counter[2].words[w]);
    hn::Store(eights, d, &counter[3].words[w]);
  }
}

/// Adds word w of each set to its hash, as the product of its halves after each has had a key added.
HWY_INLINE void add_to_hashes(const Slice* words, std::size_t w,
                              std::span<std::uint64_t, block_size> hashes) {
  const auto [high, low] = wide_product(0x9e3779b97f4a7c15 * (w + 1), 0xd2e7470ee14c6c93 * (w + 1));
  for (std::size_t row = 0; row < 64; ++row) {
    for (std::size_t lane = 0; lane < block_words; ++lane) {
      const std::uint64_t keyed = words[row].words[lane] + (high ^ low);
      hashes[row * block_words + lane] += (keyed & 0xffffffff) * (keyed >> 32);
    }
  }
}

/// A block of candidates, each with its own letter. The slice of state n is empty.
class Block {
 public:
  Block(const Automaton& automaton, std::size_t width, Meter& meter)
      : automaton_(automaton),
        width_(width),
        parents_(64 * width + 1, &meter),
        children_(64 * width + 1, &meter),
        with_letter_(automaton.letters(), &meter) {
    parents_.back() = {};
  }

  void take(Subsets sets, std::span<const std::uint32_t> candidates) {
    const auto letters = static_cast<std::uint32_t>(automaton_.letters());
    std::array<std::uint32_t, block_size> parent;
    std::ranges::fill(with_letter_, Slice{});
    Slice* const masks = with_letter_.data();
    count_ = candidates.size();
    // Word after word, since a change to one would wait for the last.
    for (std::size_t bit = 0; bit < 64; ++bit) {
      for (std::size_t i = bit; i < candidates.size(); i += 64) {
        const std::uint32_t candidate = candidates[i];
        parent[i] = candidate / letters;
        masks[candidate % letters].words[i / 64] |= std::uint64_t{1} << bit;
      }
    }
    if (sets.count > 0) {
      slice(
          count_, [&](std::size_t i) { return sets[parent[i]]; }, std::span(parents_).first(64 * width_));
    } else {
      std::ranges::fill(parents_, Slice{});
      for (std::size_t i = 0; i < count_; ++i) add_state(parents_[parent[i]].words, i);
    }
  }

  /// `Count` is the number of letters, if the compiler is to know it.
  template <std::size_t Count>
  void apply_letters() {
    const Lanes d;
    const std::size_t letters = Count != 0 ? Count : with_letter_.size();
    const State n = automaton_.states();
    const State* const targets = automaton_.targets().data();
    const Slice* const parents = parents_.data();
    const Slice* const masks = with_letter_.data();
    Slice* const children = children_.data();
    for (std::size_t x = 0; x < n; ++x) {
      for (std::size_t w = 0; w < block_words; w += hn::Lanes(d)) {
        auto child = hn::Zero(d);
        for (std::size_t a = 0; a < letters; ++a) {
          const Slice& parent = parents[std::min(targets[a * n + x], n)];
          child = hn::OrAnd(child, hn::Load(d, &parent.words[w]), hn::Load(d, &masks[a].words[w]));
        }
        hn::Store(child, d, &children[x].words[w]);
      }
    }
    std::fill(children_.begin() + n, children_.end(), Slice{});
  }

  void write_sizes(const BeamStep::Terms& terms, std::uint32_t* sizes) const {
    const std::size_t letters = with_letter_.size();
    const std::size_t* start = terms.starts.data();
    for (std::size_t a = 0; a < letters; ++a) {
      std::array<Slice, 64> counter{};
      for (std::size_t bit = 0; bit < terms.bits; ++bit, ++start) {
        count(children_.data(), std::span(terms.states).subspan(start[0], start[1] - start[0]),
              std::span(counter).subspan(bit, std::max<std::size_t>(terms.bits - bit, round_bits)));
      }
      transpose(counter);
      for (std::size_t i = 0; i < count_; ++i)
        sizes[i * letters + a] = static_cast<std::uint32_t>(counter[i % 64].words[i / 64]);
    }
  }

  void write_sets(std::uint64_t* sets, std::uint64_t* hashes) {
    unslice(std::span(children_).first(64 * width_), count_, sets, width_);
    std::array<std::uint64_t, block_size> sums{};
    for (std::size_t w = 0; w < width_; ++w) add_to_hashes(&children_[64 * w], w, sums);
    for (std::size_t i = 0; i < count_; ++i) hashes[i] = sums[i % 64 * block_words + i / 64];
  }

 private:
  const Automaton& automaton_;
  std::size_t width_;
  std::size_t count_ = 0;
  Unset<Slice> parents_;
  Unset<Slice> children_;
  std::pmr::vector<Slice> with_letter_;
};

}  // namespace

void write_candidates(const Automaton& automaton, const BeamStep::Terms& terms, Subsets sets,
                      std::span<const std::uint32_t> candidates, BeamStep::Output output, Meter& meter) {
  Block block(automaton, sets.width, meter);
  for (std::size_t first = 0; first < candidates.size(); first += block_size) {
    meter.work(block_size * sets.width / 2 + automaton.targets().size());
    block.take(sets, candidates.subspan(first, std::min(block_size, candidates.size() - first)));
    automaton.letters() == 2 ? block.apply_letters<2>() : block.apply_letters<0>();
    block.write_sizes(terms, output.sizes + first * automaton.letters());
    block.write_sets(output.sets + first * sets.width, output.hashes + first);
  }
}

}  // namespace slowsync::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace slowsync {

HWY_EXPORT(write_candidates);

BeamStep::BeamStep(const Automaton& automaton, Meter& meter)
    : automaton_(automaton),
      meter_(meter),
      of_singletons_(automaton.targets().size(), &meter),
      terms_{static_cast<std::size_t>(std::bit_width(automaton.states())),
             std::pmr::vector<std::uint16_t>(&meter),
             {1, 0, &meter}} {
  const State n = automaton.states();
  const std::size_t letters = automaton.letters();
  for (std::size_t a = 0; a < letters; ++a) {
    meter.work(n * terms_.bits);
    for (State x = 0; x < n; ++x) {
      if (const State y = automaton.letter(a)[x]; y != no_target) ++of_singletons_[y * letters + a];
    }
    for (std::size_t bit = 0; bit < terms_.bits; ++bit) {
      for (State y = 0; y < n; ++y) {
        if ((of_singletons_[y * letters + a] >> bit & 1) != 0)
          terms_.states.push_back(static_cast<std::uint16_t>(y));
      }
      while (terms_.states.size() % (1U << Terms::round_bits) != 0)
        terms_.states.push_back(static_cast<std::uint16_t>(n));
      terms_.starts.push_back(terms_.states.size());
    }
  }
}

void BeamStep::write(Subsets sets, std::span<const std::uint32_t> candidates, Output output) const {
  // A thread gets an equal share, if that is worth starting it.
  constexpr std::size_t least_words = 1 << 16;
  const std::size_t share = std::max(candidates.size() / meter_.budget().threads, least_words / sets.width);
  const std::size_t part = (share + block_size - 1) / block_size * block_size;
  meter_.share_out((candidates.size() + part - 1) / part, [&](std::size_t number, Meter& own) {
    const std::size_t first = number * part;
    HWY_DYNAMIC_DISPATCH(write_candidates)
    (automaton_, terms_, sets, candidates.subspan(first, std::min(part, candidates.size() - first)),
     {output.sets + first * sets.width, output.sizes + first * automaton_.letters(), output.hashes + first},
     own);
  });
}

}  // namespace slowsync
#endif
