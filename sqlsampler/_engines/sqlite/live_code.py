"""The triggers of a live table on SQLite.

A write queues the keys that it touched in `pending`. Each is then scored as the source now has it,
and compared with its group's row of `state`. REPLACE removes rows without firing a trigger, so
before each write the rows that it could displace are queued too.

SQLite fires a trigger for each row, so a statement that removes one winner after another would read
their group once for each. When a large group loses its winner, its best eighth is therefore put in
`reserve`, which later writes keep true: no row outside it outranks a row inside.

None of our tables has a constraint, since a writer's OR IGNORE or OR REPLACE would govern it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import sqlglot

from sqlsampler._connection.live_tables import PREFIX
from sqlsampler._errors import UsageError
from sqlsampler._live.scoring import qualified
from sqlsampler._live.triggers import Live, Place, Triggers, serves
from sqlsampler._spec.names import quoted

_GENERATED = (2, 3)
_AFFINITIES = {
    "INT": "INTEGER",
    **dict.fromkeys(("CHAR", "CLOB", "TEXT"), "TEXT"),
    "BLOB": "",
    **dict.fromkeys(("REAL", "FLOA", "DOUB"), "REAL"),
}
"""By the first of these that a declared type contains: https://sqlite.org/datatype3.html"""


@dataclass(frozen=True)
class _Index:
    name: str
    unique: bool
    columns: list[tuple[str | None, str]]
    """Each one's name, or None for an expression, and its collation."""
    where: str | None


class Catalog:
    """What the catalog says of a table."""

    def __init__(self, triggers: Triggers, place: Place) -> None:
        self._rows, self._table = triggers.driver.rows, triggers.sql(place)
        self.name, self.literal = place.name, triggers.literal(place.name)
        real = f"name = {self.literal} AND type = 'table' AND rootpage > 0"
        if not self._rows(f"SELECT 1 FROM sqlite_master WHERE {real}"):
            raise UsageError(f"{place.name!r} is not an ordinary table, which triggers need.")
        described = self._rows(f"PRAGMA table_xinfo({self._table})")
        self.affinities = {name: _affinity(declared) for _, name, declared, *_ in described}
        self.generated = {name for _, name, *_, hidden in described if hidden in _GENERATED}
        self.fallbacks = {row[1]: row[4] for row in described if row[3] and row[4] is not None}
        """The defaults that REPLACE puts in the place of a NULL."""

        self.unsteady: set[str] = set()
        """The names of a rowid that is no column's."""
        self.indexes, has_rowid, has_key_index = [], True, False
        for _, name, unique, origin, partial in self._rows(f"PRAGMA index_list({self._table})"):
            parts = self._rows(f"PRAGMA index_xinfo({quoted(name)})")
            columns = [(column, order.upper()) for _, _, column, _, order, key in parts if key]
            where = self._predicate(triggers.literal(name)) if partial else None
            self.indexes.append(_Index(name, unique, columns, where))
            if origin == "pk":
                has_rowid, has_key_index = any(part[1] == -1 for part in parts), True
        if has_rowid:
            declared = [row[1] for row in described if row[5] and not has_key_index]
            taken = {row[1].lower() for row in described}
            aliases = [*declared, *(x for x in ("rowid", "_rowid_", "oid") if x not in taken)]
            self.unsteady = set() if declared else set(aliases)
            self.indexes += [_Index("", True, [(name, "BINARY")], None) for name in aliases[:1]]
        self.indexes.sort(key=lambda index: index.name)

    def collation(self, column: str) -> str:
        """No pragma tells this, but a UNION's column compares as its first SELECT's does."""
        text = f"SELECT {quoted(column)} AS x FROM {self._table} WHERE 0 UNION ALL SELECT 'a'"
        ((no_case, trims),) = self._rows(f"SELECT x = 'A', x = 'a ' FROM ({text} LIMIT 1)")
        return "NOCASE" if no_case else "RTRIM" if trims else "BINARY"

    def _predicate(self, index: str) -> str:
        ((sql,),) = self._rows(
            f"SELECT sql FROM sqlite_master WHERE type = 'index' AND name = {index}"
        )
        tokens = sqlglot.tokenize(sql, "sqlite")
        where = next(each for each in tokens if each.token_type == sqlglot.TokenType.WHERE)
        return str(sql[where.end + 1 : tokens[-1].end + 1]).strip()


