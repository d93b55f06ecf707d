#!/usr/bin/env bash
# Runs a suite in shards with GNU parallel, a store for each, and merges those into the store.
# Usage: parallel.sh SUITE RUN SHARDS. To spread it over machines that share this folder, add --sshlogin and --workdir.
set -u
suite=$1 run=$2 shards=$3

seq "$shards" | parallel --quote nerode batch "$suite" --run "$run" --jobs 1 --shard "{}/$shards" --db "$run-{}.db"
failed=$?
nerode merge "$run"-*.db && [[ $failed == 0 ]]
