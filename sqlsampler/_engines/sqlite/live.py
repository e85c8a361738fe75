"""Live tables on SQLite: making, checking and removing them."""

import contextlib
import uuid
from collections.abc import Iterable, Iterator

from sqlsampler._connection.driver import Driver
from sqlsampler._connection.tables import exact
from sqlsampler._engines.sqlite import live_weight
from sqlsampler._engines.sqlite.live_code import Catalog, SQLiteCode
from sqlsampler._engines.sqlite.tables import SQLiteTables
from sqlsampler._errors import EngineError, UsageError
from sqlsampler._live.triggers import Live, Place, Triggers, Work, unworded
from sqlsampler._spec.names import Table, quoted
from sqlsampler._spec.user_sql import UserSQL

_TRIGGERS = ("before_insert", "before_update", "insert", "update", "delete", "promote", "rescan")
_RESERVE = {
    "succeed": "trigger",
    "reserve_key": "index",
    "reserve_rank": "index",
    "reserve": "table",
}
_PARTS = {
    **_RESERVE,
    **dict.fromkeys(_TRIGGERS, "trigger"),
    **dict.fromkeys(("source", "key", "state_key"), "index"),
    **dict.fromkeys(("state", "pending"), "table"),
    "spec": "view",
}


class SQLiteTriggers(Triggers):
    note = (
        "SQLite's triggers need our functions: a connection that has not called "
        "sqlsampler.install(connection) can read the source, but fails when it writes to it."
    )

    def __init__(self, driver: Driver) -> None:
        super().__init__(driver, SQLiteTables(driver))

    @contextlib.contextmanager
    def transaction(self) -> Iterator[None]:
        if self.driver.connection.in_transaction:
            with self.driver.atomic(is_final=True):
                yield
            return
        # While the changed pages stay in memory, readers can use the file.
        ((spills,),) = self.driver.rows("PRAGMA cache_spill")
        try:
            self.driver.execute("PRAGMA cache_spill = OFF")
            # A transaction that has read cannot wait its turn to write.
            self.driver.execute("BEGIN IMMEDIATE")
            yield
            with self.driver.call.point_of_no_return():
                self.driver.execute("COMMIT")
        finally:
            with self.driver.call.cleaning_up():
                if self.driver.connection.in_transaction:
                    self.driver.execute("ROLLBACK")
                if spills:
                    self.driver.execute("PRAGMA cache_spill = ON")

    def place(self, table: Table) -> Place:
        schema, name = super().place(table)
        if self.tables.find(exact("temp", name)).kind or schema.lower() != "main":
            raise UsageError(f"{str(table)!r} must be in the main database. Open its own file.")
        if name.lower() in ("new", "old"):
            raise UsageError(f"In a trigger, {name!r} means a row. Give the table another name.")
        return Place("main", name)

    def reference(self, place: Place) -> Table:
        return exact(place.name)

    def check_source(self, source: Place) -> None:
        Catalog(self, source)

    def why_unstable(self, source: Place, weight: UserSQL) -> str | None:
        unsteady = Catalog(self, source).unsteady
        return live_weight.why_unstable(self.driver, self.sql(source), unsteady, weight)

    def taken(self, into: Place, source: Place | None, before: Place | None) -> dict[str, bool]:
        found = {
            part: row
            for part, kind in _PARTS.items()
            for row in self.driver.rows(
                "SELECT type, lower(tbl_name), lower(sql) FROM sqlite_master "
                f"WHERE name = {self.literal(self.own_name(into, part))} COLLATE NOCASE "
                f"AND (type = 'trigger') = {int(kind == 'trigger')}"
            )
        }
        pending = self.own(into, "pending").lower()
        hosts = {table.lower() for _, table, sql in found.values() if pending in sql.lower()}
        homes = {
            "source": hosts | {before.name.lower() if before else ""},
            "key": {into.name.lower()},
            "state_key": {self.own_name(into, "state").lower()},
            **{part: {self.own_name(into, "reserve").lower()} for part in _RESERVE},
        }

        def is_ours(part: str, kind: str, table: str, sql: str) -> bool:
            if kind != _PARTS[part]:
                return False
            if kind == "view":
                return before is not None
            if kind == "index":
                return table.lower() in homes[part]
            return (
                "key1" in sql and "tie_break" in sql if kind == "table" else pending in sql.lower()
            )

        return {part: is_ours(part, *row) for part, row in found.items()}

    def fits(self, live: Live) -> bool:
        wanted, held = (Catalog(self, each).affinities for each in (live.source, live.into))
        copied = [*live.scoring.names, *(name.text for name in live.scoring.plan.keep)]
        return all(held[name] in ("", wanted[name]) for name in copied)

    def is_intact(self, live: Live) -> bool:
        code = SQLiteCode(self, live)
        existing = self.driver.rows("SELECT sql FROM sqlite_master WHERE sql IS NOT NULL")
        taken = self.taken(live.into, live.source, live.source)
        # A table from 0.2.0 or before has no reserve, and is right without one.
        reserve = [*code.reserve()] if any(map(taken.get, _RESERVE)) else []
        # Triggers from 0.1.0 lack the look-alike test, and are right while no keys look alike.
        held, wanted = (
            {unworded(sql.replace(code.look_alike(), "")) for sql in each}
            for each in (
                [sql for (sql,) in existing],
                [*code.source_index(), *code.indexes(), *code.triggers(), *reserve[1:]],
            )
        )
        if not (wanted <= held and all(map(taken.get, ("state", "pending")))):
            return False
        stored = f"SELECT * FROM {self.own(live.into, 'reserve')}"
        return not reserve or self.are_equal(stored, code.true_reserve())

    def is_current(self, live: Live) -> bool:
        names = [quoted(column.name) for column in self.driver.columns(live.draw)]
        exactly = ", ".join(f"typeof({name}), {name} COLLATE BINARY" for name in names)
        stored, fresh = self.sql(live.into), f"({live.draw}\n)"
        return self.are_equal(f"SELECT {exactly} FROM {stored}", f"SELECT {exactly} FROM {fresh}")

    def referrers(self, into: Place) -> Iterable[str]:
        return self.tables.blockers(self.find(into))

    def build(self, live: Live, work: Work, before: Place | None) -> list[str]:
        code, table = SQLiteCode(self, live), self.sql(live.into)
        creation = f"CREATE TABLE {table} AS {live.draw}"
        filling = {
            Work.CREATE: [creation],
            Work.KEEP: [],
            Work.REFILL: [f"DELETE FROM {table}", f"INSERT INTO {table} {live.draw}"],
            Work.REPLACE: [self._drop_table(live.into), creation],
        }
        return [
            *([] if work is Work.CREATE else self._drop_parts(live.into, before)),
            *code.source_index(),
            *code.tables(),
            *filling[work],
            *code.indexes(),
            *code.triggers(),
            *code.reserve(),
        ]

    def drop(self, into: Place, before: Place | None) -> list[str]:
        return [*self._drop_parts(into, before), self._drop_table(into)]

    def _drop_parts(self, into: Place, before: Place | None) -> list[str]:
        taken = self.taken(into, None, before)
        return [
            f"DROP {kind.upper()} IF EXISTS main.{self.own(into, part)}"
            for part, kind in _PARTS.items()
            if taken.get(part, True)
        ]

    def _drop_table(self, into: Place) -> str:
        # Without its schema, a name that is not in the main database is sought in attached ones.
        return f"DROP TABLE IF EXISTS main.{self.sql(into)}"

    def try_writes(self, live: Live) -> None:
        """Compile each kind of write, with its triggers."""
        source, catalog = self.sql(live.source), Catalog(self, live.source)
        column = quoted(next(name for name in catalog.affinities if name not in catalog.generated))
        writes = [
            f"INSERT INTO {source} DEFAULT VALUES",
            f"UPDATE {source} SET {column} = {column}",
            f"DELETE FROM {source}",
        ]
        for write in writes:
            if error := self._failure(write):
                # The user's own triggers may need a function that this connection lacks.
                self.execute([f"DROP TRIGGER main.{self.own(live.into, x)}" for x in _TRIGGERS])
                if str(self._failure(write)) != str(error):
                    raise error
                self.execute(list(SQLiteCode(self, live).triggers()))

    def _failure(self, write: str) -> EngineError | None:
        try:
            # An EXPLAIN that the driver has cached is not compiled again.
            self.driver.rows(f"EXPLAIN {write} -- {uuid.uuid4()}")
        except EngineError as error:
            return error
        return None


TRIGGERS = SQLiteTriggers
