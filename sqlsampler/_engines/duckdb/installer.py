"""The database functions as DuckDB macros."""

from pathlib import Path

from sqlglot import exp

from sqlsampler._connection.driver import Driver
from sqlsampler._dialect import FOLDER, Dialect
from sqlsampler._errors import UsageError
from sqlsampler._functions.formulas import VERSION_FUNCTION, Formula, formulas, names
from sqlsampler._functions.installer import (
    CLASH,
    IN_USE,
    MARK,
    MARK_PATTERN,
    Installer,
    is_ours,
    refuse_to_replace,
    wrapped,
)
from sqlsampler._functions.stages import stages
from sqlsampler._sql import nodes
from sqlsampler._sql.query import Query
from sqlsampler._sql.render import render
from sqlsampler._version import VERSION

_MACROS = FOLDER / "duckdb" / "macros.sql"
_STATE = "sqlsampler_"
_WHERE_WE_ARE = """SELECT readonly, path IS NULL FROM duckdb_databases()
WHERE database_name = current_database()"""
# DuckDB does not record what calls a macro, so this reads the stored definitions, less their string
# literals. A schema that has its own copy of the macros calls those.
_CALLERS = f"""WITH ours AS (
  SELECT DISTINCT database_name, schema_name, function_name FROM duckdb_functions()
  WHERE database_name = current_database() AND regexp_matches(comment, '{MARK_PATTERN}')),
defined(database_name, schema_name, name, definition) AS (
  SELECT database_name, schema_name, view_name, sql FROM duckdb_views() WHERE NOT internal
  UNION SELECT database_name, schema_name, table_name, sql FROM duckdb_tables()
  UNION SELECT database_name, schema_name, index_name, sql FROM duckdb_indexes()
  UNION SELECT database_name, schema_name, function_name, macro_definition FROM duckdb_functions()
    ANTI JOIN ours USING (database_name, schema_name, function_name) WHERE NOT internal)
SELECT DISTINCT name FROM defined JOIN ours ON ours.schema_name = current_schema()
WHERE defined.database_name IN (current_database(), 'temp')
  AND (defined.schema_name = current_schema()
    OR defined.schema_name NOT IN (SELECT schema_name FROM ours))
  AND regexp_matches(regexp_replace(definition, '("[^"]*")|''[^'']*''', '\\1', 'g'),
    '\\b' || function_name || '"?\\(', 'i')
ORDER BY name"""


class Macros(Installer):
    # Each connection to memory is a database of its own, and a read-only one gets TEMP macros.
    per_connection = True

    def install(self, driver: Driver) -> None:
        ((read_only, in_memory),) = driver.rows(_WHERE_WE_ARE)
        marks = {name: mark for name, mark, _ in driver.rows(_existing())}
        refuse_to_replace(marks)
        if marks == dict.fromkeys(names(), MARK):
            return
        if driver.owned and (read_only or in_memory):
            raise UsageError(
                "The macros would vanish at once: this database is in memory or open read-only. "
                "Name a writable file, or call sqlsampler.install(connection)."
            )
        macros = _MACROS.read_text(encoding="utf-8")
        with driver.writing():
            driver.execute(macros.replace("REPLACE MACRO", f"REPLACE {'TEMP ' * read_only}MACRO"))

    def uninstall(self, driver: Driver) -> None:
        if callers := [name for (name,) in driver.rows(_CALLERS)]:
            raise UsageError(f"{IN_USE}: {', '.join(callers)}.")
        found = [row for row in driver.rows(_existing()) if is_ours(row[1])]
        drops = (f"DROP MACRO {'temp.main.' * is_temp}{name};" for name, _, is_temp in found)
        with driver.writing():
            driver.execute("".join(drops))

    def script(self, uninstall: bool) -> str:
        drops = f"SELECT error('{IN_USE}: ' || name) AS checked\nFROM ({_CALLERS});\n"
        drops += "".join(f"DROP MACRO IF EXISTS {name};\n" for name in names())
        return (
            f"-- {'Removes' if uninstall else 'Installs'} the macros of {MARK}.\nBEGIN;\n"
            f"SELECT error('The function ' || name || ' {CLASH}.') AS checked\n"
            f"FROM ({_existing()})\n"
            f"WHERE NOT regexp_matches(COALESCE(comment, ''), '{MARK_PATTERN}');\n"
            f"{drops if uninstall else _MACROS.read_text(encoding='utf-8')}COMMIT;\n"
        )

    def generated(self) -> dict[Path, str]:
        return {_MACROS: wrapped(_definitions(self.dialect))}


def _existing() -> str:
    """Select whatever has one of our names here. Another's sorts after ours."""
    return f"""SELECT DISTINCT lower(function_name) AS name, comment, database_name = 'temp'
FROM duckdb_functions()
WHERE lower(function_name) IN ({", ".join(f"'{name}'" for name in names())})
  AND (database_name IN ('temp', 'system')
    OR (database_name, schema_name) = (current_database(), current_schema()))
ORDER BY regexp_matches(COALESCE(comment, ''), '{MARK_PATTERN}') DESC"""


def _definitions(dialect: Dialect) -> str:
    overloads: dict[str, list[str]] = {name: [] for name in names()}
    for formula in formulas():
        defaults = {name: f"{name} := {value}" for name, value in formula.optional.items()}
        signature = ", ".join(defaults.get(name, name) for name in formula.parameters)
        overloads[formula.name].append(f"({signature}) AS {_body(formula, dialect)}")
    overloads[VERSION_FUNCTION].append(f"() AS '{VERSION}'")
    return "-- Generated from sqlsampler's core by `make generated`.\n" + "".join(
        f"\nCREATE OR REPLACE MACRO {name}\n  "
        + ",\n  ".join(forms)
        + f";\nCOMMENT ON MACRO {name} IS '{MARK}';\n"
        for name, forms in overloads.items()
    )


def _body(formula: Formula, dialect: Dialect) -> str:
    program = formula.build(Query(dialect))
    if formula.is_aggregate:
        choice = nodes.native("arg_max_value", exp.column("item"), program[1])
        return render(choice, dialect, pretty=False)
    if not formula.is_law:
        return render(program[1], dialect, pretty=False)

    # A macro copies an argument to each use, and a subquery would give all rows one value. So each
    # row gets a list of one struct, which lambdas transform. RANDOM() keeps it from being constant.
    arguments = "".join(f"'{name}': CAST({name} AS DOUBLE), " for name in formula.parameters)
    sql = f"[{{{arguments}'unused': RANDOM()}}]"
    for row in stages(formula.parameters, program):
        fields = ", ".join(f"'{name}': {_in_lambda(value, dialect)}" for name, value in row.items())
        sql = f"LIST_TRANSFORM({sql},\n    lambda {_STATE}: {{{fields}}})"
    return f"LIST_TRANSFORM({sql},\n    lambda {_STATE}: {_in_lambda(program[1], dialect)})[1]"


def _in_lambda(value: exp.Expr, dialect: Dialect) -> str:
    def field(node: exp.Expr) -> exp.Expr:
        return nodes.verbatim(f"{_STATE}['{node.name}']") if isinstance(node, exp.Column) else node

    return render(value.transform(field), dialect, pretty=False)


INSTALLER = Macros
