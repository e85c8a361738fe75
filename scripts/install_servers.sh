#!/usr/bin/env bash
# Installs Trino and Oracle's MySQL from conda-forge into .servers/, for `make test-all`.
# Given "python", it installs the newest Python instead, for `make test-install`.
set -euo pipefail
cd "$(dirname "$0")/.."

install() {
  [ -f ".servers/$1/.ready" ] && return
  if ! command -v micromamba >/dev/null; then
    echo "micromamba is missing, and this target needs it to install $2." \
      "Install it as https://mamba.readthedocs.io describes, then run this again." \
      "make test needs none of them." >&2
    exit 1
  fi
  micromamba create --yes --quiet --prefix "$PWD/.servers/$1" \
    --override-channels --channel conda-forge "$2"
  touch ".servers/$1/.ready"
}

if [ "${1:-}" = python ]; then
  install python python
  exit
fi
install trino trino-server
install mysql-8.0 mysql-server=8.0
install mysql-latest mysql-server
