"""The database functions on a SQLite connection.

SQLite has no functions written in SQL. Each of ours is a Python callback that has a private
in-memory database evaluate the formula, so keys are spelt and weights read as in any other query.
"""

import functools
import logging
import re
import sqlite3
import weakref
from typing import Any

from sqlglot import exp

from sqlsampler._connection.driver import Driver
from sqlsampler._dialect import Dialect
from sqlsampler._engines.sqlite import functions
from sqlsampler._errors import UsageError
from sqlsampler._functions.formulas import VERSION_FUNCTION, Formula, formulas, names
from sqlsampler._functions.installer import Installer, refuse_to_replace
from sqlsampler._functions.stages import stages
from sqlsampler._spec.names import Name
from sqlsampler._sql import nodes
from sqlsampler._sql.query import Query
from sqlsampler._version import VERSION

_NOT_STORED = (
    "SQLite cannot store functions in its file: they last as long as a connection. "
    "Register them on each one, in Python: sqlsampler.install(connection)"
)
_COMPILED = {"weighted_choice", "softmax_choice", "sqlsampler_rnd", "sqlsampler_rnd2"}
"""What the compiled plugin gives a connection that has loaded it."""


class Callbacks(Installer):
    per_connection = True
    stored = False

    def install(self, driver: Driver) -> None:
        if driver.owned:
            raise UsageError(_NOT_STORED)
        driver.prepare()
        # The pragma's table-valued form would read the schema, and so wait for a writer's lock.
        taken = {name.lower() for name, *_ in driver.rows("PRAGMA function_list")}
        if VERSION_FUNCTION in taken and driver.rows(f"SELECT {VERSION_FUNCTION}()") == [
            (VERSION,)
        ]:
            return
        compiled = _COMPILED if "sqlsampler_plugin" in taken else set()
        refuse_to_replace({name: None for name in names() if name in taken - compiled})
        with driver.call.point_of_no_return(), driver.translating():
            _register(driver.connection, _Calculator(self.dialect), compiled)

    def uninstall(self, driver: Driver) -> None:
        raise UsageError(
            "There is nothing to remove: on SQLite, functions end with the connection."
        )

    def script(self, uninstall: bool) -> str:
        raise UsageError(_NOT_STORED)


class _Calculator:
    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._statements: dict[tuple[str, int], str] = {}

    @functools.cached_property
    def _database(self) -> sqlite3.Connection:
        database = sqlite3.connect(":memory:", check_same_thread=False)
        weakref.finalize(self, database.close)
        functions.register(database)
        return database

    def evaluate(self, formula: Formula, *arguments: Any) -> Any:
        signature = formula.name, len(arguments)
        if signature not in self._statements:
            self._statements[signature] = _statement(formula, len(arguments), self._dialect)
        try:
            return self._database.execute(self._statements[signature], arguments).fetchone()[0]
        except sqlite3.Error as error:
            # Python's sqlite3 puts a fixed sentence in the place of a callback's exception.
            ours = re.search("sqlsampler: (.*)'", str(error))
            logging.getLogger("sqlsampler").error(
                "%s: %s", formula.name, ours[1] if ours else error
            )
            raise


@functools.cache
def _statement(formula: Formula, count: int, dialect: Dialect) -> str:
    """Return the SELECT that evaluates a call with `count` arguments."""
    q = Query(dialect)
    program = formula.build(q)
    defaults = {name: q.value(value) for name, value in formula.optional.items()}
    given = [nodes.verbatim("?")] * count + [defaults[name] for name in formula.parameters[count:]]
    row = dict(zip(formula.parameters, given, strict=True))
    table = q.step("arguments", "SELECT :columns", columns=_columns(q, row))
    if formula.is_law:
        row = {name: _number(q, name) for name in formula.parameters}
        table = q.step("numbers", "SELECT :columns FROM :t", columns=_columns(q, row), t=table)
    for row in stages(formula.parameters, program):
        select = q.sql("SELECT :columns FROM :t", columns=_columns(q, row), t=table)
        table = q.add("stage", select, evaluate="once")
    return q.render(q.sql("SELECT :result FROM :t", result=program[1], t=table))


def _number(q: Query, name: str) -> exp.Expr:
    """A law casts its arguments, and CAST reads any other text as 0."""
    x = q.sql(name)
    error = q.fail(f"{name} must be a number, not ", x)
    return q.sql("CASE WHEN :x IS NOT NULL THEN COALESCE(engine.number(:x), :e) END", x=x, e=error)


def _columns(q: Query, row: dict[str, exp.Expr]) -> list[exp.Expr]:
    return [q.alias(value, Name(name)) for name, value in row.items()]


class _Race:
    """The state of one group."""

    def __init__(self, calculator: _Calculator, formula: Formula) -> None:
        self._rnd2 = functools.partial(calculator.evaluate, formula)
        self._best = float("-inf")
        self._item: Any = None

    def step(self, item: Any, *rest: Any) -> None:
        rnd2 = self._rnd2(item, *rest)
        if rnd2 is not None and rnd2 > self._best:
            self._best, self._item = rnd2, item

    def finalize(self) -> Any:
        return self._item


def _register(connection: Any, calculator: _Calculator, present: set[str]) -> None:
    for formula in (each for each in formulas() if each.name not in present):
        name, count = formula.name, len(formula.parameters)
        if formula.is_aggregate:
            connection.create_aggregate(name, count, functools.partial(_Race, calculator, formula))
        else:
            call = functools.partial(calculator.evaluate, formula)
            for given in range(count - len(formula.defaults), count + 1):
                connection.create_function(name, given, call, deterministic=not formula.volatile)
    connection.create_function(VERSION_FUNCTION, 0, lambda: VERSION, deterministic=True)


INSTALLER = Callbacks
