"""Postgres's catalog, and the swap of one table for another."""

import itertools
import math
from collections.abc import Iterable

from sqlsampler._connection.live_tables import LiveTables
from sqlsampler._connection.tables import TABLE, Found, beside, exact
from sqlsampler._engines.postgres.driver import Postgres
from sqlsampler._errors import EngineError, UsageError
from sqlsampler._spec.names import Table

_KINDS = {
    **dict.fromkeys("rp", TABLE),
    **dict.fromkeys("iI", "name of an index"),
    "v": "view",
    "m": "materialized view",
    "f": "foreign table",
    "S": "sequence",
    "c": "type",
}
_LOCK_NOT_AVAILABLE, _DEADLOCK = "55P03", "40P01"

# What is part of the table, such as a CHECK, also depends on it in a way other than normal ('n').
_BLOCKERS = """SELECT 'is part of ' || inhparent::regclass FROM pg_inherits WHERE inhrelid = {t}
UNION ALL SELECT 'holds the rows of ' || inhrelid::regclass FROM pg_inherits WHERE inhparent = {t}
UNION ALL (
  SELECT 'is needed by the ' || regexp_replace(
    pg_describe_object(classid, objid, objsubid), '^rule _RETURN on ', '')
  FROM pg_depend AS d
  WHERE deptype = 'n' AND (refclassid, refobjid) IN (
    SELECT 'pg_class'::regclass::oid, {t}::oid
    UNION ALL SELECT tableoid, unnest(ARRAY[oid, typarray]) FROM pg_type WHERE typrelid = {t}
    UNION ALL SELECT classid, objid FROM pg_depend JOIN pg_sequence ON seqrelid = objid
    WHERE (classid, refclassid, refobjid) = ('pg_class'::regclass, 'pg_class'::regclass, {t}))
  AND (classid, objid) <> ('pg_class'::regclass, {t}) AND NOT EXISTS (
    SELECT FROM pg_depend AS part
    WHERE (part.classid, part.objid) = (d.classid, d.objid) AND part.deptype <> 'n'
      AND (part.refclassid, part.refobjid) = ('pg_class'::regclass, {t}))
  ORDER BY 1)"""

_GRANTS = """SELECT NULL::name AS col, g.* FROM pg_class,
    aclexplode(COALESCE(relacl, acldefault('r', relowner))) AS g WHERE oid = {t}
  UNION ALL SELECT attname, g.* FROM pg_attribute, aclexplode(attacl) AS g
  WHERE attrelid = {t} AND NOT attisdropped"""
_GRANTEE = "CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END"

_FEATURES = f"""SELECT pg_describe_object(classid, objid, 0) FROM pg_depend
WHERE (refclassid, refobjid) = ('pg_class'::regclass, {{t}}) AND deptype = 'a'
UNION SELECT 'the identity column ' || attname FROM pg_attribute
WHERE attrelid = {{t}} AND attidentity <> '' AND NOT attisdropped
UNION SELECT 'NOT NULL on ' || attname FROM pg_attribute
WHERE attrelid = {{t}} AND attnotnull AND attnum > 0 AND NOT attisdropped
UNION SELECT format('the grant of %s on %I to %s', privilege_type, col, {_GRANTEE})
FROM ({_GRANTS}) AS grants WHERE col IS NOT NULL
UNION SELECT unnest(ARRAY[
  'the owner ' || relowner::regrole, 'the settings ' || array_to_string(reloptions, ', '),
  CASE relpersistence WHEN 'u' THEN 'UNLOGGED' END, CASE relkind WHEN 'p' THEN 'PARTITION BY' END,
  CASE WHEN relreplident <> 'd' THEN 'its replica identity' END])
FROM pg_class WHERE oid = {{t}}"""