def _affinity(declared: str) -> str:
    if declared.upper() in ("", "ANY"):
        return ""
    return next((kind for word, kind in _AFFINITIES.items() if word in declared.upper()), "NUMERIC")


class SQLiteCode:
    """Writes the statements that make one live table's parts."""

    def __init__(self, triggers: Triggers, live: Live) -> None:
        into, source, scoring = live.into, Catalog(triggers, live.source), live.scoring
        self._triggers, self._into, self._source, self._scoring = triggers, into, source, scoring
        self._state, self._pending = triggers.own(into, "state"), triggers.own(into, "pending")
        self._reserve = triggers.own(into, "reserve")
        self._collations = [source.collation(name) for name in scoring.names]
        self._names = [quoted(name) for name in scoring.names]
        self._by = len(scoring.group)

    def source_index(self) -> Iterator[str]:
        if not any(map(self._serves, self._source.indexes)):
            yield self._index("source", self._scoring.source, self._names)

    def tables(self) -> Iterator[str]:
        yield self._scoring.refuse_duplicates()
        yield f"CREATE TABLE {self._state} AS {self._scoring.best_of_each_group()}"
        yield f"DELETE FROM {self._state} WHERE rnd2 IS NULL"
        yield f"CREATE TABLE {self._pending} AS SELECT * FROM {self._state} WHERE 0"

    def indexes(self) -> Iterator[str]:
        if self._by:
            yield self._index("state_key", self._state, self._scoring.group)
            yield self._index("key", self._triggers.sql(self._into), self._names[: self._by])

    def triggers(self) -> Iterator[str]:
        live, names = self._triggers.sql(self._into), self._names
        yield from self._on_source(qualified("OLD", names), qualified("NEW", names))
        yield from self._on_pending(live, qualified(live, names))

    def reserve(self) -> Iterator[str]:
        """Yield the reserve's parts. The others work without them, as older tables' do."""
        scoring, state, reserve = self._scoring, self._state, self._reserve
        live = self._triggers.sql(self._into)
        yield f"CREATE TABLE {reserve} AS SELECT * FROM {state} WHERE 0"
        yield self._index("reserve_key", reserve, scoring.keys)
        yield self._index("reserve_rank", reserve, scoring.group, scoring.ranks)

        new, own = qualified("NEW", scoring.keys), qualified(reserve, scoring.keys)
        waiting = f"FROM {reserve} WHERE {self._same(own[: self._by], new)}"
        members = self._same(scoring.columns[: self._by], new)
        # A LIMIT of 0 reads no row.
        wanted = (
            f"CASE WHEN EXISTS (SELECT 1 {waiting}) OR NOT {self._dethroned()} THEN 0 "
            f"ELSE ({scoring.select(['COUNT(*) / 32 * 4'], [members])}) END"
        )
        first = f"{waiting} ORDER BY {' DESC, '.join(scoring.ranks)} DESC LIMIT 1"
        heir = [f"(SELECT {key} {first})" for key in [*scoring.keys, "rnd2"]]
        succeeds = f"{self._dethroned()} AND EXISTS (SELECT 1 {waiting})"
        row = f"{self._same(scoring.columns, heir)} AND {succeeds}"
        shown = self._same(qualified(live, self._names[: self._by]), new)
        steps = [
            f"DELETE FROM {reserve} WHERE {self._same(own, new)}",
            f"INSERT INTO {reserve} SELECT {', '.join(new)}, {scoring.rank('NEW')} "
            f"WHERE EXISTS (SELECT 1 {waiting} AND ({scoring.rank()}) < ({scoring.rank('NEW')}))",
            f"INSERT INTO {reserve} SELECT * FROM ({scoring.best([members], wanted)}) "
            "WHERE rnd2 IS NOT NULL",
            f"DELETE FROM {live} WHERE {shown} AND {succeeds}",
            f"INSERT INTO {live} {scoring.result([row], heir[-1])}",
            f"UPDATE {state} SET ({', '.join(scoring.keys + scoring.ranks)}) = (SELECT * {first}) "
            f"WHERE {self._same(qualified(state, scoring.keys), new)} AND {succeeds}",
        ]
        when = f"WHEN EXISTS (SELECT 1 {waiting}) OR {self._dethroned()}"
        yield self._trigger("succeed", f"BEFORE UPDATE ON {self._pending}\n{when}", steps)

    def true_reserve(self) -> str:
        """Select what the reserve must hold: each row that ranks as high as one of its own."""
        scoring, by = self._scoring, self._by
        same = self._same(qualified("held", scoring.keys[:by]), qualified("fresh", scoring.keys))
        return (
            f"SELECT * FROM ({scoring.scored(['1 = 1'])}) AS fresh "
            f"WHERE EXISTS (SELECT 1 FROM {self._reserve} AS held "
            f"WHERE {same} AND ({scoring.rank('held')}) <= ({scoring.rank('fresh')}))"
        )

    def look_alike(self) -> str:
        """Return the condition that another row's keys are spelt as NEW's are, such as 1 and '1'.

        It is "" unless a key's column, having no affinity, can hold both.
        """
        scoring, new = self._scoring, qualified("NEW", self._names)
        tables, values, tests = [], list(new), []
        for index, (name, column) in enumerate(zip(scoring.names, scoring.columns, strict=True)):
            if not self._source.affinities[name]:
                alias, x = f"sqlsampler_{index}", new[index]
                tables.append(
                    f"(SELECT +{x} AS x UNION ALL SELECT CASE typeof({x}) WHEN 'text' "
                    f"THEN CAST({x} AS NUMERIC) ELSE CAST({x} AS TEXT) END) AS {alias} CROSS JOIN "
                )
                values[index] = f"+{alias}.x"
                tests.append(f"CAST({column} AS TEXT) IS CAST({x} AS TEXT)")
        if not tables:
            return ""
        tests += [self._same(scoring.columns, values), f"NOT ({self._same(scoring.columns, new)})"]
        rows = f"{''.join(tables)}{scoring.source} WHERE {' AND '.join(tests)}"
        return f"\n    OR EXISTS (SELECT 1 FROM {rows})"

    def _on_source(self, old: list[str], new: list[str]) -> Iterator[str]:
        source, columns = self._scoring.source, self._scoring.columns
        queue = f"INSERT INTO {self._pending} ({', '.join(self._scoring.keys)}) "
        displaced = list(self._displaced())
        for event, other in (("insert", "1 = 1"), ("update", f"NOT ({self._same(columns, old)})")):
            queued = [
                queue + self._scoring.select(columns, [f"{x} AND {other}"]) for x in displaced
            ]
            steps = [self._refuse_new_indexes(), *queued]
            yield self._trigger(f"before_{event}", f"BEFORE {event.upper()} ON {source}", steps)

        message = self._scoring.failure(self._scoring.duplicate(new))
        twice = f"{self._scoring.select(['1'], [self._same(columns, new)])} LIMIT 1 OFFSET 1"
        arrival = [
            f"SELECT {message} WHERE ({twice}){self.look_alike()}",
            f"{queue}VALUES ({', '.join(new)})",
        ]
        departure = f"{queue}SELECT {', '.join(old)}"
        moved = f"{departure} WHERE NOT ({self._same(old, new)})"
        yield self._trigger("insert", f"AFTER INSERT ON {source}", [*arrival, *self._settle()])
        steps = [*arrival, moved, *self._settle()]
        yield self._trigger("update", f"AFTER UPDATE ON {source}", steps)
        # A REPLACE can cascade into deletes while other rows that it will displace are queued.
        steps = [departure, *self._settle(" WHERE rowid = last_insert_rowid()")]
        yield self._trigger("delete", f"AFTER DELETE ON {source}", steps)

    def _settle(self, where: str = "") -> list[str]:
        row = self._same(self._scoring.columns, qualified(self._pending, self._scoring.keys))
        score = f"SELECT {self._scoring.rank()} FROM ({self._scoring.scored([row])})"
        return [
            f"UPDATE {self._pending} SET ({self._scoring.rank()}) = ({score}){where}",
            f"DELETE FROM {self._pending}{where}",
        ]

    def _on_pending(self, live: str, shown: list[str]) -> Iterator[str]:
        scoring, state = self._scoring, self._state
        new, held = qualified("NEW", scoring.keys), qualified(state, scoring.keys)
        group = self._same(held[: self._by], new)
        ahead = f"({scoring.rank()}) > ({scoring.rank('NEW')})"
        winner = [f"(SELECT {key} FROM {state} WHERE {group})" for key in [*scoring.keys, "rnd2"]]
        row = f"{self._same(scoring.columns, winner)} AND {winner[-1]} IS NOT NULL"
        best = scoring.best([self._same(scoring.columns[: self._by], new)])
        cases = {
            "promote": (
                f"NEW.rnd2 IS NOT NULL "
                f"AND NOT EXISTS (SELECT 1 FROM {state} WHERE {group} AND {ahead})",
                f"VALUES ({', '.join(new)}, {scoring.rank('NEW')})",
            ),
            "rescan": (self._dethroned(), f"SELECT * FROM ({best}) WHERE rnd2 IS NOT NULL"),
        }
        for part, (condition, successor) in cases.items():
            steps = [
                f"DELETE FROM {state} WHERE {group}",
                f"INSERT INTO {state} {successor}",
                f"DELETE FROM {live} WHERE {self._same(shown[: self._by], new)}",
                f"INSERT INTO {live} {scoring.result([row], winner[-1])}",
            ]
            yield self._trigger(part, f"AFTER UPDATE ON {self._pending}\nWHEN {condition}", steps)

    def _dethroned(self) -> str:
        """Return the condition that NEW is its group's winner, and is weakened or gone."""
        scoring, state = self._scoring, self._state
        same = self._same(qualified(state, scoring.keys), qualified("NEW", scoring.keys))
        weaker = f"NEW.rnd2 IS NULL OR ({scoring.rank()}) > ({scoring.rank('NEW')})"
        return f"EXISTS (SELECT 1 FROM {state} WHERE {same} AND ({weaker}))"

    def _displaced(self) -> Iterator[str]:
        """Yield the conditions for a row of other keys than NEW's that REPLACE could remove."""
        source, table = self._source, self._scoring.source
        keys = set(zip(self._scoring.names, self._collations, strict=True))
        for index in source.indexes:
            if not index.unique or keys <= set(index.columns):
                continue
            tests = [f"({index.where})"] if index.where else []
            for name, collation in index.columns:
                if name is None or name in source.generated:
                    raise UsageError(
                        f"INSERT OR REPLACE could remove a winner unseen, through the unique index "
                        f"{index.name!r} on a computed value. Index a plain column instead."
                    )
                value = f"NEW.{quoted(name)}"
                if name in source.fallbacks:
                    value = f"COALESCE({value}, {source.fallbacks[name]})"
                tests.append(f"{table}.{quoted(name)} = {value} COLLATE {quoted(collation)}")
            yield " AND ".join(tests)

    def _refuse_new_indexes(self) -> str:
        known = [
            self._triggers.literal(x.name) for x in self._source.indexes if x.unique and x.name
        ]
        message = (
            "sqlsampler: this table has a new unique index, through which REPLACE could remove a "
            "winner unseen. Run the same sqlsampler live command again"
        )
        return (
            f"SELECT RAISE(ABORT, '{message}') FROM sqlite_master WHERE type = 'index' "
            f"AND tbl_name = {self._source.literal} AND sql LIKE 'CREATE UNIQUE%' "
            f"AND name NOT IN ({', '.join(known)})"
        )

    def _serves(self, index: _Index) -> bool:
        wanted = dict(zip(self._scoring.names, self._collations, strict=True))
        columns = [name if wanted.get(name or "") == x else None for name, x in index.columns]
        # Another live table's index leaves with it.
        usable = not (index.where or index.name.startswith(PREFIX))
        return usable and serves(columns, self._scoring)

    def _same(self, columns: Sequence[str], values: Sequence[str]) -> str:
        pairs = zip(columns, values, self._collations, strict=False)
        return " AND ".join(f"{a} IS {b} COLLATE {x}" for a, b, x in pairs) or "1 = 1"

    def _index(self, part: str, table: str, keys: Sequence[str], ranks: Sequence[str] = ()) -> str:
        collated = (f"{name} COLLATE {x}" for name, x in zip(keys, self._collations, strict=False))
        listed = ", ".join([*collated, *ranks])
        return f"CREATE INDEX {self._triggers.own(self._into, part)} ON {table} ({listed})"

    def _trigger(self, part: str, when: str, steps: Sequence[str]) -> str:
        body = "".join(f"  {step};\n" for step in steps)
        return f"CREATE TRIGGER {self._triggers.own(self._into, part)} {when}\nBEGIN\n{body}END"
