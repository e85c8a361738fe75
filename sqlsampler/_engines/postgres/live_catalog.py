"""What Postgres's catalog says of a live table and of its source."""

from sqlsampler._connection.live_tables import PREFIX
from sqlsampler._connection.tables import exact
from sqlsampler._engines.postgres import live_weight
from sqlsampler._engines.postgres.driver import Postgres
from sqlsampler._engines.postgres.live_code import EVENTS, PostgresCode, plain
from sqlsampler._engines.postgres.tables import PostgresTables
from sqlsampler._errors import UsageError
from sqlsampler._live.triggers import Live, Place, Triggers, serves, unworded
from sqlsampler._spec.user_sql import UserSQL

_TRIGGER_TYPES = {"insert": 4, "delete": 8, "update": 16, "truncate": 32}
"""pg_trigger's tgtype, for a trigger that runs after a statement."""

# A plan is cached, perhaps while the tables are empty, so it is steered to the indexes.
FIXED = {
    **dict.fromkeys(("enable_seqscan", "enable_bitmapscan", "jit", "row_security"), "off"),
    "plan_cache_mode": "force_generic_plan",
}
# These decide how a key is spelt, or a weight computed, and must not follow the writer's session.
_SPELLING = ("DateStyle", "TimeZone", "IntervalStyle", "extra_float_digits", "bytea_output")
PINNED = (
    *_SPELLING,
    *("lc_monetary", "lc_numeric", "lc_time", "default_text_search_config"),
    "standard_conforming_strings",
)

_INDEXES = """SELECT c.relname, ARRAY(
  SELECT CASE WHEN i.indcollation[n] = a.attcollation AND o.opcdefault THEN a.attname::text END
  FROM generate_series(0, i.indnkeyatts - 1) AS n
  JOIN pg_opclass AS o ON o.oid = i.indclass[n]
  LEFT JOIN pg_attribute AS a ON (a.attrelid, a.attnum) = (i.indrelid, i.indkey[n]) ORDER BY n)
FROM pg_index AS i JOIN pg_class AS c ON c.oid = i.indexrelid JOIN pg_am AS m ON m.oid = c.relam
WHERE i.indrelid = {} AND i.indisvalid AND i.indpred IS NULL AND m.amname = 'btree'"""

_COLUMNS = """SELECT attname, atttypid, atttypmod, attcollation FROM pg_attribute
WHERE attrelid = {} AND attnum > 0 AND NOT attisdropped"""

# A function runs as its owner, who must be able to read the source and write the live table.
_WORKING = """SELECT prosrc, proconfig FROM pg_trigger
JOIN pg_proc AS p ON p.oid = tgfoid JOIN pg_roles AS r ON r.oid = proowner
WHERE (tgrelid, tgname, tgfoid, tgtype) = ({source}, {name}, {function}, {kind})
  AND tgenabled IN ('O', 'A') AND tgqual IS NULL AND tgattr = '' AND prosecdef
  AND concat(tgoldtable, tgnewtable) = {sides}
  AND has_any_column_privilege(proowner, {source}, 'SELECT')
  AND has_table_privilege(proowner, {live}, 'INSERT')
  AND has_table_privilege(proowner, {live}, 'DELETE')
  AND (rolsuper OR rolbypassrls OR NOT EXISTS (
    SELECT FROM pg_class WHERE oid IN ({source}, {live}) AND relrowsecurity
      AND (relforcerowsecurity OR NOT pg_has_role(proowner, relowner, 'USAGE'))))"""

_TABLES = """SELECT nspname, relname FROM pg_class AS c
JOIN pg_namespace AS n ON n.oid = relnamespace WHERE c.oid IN ({}) ORDER BY 1, 2"""


