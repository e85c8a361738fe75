"""Arrow's tables, batches, readers and datasets."""

from collections.abc import Mapping, Sequence
from typing import Any

import pyarrow  # type: ignore[import-untyped]
import pyarrow.compute  # type: ignore[import-untyped]

from sqlsampler._frames.base import Column, HeldFrame


class Arrow(HeldFrame):
    def __init__(self, data: Any) -> None:
        self._given = data
        if isinstance(data, pyarrow.RecordBatchReader):
            data = data.read_all()
        elif isinstance(data, pyarrow.RecordBatch):
            data = pyarrow.Table.from_batches([data])
        self._data, self._is_dataset = data, not isinstance(data, pyarrow.Table)
        self.names = data.schema.names
        self.height, self.width = (
            data.count_rows() if self._is_dataset else len(data),
            len(self.names),
        )

    def _own_column(self, number: int) -> Column:
        if self._is_dataset:
            return self._data.to_table(columns=[self.names[number]]).column(0)
        return self._data.column(number)

    def aligned(self, values: Any) -> Column:
        if isinstance(values, pyarrow.ChunkedArray):
            return values
        return pyarrow.chunked_array([pyarrow.array(values, from_pandas=True)])

    def zone(self, number: int) -> object:
        return getattr(self._data.schema.types[number], "tz", None)

    def is_plain(self, column: Column) -> bool:
        return pyarrow.types.is_integer(column.type) or str(column.type) in _PLAIN

    def loses_order(self, column: Column) -> bool:
        return bool(getattr(column.type, "ordered", False))

    def eased(self, column: Column) -> Column:
        return column.cast("double") if pyarrow.types.is_floating(column.type) else column

    def as_text(self, column: Column) -> Column:
        if getattr(column.type, "tz", None):
            column = column.cast(pyarrow.timestamp(column.type.unit, "UTC"))
        try:
            return column.cast("string")
        except pyarrow.ArrowException:
            texts = [None if value is None else str(value) for value in column.to_pylist()]
            return pyarrow.array(texts, "string")

    def count_distinct(self, column: Column) -> int | None:
        try:
            return int(pyarrow.compute.count_distinct(column).as_py())
        except pyarrow.ArrowException:
            return None

    def for_engine(self, columns: Mapping[str, Column], position: str | None = None) -> Any:
        numbers = pyarrow.compute.cumulative_sum(pyarrow.repeat(1, self.height))
        return pyarrow.table({**columns, **({position: numbers} if position else {})})

    def fetch(self, connection: Any, select: str) -> dict[str, Column]:
        table = connection.sql(select).to_arrow_table()
        return dict(zip(table.column_names, table.columns, strict=True))

    def take(self, numbers: Sequence[int], rows: Column) -> list[Column]:
        return [_taken(self.column(number), rows) for number in numbers]

    def joined(self, columns: Mapping[str, Column]) -> Any:
        return self._like_given(pyarrow.table(columns))

    def whole_rows(
        self,
        numbers: Sequence[int],
        rows: Column,
        before: Mapping[str, Column],
        after: Mapping[str, Column],
    ) -> Any:
        first, last = ([pyarrow.field(k, v.type) for k, v in x.items()] for x in (before, after))
        own = self._data.schema
        schema = pyarrow.schema([*first, *map(own.field, numbers), *last], own.metadata)
        columns = [*before.values(), *self.take(numbers, rows), *after.values()]
        return self._like_given(pyarrow.Table.from_arrays(columns, schema=schema))

    def lines_up(self, rows: Column) -> bool:
        return len(rows) != self.height or bool(rows.equals(rows.sort()))

    def _like_given(self, table: Any) -> Any:
        if isinstance(self._given, pyarrow.RecordBatch):
            arrays = [column.combine_chunks() for column in table.columns]
            return pyarrow.RecordBatch.from_arrays(arrays, schema=table.schema)
        return table.to_reader() if isinstance(self._given, pyarrow.RecordBatchReader) else table


_PLAIN = ("string", "large_string", "bool", "float", "double", "date32[day]")


def _taken(column: Column, rows: Column) -> Column:
    try:
        return column.take(rows)
    except pyarrow.ArrowNotImplementedError:
        # Views and run-end encodings have no `take`.
        slices = (column.slice(row, 1) for row in rows.to_pylist())
        return pyarrow.chunked_array([x for each in slices for x in each.chunks], column.type)


FRAME = Arrow
