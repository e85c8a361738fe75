"""What differs on Windows and macOS, as far as it can be tried on Linux."""

import ctypes
import runpy
import sqlite3
import stat
import subprocess
import sys
from contextlib import closing
from pathlib import PureWindowsPath
from types import SimpleNamespace

import pytest

import sqlsampler
from sqlsampler._connection import drafts
from sqlsampler._engines.sqlite import compiled
from sqlsampler._engines.sqlite.opening import address_of

from support.pages import ROOT


@pytest.mark.parametrize(
    ("path", "address"),
    [
        (r"\\server\share\my data?.db", "file:////server/share/my%20data%3F.db"),
        (r"C:\data\é#.db", "file:///C:/data/%C3%A9%23.db"),
    ],
)
def test_sqlite_is_given_no_host(path, address):
    assert address_of(PureWindowsPath(path)) == address


def test_sqlite_opens_an_address_of_a_shares_form(tmp_path):
    share = PureWindowsPath(f"/{tmp_path}/a b.db")
    sqlite3.connect(f"{address_of(share)}?mode=rwc", uri=True).close()
    assert (tmp_path / "a b.db").exists()


@pytest.mark.parametrize(("platform", "is_private"), [("linux", True), ("win32", False)])
def test_a_draft_on_windows_has_the_rights_of_its_place(
    tmp_path, monkeypatch, platform, is_private
):
    monkeypatch.setattr(drafts, "sys", SimpleNamespace(platform=platform))
    (usual := tmp_path / "usual").mkdir()
    with drafts.replacing(usual / "out.csv", "draft") as draft:
        draft.write_text("a")
        mode = stat.S_IMODE(draft.parent.stat().st_mode)
    assert mode == (0o700 if is_private else stat.S_IMODE(usual.stat().st_mode))
    assert [each.name for each in usual.iterdir()] == ["out.csv"]


def test_plain_sql_takes_over_where_sqlite_refuses_the_plugin(tmp_path, monkeypatch):
    """Apple's has no load_extension, and its sqlite3_auto_extension gives SQLITE_MISUSE."""
    with closing(sqlite3.connect(tmp_path / "t.db")) as db, db:
        db.execute("CREATE TABLE t (g, i, w)")
        db.executemany("INSERT INTO t VALUES (?, ?, ?)", [(n // 5, n, n + 1) for n in range(50)])
    call = {"db": f"sqlite:///{tmp_path}/t.db", "seed": 1}
    expected, usual = list(sqlsampler.run("t(g, i, w)", **call)), ctypes.CDLL
    apple = SimpleNamespace(sqlite3_auto_extension=lambda _: 21)
    monkeypatch.setattr(ctypes, "CDLL", lambda x: usual(x) if "sqlsampler.so" in str(x) else apple)
    monkeypatch.setattr(compiled, "sqlite3", SimpleNamespace(Connection=object))
    monkeypatch.setattr(compiled, "_switch", compiled._switch.__wrapped__)
    assert list(sqlsampler.run("t(g, i, w)", **call)) == expected


def test_the_build_on_macos_follows_archflags(tmp_path, monkeypatch):
    build, commands = runpy.run_path(str(ROOT / "plugin/build.py"))["build"], []

    def compiler(command, check):
        commands.append(command)
        command[command.index("-o") + 1].touch()

    monkeypatch.setenv("ARCHFLAGS", "-arch arm64")
    with monkeypatch.context() as patch:
        patch.setattr(subprocess, "run", compiler)
        patch.setattr(sys, "platform", "darwin")
        built = build("duckdb", tmp_path)
    assert "-arch arm64" in " ".join(map(str, commands[0]))
    assert b"osx_arm64" in built.read_bytes()