class PostgresCatalog(Triggers):
    driver: Postgres
    tables: PostgresTables

    def check_source(self, source: Place) -> None:
        ((is_plain,),) = self.driver.rows(
            "SELECT relkind = 'r' AND relpersistence = 'p' AND NOT EXISTS "
            "(SELECT FROM pg_inherits WHERE c.oid IN (inhrelid, inhparent)) "
            f"FROM pg_class AS c WHERE c.oid = {self._oid(source)}"
        )
        if not is_plain:
            raise UsageError(
                f"{source.name!r} is not an ordinary table, so its rows could change without "
                "firing its triggers. Views, partitions, and partitioned, inherited, temporary "
                "and unlogged tables cannot be kept live: use sqlsampler run."
            )
        self._refuse_row_security(source)

    def _refuse_row_security(self, place: Place) -> None:
        if self.driver.rows(f"SELECT row_security_active({self._oid(place)})") == [(True,)]:
            raise UsageError(
                f"Row security applies to this role on {place.name!r}, and triggers that run as it "
                "would fail every write. Call live as a role that bypasses row security, and "
                "remove a live table that is already there with --drop."
            )

    def why_unstable(self, source: Place, weight: UserSQL) -> str | None:
        return live_weight.why_unstable(self.driver, self.sql(source), weight)

    def taken(self, into: Place, source: Place | None, before: Place | None) -> dict[str, bool]:
        def relation(part: str, schema: str = into.schema) -> str:
            return self._relation(Place(schema, self.own_name(into, part)))

        def indexes(table: str) -> str:
            return f"EXISTS (SELECT FROM pg_index WHERE (indexrelid, indrelid) = (c.oid, {table}))"

        tests = {
            "spec": str(before is not None),
            "state": "relkind = 'r' AND 3 = (SELECT count(*) FROM pg_attribute "
            "WHERE attrelid = c.oid AND attname IN ('key1', 'rnd2', 'tie_break'))",
            "state_key": indexes(relation("state")),
            "key": indexes(self._relation(into)),
        }
        selects = [
            f"SELECT '{part}', {test} FROM pg_class AS c WHERE oid = {relation(part)}"
            for part, test in tests.items()
        ]
        for event in EVENTS:
            function = self._function(into, event)
            selects.append(
                f"SELECT '{event}', {self._is_ours(into)} FROM pg_proc WHERE oid = {function}"
            )
        if source:
            is_ours = source.schema in (table.schema for table in self._indexed(into, before))
            index = relation("source", source.schema)
            selects.append(f"SELECT 'source', {is_ours} WHERE {index} IS NOT NULL")
            selects += [
                f"SELECT '{event}', FALSE FROM pg_trigger WHERE tgrelid = {self._oid(source)} "
                f"AND tgname = {self.literal(self.own_name(into, event))} "
                f"AND tgfoid IS DISTINCT FROM {self._function(into, event)}"
                for event in EVENTS
            ]
        return dict(self.driver.rows(" UNION ALL ".join(selects) + " ORDER BY 2 DESC"))

    def _is_ours(self, into: Place) -> str:
        """Return the test of a function with one of our names: it has our code, or our record."""
        spec = self._relation(Place(into.schema, self.own_name(into, "spec")))
        return (
            f"(strpos(prosrc, {self.literal(self.own(into, 'state'))}) > 0 "
            f"OR EXISTS (SELECT FROM pg_attribute WHERE (attrelid, attname) = ({spec}, 'spec')))"
        )

    def _hosts(self, into: Place) -> list[Place]:
        """Return the tables that have this live table's triggers, under their present names."""
        functions = ", ".join(self._function(into, event) for event in EVENTS)
        hosts = (
            "SELECT tgrelid FROM pg_trigger JOIN pg_proc AS p ON p.oid = tgfoid "
            f"WHERE tgfoid IN ({functions}) AND {self._is_ours(into)}"
        )
        return [Place(*row) for row in self.driver.rows(_TABLES.format(hosts))]

    def _indexed(self, into: Place, before: Place | None) -> list[Place]:
        """Return the tables that have this live table's `source` index."""
        name = self.own_name(into, "source")
        return [
            table
            for table in sorted({*self._hosts(into), *([before] if before else [])})
            if self.driver.rows(
                f"SELECT 1 FROM pg_index WHERE indrelid = {self._relation(table)} "
                f"AND indexrelid = {self._relation(Place(table.schema, name))}"
            )
        ]

    def fits(self, live: Live) -> bool:
        wanted, held = self._types(live.source), self._types(live.into)
        copied = [*live.scoring.names, *(name.text for name in live.scoring.plan.keep)]
        return all(held[name] == wanted[name] for name in copied)

    def _types(self, place: Place) -> dict[str, tuple[int, ...]]:
        described = self.driver.rows(_COLUMNS.format(self._relation(place)))
        return {name: tuple(rest) for name, *rest in described}

    def _base_types(self, live: Live) -> list[tuple[int, str]]:
        """Return the type and the category of each key, once it has shed any domain."""
        return [
            self.driver.rows(
                "SELECT oid, typcategory::text FROM pg_type WHERE oid = "
                f"pg_typeof((SELECT {plain(column)} FROM {live.scoring.source} LIMIT 0))"
            )[0]
            for column in live.scoring.columns
        ]

    def _code(self, live: Live) -> PostgresCode:
        shapes = [{"A": "array", "C": "row"}.get(kind, "") for _, kind in self._base_types(live)]
        return PostgresCode(self, live, dict(zip(live.scoring.names, shapes, strict=True)))

    def is_intact(self, live: Live) -> bool:
        into, scoring, code = live.into, live.scoring, self._code(live)
        taken = self.taken(into, live.source, live.source)
        if not all(map(taken.get, ["state", "state_key", *["key"] * bool(scoring.group)])):
            return False
        source = self._types(live.source)
        state = self._types(Place(into.schema, self.own_name(into, "state")))
        for key, name, (base, _) in zip(
            scoring.keys, scoring.names, self._base_types(live), strict=True
        ):
            if state.get(key) != (base, -1, source[name][2]):
                return False
        return bool(self._serving(live)) and all(self._works(live, code, x) for x in EVENTS)

    def _works(self, live: Live, code: PostgresCode, event: str) -> bool:
        select = _WORKING.format(
            source=self._oid(live.source),
            live=self._oid(live.into),
            name=self.literal(self.own_name(live.into, event)),
            function=self._function(live.into, event),
            kind=_TRIGGER_TYPES[event],
            sides=self.literal("".join(f"sqlsampler_{side.lower()}" for side in EVENTS[event])),
        )
        for body, config in self.driver.rows(select):
            settings = dict(each.split("=", 1) for each in config or ())
            is_set = FIXED.items() <= settings.items() and {*_SPELLING, "search_path"} <= {
                *settings
            }
            return is_set and unworded(body.strip()) == unworded(code.body(event))
        return False

    def _serving(self, live: Live) -> list[str]:
        """Name the indexes that find a row of the source. Another live table's leaves with it."""
        own = self.own_name(live.into, "source")
        return [
            name
            for name, columns in self.driver.rows(_INDEXES.format(self._oid(live.source)))
            if serves(columns, live.scoring) and (name == own or not name.startswith(PREFIX))
        ]

    def is_current(self, live: Live) -> bool:
        # Not every type has an equality, and that of numbers takes 1.0 for 1.00.
        select = 'SELECT CAST(ROW(drawn.*) AS text) COLLATE "C" FROM {} AS drawn'.format
        return self.are_equal(select(self.sql(live.into)), select(f"({live.draw}\n)"))

    def referrers(self, into: Place) -> list[str]:
        found = self.driver.rows(
            "SELECT conrelid::regclass::text FROM pg_constraint "
            f"WHERE confrelid = {self._oid(into)}"
        )
        return [f"has rows to which a foreign key of {name!r} may refer" for (name,) in found]

    def _oid(self, place: Place) -> str:
        return self.tables.oid(exact(*place))

    def _relation(self, place: Place) -> str:
        return f"to_regclass({self.literal(self.sql(place))})"

    def _function(self, into: Place, event: str) -> str:
        return f"to_regprocedure({self.literal(f'{self.own(into, event)}()')})"
