#include "primitivity/product_search.hpp"

#include <algorithm>
#include <chrono>
#include <deque>
#include <queue>
#include <string>
#include <unordered_set>
#include <utility>

#include "primitivity/bit_matrix.hpp"

namespace slowsync {
namespace {

using Factor = Word::value_type;
using Row = std::span<const std::uint64_t>;

/// A product, by its minimal rows in a canonical order.
struct Product {
  std::string rows;  ///< As bytes, so that a small product needs no memory of its own.
  const Product* prefix = nullptr;
  Factor last = 0;

  bool operator==(const Product& other) const { return rows == other.rows; }
  struct Hash {
    std::size_t operator()(const Product& product) const { return std::hash<std::string>()(product.rows); }
  };
};

Word word_of(const Product& prefix, Factor last) {
  Word reversed = {last};
  for (const Product* at = &prefix; at->prefix != nullptr; at = at->prefix) reversed.push_back(at->last);
  return {reversed.rbegin(), reversed.rend()};
}

bool within(Row part, Row whole) {
  return std::ranges::equal(part, whole, [](std::uint64_t a, std::uint64_t b) { return (a & ~b) == 0; });
}

/// Multiplies minimal rows by the set's matrices.
class Multiplier {
 public:
  explicit Multiplier(const MatrixSet& set)
      : set_(set), width_((set.states() + 63) / 64), row_bytes_((set.states() + 7) / 8) {}

  [[nodiscard]] std::string identity() const {
    std::string rows(row_bytes_ * set_.states(), 0);
    for (State x = 0; x < set_.states(); ++x) rows[x * row_bytes_ + x / 8] = static_cast<char>(1U << x % 8);
    return rows;
  }

  /// Multiplies by matrix k. Returns the fewest ones in a row of the result.
  std::size_t multiply(std::string_view rows, Factor k) {
    const std::size_t count = rows.size() / row_bytes_;
    words_.assign(count * width_, 0);
    by_size_.clear();
    for (std::size_t i = 0; i < count; ++i) {
      const std::span image(&words_[i * width_], width_);
      for (State byte = 0; byte < row_bytes_; ++byte) {
        for (unsigned rest = static_cast<unsigned char>(rows[i * row_bytes_ + byte]); rest != 0;
             rest &= rest - 1) {
          for (const State y : set_.row(k, 8 * byte + std::countr_zero(rest)))
            image[y / 64] |= std::uint64_t{1} << y % 64;
        }
      }
      by_size_.push_back({count_bits(image), image});
      if (by_size_.back().ones == 0) return 0;
    }
    std::ranges::sort(by_size_, [](const Sized& a, const Sized& b) {
      return a.ones != b.ones ? a.ones < b.ones : std::ranges::lexicographical_compare(a.row, b.row);
    });
    return by_size_.front().ones;
  }

  /// The minimal rows of the last result, and the number of zeros in them.
  std::pair<std::string, std::size_t> minimal_rows() {
    minimal_.clear();
    std::size_t zeros = 0;
    for (const Sized& next : by_size_) {
      if (std::ranges::any_of(minimal_, [&](Row smaller) { return within(smaller, next.row); })) continue;
      minimal_.push_back(next.row);
      zeros += set_.states() - next.ones;
    }
    std::string rows(minimal_.size() * row_bytes_, 0);
    auto out = rows.begin();
    for (const Row row : minimal_) {
      for (std::size_t byte = 0; byte < row_bytes_; ++byte)
        *out++ = static_cast<char>(row[byte / 8] >> 8 * (byte % 8));
    }
    return {std::move(rows), zeros};
  }

 private:
  struct Sized {
    std::size_t ones;
    Row row;
  };

  const MatrixSet& set_;
  std::size_t width_;
  std::size_t row_bytes_;
  std::vector<std::uint64_t> words_;
  std::vector<Sized> by_size_;
  std::vector<Row> minimal_;
};

/// The products seen so far, and a queue of those that have not been extended.
class ProductSearch {
 public:
  enum class Order { shortest_first, fullest_first };

  ProductSearch(const MatrixSet& set, Order order, const Budget& budget)
      : set_(set), order_(order), budget_(budget), multiplier_(set) {
    add({multiplier_.identity()}, 0);
  }

  [[nodiscard]] bool exhausted() const { return queue_.empty(); }
  [[nodiscard]] bool within_budget() const {
    return !full_ && std::chrono::duration<double>(Clock::now() - start_).count() < budget_.seconds;
  }
  /// The length of the next product, if the order is shortest first.
  [[nodiscard]] Distance next_length() const { return queue_.top().priority; }

  /// Extends the next product by each matrix. Returns a word if one of those is positive.
  std::optional<Word> extend_next() {
    const Waiting next = queue_.top();
    queue_.pop();
    for (Factor k = 0; k < set_.matrices(); ++k) {
      const std::size_t fewest = multiplier_.multiply(next.product->rows, k);
      if (fewest == set_.states()) return word_of(*next.product, k);
      if (fewest == 0) continue;
      auto [rows, zeros] = multiplier_.minimal_rows();
      add({std::move(rows), next.product, k}, order_ == Order::shortest_first ? next.priority + 1 : zeros);
    }
    return std::nullopt;
  }

 private:
  using Clock = std::chrono::steady_clock;

  struct Waiting {
    std::size_t priority;
    std::size_t number;  ///< Breaks ties in the same way with any library.
    const Product* product;

    bool operator>(const Waiting& other) const {
      return std::pair(priority, number) > std::pair(other.priority, other.number);
    }
  };

  /// Covers a node of the hash table, its buckets while they are rehashed, the queue and the allocator's
  /// headers.
  static constexpr std::size_t bytes_beside_rows = 176;

  void add(Product product, std::size_t priority) {
    const std::size_t bytes = product.rows.size() + bytes_beside_rows;
    if (bytes > budget_.bytes - used_) {
      full_ = full_ || !seen_.contains(product);
    } else if (const auto [place, is_new] = seen_.insert(std::move(product)); is_new) {
      used_ += bytes;
      queue_.push({priority, seen_.size(), &*place});
    }
  }

  const MatrixSet& set_;
  Order order_;
  Budget budget_;
  Clock::time_point start_ = Clock::now();
  std::size_t used_ = 0;
  bool full_ = false;  ///< A product was lost, so that nothing more can be proved.
  Multiplier multiplier_;
  std::unordered_set<Product, Product::Hash> seen_;
  std::priority_queue<Waiting, std::deque<Waiting>, std::greater<>> queue_;
};

}  // namespace

SearchResult any_positive_product(const MatrixSet& set, const Budget& budget, const Interrupt& interrupt) {
  ProductSearch search(set, ProductSearch::Order::fullest_first, budget);
  while (search.within_budget()) {
    interrupt.check();
    if (search.exhausted()) return {.exhausted = true};
    if (std::optional<Word> word = search.extend_next()) return {std::move(word)};
  }
  return {};
}

ShortestWord shortest_positive_product(const MatrixSet& set, ShortestWord known, const Budget& budget,
                                       const Interrupt& interrupt) {
  ProductSearch search(set, ProductSearch::Order::shortest_first, budget);
  while (search.within_budget() && !search.exhausted()) {
    interrupt.check();
    // Every product of up to the next one's length has been seen, and none was positive.
    known.lower_bound = std::max(known.lower_bound, search.next_length() + 1);
    if (known.exact()) break;
    if (const std::optional<Word> word = search.extend_next()) return {word->size(), *word};
  }
  return known;
}

}  // namespace slowsync
