#include <gtest/gtest.h>

#include "dense/dense.hpp"
#include "methods/method.hpp"
#include "square_graph/shuffle_search.hpp"
#include "statistics/reference_data.hpp"
#include "trials/runner.hpp"
#include "vector/target.hpp"

namespace slowsync {
namespace {

/// Runs a check on every vector path, and leaves the fastest in use.
template <class Check>
void on_every_target(Check check) {
  for (const std::string& target : vector_targets()) {
    SCOPED_TRACE(target);
    use_vector_target(target);
    check();
  }
  use_vector_target(vector_targets().front());
}

void expect_diameter(const Automaton& automaton, std::optional<Distance> expected) {
  on_every_target([&] {
    EXPECT_EQ(diameter(automaton), expected);
    if (const ShuffleSearch search = shuffle_search_for(automaton.states(), automaton.letters())) {
      EXPECT_EQ(search(letters_of(automaton)), expected.value_or(no_diameter));
    }
  });
}

TEST(SquareGraph, GivesTheReferenceDiameters) {
  for (const nlohmann::json& row : reference_rows("automata.jsonl")) {
    const auto expected = row["diameter"].is_null() ? std::nullopt : std::optional<Distance>(row["diameter"]);
    expect_diameter(Automaton(row["letters"].get<dense::Letters>()), expected);
  }
}

TEST(SquareGraph, CernysAutomatonNeedsHalfOfNSquaredSteps) {
  for (const State n : {2, 3, 16, 17, 33, 64, 65, 128, 129, 300}) {
    dense::Letters letters(2);
    for (State x = 0; x < n; ++x) {
      letters[0].push_back((x + 1) % n);
      letters[1].push_back(x == 0 ? 1 : x);
    }
    expect_diameter(Automaton(letters), n * (n - 1) / 2);
  }
}

TEST(SquareGraph, AgreesWithTheDefinitionAroundEveryVectorWidth) {
  dense::Generator generator(7);
  for (const State n : {1, 2, 7, 15, 16, 17, 31, 32, 33, 48, 63, 64, 65, 80, 97, 127, 128, 129}) {
    for (const std::size_t count : {1, 2, 3, 9, 10}) {
      dense::Letters letters;
      while (letters.size() < count) letters.push_back(dense::uniform_permutation(generator, n));
      for (State merges = n / 8 + 1; merges-- > 0;)
        letters[0][dense::below(generator, n)] = dense::below(generator, n);
      expect_diameter(Automaton(letters), dense::diameter(letters));
    }
  }
}

TEST(SquareGraph, EveryTargetGivesTheSameTally) {
  ASSERT_EQ(vector_targets().back(), "scalar");
  for (const State n : {8, 18, 36, 45, 66, 70, 130, 300}) {
    for (const char* method : {"uniform", "random", "ordered"}) {
      const Cell cell = settle({.n = n, .method = method, .partitions = n > 100 ? "independent" : ""});
      const TrialRange trials{0, 2'000'000 / (n * n)};
      const Tally expected = Runner(cell, 8).tally(trials);
      on_every_target([&] { EXPECT_EQ(Runner(cell, 8).tally(trials), expected) << describe(cell); });
    }
  }
}

TEST(SquareGraph, ChoosingATargetChangesTheCodeThatRuns) {
  std::set<ShuffleSearch> searches;
  on_every_target([&] { searches.insert(shuffle_search_for(20, 3)); });
#if defined(__x86_64__)
  EXPECT_EQ(searches.size(), vector_targets().size());
#endif
  EXPECT_TRUE(searches.contains(nullptr));
}

}  // namespace
}  // namespace slowsync
