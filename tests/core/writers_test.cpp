#include <gtest/gtest.h>

#include "slowsync/error.hpp"
#include "slowsync/formats.hpp"

namespace slowsync {
namespace {

using Rows = std::vector<std::vector<State>>;

TEST(Writers, AnAutomatonInEachFormat) {
  const Automaton automaton(Rows{{1, 2, 0}, {1, 1, 2}});
  EXPECT_EQ(write(automaton, Format::table), "2 3\n1 1 2 1 0 2\n");
  EXPECT_EQ(write(automaton, Format::json), "{\"letters\":[[1,2,0],[1,1,2]]}\n");
  EXPECT_EQ(write(automaton, Format::gap), "[Transformation([2,3,1]), Transformation([2,2,3])];\n");
  EXPECT_EQ(write(automaton, Format::matrices), "0 1 0\n0 0 1\n1 0 0\n\n0 1 0\n0 1 0\n0 0 1\n");
  EXPECT_NE(write(automaton, Format::dot).find("0 -> 1 [label=\"a,b\"];"), std::string::npos);
}

TEST(Writers, AMatrixSetInEachFormat) {
  const MatrixSet set({Rows{{1, 0, 1}, {}}, Rows{{1}, {0}}});
  EXPECT_EQ(write(set, Format::matrices), "1 1\n0 0\n\n0 1\n1 0\n");
  EXPECT_EQ(write(set, Format::json), "{\"matrices\":[[[1,1],[0,0]],[[0,1],[1,0]]]}\n");
  EXPECT_THROW(static_cast<void>(write(set, Format::table)), InputError);
}

TEST(Model, RefusesWhatIsNoAutomatonOrMatrixSet) {
  EXPECT_THROW(Automaton(Rows{}), InputError);
  EXPECT_THROW(Automaton(Rows{{0, 2}}), InputError);
  EXPECT_THROW(Automaton(Rows{{0, 1}, {0}}), InputError);
  EXPECT_THROW(MatrixSet({Rows{{0}, {2}}}), InputError);
  EXPECT_THROW(MatrixSet({Rows{{0}}, Rows{{0}, {1}}}), InputError);
}

}  // namespace
}  // namespace slowsync
