#include "engine/slurm_job.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <spdlog/spdlog.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <sstream>

#include "engine/progress.hpp"
#include "job/values.hpp"
#include "ranks/clock.hpp"
#include "slowsync/error.hpp"

namespace slowsync {
namespace {

/// Left free at the job's end; in a short job, a quarter of its time.
constexpr Seconds longest_margin = 60;

void warn_of_unknown_end(std::string_view cause) {
  spdlog::warn("cannot tell when this SLURM job ends ({}); give --time-limit to stop in time for it", cause);
}

}  // namespace

SlurmJob::SlurmJob() : asked_(now()) {
  const char* const id = std::getenv("SLURM_JOB_ID");
  if (id == nullptr || *id == '\0') return;
  id_ = id;
  const char* const end = std::getenv("SLURM_JOB_END_TIME");
  const Seconds left = end == nullptr ? 0 : std::difftime(std::strtoll(end, nullptr, 10), std::time(nullptr));
  if (left > 0) {
    plan_stop(left);
  } else {
    ask_squeue();  // An end that has passed belongs to a limit that was raised since.
  }
}

SlurmJob::~SlurmJob() {
  if (squeue_ == 0) return;
  ::kill(squeue_, SIGKILL);
  ::waitpid(squeue_, nullptr, WNOHANG);
}

void SlurmJob::ask_squeue() {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC | O_NONBLOCK) != 0) return warn_of_unknown_end(system_cause());
  Descriptor reading(ends[0]);
  const Descriptor writing(ends[1]);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, writing.number(), STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  const std::string job = "--jobs=" + id_;
  const std::array<const char*, 6> words = {"squeue",    "--noheader",     "--states=running",
                                            job.c_str(), "--format=%A %L", nullptr};
  pid_t child = 0;
  errno = posix_spawnp(&child, words[0], &actions, nullptr, const_cast<char* const*>(words.data()), environ);
  if (errno == 0) {
    squeue_ = child;
    pipe_ = std::move(reading);
  } else {
    warn_of_unknown_end("cannot run squeue: " + system_cause());
  }
  posix_spawn_file_actions_destroy(&actions);
}

std::optional<Seconds> SlurmJob::stop_time() {
  if (pipe_) {
    std::array<char, 4096> buffer{};
    const ssize_t size = ::read(pipe_.number(), buffer.data(), buffer.size());
    if (size > 0) answer_.append(buffer.data(), size);
    if (size == 0) take_answer();
  }
  return stop_time_;
}

void SlurmJob::take_answer() {
  pipe_.close();
  // One task of a job array has the number of the whole array, for which squeue lists every task.
  std::istringstream lines(answer_);
  for (std::string id, left; lines >> id >> left;) {
    if (id != id_) continue;
    try {
      if (left != "UNLIMITED") plan_stop(parse_duration(left));
    } catch (const InputError&) {
      warn_of_unknown_end("squeue says " + left);
    }
    return;
  }
  warn_of_unknown_end("squeue does not list it");
}

void SlurmJob::plan_stop(Seconds left) {
  const Seconds margin = std::min(longest_margin, left / 4);
  stop_time_ = asked_ + left - margin;
  spdlog::info("SLURM job {} ends in {}; this run stops {} before that at the latest", id_,
               duration_text(left), duration_text(margin));
}

}  // namespace slowsync
