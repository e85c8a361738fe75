"""The database functions in PL/pgSQL, as one script that is also the extension's.

No function's body names our schema, and each fixes its own search_path. So they work in any schema
and for any caller.
"""

import itertools
import re
import textwrap
from collections.abc import Iterator, Mapping
from pathlib import Path

from sqlsampler._connection.driver import Driver
from sqlsampler._dialect import FOLDER, Dialect
from sqlsampler._functions.formulas import VERSION_FUNCTION, Formula, formulas
from sqlsampler._functions.installer import (
    CLASH,
    IN_USE,
    MARK,
    MARK_PATTERN,
    NEWER,
    Installer,
    release,
    wrapped,
)
from sqlsampler._sql.query import Query
from sqlsampler._sql.render import render
from sqlsampler._version import VERSION

_VERSIONED = FOLDER / "postgres" / "extension" / f"sqlsampler--{VERSION}.sql"
_CONTROL = f"""comment = 'Weighted random sampling and random variates'
default_version = '{VERSION}'
relocatable = true
superuser = false
"""

_LEADER = "sqlsampler_leader"
"""An aggregate's state. A composite type cannot be polymorphic, so it holds the item as text."""
_DOUBLE = "double precision"
_LEADING_TYPES = {"item": "anyelement", "seed": "text"}
_KEY_TYPES = ("text", "bigint", "date", "uuid")

_FUNCTION = """CREATE OR REPLACE FUNCTION {name}({parameters})
RETURNS {returns} LANGUAGE plpgsql {behaviour}
SET search_path = pg_catalog, pg_temp{settings} AS $body$
{body}
$body$;
COMMENT ON FUNCTION {name}({types}) IS '{mark}';
"""
_AGGREGATE = """CREATE OR REPLACE AGGREGATE {name}({types}) (
  STYPE = {leader}, INITCOND = '(-Infinity,)', SFUNC = sqlsampler_{name}_step,
  COMBINEFUNC = sqlsampler_combine, FINALFUNC = sqlsampler_winner, FINALFUNC_EXTRA,
  PARALLEL = {parallel});
COMMENT ON AGGREGATE {name}({types}) IS '{mark}';
"""
# A tie goes to the least item, so that no order of the rows or the workers matters.
_OVERTAKE = """  IF {rnd2} > leader.rnd2
    OR {rnd2} = leader.rnd2 AND (leader.item IS NULL OR {item} COLLATE "C" < leader.item)
  THEN
    leader.rnd2 := {rnd2};
    leader.item := {item};
  END IF;
  RETURN leader;
END"""
# A session's settings can round a float's text, or give a time's an ambiguous zone. A step cannot
# set its own, since they also spell the keys for the seed, so it calls a function that does.
_SPELLING = """BEGIN
  IF rnd2 IS NULL OR rnd2 < leader.rnd2 THEN
    RETURN leader;
  ELSIF pg_typeof(item) IN ('text', 'varchar', 'integer', 'bigint') THEN
    spelt := item;
  ELSIF num_nulls(item) = 1 THEN
    spelt := NULL;
  ELSIF current_setting('extra_float_digits')::int > 0 AND current_setting('DateStyle') ^@ 'ISO'
  THEN
    spelt := concat(item);
  ELSE
    EXECUTE (SELECT 'SELECT ' || typnamespace::regnamespace || '.sqlsampler_exact_text($1)'
      FROM pg_type WHERE oid = pg_typeof(leader)) INTO spelt USING item;
  END IF;
"""
_EXACT = " SET extra_float_digits = 3 SET DateStyle = ISO"
_WINNER = "DECLARE winner ALIAS FOR $0;\nBEGIN winner := leader.item; RETURN winner; END"

# One DO block is atomic, however a client feeds it to the server.
_SCRIPT = """-- {title}
DO $script$
DECLARE
  home oid := (SELECT oid FROM pg_namespace WHERE nspname = current_schema());
  is_extension boolean;
  found_one record;
BEGIN
PERFORM pg_advisory_xact_lock(hashtext('sqlsampler install'));
is_extension := EXISTS (
  SELECT FROM pg_proc AS p JOIN pg_depend AS d ON d.objid = p.oid
  WHERE d.classid = 'pg_proc'::regclass AND d.deptype = 'e'
    AND p.pronamespace = home AND p.proname = 'sqlsampler_version');
{body}END
$script$;
"""
_OBJECTS = """SELECT 'ROUTINE' AS kind, oid::regprocedure::text AS name, proname AS short_name,
    obj_description(oid, 'pg_proc') AS mark, CASE prokind WHEN 'a' THEN 1 ELSE 2 END AS turn
  FROM pg_proc WHERE pronamespace = home
  UNION ALL
  SELECT 'TYPE', oid::regtype::text, typname, obj_description(oid, 'pg_type'), 3
  FROM pg_type WHERE typnamespace = home"""
