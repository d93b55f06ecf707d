#!/usr/bin/env bash
# One shard of a suite, as a task of a Slurm job array that is numbered from 1. Each task writes a store of its own,
# since SQLite's locks cannot be trusted on a network file system. Usage: slurm-array.sh SUITE RUN SHARDS
#
#   job=$(sbatch --parsable --array=1-8 slurm-array.sh suite.jsonl nightly 8)
#   sbatch --dependency="afterany:$job" --wrap 'nerode merge nightly-*.db'
#
# If merge says that shard 5 is missing, submit that task alone, with --array=5. It resumes.
#
#SBATCH --job-name=nerode
#SBATCH --cpus-per-task=1
#SBATCH --output=nerode-%A-%a.log
set -eu
suite=$1 run=$2
# The array's size is the number of shards only if all tasks are submitted.
shards=${3:-$SLURM_ARRAY_TASK_COUNT}
if [[ $# -lt 3 && ($shards == 1 || ${SLURM_ARRAY_TASK_MAX:-$shards} != "$shards") ]]; then
  echo "Give the number of shards: slurm-array.sh SUITE RUN SHARDS" >&2
  exit 2
fi

exec nerode batch "$suite" --run "$run" --jobs "${SLURM_CPUS_PER_TASK:-1}" --timeout 60 \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --db "$run-$SLURM_ARRAY_TASK_ID.db"
