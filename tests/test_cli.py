"""The command line: its help, its exit statuses, and what it shows on a terminal."""

import os
import pty
import subprocess
import sys

import pytest

import sqlsampler
from sqlsampler._cli.main import COMMANDS
from sqlsampler._cli.main import cli as group
from sqlsampler._options import options_of

from support.pages import ROOT

COMMAND = [sys.executable, "-m", "sqlsampler"]


def test_sql_prints_what_python_returns(cli):
    outcome = cli("sql", "MyTable(ID, QUAL, Strength)", "--dialect", "postgres", "-n", 2)
    expected = sqlsampler.sql("MyTable(ID, QUAL, Strength)", dialect="postgres", n=2)
    assert (outcome.status, outcome.out, outcome.err) == (0, expected + "\n", "")


def test_the_entry_points_share_one_vocabulary():
    names = {parameter.name for parameter in group.get_command(None, "sql").params}
    assert names == {"source", "help_all", *{each.name for each in options_of("sql")}}


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_is_documented(name):
    manual = "".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/*.md"))
    flags = [each.opts[0] for each in group.get_command(None, name).params]
    assert [flag for flag in flags if flag.startswith("-") and f"`{flag}" not in manual] == []


@pytest.mark.parametrize("words", [[], *([name] for name in COMMANDS)], ids=str)
def test_help_has_examples(cli, words):
    outcome = cli(*words, "--help")
    assert outcome.status == 0
    assert "  sqlsampler " in outcome.out.partition("Example")[2]


def test_version(cli):
    assert cli("--version").out == f"sqlsampler {sqlsampler.__version__}\n"


@pytest.mark.parametrize(
    ("words", "hint"),
    [
        (["sqll"], "'sql'"),
        (["sql", "t(a, b, c)", "--dialect", "duckbd"], "'duckdb'"),
        (["sql", "t(a, b, c)", "--sead", "1"], "--seed"),
        (["sql", "t(a, b, c)", "-n", "two"], "integer"),
        (["run", "t(a, b, c)", "--into", "x"], "--db"),
        (["run", "--query", "SELECT 1 AS x", "--item", "x", "-o", "x.docx"], ".parquet"),
    ],
)
def test_a_wrong_call_exits_with_2(cli, words, hint):
    outcome = cli(*words)
    assert (outcome.status, outcome.out) == (2, "")
    assert hint in outcome.err


def test_bad_data_exits_with_1_and_prints_no_rows(cli):
    outcome = cli("run", "-", "--item", "x", "--weight", "w", stdin=b"x,w\na,1\nb,-1\n")
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (1, "", 1)
    assert "weight" in outcome.err


def test_keys_sort_as_numbers_and_warnings_go_to_standard_error(cli):
    data = b"g,x,w\n10,a,1\n9,a,1\n007,a,1\nz,a,0\n"
    outcome = cli("run", "-", "--by", "g", "--item", "x", "--weight", "w", stdin=data)
    assert (outcome.status, outcome.out) == (0, "g,x\n007,a\n9,a\n10,a\n")
    assert outcome.err.startswith("Warning: 1 group had nothing to choose")


def test_sql_imports_no_engine_and_writes_utf8_anywhere():
    words = ["sql", "t(a, b, c)", "--dialect", "sqlite", "--seed", "東京"]
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], *words],
        capture_output=True,
        check=True,
        env={**os.environ, "PYTHONIOENCODING": "cp1252"},
    )
    imported = {line.split()[-1] for line in done.stderr.decode().splitlines()}
    assert "sqlglot" in imported
    assert not imported & {"duckdb", "sqlite3", "psycopg", "sqlalchemy", "numpy", "openpyxl"}
    assert "'東京'" in done.stdout.decode()


def test_a_terminal_gets_an_aligned_table():
    query = "SELECT * FROM (VALUES (1, '東京'), (200, chr(27) || '[2J')) AS t(id, city)"
    screen, terminal = pty.openpty()
    words = ["run", "--query", query, "--by", "id", "--item", "city"]
    subprocess.run([*COMMAND, *words], stdout=terminal, check=True)
    lines = os.read(screen, 1000).decode().splitlines()
    os.close(screen)
    os.close(terminal)
    assert lines == [" id  city", "---  -------", "  1  東京", "200  \\x1b[2J"]
