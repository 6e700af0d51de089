#!/usr/bin/env bash
# A job array of one core a task. Task i runs TRIALS trials of each cell, from number i * TRIALS, into
# FOLDER/shard-i.h5, and requeues itself until they are done. merge.sbatch adds the shards up.
#
#   array=$(sbatch --parsable --array=0-99 array.sbatch JOB.toml FOLDER TRIALS [flags of sweep])
#   sbatch --dependency="afterok:$array" merge.sbatch FOLDER RESULTS.h5
#
# SLOWSYNC names the program if it is not on the path.
#
#SBATCH --job-name=slowsync-shard
#SBATCH --array=0-9
#SBATCH --ntasks=1
#SBATCH --time=4:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

fail() {
  echo "array.sbatch: $2" >&2
  exit "$1"
}

(($# >= 3)) || fail 2 "usage: sbatch array.sbatch JOB.toml FOLDER TRIALS [flags of sweep]"
job=$1 folder=$2 trials=$3
shift 3
[[ $trials =~ ^[1-9][0-9]{0,11}$ ]] || fail 2 "TRIALS is written in at most 12 digits, as in 1000000; not \"$trials\""
[[ " $* " != *" --overwrite "* ]] || fail 2 "--overwrite would throw the results away at each requeue"
slowsync=${SLOWSYNC:-slowsync}
shard=$folder/shard-$SLURM_ARRAY_TASK_ID.h5
mkdir -p -- "$folder" || exit

# If this shell ended on SIGTERM, SLURM would kill the sweep while it saves.
trap : TERM USR1

before=$("$slowsync" status "$shard" 2>/dev/null)
"$slowsync" sweep "$job" --first-trial $((SLURM_ARRAY_TASK_ID * trials)) --trials "$trials" --output "$shard" "$@"
code=$?
((code == 3)) || exit "$code"

# A cancelled task is to stay cancelled, and SLURM requeues a pre-empted one by itself. One task has the job
# number of the whole array, so each goes by its index.
task=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID
state=$(squeue --noheader --jobs="$task" --format=%T)
[[ ${state:-RUNNING} == RUNNING ]] || exit 3
[[ $("$slowsync" status "$shard") != "$before" ]] || fail 1 "no trial finished in this run; not requeued"
scontrol requeue "$task"
exit 3
