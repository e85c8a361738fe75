"""Each released commit, installed from the repository's history."""

import functools
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.pages import ROOT

COMMITS = {"0.1.0": "37fa9fa", "0.2.0": "2609922"}


def _output(*words, **settings):
    done = subprocess.run(words, capture_output=True, encoding="utf-8", check=False, **settings)
    assert done.returncode == 0, done.stderr
    return done.stdout


class Release:
    def __init__(self, version, folder):
        self.version, commit = version, COMMITS[version]
        self.folder, self.source, self.site = folder, folder / "source", folder / "site"
        archive = folder / "source.tar"
        if subprocess.run(["git", "archive", "-o", archive, commit], cwd=ROOT).returncode:
            pytest.fail(
                f"The released commit {commit} is not in this checkout's history. "
                "Use a full clone, or run `git fetch --unshallow`.",
                pytrace=False,
            )
        shutil.unpack_archive(archive, self.source, filter="data")
        shutil.rmtree(self.source / "tests/released", ignore_errors=True)  # Today's programs run.
        install = [ROOT / ".venv" / "bin" / "uv", "pip", "install", "--python", sys.executable]
        _output(*install, "--compile-bytecode", "--no-deps", "--target", self.site, self.source)
        found = self.python("import sqlsampler; print(sqlsampler.__file__)")
        assert Path(found.strip()).is_relative_to(self.site)

    def python(self, code, *arguments, cwd=None):
        """Run code that sees the released package, and the release's own `support`."""
        path = os.pathsep.join(map(str, [self.site, self.source / "tests", ROOT / "tests"]))
        settings = {"cwd": cwd or self.folder, "env": {**os.environ, "PYTHONPATH": path}}
        return _output(sys.executable, "-c", code, *arguments, **settings)

    def call(self, function, *arguments, cwd=None):
        """Call a function of programs.py there. Its arguments and result travel as JSON."""
        code = (
            "import json, sys; from released import programs; "
            f"print(json.dumps(programs.{function.__name__}(*json.loads(sys.argv[1]))))"
        )
        return json.loads(self.python(code, json.dumps(arguments), cwd=cwd))


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    return functools.cache(lambda version: Release(version, tmp_path_factory.mktemp("release")))


@pytest.fixture(params=COMMITS)
def release(request, installed):
    return installed(request.param)


@pytest.fixture
def new_url(engine, tmp_path):
    """Return a function that names an empty database."""

    def make(name="shop"):
        if engine.name == "postgres":
            return engine.new_database()
        return f"{engine.name}:///{tmp_path / name}.data"

    return make
