#include "classes/table.hpp"

namespace slowsync {

const Class strongly_connected_class{
    .name = "strongly-connected",
    .help = "some word leads from each state to each other",
    .holds = [](const Letters& automaton) { return strongly_connected(automaton_of(automaton)); }};

}  // namespace slowsync
