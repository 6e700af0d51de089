#include "engine/forecast.hpp"

#include <fmt/core.h>

#include "engine/progress.hpp"
#include "random/random.hpp"
#include "ranks/clock.hpp"

namespace slowsync {

std::optional<std::string> forecast(const Cell& cell, const TrialSet& pending, std::size_t workers,
                                    const Probe& probe) {
  constexpr Count least_numbers = 10'000'000'000;
  constexpr Seconds sampling_time = 0.5;
  constexpr Count piece = 4096;
  if (!cell.nature.has_vacancies || pending.size() < least_numbers) return std::nullopt;
  const Count numbers = cell.nature.numbers;
  if (!probe(cell, {})) return std::nullopt;  // Preparing it is no part of the time.
  Random random(0, 0, 0);
  Count sampled = 0;
  Count automata = 0;
  Seconds took = 0;
  for (const Seconds end = now() + sampling_time; now() < end + (automata == 0 ? 4 * sampling_time : 0);
       sampled += piece) {
    const Count first = random.word() % (numbers - piece);
    probe(cell, {first, first + piece});  // The method's caches fill.
    const std::optional<Report> report = probe(cell, {first, first + piece});
    if (!report) return std::nullopt;
    automata += report->tally.trials();
    took += report->seconds;
  }
  if (automata == 0) return std::nullopt;
  const double scale = static_cast<double>(pending.size()) / static_cast<double>(sampled);
  const Seconds work = took * scale;
  return fmt::format("at {}, about {:.1e} automata are to be counted, which takes about {} on one core{}",
                     describe(cell), static_cast<double>(automata) * scale, duration_text(work),
                     workers > 1 ? fmt::format(", or {} on these {}",
                                               duration_text(work / static_cast<double>(workers)), workers)
                                 : "");
}

}  // namespace slowsync
