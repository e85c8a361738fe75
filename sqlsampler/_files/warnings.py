"""Points out what was read as it stands, but may not be what the table's author meant."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import Any

from sqlsampler._connection.audit import counted
from sqlsampler._files import totals
from sqlsampler._files.cells import Cells, FileLoad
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
    keys = [column for column, name in cells.names.items() if is_among(name, load.roles.keys)]
    if not (count := load.count(cells.table)):
        return
    if cells.is_laid_out:
        first = [next(iter(cells.names))] if load.roles.kept is None or not keys else []
        load.notes.extend(_of_totals(cells, [*dict.fromkeys(first + keys)], weights, count, load))
    for column in keys:
        select = f"SELECT {column}::TEXT FROM {cells.table} WHERE rowid < {_FIRST}"
        load.notes.extend(_of_key(cells, column, [x for (x,) in load.driver.rows(select)], load))


def _of_totals(
    cells: Cells, labels: list[str], weights: tuple[str, str] | None, count: int, load: FileLoad
) -> Iterator[str]:
    roles = load.roles
    table, weight = weights or (cells.table, list(cells.names)[-1])
    amount = f"TRY_CAST({weight} AS DOUBLE)"
    amount = f"CASE WHEN {amount} > 0 AND {amount} < 1e18 THEN {amount} ELSE 0 END"
    spans, whole = [(0, _FIRST - 1), (count - _LAST, count)], 0.0
    if count > _FIRST + _LAST:
        # Sorting a long table puts its total in its middle.
        named = " OR ".join(f"{c}::TEXT IN ('Total', 'TOTAL', 'total')" for c in labels)
        found = load.driver.rows(f"SELECT rowid FROM {cells.table} WHERE {named} LIMIT 5")
        spans += [(row - 2, row + 2) for (row,) in found]
        if weights:
            select = f"SELECT ARG_MAX(rowid, {amount}), SUM({amount}) FROM {table}"
            ((greatest, whole),) = load.driver.rows(select)
            spans.append((greatest, greatest))

    def some(column: str, table: str) -> dict[int, Any]:
        select = f"SELECT rowid, {column} FROM {table} WHERE rowid BETWEEN "
        return dict(sorted(x for a, b in spans for x in load.driver.rows(f"{select}{a} AND {b}")))

    rows = some(f"concat_ws(chr(0), {', '.join(labels)})", cells.table)
    names, amounts = list(rows.values()), list(some(amount, table).values())
    is_list = len(cells.names) == 1 and roles.kept is None
    at = None if is_list else totals.by_name(names, amounts)
    # Where each group's shares add up to 1, a group of one row has the sum of another's.
    are_shares = roles.groups and max(amounts) in (1, 100)
    is_drawn = roles.weight or roles.whole_rows or roles.kept is not None
    if at is None and weights and is_drawn and not are_shares:
        at = totals.by_sum(names, amounts, whole and whole - sum(amounts))
    if at is not None:
        shown = ", ".join(repr(x[:40]) for x in names[at].split("\0") if x) or "no name"
        way = "choose the columns with --items" if load.options.wide else "use a copy without it"
        yield (
            f"In {load.label}, {cells.place(list(rows)[at]).rstrip(',')} ({shown}) looks like a "
            f"total, but was read as data. If it is a total, {way}."
        )


def _of_key(
    cells: Cells, column: str, values: Sequence[str | None], load: FileLoad
) -> Iterator[str]:
    name = cells.names[column]
    where = f"the column {name!r} of {load.label}"
    # A pivot table names the first row's group, and no group twice running.
    has_gaps = values[0] and (None in values[:-1] or None in values[1:2])
    is_pivot = has_gaps and not any(x and x == y for x, y in itertools.pairwise(values))
    if is_pivot and cells.is_laid_out and is_among(name, load.roles.groups):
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
