"""Gets DuckDB's values out whole, where its Python client or its writers would change them."""

import datetime
import glob
import importlib.util
import os
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import duckdb
from sqlglot import exp

from sqlsampler._connection.drafts import whole_lines
from sqlsampler._connection.driver import Driver
from sqlsampler._connection.values import Mend
from sqlsampler._spec.names import quoted

# By type: what shows, in a value's text, that Python or Parquet would change it.
_LOST_IN_PYTHON = {
    "INTERVAL": "year|month",
    **dict.fromkeys(("TIMESTAMP_NS", "TIMESTAMPTZ_NS", "TIME_NS"), r"\.\d{7}|infinity"),
    **dict.fromkeys(("DATE", "TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS"), "infinity"),
    "TIMESTAMP WITH TIME ZONE": r"infinity|BC|\d{5}-",
}
_LOST_IN_PARQUET = {
    **dict.fromkeys(("HUGEINT", "UHUGEINT"), r"\d{16}"),
    "INTERVAL": r"-|\.\d{4}|\d{4}:",
    "TIME WITH TIME ZONE": r"[+-](\d[1-9]|[1-9]|00:)",
}
_BEYOND_DECIMAL = r"\d{39}"
# In a declared type, a name follows a bracket or a comma, and a type is followed by one or ends it.
_LEAF = re.compile(r"""'(?:[^']|'')*'|"(?:[^"]|"")*"|\b(\w+(?: WITH TIME ZONE)?)(?=[\[,)]|$)""")
JSON_STRING = r'"(?:[^"\\]|\\.)*"'
_NOT_JSON = re.compile(f"({JSON_STRING})|(NaN|-?Infinity)".encode())
_DELIMITERS = {"csv": ",", "tsv": "\t"}


def for_python(driver: Driver, select: str, to_file: bool) -> tuple[str, dict[int, Mend]]:
    """Return `select` with the further columns that `mended` takes, and what it does with them."""
    lost = {**_LOST_IN_PYTHON, **({"INTERVAL": ""} if to_file else {})}
    firsts, seconds, mends = [], [], dict[int, Mend]()
    for index, (_, declared) in enumerate(described(driver, select)):
        column, leaves = f"#{index + 1}", _leaves(declared)
        text = f"CAST({column} AS VARCHAR)"
        if "TIMESTAMP WITH TIME ZONE" in leaves and _lacks_time_zones():
            column, mends[index] = "NULL", _instant
            seconds.append(text)
        elif leaves & lost.keys():
            seconds.append(f"CASE WHEN {_shows(text, declared, lost)} THEN {text} END")
            mends[index] = lambda _, text: text
        firsts.append(column)
    return (f"SELECT {', '.join(firsts + seconds)} FROM ({select})" if mends else select), mends


def _lacks_time_zones() -> bool:
    """DuckDB 1.5 needs pytz for these, but does not install it."""
    return duckdb.__version__.startswith("1.") and not importlib.util.find_spec("pytz")


def _instant(_: None, text: str) -> Any:
    try:
        return datetime.datetime.fromisoformat(text)
    except ValueError:
        return text


def write(driver: Driver, select: str, path: Path, file_format: str) -> None:
    """Write a SELECT's rows to a path in a folder of our own."""
    if file_format == "parquet":
        _write_parquet(driver, select, path)
    elif file_format == "jsonl":
        _write_json(driver, select, path)
    else:
        _copy(driver, select, path, f"csv, HEADER, DELIMITER '{_DELIMITERS[file_format]}'")


def _write_parquet(driver: Driver, select: str, path: Path) -> None:
    """A draw cannot be run twice, so columns that may lose values are first written as text."""
    columns = described(driver, select)
    lossy = {name: kind for name, kind in columns if _leaves(kind) & _LOST_IN_PARQUET.keys()}
    # A row group is held whole, and DuckDB 1.5 cannot bound its bytes and keep the rows' order.
    parquet = "parquet" + ", ROW_GROUP_SIZE 8192" * bool(os.environ.get("SQLSAMPLER_MEMORY_LIMIT"))
    if not lossy:
        _copy(driver, select, path, parquet)
        return
    first = path.with_name("first.parquet")
    texts = {name: _retyped(kind, lambda _: "VARCHAR") for name, kind in lossy.items()}
    _copy(driver, _cast(f"({select})", texts), first, parquet)
    source = f"read_parquet({literal(glob.escape(str(first)))}, hive_partitioning = false)"
    types = {name: _parquet_type(driver, source, name, kind) for name, kind in lossy.items()}
    _copy(driver, _cast(source, types), path, parquet)


