#!/usr/bin/env bash
# A tool with a classic fault, to try crosscheck on. It reads AT&T text and prints what should be its star:
# it makes the start accept and leads back to it, which is wrong whenever a move enters the start.
set -eu

awk 'NF == 1 { print $1, 0, 0, 0 } { print } END { print 0 }' "$1" | sort --stable --numeric-sort --key 1,1
