#pragma once

// What mpirun and srun say of this process through its environment. None of this starts MPI.

namespace slowsync {

[[nodiscard]] bool started_by_mpi_launcher();

/// Whether what goes to standard error is shown on a terminal, perhaps by way of a launcher.
[[nodiscard]] bool errors_reach_terminal();

/// Which of a launcher's copies this process is, from 0. Only a process that the launcher started itself is a
/// copy: the commands of a script inherit its variables, but each is meant to run, and gets 0.
[[nodiscard]] long copy_number();

/// For a process that MPI left alone in its world: whether a launcher started several copies. Each would take
/// itself for rank 0, and run the whole job. The first copy logs the error.
[[nodiscard]] bool is_stray();

}  // namespace slowsync
