"""Imports run one way, in the order that docs/contributing.md lists the package's parts."""

import ast
import re

import pytest

from support.pages import ROOT

PACKAGE = ROOT / "sqlsampler"
_TABLE = (ROOT / "docs/contributing.md").read_text("utf-8").partition("\n## Adding")[0]
LAYERS = re.findall(r"`(\w+)(?:/|\.py)`", "".join(re.findall(r"^\| `[^|]*", _TABLE, re.M)))


def imported(source, package="sqlsampler"):
    """Name the parts of sqlsampler that a module of `package` imports, in any spelling."""
    paths = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            paths += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            start = [package.rsplit(".", node.level - 1)[0]] if node.level else []
            paths += [".".join(filter(None, [*start, node.module, x.name])) for x in node.names]
    return {path.split(".")[1] for path in paths if path.startswith("sqlsampler.")}


@pytest.mark.parametrize(
    "line",
    [
        "from sqlsampler import _limits, _run",
        "from sqlsampler._run.job import Job",
        "import sqlsampler._run.job as job",
        "def late():\n    from .. import _run",
        "from .._run import job",
    ],
)
def test_every_spelling_of_an_import_is_seen(line):
    assert "_run" in imported(line, "sqlsampler._draw")


def test_every_part_has_its_place():
    folders = {path.parent.name for path in PACKAGE.glob("*/__init__.py")}
    modules = {path.stem for path in PACKAGE.glob("*.py")} - {"__init__", "__main__"}
    assert sorted(folders | modules) == sorted(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_no_part_imports_a_later_one(layer):
    later = set(LAYERS[LAYERS.index(layer) + 1 :])
    for path in (*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")):
        package = ".".join(path.parent.relative_to(ROOT).parts)
        assert not imported(path.read_text("utf-8"), package) & later, path
