"""Points out what was read as it stands, but may not be what the table's author meant."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import Any

from sqlsampler._connection.audit import counted
from sqlsampler._files import totals
from sqlsampler._files.cells import Cells, FileLoad, literal
from sqlsampler._files.numbers import ISO_DATES
from sqlsampler._spec.names import is_among

_FIRST, _LAST = 2_000, 200
"""The rows that are looked at. What recurs shows in the first, and what sums up in the last."""
_SPELLINGS = {
    "float": (r"-?\d+(\.\d+)?", r"-?\d+\.\d*0"),
    "timestamp": (ISO_DATES["TIMESTAMP"] + r"(Z|[-+][\d:]+)?", r".{11,}"),
    "boolean": ("(?i)true|false", "T.*|F.*"),
}
"""The form of every value of a kind, and of those that another format would spell otherwise."""


def add(cells: Cells, weights: tuple[str, str] | None, load: FileLoad) -> None:
    """`weights` are a table with the same rows as `cells`, and its column of numbers."""
    roles, count = load.roles, load.count(cells.table)
    keys = [column for column, name in cells.names.items() if is_among(name, roles.keys)]
    if not count:
        return
    first, last = next(iter(cells.names)), list(cells.names)[-1]
    labels = list(dict.fromkeys([first, *keys])) if roles.kept is None or not keys else keys
    table, weight = weights or (cells.table, last)
    weight = f"TRY_CAST({weight} AS DOUBLE)" if weights or last not in labels else "NULL::DOUBLE"

    ranges = [f"rowid < {_FIRST}", f"rowid >= {max(_FIRST, count - _LAST)}"]
    texts = [column for column in labels if column != cells.parsed]
    for index in totals.called_total(cells.table, texts, load) if texts and count > _FIRST else ():
        if _FIRST <= index < count - _LAST:
            ranges.insert(-1, f"rowid BETWEEN {index - 1} AND {index + 1}")

    def some(columns: str, table: str) -> list[Any]:
        selects = (f"SELECT {columns} FROM {table} WHERE {each}" for each in ranges)
        return [row for select in selects for row in load.driver.rows(select)]

    rows = some(f"rowid, {', '.join(f'{column}::TEXT' for column in labels)}", cells.table)
    values = dict(zip(labels, list(zip(*rows, strict=True))[1:], strict=True))
    amounts = [amount for (amount,) in some(weight, table)]
    found = totals.find([row[1:] for row in rows], amounts, min(count, _FIRST), bool(roles.groups))
    at = rows[found][0] if found is not None else totals.of_all(table, weight, count, load)
    if at is not None:
        (row,) = load.driver.rows(
            f"SELECT {', '.join(labels)} FROM {cells.table} WHERE rowid = {at}"
        )
        shown = ", ".join(repr(str(value)[:40]) for value in row if value is not None)
        load.notes.append(
            f"In {load.label}, {cells.place(at).rstrip(',')} ({shown or 'no name'}) looks like a "
            "total, but was read as data. If it is a total, remove it and any like it"
            + (", or choose the columns with --items." if load.options.wide else ".")
        )
    load.notes.extend(_repeated_header(cells, load))
    for column in keys:
        load.notes.extend(_of_key(cells, column, values[column], load))


def _repeated_header(cells: Cells, load: FileLoad) -> Iterator[str]:
    """Files that were joined with `cat` have each one's header."""
    if len(cells.names) < 2 or cells.parsed:
        return
    same = " AND ".join(f"{c} = {literal(name)}" for c, name in list(cells.names.items())[:3])
    for (row,) in load.driver.rows(f"SELECT rowid FROM {cells.table} WHERE {same} LIMIT 1"):
        yield (
            f"In {load.label}, {cells.place(row)} repeats the header, but was read as data. "
            "Remove it and any like it."
        )


def _of_key(
    cells: Cells, column: str, values: Sequence[str | None], load: FileLoad
) -> Iterator[str]:
    name = cells.names[column]
    where = f"the column {name!r} of {load.label}"
    # A pivot table names the first row's group, and no group twice running.
    has_gaps = values[0] and (None in values[:-1] or None in values[1:2])
    is_pivot = has_gaps and not any(x and x == y for x, y in itertools.pairwise(values))
    if is_pivot and is_among(name, load.roles.groups):
        yield (
            f"{counted(load.count(cells.table, f'{column} IS NULL'), 'row')} had no group in "
            f"{where}, and all such rows were taken for one group. If a name stands only on its "
            "group's first row, as in a pivot table, fill it down."
        )
    present = [each for each in values if each is not None]
    for kind, (form, odd) in _SPELLINGS.items() if load.roles.seeded else ():
        if all(re.fullmatch(form, x) for x in present):
            for value in itertools.islice(filter(re.compile(odd).fullmatch, present), 1):
                yield (
                    f"The key {name!r} holds {kind} values, such as {value}, which files and "
                    "engines spell differently, so this seed may give other rows elsewhere. Use "
                    "whole numbers, dates such as 2024-01-31, or names."
                )
    if not cells.is_ascii:
        for one, other in _look_alikes(cells.table, column, load):
            yield (
                f"In {where}, {one[:40]!a} and {other[:40]!a} look alike, but were read as two "
                "values. If they are one, spell them the same way."
            )


def _look_alikes(table: str, column: str, load: FileLoad) -> list[Any]:
    """Find two values that differ only by odd spaces, unseen marks or how an accent is coded."""
    text = f"{column}::TEXT"
    spaced = rf"regexp_replace(nfc_normalize({text}), '\p{{Zs}}', ' ', 'g')"
    plain = rf"regexp_replace({spaced}, '\p{{Cf}}', '', 'g')"
    odd = f"SELECT DISTINCT {text} AS {column} FROM {table} WHERE strlen({text}) <> length({text})"
    if not load.finds(f"({odd})", f"{plain} <> {text}"):
        return []
    return load.driver.rows(
        f"SELECT MIN({text}), MAX({text}) FROM (SELECT DISTINCT {column} FROM {table}) GROUP BY "
        f"trim({plain}) HAVING COUNT(*) > 1 AND bool_or({plain} <> {text}) ORDER BY 1 LIMIT 1"
    )
