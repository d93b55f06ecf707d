#!/usr/bin/env bash
# Makes theirs.db: a store in which someone has turned a "no" into a "yes" by editing the index.
set -eu
examples=$(dirname "$0")/..

nerode equiv "$examples/ends-in-abb.mata" -e '(a|b)*abb' --db theirs.db >/dev/null
nerode equiv "$examples/ends-in-abb.mata" "$examples/abb-by-hand.mata" --db theirs.db >/dev/null || true
sqlite3 theirs.db 'UPDATE certificates SET holds = 1'
