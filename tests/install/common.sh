# shellcheck shell=bash
# Sourced by the tests of installing. Each gets the build folder, and works in a temporary one outside the checkout.
set -euxo pipefail
source_folder=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build_folder=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Builds and runs the example program with these CMake options, and has nerode audit what it stored.
try_example() {
  cp -r "$source_folder/examples/library" example
  cmake -S example -B example-build "$@"
  cmake --build example-build --target prove_check_store --parallel 2
  example-build/prove_check_store >said
  grep 'A and B have the same words' said
  "$build_folder/bin/nerode" show "$(tail -n 1 said)" --db example.db
}
