#!/bin/sh
# lexmst: this header, then a gzipped tar of the program and the Deno runtime.
set -eu
fail() { echo "lexmst: error: $1" >&2; exit 2; }
[ -n "${XDG_CACHE_HOME:-}${HOME:-}" ] || fail "set HOME or XDG_CACHE_HOME, for a place to unpack"
home="${XDG_CACHE_HOME:-$HOME/.cache}/lexmst/@HASH@"
[ -d "$home" ] || (umask 077; mkdir -p "$home") || fail "cannot make $home; set XDG_CACHE_HOME"
[ -O "$home" ] || fail "$home belongs to another user; set XDG_CACHE_HOME"
if [ ! -d "$home/app" ]; then
  (
    umask 077
    draft=$(mktemp -d "$home/unpack.XXXXXX") || exit 1
    trap 'rm -rf "$draft"' EXIT
    trap 'exit 1' HUP INT TERM
    tail -c +@OFFSET@ "$0" | tar -xzof - -C "$draft" || exit 1
    # The rename is atomic. If it fails because another copy got there first, that copy serves.
    mv "$draft/app" "$home/" 2>/dev/null || [ -d "$home/app" ]
  ) || fail "cannot unpack into $home"
fi
export DENO_DIR="$home/deno" DENO_NO_UPDATE_CHECK=1
# Large pages make fresh memory cheaper.
export GLIBC_TUNABLES="${GLIBC_TUNABLES-glibc.malloc.hugetlb=1}"
# With leave to read, Deno need not look at every module on each start.
export DENO_UNSTABLE_LAZY_DYNAMIC_IMPORTS=1
exec "$home/app/deno" run --allow-read --allow-write --no-prompt --no-config --no-lock --quiet \
  "$home/app/main.js" "$@"
