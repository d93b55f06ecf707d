#!/usr/bin/env bash
# One shard of a suite, as a task of a Slurm job array that is numbered from 1. Each task writes a store of its own,
# since SQLite's locks cannot be trusted on a network file system. A task that is run again resumes.
#
#   job=$(sbatch --parsable --array=1-8 slurm-array.sh suite.jsonl nightly)
#   sbatch --dependency="afterany:$job" --wrap 'nerode merge nightly-*.db'
#
#SBATCH --job-name=nerode
#SBATCH --cpus-per-task=1
#SBATCH --output=nerode-%A-%a.log
set -eu
suite=$1 run=$2

exec nerode batch "$suite" --run "$run" --jobs "${SLURM_CPUS_PER_TASK:-1}" --timeout 60 \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --db "$run-$SLURM_ARRAY_TASK_ID.db"
