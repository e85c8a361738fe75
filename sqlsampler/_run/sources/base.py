"""The interface of a source, and what the sources of one call share."""

import contextlib
import os
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from sqlglot import exp

from sqlsampler._connection.catalog import Described
from sqlsampler._connection.driver import Column, Driver
from sqlsampler._connection.result import Result
from sqlsampler._draw import few_draws
from sqlsampler._draw.inversion import with_rows
from sqlsampler._engines.connect import connect, connection_holding
from sqlsampler._errors import UsageError
from sqlsampler._files.originals import Writer
from sqlsampler._files.roles import Roles
from sqlsampler._frames import library_of
from sqlsampler._plan.plan import Plan
from sqlsampler._run.sources.ibis_backends import backend_of, connection_of
from sqlsampler._spec.abilities import REPEATED
from sqlsampler._spec.file_options import Reading, parse_reading
from sqlsampler._spec.names import Name, Table
from sqlsampler._spec.values import is_given, parsed
from sqlsampler._sql.query import Query

_LIGHT_ROWS = 20_000
_SIZES = {int, float, type(None)}


@dataclass
class Inputs:
    """One call's connection, and what has been opened on it."""

    driver: Driver
    stack: contextlib.ExitStack
    embedded: bool
    options: Reading
    writes: bool
    """Whether the result goes to a file or a table, and not back to the caller."""
    ignore_index: bool | None
    file_format: str = "Python"
    """As for a `Destination`."""
    backend: Any = None
    """The Ibis backend whose connection this is, if the source is one of its tables."""
    is_random: bool = False
    """Whether the query, once it is written, uses the engine's own random numbers."""
    only_prints: bool = False
    """Whether the engine is there only to say what columns a table has."""
    is_digested: bool = False
    """Whether a receipt is made or verified, for which the engine reads all that a row shows."""
    after: contextlib.ExitStack = field(default_factory=contextlib.ExitStack)
    """What is left once the transaction has ended."""
    sources: list["Source"] = field(default_factory=list)
    files: list[Path | int] = field(default_factory=list)
    """The files that were read. 0 is standard input, which a shell may have opened on one."""
    notes: list[str] = field(default_factory=list)
    """What the user will be warned of."""

    @property
    def keeps_order(self) -> bool:
        """Whether what comes back is rows, and not a query that others will be built on."""
        return not self.driver.lazy and self.backend is None


@contextlib.contextmanager
def open_inputs(
    source: Any, options: Mapping[str, Any], is_digested: bool = False
) -> Iterator[Inputs]:
    """Connect to `db`, to the engine that holds `source`, or else to an embedded DuckDB."""
    reading, db, into = parse_reading(options), options.get("db"), options.get("into")
    if (backend := backend_of(source) if db is None else None) is not None:
        each = options.get("each")
        db = connection_of(backend, source, each[0] if isinstance(each, tuple) and each else each)
    db = connection_holding(source) if db is None else db
    with contextlib.ExitStack() as stack:
        opened = connect(db, writable=into is not None, is_light=is_light(source, options))
        driver = stack.enter_context(opened)
        driver.prepare()
        if backend is None:
            driver.use_plugin()
        after = stack.enter_context(contextlib.ExitStack())
        stack.enter_context(driver.atomic(is_final=into is not None))
        if is_digested:
            driver.hold_still()
        writes = options.get("output") not in (None, "-") or into is not None
        inputs = Inputs(driver, stack, db is None, reading, writes, ignores_index(options))
        yield replace(inputs, backend=backend, is_digested=is_digested, after=after)


def ignores_index(options: Mapping[str, Any]) -> bool | None:
    """Unlike other flags, this has a third value: None leaves it to the kind of call."""
    return None if options.get("ignore_index") is None else parsed("ignore_index", options)


