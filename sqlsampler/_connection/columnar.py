"""Rows that wait as Arrow tables. They leave as the same values and types that tuples would."""

import functools
import importlib
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

PLAIN = {"integer": "int64", "float": "double", "boolean": "bool", "text": "large_string"}
"""By a column's kind, the types that each library would itself choose for such values."""
_BYTES = 1 << 22


@functools.cache
def _pyarrow() -> Any:
    try:
        return importlib.import_module("pyarrow")
    except ImportError:
        return None


def is_available() -> bool:
    return _pyarrow() is not None


def is_table(batch: object) -> bool:
    return hasattr(batch, "schema")


def gathered(batches: Iterable[Any], types: Sequence[str]) -> Iterator[Any]:
    """Put a driver's small batches together as tables, whose columns have these `types`."""
    held, size = [], 0
    for batch in batches:
        held.append(batch)
        if (size := size + batch.get_total_buffer_size()) >= _BYTES:
            yield cast(_pyarrow().Table.from_batches(held), types)
            held, size = [], 0
    if held:
        yield cast(_pyarrow().Table.from_batches(held), types)


def cast(table: Any, types: Sequence[str]) -> Any:
    """Give each column a type, unless that is empty."""
    columns = []
    for column, kind in zip(table.columns, types, strict=True):
        column = column.cast(getattr(column.type, "storage_type", column.type))
        columns.append((column.cast(kind) if kind else column).combine_chunks())
    return _pyarrow().table(columns, [str(n) for n in range(len(columns))])


def rows(table: Any) -> list[tuple[Any, ...]]:
    return list(zip(*(column.to_pylist() for column in table.columns), strict=True))


def columns(tables: Sequence[Any]) -> Iterator[Any]:
    """Yield each whole column: as Arrow's if it is `PLAIN` and has a value, or else as a list."""
    for column in _pyarrow().concat_tables(tables).columns:
        is_plain = str(column.type) in PLAIN.values() and column.null_count < len(column)
        yield column if is_plain else column.to_pylist()


def for_pandas(column: Any, pandas: Any) -> Any:
    beside_null = {"int64": pandas.Int64Dtype(), "bool": pandas.BooleanDtype()}
    masked = beside_null if column.null_count else {}
    return column.to_pandas(types_mapper=lambda kind: masked.get(str(kind)))


def for_arrow(column: Any) -> Any:
    return column.cast("string") if str(column.type) == "large_string" else column
