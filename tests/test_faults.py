"""Interrupts, closed pipes, full disks, lost connections and limits, in real processes."""

import os
import pty
import re
import resource
import select
import signal
import sqlite3
import subprocess
import sys
import time

import duckdb
import pytest

COMMAND = [sys.executable, "-m", "sqlsampler"]
ENDLESS = """WITH RECURSIVE r(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM r WHERE i < 2000000000)
    SELECT MAX(i) AS x FROM r"""
PATIENCE = 60


def start_on_terminal(*words):
    """Start a run, and return once it shows progress, by when its query is under way."""
    screen, terminal = pty.openpty()
    process = subprocess.Popen([*COMMAND, "run", *map(str, words)], stderr=terminal)
    os.close(terminal)
    shown = b""
    while not re.search(rb"Working: ([2-9]|\d\d) s", shown):
        assert select.select([screen], [], [], PATIENCE)[0], shown
        shown += os.read(screen, 1000)
    return process, screen


def last_line(screen):
    shown = b""
    try:
        while more := os.read(screen, 1000):
            shown += more
    except OSError:
        pass
    os.close(screen)
    return shown.decode().rpartition("\x1b[K")[2].strip()


def interrupt(*words):
    process, screen = start_on_terminal(*words)
    process.send_signal(signal.SIGINT)
    assert process.wait(PATIENCE) == 130
    assert last_line(screen) == "Error: Cancelled."


def test_ctrl_c_leaves_the_old_file(tmp_path):
    target = tmp_path / "out.csv"
    target.write_text("old")
    interrupt("--query", ENDLESS, "--item", "x", "-o", target)
    assert [(path, path.read_text()) for path in tmp_path.iterdir()] == [(target, "old")]


@pytest.mark.parametrize(("scheme", "driver"), [("sqlite", sqlite3), ("duckdb", duckdb)])
def test_ctrl_c_leaves_the_old_table(scheme, driver, tmp_path):
    path = tmp_path / "data.db"
    connection = driver.connect(path)
    connection.execute("CREATE TABLE picks AS SELECT 7 AS x")
    connection.close()
    interrupt(
        "--query",
        ENDLESS,
        "--item",
        "x",
        "--db",
        f"{scheme}:///{path}",
        "--into",
        "picks",
        "--overwrite",
    )
    assert driver.connect(path).execute("SELECT * FROM picks").fetchall() == [(7,)]


SLEEPING = {
    "postgres": (
        "SELECT pg_sleep(600)::text AS x",
        """SELECT pid FROM pg_stat_activity
        WHERE wait_event = 'PgSleep' AND datname = current_database()""",
        "SELECT pg_terminate_backend({})",
    ),
    "mysql": (
        "SELECT SLEEP(600) AS x",
        "SELECT id FROM information_schema.processlist WHERE state = 'User sleep'",
        "KILL {}",
    ),
}


def sleepers(engine):
    deadline = time.monotonic() + PATIENCE
    while not (found := engine.query(SLEEPING[engine.name][1])):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


@pytest.mark.engines(*SLEEPING)
@pytest.mark.parametrize("fault", ["ctrl-c", "lost connection"])
def test_a_server_is_left_as_it_was(engine, fault):
    query, find, kill = SLEEPING[engine.name]
    table = engine.load("x", [(7,)])
    words = ["run", "--query", query, "--item", "x", "--db", engine.url, "--into", table]
    process = subprocess.Popen([*COMMAND, *words, "--overwrite"], stderr=subprocess.PIPE, text=True)
    [(backend,)] = sleepers(engine)
    if fault == "ctrl-c":
        process.send_signal(signal.SIGINT)
    else:
        engine.execute(kill.format(backend))
    _, message = process.communicate(timeout=PATIENCE)
    assert process.returncode == (130 if fault == "ctrl-c" else 1)
    assert message.startswith("Error: ")
    assert message.count("\n") == 1
    assert engine.query(find) == []
    assert engine.query(f"SELECT * FROM {table}") == [(7,)]


MANY = ["run", "--query", "SELECT 1 AS x", "--item", "x", "-n", "200000", "--replace"]


def test_a_closed_pipe_is_quiet():
    process = subprocess.Popen([*COMMAND, *MANY], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    assert process.stdout.readline() == b"x,draw\n"
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("words", [MANY, ["sql", "t(a, b, c)"]], ids=["run", "sql"])
def test_a_full_standard_output_gives_one_message(words):
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        done = subprocess.run([*COMMAND, *words], stdout=full, stderr=subprocess.PIPE, check=False)
    assert (done.returncode, done.stderr) == (1, b"Error: No space left on device.\n")


def test_a_closed_standard_output_fails_only_a_command_that_prints(tmp_path):
    def run(*words):
        command = ["sh", "-c", '"$@" >&-', "sh", *COMMAND, "generate", "x=7", "--rows", "1", *words]
        done = subprocess.run(command, capture_output=True, check=False)
        return done.returncode, done.stderr

    assert run() == (1, b"Error: Bad file descriptor.\n")
    assert run("-o", tmp_path / "x.csv") == (0, b"")
    assert (tmp_path / "x.csv").read_text() == "row_id,x\n1,7\n"


def test_a_database_that_cannot_grow_keeps_its_table(tmp_path):
    connection = sqlite3.connect(tmp_path / "data.db")
    connection.execute("CREATE TABLE picks AS SELECT 7 AS x")
    done = subprocess.run(
        [
            *COMMAND,
            *MANY,
            "--db",
            f"sqlite:///{tmp_path}/data.db",
            "--into",
            "picks",
            "--overwrite",
        ],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000)),
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert connection.execute("SELECT * FROM picks").fetchall() == [(7,)]


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (["--weight-sql", "(" * 50_000 + "w" + ")" * 50_000], 2),
        (["-n", "10000000000", "--replace"], 2),
        ([f"--keep=c{i}" for i in range(2000)], 2),
        (["generate", "x=" + "+".join(["gamma(2)"] * 240), "--rows", "1"], 2),
        (["generate", "x=" + "+".join(["1"] * 50_000), "--rows", "1"], 2),
        (["--n-column", "w", "--replace"], 1),
        (["--weight", "w", "-n", "2", "--replace", "--strategy", "lookup"], 1),
    ],
    ids=["nesting", "draws", "columns", "calls", "depth", "n-column", "cells"],
)
def test_a_limit_is_refused_within_a_cap_on_memory_and_time(words, status):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (2 << 30, 2 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))

    run = ["run", "--query", "SELECT 1 AS x, 1e12 AS w", "--item", "x"]
    call = [*COMMAND, *([] if words[0] == "generate" else run), *words]
    done = subprocess.run(call, preexec_fn=cap, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr.count("\n")) == (status, 1)
    assert "limit" in done.stderr or "to 1000000000" in done.stderr
