"""Polars frames, eager or lazy. They need no pyarrow."""

from collections.abc import Mapping, Sequence
from typing import Any

import polars

from sqlsampler._frames.base import Column, HeldFrame


class Polars(HeldFrame):
    def __init__(self, frame: Any) -> None:
        self._is_lazy = isinstance(frame, polars.LazyFrame)
        self._is_series = isinstance(frame, polars.Series)
        frame = frame.to_frame() if self._is_series else frame
        self._frame = frame.collect() if self._is_lazy else frame
        self.names = self._frame.columns
        self.height, self.width = self._frame.shape

    def _own_column(self, number: int) -> Column:
        return self._frame.to_series(number)

    def aligned(self, values: Any) -> Column:
        if isinstance(values, polars.Series):
            return values
        column = polars.Series(values, strict=False)
        return column.fill_nan(None) if column.dtype.is_float() else column

    def zone(self, number: int) -> object:
        return getattr(self.column(number).dtype, "time_zone", None)

    def is_plain(self, column: Column) -> bool:
        is_number = column.dtype.is_integer() and "128" not in str(column.dtype)
        return is_number or column.dtype in _PLAIN

    def loses_order(self, column: Column) -> bool:
        return isinstance(column.dtype, polars.Enum)

    def eased(self, column: Column) -> Column:
        if column.dtype == polars.Object:
            return self.as_text(column)
        return column.cast(polars.Float64) if column.dtype.is_float() else column

    def as_text(self, column: Column) -> Column:
        if getattr(column.dtype, "time_zone", None):
            column = column.dt.convert_time_zone("UTC")
        if column.dtype in (polars.Duration, polars.Time):
            column = column.to_physical()
        if column.dtype.is_numeric() or column.dtype.is_temporal():
            return column.cast(polars.String)
        texts = [None if value is None else str(value) for value in column.to_list()]
        return polars.Series(texts, dtype=polars.String)

    def count_distinct(self, column: Column) -> int | None:
        try:
            return int(column.drop_nulls().n_unique())
        except polars.exceptions.PolarsError:
            return None

    def for_engine(self, columns: Mapping[str, Column], position: str | None = None) -> Any:
        numbers = polars.int_range(1, self.height + 1, eager=True)
        return _Stream(polars.DataFrame({**columns, **({position: numbers} if position else {})}))

    def fetch(self, connection: Any, select: str) -> dict[str, Column]:
        return polars.DataFrame(connection.sql(select)).to_dict()

    def take(self, numbers: Sequence[int], rows: Column) -> list[Column]:
        return [self.column(number).gather(rows) for number in numbers]

    def joined(self, columns: Mapping[str, Column]) -> Any:
        frame = polars.DataFrame(dict(columns))
        return frame.lazy() if self._is_lazy else frame

    def as_given(self, result: Any) -> Any:
        is_alone = self._is_series and result.columns == self.names[:1]
        return result.to_series() if is_alone else result

    def lines_up(self, rows: Column) -> bool:
        return len(rows) != self.height or bool(rows.is_sorted())


_PLAIN = (polars.String, polars.Boolean, polars.Float32, polars.Float64, polars.Date)


class _Stream:
    """Shows a frame by Arrow's C interface alone. Seen as Polars, it makes DuckDB need pyarrow."""

    def __init__(self, frame: Any) -> None:
        self._frame = frame

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._frame.__arrow_c_stream__(requested_schema)


FRAME = Polars