_IS_OURS = f"mark ~ '{MARK_PATTERN}' AND short_name ~ '^sqlsampler_|_choice$'"
_INSTALL = """IF current_setting('server_version_num')::int < 130000 THEN
  RAISE EXCEPTION 'The functions need Postgres 13 or later. Use the printed query.';
END IF;
IF is_extension THEN
  RAISE NOTICE 'sqlsampler is here as an extension. ALTER EXTENSION sqlsampler UPDATE updates it.';
  RETURN;
END IF;
FOR found_one IN
  SELECT * FROM ({objects}) AS objects
  WHERE short_name IN (
{names})
LOOP
  IF COALESCE(found_one.mark, '') !~ '{pattern}' THEN
    RAISE EXCEPTION '% {clash}.', found_one.name;
  ELSIF string_to_array(substring(found_one.mark FROM '[0-9]+[.][0-9]+[.][0-9]+'), '.')::int[]
    > ARRAY{release} THEN
    RAISE EXCEPTION 'The installed % {newer}.', found_one.mark;
  END IF;
END LOOP;

IF NOT EXISTS (SELECT FROM pg_type WHERE typnamespace = home AND typname = '{leader}') THEN
  CREATE TYPE {leader} AS (rnd2 double precision, item text);
END IF;
COMMENT ON TYPE {leader} IS '{mark}';

{definitions}"""
_UPDATE = f"""{{definitions}}
FOR found_one IN
  SELECT * FROM ({_OBJECTS}) AS objects
  WHERE {_IS_OURS}
LOOP
  EXECUTE 'COMMENT ON ' || found_one.kind || ' ' || found_one.name || ' IS ''{MARK}''';
END LOOP;
"""
_UNINSTALL = f"""IF is_extension THEN
  DROP EXTENSION sqlsampler;
END IF;
FOR found_one IN
  SELECT * FROM ({_OBJECTS}) AS objects
  WHERE {_IS_OURS} ORDER BY turn
LOOP
  EXECUTE 'DROP ' || found_one.kind || ' ' || found_one.name;
END LOOP;
EXCEPTION WHEN dependent_objects_still_exist THEN
  DECLARE callers text;
  BEGIN
    GET STACKED DIAGNOSTICS callers = PG_EXCEPTION_DETAIL;
    RAISE dependent_objects_still_exist
      USING MESSAGE = '{IN_USE}: '
        || replace(callers, chr(10), '; ');
  END;
"""

Definition = tuple[str, str]
"""An object's name, and the SQL that creates it."""


class Routines(Installer):
    def install(self, driver: Driver) -> None:
        with driver.atomic(is_final=True), driver.writing():
            driver.execute(self.script(uninstall=False))

    def uninstall(self, driver: Driver) -> None:
        with driver.atomic(is_final=True), driver.writing():
            driver.execute(self.script(uninstall=True))

    def script(self, uninstall: bool) -> str:
        if uninstall:
            return _SCRIPT.format(title=f"Removes {MARK} from the current schema.", body=_UNINSTALL)
        return _VERSIONED.read_text(encoding="utf-8")

    def generated(self) -> dict[Path, str]:
        title = f"Installs {MARK} in the current schema. Generated by `make generated`."
        # The two aggregates share their final functions.
        definitions = list(dict.fromkeys(_definitions(self.dialect)))
        # Postgres chains updates, so only the last release needs a script to this one.
        earlier = {*_VERSIONED.parent.iterdir()} - {_VERSIONED}
        scripts = (path for path in earlier if re.fullmatch(r"sqlsampler--[\d.]+sql", path.name))
        last = max(scripts, key=lambda path: release(path.name))
        update = _update(last.read_text(encoding="utf-8"), definitions)
        return {
            _VERSIONED: _SCRIPT.format(title=title, body=_install(definitions)),
            _VERSIONED.with_name("sqlsampler.control"): _CONTROL,
            last.with_stem(f"{last.stem}--{VERSION}"): update,
        }


def _update(released: str, definitions: list[Definition]) -> str:
    """Return the script of ALTER EXTENSION UPDATE: what a released script defines otherwise."""
    known = " ".join(released.split())
    changed = [
        sql
        for _, sql in definitions
        if " ".join(sql.partition("COMMENT ON")[0].split()) not in known
    ]
    title = f"Updates the extension to {MARK}. Generated by `make generated`."
    return _SCRIPT.format(title=title, body=_UPDATE.format(definitions="\n".join(changed)))


