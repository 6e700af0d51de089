#pragma once

#include <array>

#include "job/settings.hpp"

namespace slowsync {

inline constexpr Key objective_key{"objective", "WHAT",
                                   "What a hunt makes large: diameter or reset-threshold [diameter]"};
inline constexpr Key merging_key{
    "merging", "KIND", "A hunt's merging letter: any, or simple, which fixes all other states [any]"};
inline constexpr Key steps_key{
    "steps", "S", "The moves of one search at each size [3000, or 1000 for the reset threshold]"};
inline constexpr Key first_trial_key{"first-trial", "T", "The number of the first trial [0]"};
inline constexpr Key keep_key{"keep", "K", "How many of the slowest automata each cell keeps [10]"};
inline constexpr Key reset_threshold_key{
    "reset-threshold", "", "Find the reset threshold and a shortest reset word of each kept automaton"};

/// The keys that describe cells and their trials. A group of cells in a job file may set these.
inline constexpr std::array cell_keys = {
    Key{"n", "8,12,18..30", "Numbers of states; a range keeps those that the method can build"},
    Key{"method", "1,2,3", "uniform (1), random (2), ordered (3), bernoulli, hunt"},
    Key{"matrices", "M", "2 to 8, or \"factors\": one for each prime factor of n; may be a list"},
    Key{"primes", "5,2,2", "The order in which the construction takes the prime factors [ascending]"},
    Key{"partitions", "KIND", "uniform, as in the paper, or independent [uniform]"},
    Key{"max-draws", "D", "Draws of one partition before a trial gives up, or \"unlimited\" [1000]"},
    Key{"p", "P",
        "For bernoulli, the chance of an entry: 0.05, \"(log n + 1)/n\", \"log n/(mn)\"; may be a list"},
    objective_key,
    merging_key,
    steps_key,
    Key{"starts", "TABLES", "The automata that a hunt starts from, with semicolons between them"},
    Key{"trials", "50n^2", "Trials for each cell: a number, or a multiple of a power of n"},
    first_trial_key,
    keep_key,
    Key{"exponent-bound", "", "Construct a positive product of each primitive set, and tally its length"},
    reset_threshold_key,
};

inline constexpr Key seed_key{"seed", "S", "The seed of all random numbers [0]"};
inline constexpr Key output_key{"output", "FILE", "The results file"};
inline constexpr Key overwrite_key{"overwrite", "", "Replace the results file if there is one"};

/// The keys of a job as a whole.
inline constexpr std::array run_keys = {
    seed_key,
    output_key,
    Key{"time-limit", "55m", "Stop and save after this long"},
    Key{"checkpoint", "30s", "The most work that a kill may lose [30s]"},
};

}  // namespace slowsync