def _parquet_type(driver: Driver, source: str, name: str, declared: str) -> str:
    text = f"CAST({quoted(name)} AS VARCHAR)"
    ((is_lost, is_vast),) = driver.rows(
        f"SELECT bool_or({_shows(text, declared, _LOST_IN_PARQUET)}), "
        f"bool_or(regexp_matches({text}, '{_BEYOND_DECIMAL}')) FROM {source}"
    )
    if not is_lost:
        return declared
    return _retyped(
        declared, lambda leaf: "DECIMAL(38, 0)" if "HUGE" in leaf and not is_vast else "VARCHAR"
    )


def _retyped(declared: str, new: Callable[[str], str]) -> str:
    return _LEAF.sub(
        lambda leaf: new(leaf[1]) if leaf[1] in _LOST_IN_PARQUET else leaf[0], declared
    )


def _cast(source: str, types: Mapping[str, str]) -> str:
    casts = (f"CAST({quoted(name)} AS {kind}) AS {quoted(name)}" for name, kind in types.items())
    return f"SELECT * REPLACE ({', '.join(casts)}) FROM {source}"


def _write_json(driver: Driver, select: str, path: Path) -> None:
    columns = described(driver, select)
    if any(re.fullmatch(r"JSON(\[\])*", declared) for _, declared in columns):
        # DuckDB's writer parses a document again, and rounds its numbers.
        members = (json_member(name, f"#{n}", kind) for n, (name, kind) in enumerate(columns, 1))
        write_lines(driver, f"SELECT {json_object(members)} FROM ({select})", path)
    else:
        _copy(driver, select, path, "json")
        _quote_what_json_lacks(path)


def write_lines(driver: Driver, select: str, path: Path) -> None:
    _copy(driver, select, path, "csv, HEADER false, QUOTE '', ESCAPE ''")


def json_object(members: Iterable[str]) -> str:
    """Return SQL for the text of an object. A member that is NULL is left out."""
    return f"'{{' || concat_ws(',', {', '.join(members)}) || '}}'"


def json_member(name: str, column: str, declared: str) -> str:
    """Return SQL for the text of a key and its value, with NaN and Infinity as strings."""
    value = f"COALESCE({_json(column, declared)}, 'null')"
    # No JSON text holds the character 1, so a pair of them around nothing can be dropped.
    marked = f"regexp_replace({value}, '{_NOT_JSON.pattern.decode()}', '\\1\x01\\2\x01', 'g')"
    quoting = f"replace(replace({marked}, '\x01\x01', ''), '\x01', '\"')"
    has_words = f"regexp_matches({value}, 'NaN|Infinity')"
    return f"concat(to_json({literal(name)}), ':', if({has_words}, {quoting}, {value}))"


def _json(column: str, declared: str) -> str:
    if re.fullmatch(r"JSON(\[\])+", declared):
        element = f"COALESCE({_json('x', declared[:-2])}, 'null')"
        return f"'[' || array_to_string(list_transform({column}, lambda x: {element}), ',') || ']'"
    return compact(column) if declared == "JSON" else f"CAST(to_json({column}) AS VARCHAR)"


def compact(column: str) -> str:
    """Return SQL for a JSON document's own text, on one line and with no trailing comma."""
    spare = rf"({JSON_STRING})|,\s*([\]}}])|\s+"
    return rf"regexp_replace(CAST({column} AS VARCHAR), '{spare}', '\1\2', 'g')"


def _quote_what_json_lacks(path: Path) -> None:
    """DuckDB writes a bare NaN or Infinity, for which most readers refuse the file."""
    if not any(b"NaN" in lines or b"Infinity" in lines for lines in whole_lines(path)):
        return
    first = path.replace(path.with_name("first.jsonl"))
    with first.open("rb") as lines, path.open("wb") as mended:
        mended.writelines(
            _NOT_JSON.sub(lambda found: b'"%s"' % found[2] if found[2] else found[0], line)
            if b"NaN" in line or b"Infinity" in line
            else line
            for line in lines
        )


def _copy(driver: Driver, select: str, path: Path, options: str) -> None:
    driver.execute(f"COPY ({select}) TO {literal(str(path))} (FORMAT {options})")


def described(driver: Driver, select: str) -> list[tuple[str, str]]:
    return [(name, declared) for name, declared, *_ in driver.rows(f"DESCRIBE {select}")]


def _leaves(declared: str) -> set[str]:
    """Return the plain types in a type, however deeply it nests them."""
    return set(_LEAF.findall(declared))


def _shows(text: str, declared: str, signs: Mapping[str, str]) -> str:
    pattern = "|".join(sorted(signs[leaf] for leaf in _leaves(declared) & signs.keys()))
    return f"regexp_matches({text}, '{pattern}')"


def literal(text: str) -> str:
    return exp.Literal.string(text).sql("duckdb")
