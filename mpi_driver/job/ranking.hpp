#pragma once

#include "job/extend.hpp"
#include "trials/request.hpp"

// What a user's method draws shows only when it runs. Matrix sets make other cells than automata, and a
// partial automaton has no diameter, so a method that draws those should rank by the reset threshold. Both
// are found out before the job begins, by trials that are the same for every shard and seed, and no cell
// changes afterwards.

namespace slowsync {

/// The cheapest cell that draws what this request does. It is one of automata, and equals no cell of a job.
[[nodiscard]] Cell probe_for(Request request);

inline constexpr TrialRange probed_trials{0, 8};

/// Gives a cell its other ranking if the results have it so, or else if it draws partial automata.
void choose_rankings(Job& job, const Results& earlier, const std::function<bool(const Cell&)>& draws_partial);

}  // namespace slowsync
