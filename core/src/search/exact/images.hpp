#pragma once

#include "search/exact/meter.hpp"
#include "search/exact/subsets.hpp"

namespace slowsync {

/// Forward, a search takes images of the set of all states; backward, preimages of the singletons.
enum class Direction { forward, backward };

/// Writes what letter a makes of set i as set i · letters + a. It takes a block of sets at a time, so it is
/// for long lists.
void write_images(const Automaton& automaton, Direction direction, Subsets sets, std::uint64_t* images,
                  Meter& meter);

/// The places of one or more sets.
using Group = std::span<const std::uint32_t>;

/// Writes what the images of all sets of group i under letter a have in common, as set a · groups + i.
void write_common_images(const Automaton& automaton, Subsets sets, std::span<const Group> groups,
                         std::uint64_t* common, Meter& meter);

}  // namespace slowsync