# The steps are written while the old table stands, and taken once the new one has its name. The
# policies are one step: without its restrictive ones, the others would show too much.
_SWAP = f"""DECLARE
  sqlsampler_step text;
  sqlsampler_steps text[] := ARRAY(SELECT step FROM (
    SELECT 1, format('REVOKE ALL ON %s FROM %s', {{name}}, {_GRANTEE})
    FROM pg_class, aclexplode(relacl) WHERE oid = {{draft}} AND grantee <> relowner
    UNION ALL SELECT 2, format('ALTER TABLE %s %s', {{name}}, change) FROM pg_class, unnest(ARRAY[
      CASE WHEN relrowsecurity THEN 'ENABLE ROW LEVEL SECURITY' END,
      CASE WHEN relforcerowsecurity THEN 'FORCE ROW LEVEL SECURITY' END,
      'OWNER TO ' || relowner::regrole]) AS change WHERE oid = {{t}} AND change IS NOT NULL
    UNION ALL SELECT 3, format('GRANT %s %s ON %s TO %s %s', privilege_type,
      '(' || quote_ident(col) || ')', {{name}}, {_GRANTEE},
      CASE WHEN is_grantable THEN 'WITH GRANT OPTION' END) FROM ({_GRANTS}) AS grants
    UNION ALL SELECT 4, string_agg(format('CREATE POLICY %I ON %s AS %s FOR %s TO %s %s %s',
      polname, {{name}}, CASE WHEN polpermissive THEN 'PERMISSIVE' ELSE 'RESTRICTIVE' END,
      CASE polcmd WHEN 'r' THEN 'SELECT' WHEN 'a' THEN 'INSERT' WHEN 'w' THEN 'UPDATE'
        WHEN 'd' THEN 'DELETE' ELSE 'ALL' END,
      (SELECT string_agg({_GRANTEE}, ', ') FROM unnest(polroles) AS grantee),
      'USING (' || pg_get_expr(polqual, polrelid) || ')',
      'WITH CHECK (' || pg_get_expr(polwithcheck, polrelid) || ')'), '; ')
    FROM pg_policy WHERE polrelid = {{t}}
    UNION ALL SELECT 5, format('COMMENT ON %s %s%s IS %L',
      CASE objsubid WHEN 0 THEN 'TABLE' ELSE 'COLUMN' END, {{name}},
      '.' || quote_ident(attname), description)
    FROM pg_description LEFT JOIN pg_attribute ON (attrelid, attnum) = (objoid, objsubid)
    WHERE (classoid, objoid) = ('pg_class'::regclass, {{t}})
  ) AS steps (turn, step) WHERE step IS NOT NULL ORDER BY turn);
BEGIN
  DROP TABLE {{table}};
  ALTER TABLE {{draft_table}} RENAME TO {{last}};
  FOREACH sqlsampler_step IN ARRAY sqlsampler_steps LOOP
    BEGIN
      EXECUTE sqlsampler_step;
    EXCEPTION WHEN syntax_error_or_access_rule_violation OR data_exception THEN
      RAISE WARNING 'sqlsampler could not %', sqlsampler_step;
    END;
  END LOOP;
END"""

_SCANS = """SELECT SUM(pg_stat_get_xact_numscans(oid)) FROM (
  SELECT {t} UNION ALL SELECT indexrelid FROM pg_index WHERE indrelid = {t}) AS scanned (oid)"""

_WAITING_FOR_US = """WITH RECURSIVE awaited (pid) AS (
  SELECT unnest(pg_blocking_pids(pid)) FROM pg_locks
  WHERE granted AND relation IN ({}) AND pid <> pg_backend_pid()
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
  UNION SELECT unnest(pg_blocking_pids(pid)) FROM awaited)
SELECT 1 FROM awaited WHERE pid = pg_backend_pid()"""


class EntangledError(EngineError):
    """A lock cannot be had, because its holder waits for this transaction."""


