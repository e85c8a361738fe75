#!/usr/bin/env bash
# Runs the main job outside the checkout, installed from the wheel, and then from a git URL
# with no compiler.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
uv=$checkout/.venv/bin/uv
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$checkout/sql_examples/mode_choice/trips.csv" .

main_job() {
  "$1/sqlsampler" sql "MyTable(ID, QUAL, Strength)" --dialect postgres --strategy self-join
  "$1/sqlsampler" run trips.csv --by traveller --item mode --weight utility --scale log --seed 42
}
main_job "$checkout/.venv/bin" > expected.txt

# This builds the wheel from the source archive, so a file that either lacks is missed below.
"$uv" build --quiet --out-dir dist "$checkout"
git -C "$checkout" ls-files sqlsampler dialects | grep -v '/Makefile$' |
  sed 's|^dialects/|sqlsampler/&|' | sort > tracked.txt
for source in dist/*.whl "git+file://$checkout@$(git -C "$checkout" rev-parse HEAD)"; do
  "$uv" venv --quiet --clear --python "$checkout/.venv/bin/python" env
  CC=$scratch/no-compiler "$uv" pip install --quiet --refresh-package sqlsampler --python env "$source"
  (cd env/lib/*/site-packages && find sqlsampler -type f ! -name '*.pyc' ! -path '*/_compiled/lib/*') |
    sort | diff tracked.txt -
  if [[ $source = *.whl ]]; then path=compiled; else path='plain SQL (not built)'; fi
  env/bin/sqlsampler dialects | grep -F "DuckDB: $path" | grep -F "SQLite: $path"
  main_job env/bin | diff expected.txt -
  env/bin/sqlsampler install --dialect postgres > functions.sql
  env/bin/python -c '
import importlib.resources, importlib.util
assert importlib.util.find_spec("dialects") is None
assert importlib.resources.files("sqlsampler").joinpath("py.typed").is_file()'
  echo "The main job ran from ${source%%@*}"
done

# The one wheel serves every Python, so the README's examples run from it on the newest.
[[ $(echo dist/*.whl) = *-py3-none-* ]]
"$checkout/scripts/install_servers.sh" python
"$uv" venv --quiet --clear --python "$checkout/.servers/python/bin/python" env
"$uv" pip install --quiet --python env "$(echo dist/*.whl)[pandas,plot]"
mkdir readme
PYTHONPATH=$checkout/tests env/bin/python -c '
import pathlib, sys
from support import pages
pages.run(pages.ROOT / "README.md", pathlib.Path("readme").resolve())
print("The README ran on Python", sys.version.split()[0])'