def is_light(source: Any, options: Mapping[str, Any]) -> bool:
    """Whether a frame is small, nothing multiplies its rows much, and no limit must be kept."""
    shape = getattr(source, "shape", None) if library_of(source) else None
    if not shape or shape[0] > _LIGHT_ROWS or os.environ.get("SQLSAMPLER_MEMORY_LIMIT"):
        return False
    given = {name for name, value in options.items() if is_given(name, value)}
    if "replace" not in given:
        return not given & {"each", "replicates", "source"}
    n, fraction = options.get("n"), options.get("fraction")
    if given - (REPEATED - {"n_column", "total"}) or not {type(n), type(fraction)} <= _SIZES:
        return False
    draws = (n or 1) * (shape[0] if "by" in given else 1) + (fraction or 0) * shape[0]
    return bool(draws <= 5 * _LIGHT_ROWS)


class Source(ABC):
    """Rows to draw from: how the engine reads them, and how drawn rows come back."""

    listed: tuple[Name, ...] = ()
    """The columns in brackets after its name."""
    is_printable = False
    """Whether a query can read it after the call has ended."""
    has_order = False
    """Whether its rows have positions."""
    guesses_types = False
    """Whether its columns' types are our reading of them, and may not be another table's."""
    reports_missing_weights = False
    """Whether a gap among its weights is likelier a slip than a choice."""
    has_given_values = False
    """Whether an option gave a column's values, in place of its name."""
    zones: Mapping[str, str] = {}
    """The time zones that its columns' types have, once it is open."""
    writer: Writer | None = None
    """What writes its rows back to their own format, once it is open."""
    roles: Roles

    def __init__(self, value: Any, option: str, inputs: Inputs) -> None:
        self.value = value
        self.option = option
        self.inputs = inputs
        self.faults: dict[str, str] = {}
        """For each column that should hold numbers and does not, its first other value."""
        if inputs.only_prints and not self.is_printable:
            raise UsageError(f"A printed query needs a table as {option}, not a file or a frame.")
        inputs.sources.append(self)

    @property
    def name(self) -> str:
        """As for a `Catalog`."""
        return "source"

    def open(self, roles: Roles) -> Described:
        """Let the engine read it, and return what is known of it."""
        self.roles = roles
        found = self._catalog()
        offered = [*(found.offered or ()), *(name.text for name in roles.made or ())]
        return replace(found, name=self.name, has_order=self.has_order, offered=offered)

    @abstractmethod
    def _catalog(self) -> Described: ...

    def resolved(self, options: Mapping[str, Any]) -> Mapping[str, Any]:
        """Return the options with a column's name for whatever else it takes as a column."""
        return options

    def trimmed(self, select: str) -> str:
        """Wrap a SELECT of its rows to leave out the columns that `resolved` made."""
        return select

    def measured(self, plan: Plan) -> Plan:
        """Return the plan of a draw from it, with what a shortcut needs to know."""
        table, driver = plan.source, self.inputs.driver
        is_steady = few_draws.suits(plan) and isinstance(table, Table) and driver.is_steady(table)
        return replace(plan, is_steady=True) if is_steady else plan

    def sort_keys(self, q: Query, name: Name) -> list[exp.Expr]:
        return [q.value(name)]

    def typed(self, select: str) -> str:
        """Wrap a SELECT of its rows for a place that has types, if it has none of its own."""
        return select

    def receive(self, driver: Driver, select: str) -> Any:
        """Return the rows of a SELECT in the form that suits the caller."""
        if driver.lazy:
            return driver.frame(select)
        return Result([column.name for column in driver.columns(select)], driver.bulk(select))


class Loaded(Source):
    """Data from outside any database, which is loaded into DuckDB for one call."""

    has_order = guesses_types = reports_missing_weights = True

    def open(self, roles: Roles) -> Described:
        if not self.inputs.driver.reads_files:
            raise UsageError(
                f"{self.option} is not in the database. Leave out --db, or load it there first."
            )
        found = super().open(roles)
        if self.inputs.embedded and isinstance(found.table, Table):
            self.inputs.driver.loaded[found.table] = [*map(Column, found.columns, found.kinds)]
        return found

    def measured(self, plan: Plan) -> Plan:
        if not isinstance(plan.source, Table):
            return plan
        return with_rows(replace(plan, is_steady=True), self._count(plan.source))

    def _count(self, table: Table) -> int:
        driver = self.inputs.driver
        return int(driver.rows(f"SELECT COUNT(*) FROM {driver.written(table)}")[0][0])
