#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

#include "files/descriptor.hpp"
#include "schedule/scheduler.hpp"

namespace slowsync {

/// The SLURM job that this process runs in, if any, and when it ends. Newer releases of SLURM put that in the
/// environment. Otherwise squeue is asked, and never waited for: a busy controller may take minutes.
class SlurmJob {
 public:
  SlurmJob();
  SlurmJob(const SlurmJob&) = delete;
  SlurmJob& operator=(const SlurmJob&) = delete;
  ~SlurmJob();

  /// When to stop, by `now()`, so that there is time to save and to requeue. Empty while no end is known.
  [[nodiscard]] std::optional<Seconds> stop_time();

 private:
  void ask_squeue();
  void take_answer();
  void plan_stop(Seconds left);

  std::string id_;
  Seconds asked_;
  pid_t squeue_ = 0;
  Descriptor pipe_;  ///< Open until squeue has answered.
  std::string answer_;
  std::optional<Seconds> stop_time_;
};

}  // namespace slowsync
