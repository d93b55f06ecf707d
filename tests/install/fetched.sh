#!/usr/bin/env bash
# A project can take Nerode through FetchContent from a git URL.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

# A repository of the files as they are now, so that uncommitted changes are tested too.
git init --quiet --initial-branch main repository
(cd "$source_folder" && cp -r CMakeLists.txt README.md certificates checker cli cmake db docs formats host workflows \
  "$work/repository")
git -C repository add .
git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet --message 'Add Nerode'
try_example -DNERODE_URL="file://$work/repository" -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
