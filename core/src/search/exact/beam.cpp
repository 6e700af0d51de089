#include "search/exact/beam.hpp"

#include <limits>
#include <numeric>
#include <utility>

#include "automata/connectivity.hpp"
#include "search/exact/beam_step.hpp"

namespace slowsync {
namespace {

/// Candidate i · letters + a is the preimage of set i of the level under letter a.
class Beam {
 public:
  /// It begins with the singletons of those states.
  Beam(const Automaton& automaton, std::span<const State> ends, std::size_t width, Meter& meter)
      : meter_(meter),
        step_(automaton, meter),
        letters_(automaton.letters()),
        width_(width),
        words_(subset_words(automaton.states())),
        of_size_(automaton.states() + 1, &meter) {
    sizes_.assign(automaton.targets().size(), 0);
    for (const State y : ends)
      std::copy_n(&step_.sizes_of_singletons()[y * letters_], letters_, &sizes_[y * letters_]);
  }

  /// Lengthens the words by one letter. False if no set is left.
  bool advance() {
    rank_candidates();
    level_starts_.push_back(trail_.size());
    recent_.resize(std::max(recent_.size(), std::bit_ceil(8 * std::min(width_, ranked_.size()))));
    std::size_t kept = 0;
    for (std::span rest(ranked_); kept < width_ && !rest.empty();) {
      const std::size_t blocks = (width_ - kept + block_size - 1) / block_size;
      const std::span some = rest.first(std::min(rest.size(), blocks * block_size));
      kept = take(some, kept);
      rest = rest.subspan(some.size());
    }
    next_sizes_.resize(kept * letters_);
    sizes_.swap(next_sizes_);
    level_.swap(next_);
    count_ = kept;
    return kept > 0;
  }

  /// The largest first.
  [[nodiscard]] Subsets level() const { return {level_.data(), words_, count_}; }

  /// The word that reached set i of the level, in the order in which it acts.
  [[nodiscard]] Word word(std::size_t i) const {
    Word word;
    for (std::size_t depth = level_starts_.size(); depth-- > 0; i /= letters_) {
      i = trail_[level_starts_[depth] + i];
      word.push_back(static_cast<std::uint32_t>(i % letters_));
    }
    return word;
  }

 private:
  /// Those that are not empty, the largest first, and otherwise in order. A sort by comparing would take as
  /// long as all the rest.
  void rank_candidates() {
    if (sizes_.size() > std::numeric_limits<std::uint32_t>::max()) throw BudgetSpent{};
    meter_.work(2 * sizes_.size() + of_size_.size());
    std::ranges::fill(of_size_, 0);
    for (const std::uint32_t size : sizes_) ++of_size_[size];
    std::exclusive_scan(of_size_.rbegin(), of_size_.rend(), of_size_.rbegin(), 0U);
    const std::size_t not_empty = of_size_[0];
    ranked_.resize(sizes_.size());
    for (std::uint32_t candidate = 0; const std::uint32_t size : sizes_)
      ranked_[of_size_[size]++] = candidate++;
    ranked_.resize(not_empty);
  }

  /// Adds those that are new to the `first` sets of the next level, while it has room. Gives its count.
  std::size_t take(std::span<const std::uint32_t> candidates, std::size_t first) {
    next_.reserve((first + candidates.size()) * words_);
    next_.resize((first + candidates.size()) * words_);
    next_sizes_.resize((first + candidates.size()) * letters_);
    hashes_.resize(candidates.size());
    step_.write(level(), candidates,
                {&next_[first * words_], &next_sizes_[first * letters_], hashes_.data()});
    const std::size_t first_step = level_starts_.back();
    trail_.resize(trail_.size() + candidates.size());
    const int shift = 64 - std::countr_zero(recent_.size());
    std::size_t kept = first;
    for (std::size_t i = 0; i < candidates.size() && kept < width_; ++i) {
      const std::uint64_t hash = hashes_[i] * 0x9e3779b97f4a7c15;
      const auto print = static_cast<std::uint32_t>(hash ^ hash >> 32);
      if (std::exchange(recent_[hash >> shift], print) == print) continue;
      if (first + i != kept) {
        std::copy_n(&next_[(first + i) * words_], words_, &next_[kept * words_]);
        std::copy_n(&next_sizes_[(first + i) * letters_], letters_, &next_sizes_[kept * letters_]);
      }
      trail_[first_step + kept++] = candidates[i];
    }
    trail_.resize(first_step + kept);
    return kept;
  }

  Meter& meter_;
  BeamStep step_;
  std::size_t letters_;
  std::size_t width_;
  std::size_t words_;
  std::size_t count_ = 0;
  Unset<std::uint64_t> level_{&meter_};
  Unset<std::uint64_t> next_{&meter_};
  Unset<std::uint64_t> hashes_{&meter_};
  Unset<std::uint32_t> sizes_{&meter_};  ///< Of the candidates.
  Unset<std::uint32_t> next_sizes_{&meter_};
  Unset<std::uint32_t> of_size_;
  Unset<std::uint32_t> ranked_{&meter_};
  Unset<std::uint32_t> trail_{&meter_};  ///< The candidates that were kept, level by level.
  Unset<std::size_t> level_starts_{&meter_};
  /// Part of the hash of each set that was kept, until another takes its place. Sets of earlier levels count
  /// too, or a narrow beam would go round in circles.
  std::pmr::vector<std::uint32_t> recent_ = std::pmr::vector<std::uint32_t>(4096, &meter_);
};

}  // namespace

std::optional<Word> beam_word(const Automaton& automaton, std::span<const State> from, std::size_t width,
                              Distance length, Meter& meter) {
  if (from.size() == 1) return length > 0 ? std::optional(Word()) : std::nullopt;
  std::vector<std::uint64_t> goal(subset_words(automaton.states()));
  for (const State x : from) add_state(goal, x);
  const bool is_whole = from.size() == automaton.states();
  // The preimages of any other state could crowd out all that lead somewhere.
  Beam beam(automaton, is_whole ? strong_components(letters_of(automaton))[0] : all_states(automaton), width,
            meter);
  for (Distance reached = 1; reached < length && beam.advance(); ++reached) {
    // Nothing is larger than the set of all states.
    const std::size_t worth_trying = is_whole ? 1 : beam.level().count;
    for (std::size_t i = 0; i < worth_trying; ++i) {
      if (is_inside(goal, beam.level()[i])) return beam.word(i);
    }
  }
  return std::nullopt;
}

}  // namespace slowsync
