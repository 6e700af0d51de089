#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <memory_resource>
#include <mutex>
#include <optional>
#include <vector>

#include "automata/interrupt.hpp"
#include "slowsync/answers.hpp"

namespace slowsync {

/// Thrown by a Meter. What the search had proved until then still holds.
struct BudgetSpent {};

/// Holds a search to a budget. Containers that allocate from it cannot outgrow the budget's memory, not even
/// while they move to a larger block.
class Meter final : public std::pmr::memory_resource {
 public:
  Meter(const Budget& budget, const Interrupt& interrupt) : budget_(budget), interrupt_(interrupt) {}

  /// Counts steps of a few nanoseconds each. Only now and then does it look at the clock and the interrupt.
  void work(std::size_t steps) {
    steps_ += steps;
    if (steps_ < next_check_) return;
    next_check_ = steps_ + (std::size_t{1} << 17);
    check();
  }

  /// Calls job(number, meter) for the numbers from 0 on, on as many threads as the budget has, and passes on
  /// what one of them throws. Each thread has a meter of its own, which draws on this one.
  void share_out(std::size_t jobs, const std::function<void(std::size_t, Meter&)>& job);

  /// Shares out searches, and gives what the first by number has found. Later ones may be left out.
  template <class Found>
  std::optional<Found> first_found(std::size_t searches, auto search) {
    std::optional<Found> first;
    std::atomic<std::size_t> its_number = searches;
    share_out(searches, [&](std::size_t number, Meter& own) {
      if (number > its_number) return;
      std::optional<Found> found = search(number, own);
      const std::scoped_lock lock(mutex_);
      if (!found || number > its_number) return;
      first = std::move(found);
      its_number = number;
    });
    return first;
  }

  [[nodiscard]] const Budget& budget() const { return budget_; }
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

  [[nodiscard]] double share_of_memory_used() const {
    return static_cast<double>(bytes_) / static_cast<double>(budget_.bytes);
  }

 private:
  using Clock = std::chrono::steady_clock;

  void check();
  void* do_allocate(std::size_t bytes, std::size_t alignment) override;
  void do_deallocate(void* block, std::size_t bytes, std::size_t alignment) override;
  [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override {
    return this == &other;
  }

  Meter* whole_ = nullptr;
  std::mutex mutex_;  ///< For the meters that draw on this one.
  Budget budget_;
  const Interrupt& interrupt_;
  Clock::time_point start_ = Clock::now();
  std::size_t steps_ = 0;
  std::size_t next_check_ = 0;
  std::size_t bytes_ = 0;
};

/// Calls search(meter), with a budget of its own. False if that ran out.
bool run_within(const Budget& budget, const Interrupt& interrupt, auto search) try {
  Meter meter(budget, interrupt);
  search(meter);
  return true;
} catch (const BudgetSpent&) {
  return false;
}

template <class Item>
struct UnsetAllocator : std::pmr::polymorphic_allocator<Item> {
  using std::pmr::polymorphic_allocator<Item>::polymorphic_allocator;
  template <class Other>
  struct rebind {
    using other = UnsetAllocator<Other>;
  };
  void construct(Item*) {}
  void construct(Item* place, const Item& item) { *place = item; }
};

/// A list that leaves new items as they are, since it is written before it is read.
template <class Item>
using Unset = std::vector<Item, UnsetAllocator<Item>>;

}  // namespace slowsync
