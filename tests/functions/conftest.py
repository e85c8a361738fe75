import sqlite3

import duckdb
import psycopg
import pytest

import sqlsampler


@pytest.fixture
def installed(engine):
    """The shared engine, with the functions."""
    if not getattr(engine, "has_functions", False):
        sqlsampler.install(engine.connection)
        engine.has_functions = True
    return engine


@pytest.fixture
def failure(installed, caplog):
    """Run a query that must fail, and return all that the user is told."""

    def run(select):
        caplog.clear()
        with pytest.raises(installed.Error) as raised:
            installed.query(select)
        return f"{raised.value} {caplog.text}"

    return run


@pytest.fixture
def empty(engine, tmp_path):
    """The URL of a new database with nothing installed, and a connection to it."""
    if engine.name == "postgres":
        url = engine.new_database()
        connection = psycopg.connect(url, autocommit=True)
    else:
        path = tmp_path / "empty.db"
        url = f"{engine.name}:///{path}"
        connection = {"duckdb": duckdb, "sqlite": sqlite3}[engine.name].connect(path)
    yield url, connection
    connection.close()
