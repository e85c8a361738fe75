"""What an engine's live.py provides: the objects that keep one live table."""

import contextlib
import enum
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlsampler._connection.driver import Driver
from sqlsampler._connection.live_tables import LiveTables
from sqlsampler._connection.tables import Found, exact
from sqlsampler._errors import UsageError
from sqlsampler._live.rules import FORMAT
from sqlsampler._live.scoring import Scoring
from sqlsampler._spec.names import Table, quoted
from sqlsampler._spec.user_sql import UserSQL

_QUOTED = re.compile(r""""[^"]*"|--.*|'(?:[^']|'')*'|\s+""")
_MESSAGES = ("'sqlsampler: ", "': ", "', and ", "' is out of range ")


class Place(NamedTuple):
    """A table, as the catalog spells it."""

    schema: str
    name: str


@dataclass(frozen=True)
class Live:
    into: Place
    source: Place
    scoring: Scoring
    draw: str
    """The SELECT that the live table must equal."""
    notes: Sequence[str]
    """What its maker should know about their own SQL."""


class Work(enum.Enum):
    """What becomes of the live table itself. All that keeps it is made anew in each case."""

    CREATE = enum.auto()
    KEEP = enum.auto()
    REFILL = enum.auto()
    REPLACE = enum.auto()


class Triggers(ABC):
    """Reads one engine's catalog, and writes the statements for the live table `into`.

    `before` is the source that the stored record names, if there is a record.
    """

    note = ""
    """What whoever creates a live table must be told."""

    def __init__(self, driver: Driver, tables: LiveTables) -> None:
        self.driver, self.tables, self.literal = driver, tables, tables.literal

    @abstractmethod
    def transaction(self) -> contextlib.AbstractContextManager[None]:
        """Make changes all or nothing, in a way that misses no other writer's."""

    def place(self, table: Table) -> Place:
        """Return where a table is, or else where it would be created."""
        return Place(*(part.text for part in self.tables.find(table).table.parts[-2:]))

    def reference(self, place: Place) -> Table:
        """Return the name by which a trigger refers to a table."""
        return exact(*place)

    def as_created(self, into: Place) -> contextlib.AbstractContextManager[None]:
        """Take on, for a while, the settings under which the existing triggers run."""
        return contextlib.nullcontext()

    @abstractmethod
    def check_source(self, source: Place) -> None:
        """Refuse a source that triggers cannot follow."""

    @abstractmethod
    def why_unstable(self, source: Place, weight: UserSQL) -> str | None:
        """Say what else a weight may depend on, unless it is proved to depend on its row alone."""

    @abstractmethod
    def taken(self, into: Place, source: Place | None, before: Place | None) -> dict[str, bool]:
        """Return the parts whose names are in use, and whether each is this live table's own."""

    @abstractmethod
    def fits(self, live: Live) -> bool:
        """Whether the live table's columns have the types of the source's."""

    @abstractmethod
    def is_intact(self, live: Live) -> bool:
        """Whether all that keeps the live table is defined as `build` would define it."""

    @abstractmethod
    def is_current(self, live: Live) -> bool:
        """Whether the live table holds just the rows of a fresh draw."""

    @abstractmethod
    def referrers(self, into: Place) -> Iterable[str]:
        """Say, in words that follow its name, whose rows could change with the live table's."""

    def hold(self, live: Live) -> list[str]:
        """Return the statements that make the source's writers wait."""
        return []

    @abstractmethod
    def build(self, live: Live, work: Work, before: Place | None) -> list[str]:
        """Return the statements that fill the live table, and keep it so."""

    @abstractmethod
    def drop(self, into: Place, before: Place | None) -> list[str]:
        """Return the statements that remove the live table, and whichever of its parts exist."""

    def execute(self, statements: Sequence[str]) -> None:
        for statement in statements:
            self.driver.execute(statement)

    def attempt(self, change: Callable[[], list[str]]) -> list[str]:
        """Make a change, which an engine may undo and begin again, and return its notes."""
        return change()

    @abstractmethod
    def try_writes(self, live: Live) -> None:
        """Raise if our triggers would fail a write. Nothing changes, and no other trigger fires."""

    def has_current_state(self, live: Live) -> bool:
        columns = ", ".join([*live.scoring.keys, *live.scoring.ranks])
        held, best = (
            f"SELECT {columns} FROM {each} WHERE rnd2 IS NOT NULL"
            for each in (
                self.own(live.into, "state"),
                f"({live.scoring.best_of_each_group()}) AS best",
            )
        )
        return self.are_equal(held, best)

    def are_equal(self, stored: str, fresh: str) -> bool:
        """Whether one SELECT gives the rows of another, whose rows are distinct."""
        ((equal,),) = self.driver.rows(
            f"WITH sqlsampler_stored AS ({stored}), sqlsampler_fresh AS ({fresh}\n)\n"
            "SELECT (SELECT COUNT(*) FROM sqlsampler_stored) = "
            "(SELECT COUNT(*) FROM sqlsampler_fresh) AND NOT EXISTS "
            "(SELECT * FROM sqlsampler_fresh EXCEPT SELECT * FROM sqlsampler_stored)"
        )
        return bool(equal)

    def find(self, place: Place) -> Found:
        return self.tables.find(exact(*place))

    def own_name(self, into: Place, part: str) -> str:
        return self.tables.part_name(*into, part)

    def own(self, into: Place, part: str) -> str:
        """Return, as SQL, the name of one of our objects beside the live table."""
        return self.sql(Place(into.schema, self.own_name(into, part)))

    def sql(self, place: Place) -> str:
        return ".".join(quoted(part.text) for part in self.reference(place).parts)

    def store(self, into: Place, record: str) -> str:
        # A view, since tools that empty every table would empty a table.
        select = f"SELECT {FORMAT} AS format, {self.literal(record)} AS spec"
        return f"CREATE VIEW {self.own(into, 'spec')} AS {select}"

    def stored(self, into: Place) -> str | None:
        """Return the record of the live table `into`, if there is one."""
        if not self.tables.has_record(into.schema, self.own_name(into, "spec")):
            return None
        view = self.own(into, "spec")
        ((version, record),) = self.driver.rows(f"SELECT format, spec FROM {view}")
        if version != FORMAT:
            raise UsageError(
                f"The live table {into.name!r} is in format {version}, and this release knows only "
                f"format {FORMAT}. Upgrade sqlsampler."
            )
        return str(record)


def serves(index: Sequence[str | None], scoring: Scoring) -> bool:
    """Whether an index on these columns finds a group, and one item inside it."""
    names, by = scoring.names, len(scoring.group)
    return set(index[:by]) == set(names[:by]) and set(index[by : len(names)]) == set(names[by:])


def unworded(sql: str) -> str:
    """Blank our messages and layout, which a release may change with no effect on a trigger."""

    def plain(found: re.Match[str]) -> str:
        return " " if found[0].isspace() else "''" if found[0].startswith(_MESSAGES) else found[0]

    return _QUOTED.sub(plain, sql)
