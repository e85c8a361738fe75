"""Reads JSON Lines, or one array of objects, without guessing at what its strings mean."""

import itertools
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from sqlsampler._engines.duckdb import values
from sqlsampler._errors import DataError, EngineError
from sqlsampler._files import decoding, layout, originals
from sqlsampler._files.cells import Cells, FileLoad, is_refusal, literal
from sqlsampler._files.locating import JSON_SUFFIXES, PACKED_SUFFIXES
from sqlsampler._files.originals import Writer
from sqlsampler._files.roles import choose, matches
from sqlsampler._files.unpacking import head
from sqlsampler._spec.names import folded, quoted

_STORED = {
    **dict.fromkeys(("BIGINT", "UBIGINT", "HUGEINT", "DOUBLE"), "NUMBER"),
    "BOOLEAN": "BOOLEAN",
    "VARCHAR": "TEXT",
}
Document = tuple[str, dict[str, str]]
"""The arguments with which DuckDB reads a file, and by folded name the key of each column."""
_NUMBER = "\ufdd0"
_FORM = 'Each line must be one JSON object, such as {"id": 1, "item": "a", "weight": 0.5}.'


def is_json(text: Path, name: str) -> bool:
    start = head(text).removeprefix(b"\xef\xbb\xbf")
    stem = name.lower().rpartition(".")[0] if name.lower().endswith(PACKED_SUFFIXES) else name
    return stem.lower().endswith(JSON_SUFFIXES) or bool(re.match(rb'\s*(\[\s*)?\{\s*"', start))


def read_json(path: Path, load: FileLoad) -> tuple[Cells, Document]:
    if head(path).startswith(b"\xef\xbb\xbf"):
        path = decoding.recoded(path, "utf-8-sig", load)
    is_array = head(path).lstrip().startswith(b"[")
    arguments = (
        f"{load.address(path)}, format = '{'array' if is_array else 'unstructured'}', "
        "compression = 'uncompressed', hive_partitioning = false"
    )

    def place(row: int) -> str:
        lines = (number for number, _ in _lines(path, load))
        line = None if is_array else next(itertools.islice(lines, row, None), None)
        return f"line {line:,}" if line else f"record {row + 1:,}"

    try:
        fields = _fields(arguments, load)
        keys = list(fields)
        if not is_array:
            _refuse_document(fields, arguments, load)
        chosen = choose(keys, load.roles, load.label)
        _refuse_other_spellings(keys, chosen, load)
        types = ", ".join(f"{literal(keys[index])}: 'VARCHAR'" for index in chosen)
        aliases = ", ".join(f"c{index}" for index in chosen)
        reader = f"read_json({arguments}, records = true, columns = {{{types}}})"
        if "" in keys:  # No column of DuckDB's has an empty name.
            texts = (f"json ->> {_pointer(keys[index])}" for index in chosen)
            reader = f"(SELECT {', '.join(texts)} FROM read_json_objects({arguments}))"
        table = load.create(f"FROM {reader} AS cells({aliases})")
    except EngineError as error:
        if not is_refusal(error):
            raise
        raise _malformed(None if is_array else path, load) from error
    kinds = [_STORED.get(x) if isinstance(x, str) else "JSON" for x in fields.values()]
    stored = {f"c{index}": kind for index in chosen if (kind := kinds[index])}
    names = {f"c{index}": name for index, name in chosen.items()}
    keyed = {folded(name): keys[index] for index, name in chosen.items()}
    return Cells(table, names, place, stored, marks="stored"), (arguments, keyed)


