#!/usr/bin/env bash
# Installs the system packages that are missing: "engines" for `make test-all`, or "plugin".
set -euo pipefail

root=()
[ "$(id -u)" = 0 ] || root=(sudo)

# Only musl's headers are unpacked. With musl installed, Spark would load libraries built for it.
musl=$(cd "$(dirname "$0")/.." && pwd)/.servers/musl
if [ "$1" = plugin ] && [ ! -d "$musl/usr" ] && command -v apt-get >/dev/null; then
  "${root[@]}" apt-get update -qq
  mkdir -p "$musl"
  (cd "$musl" && apt-get download -qq musl-dev && dpkg -x musl-dev_*.deb .)
fi

missing=()
if [ "$1" = engines ]; then
  command -v java >/dev/null || missing+=(default-jre-headless)
  PATH="$PATH:/usr/sbin" command -v mariadbd >/dev/null || missing+=(mariadb-server-core)
  command -v my_print_defaults >/dev/null || missing+=(mariadb-client-core)
else
  command -v cc >/dev/null || missing+=(gcc libc6-dev)
  [ -f /usr/include/sqlite3ext.h ] || missing+=(libsqlite3-dev)
  command -v sqlite3 >/dev/null || missing+=(sqlite3)
  /usr/bin/python3 -c 'import sqlite3' 2>/dev/null || missing+=(python3) # it can load extensions
  if [ "$(uname -m)" = x86_64 ]; then
    command -v aarch64-linux-gnu-gcc >/dev/null ||
      missing+=(gcc-aarch64-linux-gnu libc6-dev-arm64-cross)
    command -v qemu-aarch64 >/dev/null || missing+=(qemu-user)
  fi
fi
[ ${#missing[@]} -gt 0 ] || exit 0

if ! command -v apt-get >/dev/null; then
  echo "Install your system's equivalents of Debian's ${missing[*]}, then run this again." >&2
  exit 1
fi
"${root[@]}" apt-get update -qq
"${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
