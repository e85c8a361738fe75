"""Runs the examples in a Markdown page, in order, in one scratch folder.

A `console` block holds commands after `$ `, each followed by all that it prints. A line of `...`
stands for any lines. A `python` block is executed, and a `pycon` block is a doctest; those of one
page share their variables. Other blocks, and any after `<!-- not run: why -->`, are left alone.
"""

import contextlib
import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
_BLOCK = re.compile(r"^(<!-- not run:[^\n]*-->\n)?```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
_COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def blocks(page):
    found = _BLOCK.findall(page.read_text(encoding="utf-8"))
    return [(kind, text) for not_run, kind, text in found if not not_run]


def commands(page):
    """Return each command of a page with its expected output."""
    consoles = [text for kind, text in blocks(page) if kind == "console"]
    return [pair for text in consoles for pair in _COMMAND.findall(text)]


def shell(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        cwd=folder,
        env={**os.environ, "PATH": path},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
        timeout=120,
    )


def run(page, scratch):
    """Run a page and return its folder: a copy of its own if it is an example, or else the root.

    A guide makes its own data, so it starts in an empty folder.
    """
    if page.parent.name != "guides":
        shutil.copytree(ROOT / "sql_examples", scratch / "sql_examples")
    is_example = (ROOT / "sql_examples") in page.parents
    folder = scratch / page.parent.relative_to(ROOT) if is_example else scratch
    variables = {}
    with contextlib.chdir(folder):
        for kind, text in blocks(page):
            if kind == "console":
                _console(text, folder)
            elif kind == "python":
                exec(compile(text, str(page), "exec"), variables)
            elif kind == "pycon":
                test = doctest.DocTestParser().get_doctest(text, variables, page.name, None, 0)
                flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
                results = doctest.DocTestRunner(optionflags=flags).run(test, clear_globs=False)
                assert not results.failed, f"a doctest in {page.name} failed"
                variables = test.globs
    return folder


def _console(text, folder):
    for command, expected in _COMMAND.findall(text):
        done = shell(command, folder)
        lines = expected.rstrip().splitlines()
        pattern = "".join(
            "(?:.*\n)*" if x == "..." else re.escape(x.rstrip()) + " *\n" for x in lines
        )
        assert re.fullmatch(pattern, done.stdout), f"$ {command}\n{done.stdout}"
        assert done.returncode == 0 or re.search("Error|FAIL", expected), f"$ {command} failed"
