#include "classes/table.hpp"
#include "square_graph/frontier_search.hpp"

namespace slowsync {
namespace {

bool merges_all_pairs(const Letters& automaton) {
  thread_local FrontierSearch search;
  return search.diameter(automaton).has_value();
}

}  // namespace

const Class synchronizing_class{
    .name = "synchronizing", .help = "some word sends all states to one", .holds = merges_all_pairs};

}  // namespace slowsync
