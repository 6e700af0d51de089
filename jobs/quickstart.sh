#!/usr/bin/env bash
# Installs what is missing, builds, runs the paper's experiment on all cores into results/paper.h5, and writes
# its report. Run again, it goes on where it stopped.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "$0")/../cmake/setup.sh"

need_packages "${build_packages[@]}" "${analysis_packages[@]}"
build -DCMAKE_BUILD_TYPE=Release

cd "$root"
mkdir -p results
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
# On one machine Open MPI starts no remote shell, but by default refuses to run if ssh is not installed.
command -v ssh >/dev/null || export OMPI_MCA_plm_rsh_agent=false
mpirun --use-hwthread-cpus build/slowsync sweep jobs/paper.toml -o results/paper.h5
page=$(build/slowsync report results/paper.h5 -o results/paper)

echo
echo "The results are in $root/results/paper.h5. To see the slowest automaton with 30 states:"
echo "  build/slowsync export results/paper.h5 --n 30 --method ordered --top 1 --format json"
echo "The report is $page"
