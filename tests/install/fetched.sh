#!/usr/bin/env bash
# A project can take Nerode through FetchContent from a git URL.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

commit_sources cli
try_example -DNERODE_URL="file://$work/repository" -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
