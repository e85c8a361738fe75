"""Prints each requirement of pyproject.toml, the extras' too, pinned at its lower bound."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))[
    "project"
]
for listed in (project["dependencies"], *project["optional-dependencies"].values()):
    for requirement in listed:
        pinned, count = re.subn(r">=([\d.]+)(,<[\d.]+)?", r"==\1", requirement, count=1)
        assert count, f"{requirement} has no lower bound"
        print(pinned)
