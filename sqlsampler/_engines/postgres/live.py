"""Live tables on Postgres: making and removing them."""

import contextlib
import hashlib
from collections.abc import Callable, Iterator, Mapping, Sequence

from sqlsampler._connection.live_tables import PREFIX
from sqlsampler._connection.tables import exact
from sqlsampler._engines.postgres.driver import Postgres
from sqlsampler._engines.postgres.live_catalog import FIXED, PINNED, PostgresCatalog
from sqlsampler._engines.postgres.live_code import EVENTS, SEES_EVERY_COMMIT, PostgresCode, plain
from sqlsampler._engines.postgres.tables import EntangledError, PostgresTables, dollar_quoted
from sqlsampler._errors import UsageError
from sqlsampler._live.triggers import Live, Place, Work
from sqlsampler._spec.names import quoted

_IDLE = 0
_READ_COMMITTED = "SET TRANSACTION ISOLATION LEVEL READ COMMITTED"


class _Lock(str):
    """The statement that shuts readers out. Before it comes all that is slow."""

    places: Sequence[Place]


class _UndoError(Exception):
    pass


class PostgresTriggers(PostgresCatalog):
    def __init__(self, driver: Postgres) -> None:
        super().__init__(driver, PostgresTables(driver))
        self._locked: Sequence[Place] = ()

    @contextlib.contextmanager
    def transaction(self) -> Iterator[None]:
        is_ours = self.driver.connection.info.transaction_status == _IDLE
        with self.driver.atomic(is_final=True):
            # A snapshot from before the lock would miss the writes that came between.
            if is_ours:
                self.driver.execute(_READ_COMMITTED)
            elif self.driver.rows(f"SELECT {SEES_EVERY_COMMIT}") != [(True,)]:
                raise UsageError(
                    "This transaction's snapshot could miss other writers' changes. "
                    "Call live outside it, or at READ COMMITTED."
                )
            with self.driver.writing():
                yield

    def attempt(self, change: Callable[[], list[str]]) -> list[str]:
        try:
            with self.driver.atomic():
                return change()
        except EntangledError:
            # A reader began to write, and so waited for us. Let it pass, then lock before building.
            self._lock([place for place in self._locked if self.find(place).kind])
            return change()

    def execute(self, statements: Sequence[str]) -> None:
        for statement in statements:
            if isinstance(statement, _Lock):
                self._lock(statement.places)
            else:
                self.driver.execute(statement)

    def _lock(self, places: Sequence[Place]) -> None:
        self._locked = places
        self.tables.lock(*(exact(*place) for place in places))

    def _locking(self, places: Sequence[Place]) -> list[str]:
        lock = _Lock(self.tables.locking(*(exact(*place) for place in places)))
        lock.places = places
        return [lock] if places else []

    def hold(self, live: Live) -> list[str]:
        sources = ", ".join(map(self.sql, sorted({live.source, *self._hosts(live.into)})))
        return [_READ_COMMITTED, f"LOCK TABLE {sources} IN SHARE ROW EXCLUSIVE MODE"]

    @contextlib.contextmanager
    def as_created(self, into: Place) -> Iterator[None]:
        found = self.driver.rows(
            "SELECT split_part(x, '=', 1), substr(x, strpos(x, '=') + 1) "
            f"FROM pg_proc, unnest(proconfig) AS x WHERE oid = {self._function(into, 'insert')}"
        )
        theirs = {name: value for name, value in found if name in (*PINNED, "search_path")}
        ours = {
            name: self.driver.rows(f"SELECT current_setting('{name}')")[0][0] for name in theirs
        }
        self._set(theirs)
        yield
        self._set(ours)

    def _set(self, settings: Mapping[str, str]) -> None:
        for name, value in settings.items():
            self.driver.rows(f"SELECT set_config('{name}', {self.literal(value)}, true)")

    def build(self, live: Live, work: Work, before: Place | None) -> list[str]:
        into, scoring, code = live.into, live.scoring, self._code(live)
        state, table = self.own(into, "state"), self.sql(into)
        names = [quoted(name) for name in scoring.names]
        keys = ", ".join(f"{plain(key)} AS {key}" for key in scoring.keys)
        taken, is_new = self.taken(into, live.source, before), work is Work.CREATE
        early, late = [], []

        def index(part: str, on: Place, columns: Sequence[str]) -> None:
            name = self.own_name(into, part)
            first = name if is_new else _draft(into, part)
            early.append(f"CREATE INDEX {quoted(first)} ON {self.sql(on)} ({', '.join(columns)})")
            if not is_new:
                late.append(
                    f"ALTER INDEX {self.sql(Place(on.schema, first))} RENAME TO {quoted(name)}"
                )

        if not is_new:
            early += self._drop_tables(into, taken)
        if not set(self._serving(live)) - {self.own_name(into, "source")}:
            index("source", live.source, names)
        early += [
            scoring.refuse_duplicates(),
            f"CREATE TABLE {state} AS SELECT {keys}, {scoring.rank()}, NULL::bigint AS writer\n"
            f"FROM ({scoring.best_of_each_group()}) AS best",
            f"CREATE UNIQUE INDEX {quoted(self.own_name(into, 'state_key'))} "
            f"ON {state} ({', '.join(code.unique())})",
            # Without one, a table that is published refuses deletes.
            f"ALTER TABLE {state} REPLICA IDENTITY FULL",
        ]
        filled = Place(into.schema, _draft(into, "table")) if work is Work.REPLACE else into
        if work in (Work.CREATE, Work.REPLACE):
            early.append(f"CREATE TABLE {self.sql(filled)} AS {live.draw}")
            early.append(f"ALTER TABLE {self.sql(filled)} REPLICA IDENTITY FULL")
        elif work is Work.REFILL:
            early += [f"DELETE FROM {table}", f"INSERT INTO {table} {live.draw}"]
        if work is Work.REPLACE:
            early.append(f"CREATE TABLE IF NOT EXISTS {table} ()")
            late = [*self.tables.swap(exact(*into), exact(*filled)), *late]
        if scoring.group and (work in (Work.CREATE, Work.REPLACE) or not taken.get("key")):
            index("key", filled, names[: len(scoring.group)])
        if not is_new:
            late = [*self._detach(into, before, taken, work is Work.REPLACE), *late]
        return [*early, *late, *self._functions(live, code), *self._attach(into, scoring.source)]

    def drop(self, into: Place, before: Place | None) -> list[str]:
        taken = self.taken(into, None, before)
        statements = self._detach(into, before, taken, bool(self.find(into).kind))
        # A printed script may run where the index has yet to be made.
        if not before:
            index = Place(into.schema, self.own_name(into, "source"))
            statements += [f"DROP INDEX IF EXISTS {self.sql(index)}"] * (not self.find(index).kind)
        return [
            *statements,
            *self._drop_tables(into, taken),
            f"DROP TABLE IF EXISTS {self.sql(into)}",
        ]

    def _detach(
        self, into: Place, before: Place | None, taken: Mapping[str, bool], with_table: bool
    ) -> list[str]:
        """Remove what is on the source, which shuts its readers out."""
        indexed, index = self._indexed(into, before), self.own_name(into, "source")
        return [
            *self._locking([*sorted({*self._hosts(into), *indexed}), *[into] * with_table]),
            # Only a trigger can depend on a trigger function.
            *(
                f"DROP FUNCTION IF EXISTS {self.own(into, event)}() CASCADE"
                for event in EVENTS
                if taken.get(event, True)
            ),
            *(f"DROP INDEX IF EXISTS {self.sql(Place(each.schema, index))}" for each in indexed),
        ]

    def _drop_tables(self, into: Place, taken: Mapping[str, bool]) -> list[str]:
        parts = {"spec": "VIEW", "state": "TABLE"}
        return [
            f"DROP {kind} IF EXISTS {self.own(into, part)}"
            for part, kind in parts.items()
            if taken.get(part, True)
        ]

    def _functions(self, live: Live, code: PostgresCode) -> Iterator[str]:
        schemas = [name for (name,) in self.driver.rows("SELECT unnest(current_schemas(false))")]
        path = [*(quoted(name) for name in schemas if not name.startswith("pg_temp")), "pg_temp"]
        settings = [
            f"search_path = {', '.join(path)}",
            *(f"{name} = {value}" for name, value in FIXED.items()),
            *(f"{name} FROM CURRENT" for name in PINNED),
        ]
        for event in EVENTS:
            function = f"FUNCTION {self.own(live.into, event)}()"
            # As its owner, so that a writer needs no rights over our tables.
            yield (
                f"CREATE {function} RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER\n"
                + "".join(f"SET {each}\n" for each in settings)
                + f"AS {dollar_quoted(code.body(event))}"
            )
            yield f"REVOKE ALL ON {function} FROM PUBLIC"

    def _attach(self, into: Place, table: str) -> Iterator[str]:
        for event, sides in EVENTS.items():
            tables = "".join(f" {side} TABLE AS sqlsampler_{side.lower()}" for side in sides)
            yield (
                f"CREATE TRIGGER {quoted(self.own_name(into, event))} AFTER {event.upper()} "
                f"ON {table}{' REFERENCING' * bool(sides)}{tables}\n"
                f"FOR EACH STATEMENT EXECUTE FUNCTION {self.own(into, event)}()"
            )

    def try_writes(self, live: Live) -> None:
        """Fire our functions from a table of keys, which is all that they read of a write."""
        into, scoring = live.into, live.scoring
        self._refuse_row_security(into)
        scratch, first = (
            self.sql(Place(into.schema, _draft(into, "trial"))),
            quoted(scoring.names[0]),
        )
        pairs = zip(scoring.keys, scoring.names, strict=True)
        keys = ", ".join(f"{key} AS {quoted(name)}" for key, name in pairs)
        winner = f"SELECT {keys} FROM {self.own(into, 'state')} WHERE rnd2 IS NOT NULL LIMIT 1"
        with contextlib.suppress(_UndoError), self.driver.atomic():
            self.execute(
                [
                    f"ALTER TABLE {self.sql(into)} DISABLE TRIGGER USER",
                    f"CREATE UNLOGGED TABLE {scratch} AS {winner}",
                    *self._attach(into, scratch),
                    f"INSERT INTO {scratch} DEFAULT VALUES",
                    f"UPDATE {scratch} SET {first} = {first}",
                    f"DELETE FROM {scratch}",
                ]
            )
            raise _UndoError


def _draft(into: Place, part: str) -> str:
    """Name what stands in for a part until the swap."""
    return PREFIX + hashlib.sha256(repr((*into, part)).encode()).hexdigest()[:32]


TRIGGERS = PostgresTriggers