def json_writer(documents: Sequence[Document], load: FileLoad) -> Writer:
    """Return what writes JSON Lines, with the files' own text for their records' members."""
    keys = {name: key for _, keyed in documents for name, key in keyed.items()}

    def write(select: str, path: Path) -> None:
        names, is_numbered = originals.result_names(select, load)
        if not is_numbered:
            load.driver.write_file(select, path, "jsonl")
            return
        own = [folded(x) for x in names if folded(x) in keys and originals.is_shown(load, x)]
        has_all = load.roles.kept is None and not load.roles.replaced
        is_whole = has_all and own == [name for name in keys if name in own]
        text = values.compact("json") if is_whole else _with_numbers_as_text(values.compact("json"))
        table = load.create("SELECT '' AS text LIMIT 0")
        for arguments, _ in documents:
            records = f"SELECT {text} FROM read_json_objects({arguments})"
            load.driver.execute(f"INSERT INTO {table} {records}")
        types, members = dict(values.described(load.driver, select)), []
        for name in names:
            key = keys[folded(name)] if folded(name) in own else None
            if key is None:
                members.append(values.json_member(name, f"result.{quoted(name)}", types[name]))
            elif is_whole:
                members.append("nullif(original.text[2:-2], '')")
            else:
                value = f"CAST(original.text -> {_pointer(key)} AS VARCHAR)"
                value = f"""replace(replace({value}, '"{_NUMBER}', ''), '{_NUMBER}"', '')"""
                members.append(f"CAST(to_json({literal(key)}) AS VARCHAR) || ':' || {value}")
        line = values.json_object(dict.fromkeys(members))
        values.write_lines(load.driver, originals.joined(select, table, [line]), path)

    return write


def _with_numbers_as_text(json: str) -> str:
    """Wrap each number in a marked string, so that taking a record apart does not round it."""
    number = r"(-?[0-9][-+.0-9eE]*)"
    marked = rf"""'({values.JSON_STRING})|{number}', '\1"{_NUMBER}\2{_NUMBER}"'"""
    return f"""replace(regexp_replace({json}, {marked}, 'g'), '"{_NUMBER * 2}"', '')"""


def _pointer(key: str) -> str:
    return literal("/" + key.replace("~", "~0").replace("/", "~1"))


def _fields(arguments: str, load: FileLoad) -> dict[str, object]:
    """Return every key in the file, however late it first appears, with the type of its values."""
    ((structure,),) = load.driver.rows(
        "SELECT CAST(json_group_structure(CASE WHEN starts_with(json, '{') THEN json "
        f"ELSE error('not an object') END) AS VARCHAR) FROM read_json_objects({arguments})"
    )
    fields = json.loads(structure or "null")
    if not isinstance(fields, dict):
        raise layout.empty(load)
    return fields


def _refuse_document(fields: dict[str, object], arguments: str, load: FileLoad) -> None:
    """Refuse one object with a table inside it, such as {"data": [...]} or pandas' default."""
    nested = [key for key, structure in fields.items() if not isinstance(structure, str)]
    flat = [key for key in fields if key not in nested]
    is_wrapper = nested and not matches(flat, load.roles) and not load.roles.texts
    if not load.roles.named:  # Then only its name and its shape tell it from a table of one row.
        has_rows = not flat or any(str(fields[key]).startswith("[{") for key in nested)
        is_wrapper = has_rows and not re.search(r"\.(jsonl|ndjson)\b", load.label.lower())
    if is_wrapper and load.count(f"read_json_objects({arguments})") == 1:
        raise DataError(
            f"{load.label} is one JSON object, with more inside {nested[0]!r}. Save the rows as "
            "an array of objects, or as JSON Lines, with one object on each line."
        )


def _refuse_other_spellings(keys: list[str], chosen: dict[int, str], load: FileLoad) -> None:
    """Refuse `W` beside `w`: the records that spell it the other way would lose their value."""
    taken = {folded(keys[index]): keys[index] for index in chosen}
    for key in keys:
        if taken.get(folded(key), key) != key:
            raise DataError(
                f"{load.label} spells one key both {taken[folded(key)]!r} and {key!r}. "
                "Spell it one way, or rename one."
            )


def _lines(path: Path, load: FileLoad) -> Iterator[tuple[int, str]]:
    with path.open(encoding="utf-8") as file:
        yield from ((n, text) for n, text in load.watched(enumerate(file, 1)) if text.strip())


def _malformed(path: Path | None, load: FileLoad) -> DataError:
    for number, text in _lines(path, load) if path else ():
        try:
            pairs = json.loads(text, object_pairs_hook=tuple)
        except (ValueError, RecursionError):
            pairs = None
        if not isinstance(pairs, tuple) or len(dict(pairs)) < len(pairs):
            fault = "repeats a key" if isinstance(pairs, tuple) else "is not a JSON object"
            return DataError(f"Line {number:,} of {load.label} {fault}. {_FORM}")
    return DataError(f"{load.label} is not a sequence of JSON objects. {_FORM}")
