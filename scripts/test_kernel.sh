#!/usr/bin/env bash
# The plugin's C: no warnings, a brief fuzz, and its tests under the sanitizers.
set -euo pipefail
cd "$(dirname "$0")/.."
python=${PYTHON:-.venv/bin/python}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

strict="-Wall -Wextra -Wshadow -Wno-unused-parameter -Werror"
sanitize="-O1 -fsanitize=address,undefined -fno-sanitize-recover=all"
fuzzer=(-std=gnu11 -ffp-contract=off plugin/fuzz.c plugin/kernel/{message,prints,tally}.c -lm)
seed=${FUZZ_SEED:-$RANDOM}
echo "FUZZ_SEED=$seed"

CFLAGS=$strict "$python" plugin/build.py
CFLAGS="$strict $sanitize" "$python" plugin/build.py "$scratch/sanitized"
# Against musl's headers, and none of glibc's. MUSL_INCLUDE names them where there is no apt.
musl=${MUSL_INCLUDE:-$(echo .servers/musl/usr/include/*-linux-musl)}
mkdir "$scratch/headers" && cp /usr/include/sqlite3*.h "$scratch/headers"
headers="-nostdinc -isystem $musl -isystem $(cc -print-file-name=include) -I$scratch/headers"
CFLAGS="$strict $headers" "$python" plugin/build.py "$scratch/musl"

# shellcheck disable=SC2086
if [ "$(uname -m)" = x86_64 ]; then
  # Where the CPU lacks AVX-512, that level's code can only be run as compiled for AVX2.
  grep -qs avx512dq /proc/cpuinfo || widest="-DWIDEST_AS_AVX2 -Wno-psabi"
  aarch64-linux-gnu-gcc $strict -O3 -static "${fuzzer[@]}" -o "$scratch/fuzz-arm"
  qemu-aarch64 "$scratch/fuzz-arm" "$seed" 1000
fi
# shellcheck disable=SC2086
cc $strict $sanitize ${widest:-} "${fuzzer[@]}" -o "$scratch/fuzz"
"$scratch/fuzz" "$seed" 20000

# Python and the servers were not built with the sanitizers, so their runtime is loaded first, with
# the C++ library whose exceptions it watches. Neither frees its memory as it exits.
LD_PRELOAD="$(cc -print-file-name=libasan.so) $(cc -print-file-name=libstdc++.so.6)" \
  ASAN_OPTIONS=detect_leaks=0 CFLAGS=$sanitize SQLSAMPLER_TEST_PLUGIN=1 \
  SQLSAMPLER_TEST_LIB="$scratch/sanitized" "$python" -m pytest -q --capture=sys \
  tests/compiled/test_{kernel,functions,run}.py -k "not postgres16 and not stands_in and not check"