class PostgresTables(LiveTables):
    driver: Postgres

    def find(self, table: Table) -> Found:
        fold = self.driver.dialect.fold
        parts = [part.text if part.exact else fold(part.text) for part in table.parts]
        for schema, name, kind in self.driver.rows(
            "SELECT nspname, relname, relkind::text FROM pg_class "
            "JOIN pg_namespace AS n ON n.oid = relnamespace "
            f"WHERE pg_class.oid = to_regclass({self.literal(self.sql(exact(*parts)))})"
        ):
            return Found(exact(schema, name), _KINDS.get(kind, "system's table"))
        schema = self.literal(parts[-2]) if parts[1:] else "current_schema()"
        # The casts shorten a long name as CREATE does.
        ((home, name),) = self.driver.rows(
            f"SELECT ({schema})::name, ({self.literal(parts[-1])})::name"
        )
        if home is None:
            raise UsageError(f"The search_path names no schema. Write {table} as schema.table.")
        return Found(exact(home, name), None)

    def _blockers(self, table: Table) -> Iterable[str]:
        return [blocker for (blocker,) in self.driver.rows(_BLOCKERS.format(t=self.oid(table)))]

    def _triggers(self, schema: str, name: str) -> list[tuple[str, str]]:
        return self.driver.rows(
            "SELECT nspname, tgname FROM pg_trigger JOIN pg_proc AS p ON p.oid = tgfoid "
            "JOIN pg_namespace AS n ON n.oid = pronamespace "
            f"WHERE tgrelid = {self.oid(exact(schema, name))}"
        )

    def _other_triggers(self, table: Table) -> list[tuple[str, str]]:
        return self.driver.rows(
            "SELECT tgname, prosrc FROM pg_trigger JOIN pg_proc AS p ON p.oid = tgfoid "
            f"WHERE NOT tgisinternal AND tgrelid <> {self.oid(table)}"
        )

    def _names(self, schema: str) -> list[str]:
        listed = f"SELECT tablename FROM pg_tables WHERE schemaname = {self.literal(schema)}"
        return [name for (name,) in self.driver.rows(listed)]

    def _stem(self, schema: str, name: str) -> str:
        return name if schema == "public" else f"{schema}_{name}"

    def features(self, table: Table) -> set[str]:
        return {each for (each,) in self.driver.rows(_FEATURES.format(t=self.oid(table))) if each}

    def _is_in_plan(self, table: Table, select: str) -> bool:
        plan = self.driver.rows(f"EXPLAIN (VERBOSE, COSTS OFF) {select}")
        ((name,),) = self.driver.rows(
            "SELECT format('%I.%I', {}, {})".format(*(self.literal(x.text) for x in table.parts))
        )
        return any(f" on {name} " in f"{line} " and "Scan" in line for (line,) in plan)

    def take_turn(self, table: Table) -> None:
        # Each would otherwise read the table's columns, and keep the lock that this takes.
        name = self.literal(f"sqlsampler {self.sql(self.find(table).table)}")
        self.driver.execute(f"SELECT pg_advisory_xact_lock(hashtextextended({name}, 0))")

    def _replace(self, table: Table, select: str) -> None:
        self.take_turn(table)
        draft, scans = beside(table), _SCANS.format(t=self.oid(table))
        with self.noting(table, select, self.driver.call.notes):
            before = self.driver.rows(scans)
            self._create(draft, select)
            # No plan shows what a function reads, but this transaction's counters do.
            if self.driver.rows(scans) != before:
                raise self.is_input(table, ", through a function")
            self.lock(table)
            # An earlier snapshot would show none of the grants and policies that are to be kept.
            if not (target := self.find(table)).kind:
                raise EngineError(f"Another transaction has replaced {str(table)!r}. Try again.")
            self.refuse_blockers(target)
            for statement in self.swap(table, draft):
                self.driver.execute(statement)

    def lock(self, *tables: Table) -> None:
        """Take the locks for a swap, within the connection's own lock_timeout if it has one."""
        ((limit,),) = self.driver.rows(
            "SELECT setting FROM pg_settings WHERE name = 'lock_timeout'"
        )

        def attempt() -> None:
            # The server finds no deadlock in which one side keeps letting go.
            if self.driver.rows(_WAITING_FOR_US.format(", ".join(map(self.oid, tables)))):
                raise EntangledError(
                    f"A transaction that uses {str(tables[0])!r} is waiting for this one. "
                    "Nothing was changed: try again."
                )
            with self.driver.atomic(), self.driver.setting("lock_timeout", "200ms"):
                self.driver.execute(self.locking(*tables))

        def is_busy(error: EngineError) -> bool:
            state = getattr(getattr(error.__cause__, "diag", None), "sqlstate", None)
            return state in (_LOCK_NOT_AVAILABLE, _DEADLOCK)

        self.in_short_tries(attempt, is_busy, int(limit) / 1000 or math.inf)

    def swap(self, table: Table, draft: Table) -> list[str]:
        """Return what gives `draft` the table's name, owner, grants, policies and comments."""
        body = _SWAP.format(
            t=self.oid(table),
            draft=self.oid(draft),
            name=self.literal(self.sql(table)),
            table=self.sql(table),
            draft_table=self.sql(draft),
            last=self.sql(Table(table.parts[-1:])),
        )
        return [self.locking(table), f"DO {dollar_quoted(body)}"]

    def locking(self, *tables: Table) -> str:
        listed = ", ".join(f"ONLY {self.sql(table)}" for table in tables)
        return f"LOCK TABLE {listed} IN ACCESS EXCLUSIVE MODE"

    def oid(self, table: Table) -> str:
        return f"CAST({self.literal(self.sql(table))} AS regclass)"


def dollar_quoted(body: str) -> str:
    quote = next(tag for n in itertools.count() if (tag := f"$body{n or ''}$") not in body)
    return f"{quote}\n{body}\n{quote}"


TABLES = PostgresTables
