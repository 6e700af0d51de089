#include "engine/ranks/launcher.hpp"

#include <spdlog/spdlog.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace slowsync {
namespace {

constexpr std::array rank_variables = {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"};

bool is_set(const char* variable) {
  return std::getenv(variable) != nullptr;
}

/// 0 if it is not set.
long number_in(const char* variable) {
  const char* const text = std::getenv(variable);
  return text == nullptr ? 0 : std::strtol(text, nullptr, 10);
}

bool is_slurm_task() {
  return number_in("SLURM_TASK_PID") == getpid();
}

/// Whether the parent is known not to have been given the variable's value itself.
bool set_by_parent(const char* variable) {
  const std::string ours = fmt::format("{}={}", variable, std::getenv(variable));
  std::ifstream environment(fmt::format("/proc/{}/environ", getppid()));
  bool readable = false;
  for (std::string theirs; std::getline(environment, theirs, '\0'); readable = true) {
    if (theirs == ours) return false;
  }
  return readable;
}

/// The id of the process to whose standard error ours is copied.
long launcher_process() {
  std::ifstream status(fmt::format("/proc/{}/stat", getppid()));
  std::string own_number, name, state;
  long parent = 0;
  status >> own_number >> name >> state >> parent;
  return name == "(hydra_pmi_proxy)" ? parent : getppid();  // MPICH's launcher has a go-between.
}

bool started_several(std::string_view launcher, const char* size, const char* rank,
                     std::string_view way_out) {
  if (number_in(size) > 1 && number_in(rank) == 0) {
    spdlog::error("{} started {} copies of slowsync that MPI cannot join; use {}", launcher, number_in(size),
                  way_out);
  }
  return number_in(size) > 1;
}

}  // namespace

bool started_by_mpi_launcher() {
  return std::ranges::any_of(rank_variables, is_set);
}

// mpirun hands its ranks a pipe, and copies it to its own standard error.
bool errors_reach_terminal() {
  if (isatty(STDERR_FILENO) != 0) return true;
  if (!started_by_mpi_launcher()) return false;
  std::error_code ignored;
  const std::string device =
      std::filesystem::read_symlink(fmt::format("/proc/{}/fd/2", launcher_process()), ignored);
  return std::filesystem::is_fifo("/proc/self/fd/2", ignored) &&
         (device.starts_with("/dev/pts/") || device.starts_with("/dev/tty"));
}

long copy_number() {
  if (is_slurm_task()) return number_in("SLURM_PROCID");
  const auto variable = std::ranges::find_if(rank_variables, is_set);
  return variable != rank_variables.end() && set_by_parent(*variable) ? number_in(*variable) : 0;
}

bool is_stray() {
  constexpr std::string_view with_srun =
      "srun --mpi=pmix, for MPICH --mpi=pmi2, or mpirun if srun --mpi=list has neither";
  constexpr std::string_view own_mpirun = "the mpirun of the MPI that slowsync was built with";
  // A task that is a script or a shell may well start a run of its own, so only the task itself counts.
  return (is_slurm_task() && started_several("srun", "SLURM_STEP_NUM_TASKS", "SLURM_PROCID", with_srun)) ||
         started_several("the launcher", "PMI_SIZE", "PMI_RANK", own_mpirun) ||  // MPICH's
         started_several("the launcher", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK", own_mpirun);
}

}  // namespace slowsync
