// Sets of matrices, in their least form. In `perturbed` the first is the one with the extra entry. The last
// matrix is a place, and all else a page.

#include <algorithm>
#include <cmath>
#include <map>

#include "parts/classes/table.hpp"
#include "studies/census/least_form.hpp"
#include "studies/census/listing.hpp"

namespace slowsync::census {
namespace {

struct Matrix {
  std::uint64_t rows = 0;  ///< Row x is byte x.

  bool operator==(const Matrix&) const = default;

  friend Matrix renamed(Matrix matrix, const Map& name, State n) {
    std::uint64_t moved = 0;
    for (State x = 0; x < n; ++x) moved |= (matrix.rows >> 8 * x & 255) << 8 * name[x];
    Matrix both;
    for (State y = 0; y < n; ++y) both.rows |= (moved >> y & 0x0101010101010101) << name[y];
    return both;
  }
  friend std::uint64_t code(Matrix matrix, State /*n*/) { return matrix.rows; }
  friend std::uint64_t code(Matrix matrix, State n, const Map& name) { return renamed(matrix, name, n).rows; }
};

/// Ascending, as are the next.
std::vector<Matrix> all_matrices(State n, bool nz) {
  std::vector<Matrix> matrices;
  const unsigned full = (1U << n) - 1;
  for (unsigned entries = 0; entries < 1U << n * n; ++entries) {
    Matrix matrix;
    unsigned columns = 0;
    bool has_zero_row = false;
    for (State x = 0; x < n; ++x) {
      const unsigned row = entries >> n * x & full;
      matrix.rows |= std::uint64_t{row} << 8 * x;
      columns |= row;
      has_zero_row = has_zero_row || row == 0;
    }
    if (!nz || (!has_zero_row && columns == full)) matrices.push_back(matrix);
  }
  return matrices;
}

std::vector<Matrix> permutation_matrices(State n, bool perturbed) {
  std::vector<Matrix> matrices;
  for (std::uint64_t number = 0; number < factorial(n); ++number) {
    const Map permutation = nth_permutation(number, n);
    Matrix matrix;
    for (State x = 0; x < n; ++x) matrix.rows |= std::uint64_t{1} << (8 * x + permutation[x]);
    if (!perturbed) matrices.push_back(matrix);
    for (State at = 0; at < n * n && perturbed; ++at) {
      if (permutation[at / n] != at % n)
        matrices.push_back({matrix.rows | std::uint64_t{1} << (at / n * 8 + at % n)});
    }
  }
  std::ranges::sort(matrices, {}, &Matrix::rows);
  return matrices;
}

/// The matrices that the sets of a class are made of.
struct Stock {
  /// Of a matrix that can come first: its type, and the number of a renaming that makes it of the model.
  struct Kind {
    std::uint32_t type = ~0U;
    std::uint32_t name = 0;
  };

  Stock(State n, const Class& of)
      : others(&of == &perturbed_class ? permutation_matrices(n, false) : all_matrices(n, &of == &nz_class)) {
    const std::vector<Matrix> firsts = &of == &perturbed_class ? permutation_matrices(n, true) : others;
    kinds.resize(firsts.size());
    for (std::size_t i = 0; i < firsts.size(); ++i) {
      if (kinds[i].type < types.size()) continue;
      Type<Matrix> type{firsts[i]};
      for (std::uint32_t number = 0; number < factorial(n); ++number) {
        const Map name = nth_permutation(number, n);
        const Matrix twin = renamed(type.model, name, n);
        kinds[std::ranges::lower_bound(firsts, twin.rows, {}, &Matrix::rows) - firsts.begin()] = {
            static_cast<std::uint32_t>(types.size()), number};
        if (twin == type.model && number > 0) type.symmetries.push_back(name);
      }
      types.push_back(std::move(type));
    }
    if (&of == &perturbed_class) kinds = std::vector<Kind>(others.size());
  }

  std::vector<Matrix> others;
  std::vector<Kind> kinds;  ///< Of the others. One that cannot come first has a later type than any.
  std::vector<Type<Matrix>> types;
};

class SetPages final : public Pages {
 public:
  SetPages(const Stock& stock, State n, unsigned matrices)
      : stock_(stock), n_(n), count_(matrices), form_(n) {}

  bool open(std::uint64_t page) override {
    type_ = page % stock_.types.size();
    form_.set(0, stock_.types[type_].model);
    page /= stock_.types.size();
    for (std::size_t k = 1; k + 1 < count_; ++k, page /= stock_.others.size()) {
      if (!admits(k, page % stock_.others.size())) return false;
    }
    return true;
  }

  bool seek(std::uint64_t& place) override {
    while (place < stock_.others.size() && !admits(count_ - 1, place)) ++place;
    return place < stock_.others.size();
  }

  Trial trial(const Interrupt& interrupt) override {
    writer_.begin(n_, count_);
    for (std::size_t k = 0; k < count_; ++k) {
      for (State x = 0; x < n_; ++x) writer_.add_row(form_[k].rows >> 8 * x & 255);
    }
    return trial_(writer_.set(), interrupt);
  }

 private:
  /// Whether a least form can go on with this as matrix k.
  bool admits(std::size_t k, std::size_t number) {
    const Type<Matrix>& first = stock_.types[type_];
    const auto [type, name] = stock_.kinds[number];
    form_.set(k, stock_.others[number]);
    if (type < type_ || (k > 1 && form_[k].rows < form_[k - 1].rows) || form_.symmetry_lowers(first, k + 1))
      return false;
    return !form_.exchange_lowers(
        first, k + 1, type == type_ ? std::optional(inverse(nth_permutation(name, n_), n_)) : std::nullopt);
  }

  const Stock& stock_;
  State n_;
  std::size_t count_;
  std::size_t type_ = 0;
  LeastForm<Matrix> form_;
  SetWriter writer_;
  WithPrimitivity trial_;
};

}  // namespace

Listing set_listing(const Intersection& among, State n, unsigned matrices) {
  static std::map<std::pair<State, const Class*>, Stock> known;
  const Class* const just = among.is_within(perturbed_class) ? &perturbed_class
                            : among.is_within(nz_class)      ? &nz_class
                                                             : &sets_class;
  const Stock& stock = known.try_emplace({n, just}, n, *just).first->second;
  const auto others = static_cast<double>(stock.others.size());
  return {static_cast<double>(stock.types.size()) * std::pow(others, matrices - 2), stock.others.size(),
          [=, &stock] { return std::make_unique<SetPages>(stock, n, matrices); }, just};
}

}  // namespace slowsync::census
