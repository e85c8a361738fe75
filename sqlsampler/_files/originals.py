"""Gives rows back as their file held them, where they go to a file of the same format.

A query sees keys and numbers as a draw needs them, and carries each row's number as ORIGIN. By that
number a writer takes the file's own values in place of the query's.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from sqlsampler._files.cells import AS_TYPED, Cells, FileLoad, literal
from sqlsampler._spec.names import ORIGIN, is_among, quoted

Writer = Callable[[str, Path], object]
"""Writes the rows of a SELECT to a path in a folder of our own."""

PLACE = "sqlsampler place"
"""The column that keeps a result's order while its rows are matched with the file's."""


class Target(NamedTuple):
    """Where a file's rows will go."""

    format: str
    """As -o and --format name it, or "Python"."""
    takes_originals: bool
    """Whether the result takes this file's own values. It never does those of --each."""

    def is_one_of(self, *formats: str) -> bool:
        return self.takes_originals and self.format in formats


def is_shown(load: FileLoad, name: str) -> bool:
    """Whether a result's column of this name is the file's, if the file has one."""
    roles = load.roles
    is_asked = roles.kept is None or is_among(name, (*roles.keys, *roles.kept))
    return is_asked and not is_among(name, roles.replaced)


def result_names(select: str, load: FileLoad) -> tuple[list[str], bool]:
    """Return a result's columns but ORIGIN, and whether it has that. Merged rows have none."""
    names = [column.name for column in load.driver.columns(select)]
    return [name for name in names if name != ORIGIN.text], ORIGIN.text in names


def joined(select: str, table: str, columns: Iterable[str]) -> str:
    """Select from each row of `result` and from its `original` in a table, in the same order."""
    return (
        f"SELECT {', '.join(columns)} FROM (SELECT *, row_number() OVER () AS "
        f"{quoted(PLACE)} FROM ({select})) AS result JOIN {table} AS original "
        f"ON original.rowid + 1 = result.{quoted(ORIGIN.text)} ORDER BY result.{quoted(PLACE)}"
    )


def tidied(column: str) -> str:
    """To a draw, a text file's `""` is NULL, and spaces outside quotes are no part of a value."""
    return f"nullif(split_part({column}, {literal(AS_TYPED)}, 1), '')"


def without_typed_text(cells: Cells, form: str, load: FileLoad) -> tuple[Cells, Writer | None]:
    """Return the cells as a draw sees them, and what writes them back as they were typed."""
    table, texts = cells.table, [column for column in cells.names if column != cells.parsed]
    signs = (f"{c} = '' OR contains({c}, {literal(AS_TYPED)})" for c in texts)
    if not (texts and load.finds(table, f"true IN ({', '.join(signs)})")):
        return cells, None
    typed = f"split_part(original.{{}}, {literal(AS_TYPED)}, -1)"
    own = {name: typed.format(c) for c, name in cells.names.items() if is_shown(load, name)}

    def write(select: str, path: Path) -> None:
        found, is_numbered = result_names(select, load)
        columns = (f"{own.get(x, f'result.{quoted(x)}')} AS {quoted(x)}" for x in found)
        rows = joined(select, table, columns) if is_numbered else select
        load.driver.write_file(rows, path, form)

    tidy = ", ".join(f"{tidied(column)} AS {column}" for column in texts)
    return replace(cells, table=load.create(f"SELECT * REPLACE ({tidy}) FROM {table}")), write