def _install(definitions: list[Definition]) -> str:
    names = dict.fromkeys([_LEADER, *(name for name, _ in definitions)])
    return _INSTALL.format(
        objects=_OBJECTS,
        names=textwrap.indent(textwrap.fill(", ".join(f"'{name}'" for name in names), 90), "    "),
        pattern=MARK_PATTERN,
        clash=CLASH,
        newer=NEWER,
        release=release(MARK),
        leader=_LEADER,
        mark=MARK,
        definitions="\n".join(sql for _, sql in definitions),
    )


def _definitions(dialect: Dialect) -> Iterator[Definition]:
    yield _function(VERSION_FUNCTION, {}, "text", f"BEGIN RETURN '{VERSION}'; END")
    text = "BEGIN RETURN concat(item); END"
    yield _function("sqlsampler_exact_text", {"item": "anyelement"}, "text", text, settings=_EXACT)
    combine = "BEGIN\n" + _OVERTAKE.format(rnd2="other.rnd2", item="other.item")
    yield _function("sqlsampler_combine", {"leader": _LEADER, "other": _LEADER}, _LEADER, combine)
    for formula in formulas():
        lets, result = formula.build(Query(dialect))
        text = render(result, dialect, pretty=False)
        variables = "".join(
            f"  {let.name} {_DOUBLE} := {render(let.value, dialect, pretty=False)};\n"
            for let in lets
        )
        for keys in _key_types(formula):
            types = [*(_LEADING_TYPES.get(name, _DOUBLE) for name in formula.leading), *keys]
            parameters = dict(zip(formula.parameters, types, strict=True))
            if formula.is_aggregate:
                yield from _aggregate(formula, parameters, text)
            else:
                body = f"DECLARE\n{variables}" * bool(lets) + f"BEGIN RETURN {text}; END"
                returns = "bigint" if formula.whole else _DOUBLE
                yield _function(
                    formula.name, parameters, returns, body, formula.volatile, formula.optional
                )


def _key_types(formula: Formula) -> list[tuple[str, ...]]:
    """List a formula's overloads. Postgres lets only two arguments be of any type."""
    free = ("anycompatible",) if formula.is_aggregate else ("anyelement", "anycompatible")
    typed = formula.keys - len(free)
    if typed > len(free):
        overloads = []
    elif typed < 0:
        overloads = [free[len(free) - formula.keys :]]
    else:
        overloads = [(*free, *rest) for rest in itertools.product(_KEY_TYPES, repeat=typed)]
    if formula.keys > 1 and not formula.is_aggregate:
        # anyelement cannot take a quoted literal, whose type is unknown.
        overloads.append((*["text"] * (formula.keys - 1), "anycompatible" if not typed else "text"))
    return overloads


def _aggregate(formula: Formula, parameters: dict[str, str], rnd2: str) -> Iterator[Definition]:
    with_state = {"leader": _LEADER, **parameters}
    overtake = _OVERTAKE.format(rnd2="rnd2", item="spelt")
    step = f"DECLARE rnd2 {_DOUBLE} := {rnd2};\n  spelt text;\n{_SPELLING}{overtake}"
    yield _function(f"sqlsampler_{formula.name}_step", with_state, _LEADER, step, formula.volatile)
    yield _function(
        "sqlsampler_winner", with_state, "anyelement", _WINNER, settings=" SET array_nulls = on"
    )
    aggregate = _AGGREGATE.format(
        name=formula.name,
        types=", ".join(parameters.values()),
        leader=_LEADER,
        parallel="RESTRICTED" if formula.volatile else "SAFE",
        mark=MARK,
    )
    yield formula.name, aggregate


def _function(
    name: str,
    parameters: dict[str, str],
    returns: str,
    body: str,
    volatile: bool = False,
    optional: Mapping[str, float] = {},
    settings: str = "",
) -> Definition:
    defaults = {each: f" = {value}" for each, value in optional.items()}
    # Not IMMUTABLE: a date's text follows DateStyle. random() is parallel restricted.
    return name, _FUNCTION.format(
        name=name,
        parameters=", ".join(
            f"{each} {kind}{defaults.get(each, '')}" for each, kind in parameters.items()
        ),
        types=", ".join(parameters.values()),
        returns=returns,
        behaviour="VOLATILE PARALLEL RESTRICTED" if volatile else "STABLE PARALLEL SAFE",
        settings=settings,
        body=wrapped(body),
        mark=MARK,
    )


INSTALLER = Routines
