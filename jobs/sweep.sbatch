#!/usr/bin/env bash
# One sweep on many nodes, which requeues itself until it is complete.
#
#   sbatch [--nodes=8 --time=12:00:00 ...] sweep.sbatch JOB.toml RESULTS.h5 [flags of sweep]
#
# SLOWSYNC names the program if it is not on the path. SLOWSYNC_LAUNCHER=mpirun takes the place of srun.
#
#SBATCH --job-name=slowsync
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=32
#SBATCH --time=4:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

fail() {
  echo "sweep.sbatch: $2" >&2
  exit "$1"
}

(($# >= 2)) || fail 2 "usage: sbatch sweep.sbatch JOB.toml RESULTS.h5 [flags of sweep]"
job=$1 results=$2
shift 2
[[ " $* " != *" --overwrite "* ]] || fail 2 "--overwrite would throw the results away at each requeue"
slowsync=${SLOWSYNC:-slowsync}
# Rank 0 exits with 3 when it stops early, which is no reason to kill the ranks that are still leaving.
read -ra launcher <<<"${SLOWSYNC_LAUNCHER:-srun --mpi=pmix --kill-on-bad-exit=0}"

# If this shell ended on SIGTERM, SLURM would kill the ranks while they save.
trap : TERM USR1

before=$("$slowsync" status "$results" 2>/dev/null)
"${launcher[@]}" "$slowsync" sweep "$job" --output "$results" "$@"
code=$?
# Above 3, a rank was killed. So is a stalled one at the end, and srun then reports that in place of our code.
((code >= 3)) || exit "$code"

# A cancelled job is to stay cancelled, and SLURM requeues a pre-empted one by itself.
state=$(squeue --noheader --jobs="$SLURM_JOB_ID" --format=%T)
[[ ${state:-RUNNING} == RUNNING ]] || exit "$code"
[[ $("$slowsync" status "$results") != "$before" ]] || fail 1 "no trial finished before exit code $code; not requeued"
[[ $("$slowsync" status "$results" --json) != *'"complete":true'* ]] || exit 0
scontrol requeue "$SLURM_JOB_ID"
exit "$code"
