"""Stacks the tables of several files, matching their columns by name."""

import bisect
import itertools
from collections.abc import Callable, Sequence
from dataclasses import replace

from sqlsampler._errors import UsageError
from sqlsampler._files.cells import Cells, FileLoad, literal
from sqlsampler._files.locating import Part
from sqlsampler._spec.names import folded, is_among


def stack(parts: Sequence[Part], read: Callable[[Part, FileLoad], Cells], load: FileLoad) -> Cells:
    if len(parts) == 1 and not parts[0].partitions:
        return read(parts[0], replace(load, label=parts[0].label))
    keys = {key: None for part in parts for key in part.partitions}
    roles = load.roles.apart_from(keys)
    tables = [read(part, replace(load, label=part.label, roles=roles)) for part in parts]
    names: dict[str, str] = {}
    for name in (*(name for cells in tables for name in cells.names.values()), *keys):
        names.setdefault(folded(name), name)
    columns = {key: f"c{index}" for index, key in enumerate(names)}
    texts = ", ".join(f"NULL::TEXT AS {column}" for column in columns.values())
    table = load.create(f"SELECT {texts} LIMIT 0")
    kinds: dict[str, set[str]] = {key: set() for key in names}
    sizes = []
    for part, cells in zip(parts, tables, strict=True):
        held = {folded(k): "NULL" if v is None else literal(v) for k, v in part.partitions.items()}
        for column, name in cells.names.items():
            held[folded(name)] = column
            if not cells.stored or load.finds(cells.table, f"{column} IS NOT NULL"):
                kinds[folded(name)].add(cells.stored.get(column, ""))
        for name in (name for key, name in names.items() if key not in held):
            if is_among(name, load.roles.named):
                raise UsageError(f"There is no column {name!r} in {part.label}, as in the others.")
            load.notes.append(f"{part.label} has no column {name!r}, so its rows have NULL.")
        selected = ", ".join(held.get(key, "NULL") for key in names)
        load.driver.execute(f"INSERT INTO {table} SELECT {selected} FROM {cells.table}")
        sizes.append(load.count(cells.table))
    starts = list(itertools.accumulate(sizes, initial=0))

    def place(row: int) -> str:
        index = bisect.bisect_right(starts, row) - 1
        return f"{tables[index].place(row - starts[index])} of {parts[index].label}"

    marks = {cells.marks for cells in tables}
    return Cells(
        table,
        {columns[key]: name for key, name in names.items()},
        place,
        {columns[key]: min(seen) for key, seen in kinds.items() if len(seen) == 1},
        marks=min(marks) if len(marks) == 1 else "either",
        is_laid_out=any(cells.is_laid_out for cells in tables),
    )
