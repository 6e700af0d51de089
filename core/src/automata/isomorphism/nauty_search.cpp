#include "automata/isomorphism/nauty_search.hpp"

#include <algorithm>
#include <mutex>
#include <new>
#include <numeric>

#include "automata/symmetric_group.hpp"

#define _Thread_local thread_local  // The headers are C.
extern "C" {
#include <nausparse.h>

/// The linker puts this in the place of nauty's `alloc_error`, which ends the process.
[[noreturn, gnu::used, gnu::visibility("default")]] void slowsync_alloc_error(const char* /*place*/) {
  throw std::bad_alloc();
}
}

namespace slowsync {
namespace {

/// nauty is best with undirected graphs. So a state is two joined vertices, one that its arcs leave and one
/// that they enter; and an arc is a vertex joined to those ends and to its letter. The vertices come in that
/// order of kinds: leaving, entering, letters, arcs.
struct Graph {
  explicit Graph(const Automaton& automaton) {
    const auto n = static_cast<int>(automaton.states());
    const auto arcs = static_cast<int>(automaton.targets().size());
    const int first_arc = 2 * n + arcs / n;
    const auto for_each_edge = [&](auto visit) {
      for (int x = 0; x < n; ++x) visit(x, n + x);
      for (int arc = 0; arc < arcs; ++arc) {
        visit(first_arc + arc, arc % n);
        if (const State y = automaton.targets()[arc]; y != no_target)
          visit(first_arc + arc, n + static_cast<int>(y));
        visit(first_arc + arc, 2 * n + arc / n);
      }
    };
    degrees.resize(first_arc + arcs);
    for_each_edge([&](int v, int w) { ++degrees[v], ++degrees[w]; });
    starts.resize(degrees.size());
    std::inclusive_scan(degrees.begin(), degrees.end(), starts.begin(), std::plus(), std::size_t{0});
    neighbours.resize(starts.back());
    for_each_edge([&](int v, int w) { neighbours[--starts[v]] = w, neighbours[--starts[w]] = v; });
  }

  std::vector<int> degrees;
  std::vector<std::size_t> starts;
  std::vector<int> neighbours;
};

/// nauty for one search. All threads share its flag that ends a search. It keeps buffers for each thread,
/// which outlive the thread, and are unusable after an allocation has failed.
struct Turn {
  explicit Turn(const Interrupt& heeded) : interrupt(heeded) { present = this; }
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;

  ~Turn() {
    SG_FREE(renamed);
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
    nauty_kill_request = 0;
    present = nullptr;
  }

  static inline std::mutex mutex;
  static inline Turn* present = nullptr;  ///< nauty's callbacks take no pointer of ours.

  std::scoped_lock<std::mutex> lock{mutex};
  const Interrupt& interrupt;
  sparsegraph renamed{};
  std::vector<std::uint32_t> indices;
};

}  // namespace

Automaton Searched::renamed(const Automaton& automaton) const {
  const Permutation names = inverse_of(states);
  std::vector<State> targets;
  for (const State a : letters) {
    for (const State x : states) {
      const State y = automaton.letter(a)[x];
      targets.push_back(y != no_target ? names[y] : y);
    }
  }
  return {automaton.states(), std::move(targets), Missing::allowed};
}

Searched search_with_nauty(const Automaton& automaton, std::span<const Colour> of_state,
                           std::span<const Colour> of_letter, const Interrupt& interrupt) {
  const State n = automaton.states();
  Graph edges(automaton);
  std::vector<std::pair<int, Colour>> colours;  // The kind of each vertex comes first.
  colours.reserve(edges.degrees.size());
  for (const Colour& colour : of_state) colours.emplace_back(0, colour);
  colours.insert(colours.end(), n, {1, {}});
  for (const Colour& colour : of_letter) colours.emplace_back(2, colour);
  colours.insert(colours.end(), automaton.targets().size(), {3, {}});
  std::vector<int> vertices(colours.size());
  std::iota(vertices.begin(), vertices.end(), 0);
  std::ranges::sort(vertices, {}, [&](int vertex) { return colours[vertex]; });
  std::vector<int> colour_goes_on(colours.size());
  for (std::size_t i = 1; i < colours.size(); ++i)
    colour_goes_on[i - 1] = colours[vertices[i - 1]] == colours[vertices[i]] ? 1 : 0;

  sparsegraph sparse{.nde = edges.neighbours.size(),
                     .v = edges.starts.data(),
                     .nv = static_cast<int>(colours.size()),
                     .d = edges.degrees.data(),
                     .e = edges.neighbours.data()};
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.userlevelproc = [](int*, int*, int, int*, statsblk*, int, int index, int, int, int, int) {
    Turn::present->indices.push_back(index);
  };
  options.usernodeproc = [](graph*, int*, int*, int, int, int, int, int, int) {
    if (Turn::present->interrupt.when() == Interrupt::When::now) nauty_kill_request = 1;
  };
  std::vector<int> orbits(colours.size());
  statsblk statistics;
  Turn turn(interrupt);
  interrupt.check();
  sparsenauty(&sparse, vertices.data(), colour_goes_on.data(), orbits.data(), &options, &statistics,
              &turn.renamed);
  if (statistics.errstatus == NAUKILLED) throw Interrupted{};

  Searched found{.states = {vertices.begin(), vertices.begin() + n},
                 .orbit = {orbits.begin(), orbits.begin() + n},
                 .indices = std::move(turn.indices)};
  for (State a = 0; a < automaton.letters(); ++a) found.letters.push_back(vertices[2 * n + a] - 2 * n);
  return found;
}

}  // namespace slowsync
