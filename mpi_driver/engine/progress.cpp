#include "engine/progress.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/ranks/launcher.hpp"
#include "job/command_text.hpp"
#include "system/clock.hpp"

namespace slowsync {
namespace {

constexpr std::size_t bar_width = 20;

std::string short_number(double value) {
  if (value >= 1e9) return fmt::format("{:.3g}", value);
  if (value >= 1e6) return fmt::format("{:.1f}M", value / 1e6);
  if (value >= 1e4) return fmt::format("{:.0f}k", value / 1e3);
  return fmt::format("{:.4g}", value);
}

}  // namespace

std::string duration_text(Seconds seconds) {
  if (seconds < 10) return fmt::format("{:.1f}s", seconds);
  if (seconds > 1e8) return fmt::format("{:.0f} years", seconds / 31'557'600);
  const std::int64_t whole = std::llround(seconds);
  if (whole < 60) return fmt::format("{}s", whole);
  if (whole < 3600) return fmt::format("{}m {:02}s", whole / 60, whole % 60);
  if (whole < 86400) return fmt::format("{}h {:02}m", whole / 3600, whole / 60 % 60);
  return fmt::format("{}d {}h", whole / 86400, whole / 3600 % 24);
}

Progress::Progress()
    : terminal_(is_for_python() || errors_reach_terminal()),
      start_(now()),
      next_(start_ + (terminal_ ? 0.2 : 2)) {}

void Progress::update(const Scheduler& scheduler, Count trials, Seconds deadline) {
  const Seconds time = now();
  if (time < next_) return;
  const Seconds elapsed = time - start_;
  next_ = time + (terminal_ ? 0.2 : std::clamp(elapsed / 2, 5.0, 600.0));

  // By work and not by trials, which differ a hundredfold in cost.
  const Seconds done = scheduler.work_done();
  const std::optional<Seconds> left = done > 0 ? scheduler.work_left() : std::nullopt;
  double share = left ? done / (done + *left) : 0;
  std::string time_left = left ? duration_text(elapsed * *left / done) + " left" : "time left unknown";
  if (left ? time + elapsed * *left / done > deadline : std::isfinite(deadline)) {
    time_left = duration_text(std::max(0.0, deadline - time)) + " to the time limit";
    share = std::min(1.0, elapsed / (deadline - start_));
  }
  const auto count = static_cast<double>(trials);
  const std::string rest =
      fmt::format("{} trials  {}/s  {}", short_number(count), short_number(count / elapsed), time_left);
  const std::string text = fmt::format("{:3.0f}%  {}", std::floor(100 * share), rest);
  if (is_for_python()) {
    std::fputs(
        fmt::format(R"({{"slowsync":"progress","share":{},"text":"{}"}}{})", share, rest, '\n').c_str(),
        stderr);
  } else if (terminal_) {
    const std::string bar(static_cast<std::size_t>(share * bar_width), '#');
    std::fputs(fmt::format("\r[{:.<{}}] {}\x1b[K", bar, bar_width, text).c_str(), stderr);
    bar_shown_ = true;
  } else {
    spdlog::info("{}", text);
  }
}

void Progress::clear() {
  if (std::exchange(bar_shown_, false)) std::fputs("\r\x1b[K", stderr);
}

}  // namespace slowsync
