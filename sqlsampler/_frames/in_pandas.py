"""pandas frames."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy
import pandas  # type: ignore[import-untyped]

from sqlsampler._frames.base import Column, HeldFrame


class Pandas(HeldFrame):
    def __init__(self, frame: Any) -> None:
        self._series = frame if isinstance(frame, pandas.Series) else None
        self._frame = frame = frame if self._series is None else frame.to_frame()
        self.height, self.width = frame.shape
        self._levels = [i for i, name in enumerate(frame.index.names) if name is not None]
        self.names = [*map(str, frame.columns), *(str(frame.index.names[i]) for i in self._levels)]

    def _own_column(self, number: int) -> Column:
        if number < self.width:
            return self._frame.iloc[:, number].reset_index(drop=True)
        level = self._frame.index.get_level_values(self._levels[number - self.width])
        return pandas.Series(level, dtype=level.dtype)

    def aligned(self, values: Any) -> Column:
        if isinstance(values, pandas.Series):
            return values.reindex(self._frame.index).reset_index(drop=True)
        return pandas.Series(values)

    def zone(self, number: int) -> object:
        column = self.column(number)
        if column.dtype == "object" and pandas.api.types.infer_dtype(column) == "datetime":
            return ", ".join({str(each.tzinfo) for each in column.dropna() if each.tzinfo})
        dtype = (column.cat.categories if column.dtype == "category" else column).dtype
        return getattr(getattr(dtype, "pyarrow_dtype", dtype), "tz", None)

    def is_plain(self, column: Column) -> bool:
        dtype = column.dtype
        if isinstance(dtype, pandas.CategoricalDtype):
            return bool(dtype.categories.inferred_type == "string")
        if dtype == "object":
            return bool(pandas.api.types.infer_dtype(column) == "string")
        is_masked = isinstance(dtype, numpy.dtype) or str(dtype).lower().startswith(_MASKED)
        is_number = dtype.kind in "biu" or str(dtype).lower() in ("float32", "float64")
        return isinstance(dtype, pandas.StringDtype) or (
            is_masked and is_number and not isinstance(dtype, pandas.ArrowDtype)
        )

    def to_sort(self, column: Column) -> Column:
        if column.dtype != "category" or column.cat.ordered or not self.is_plain(column):
            return column
        return column.cat.reorder_categories(sorted(column.cat.categories))

    def eased(self, column: Column) -> Column:
        if isinstance(column.dtype, pandas.SparseDtype):
            column = column.sparse.to_dense()
        is_odd_float = column.dtype.kind == "f" and column.dtype.itemsize not in (4, 8)
        return column.astype("float64") if is_odd_float else column

    def as_text(self, column: Column) -> Column:
        try:
            codes, values = pandas.factorize(column, sort=column.dtype != "object")
        except (TypeError, NotImplementedError):
            return column.astype(object).map(str, na_action="ignore")
        texts = [_text(value) for value in values]
        # 1 and "1" are two values to pandas.
        shared = {text for text, count in Counter(texts).items() if count > 1}
        texts = [
            f"{text} ({value!r})" if text in shared and not isinstance(value, str) else text
            for text, value in zip(texts, values, strict=True)
        ]
        if column.dtype == "object":
            return pandas.Series(numpy.array([*texts, None], object)[codes], dtype=object)
        # As categories, bins and periods keep their order.
        return pandas.Series(pandas.Categorical.from_codes(codes, texts or [""], ordered=True))

    def count_distinct(self, column: Column) -> int | None:
        try:
            return int(column.nunique())
        except (TypeError, NotImplementedError):
            return None

    def for_engine(self, columns: Mapping[str, Column], position: str | None = None) -> Any:
        numbers = {position: numpy.arange(1, self.height + 1)} if position else {}
        # DuckDB 1.5 cannot read a view that runs backwards or skips rows.
        arrays = {name: _contiguous(column) for name, column in columns.items()}
        return pandas.DataFrame({**arrays, **numbers}, copy=False)

    def fetch(self, connection: Any, select: str) -> dict[str, Column]:
        if self.height < _MANY or getattr(pandas.Series([""]).dtype, "storage", "") != "pyarrow":
            return dict(connection.execute(select).df().items())
        # Where pandas holds text as Arrow does, no string need pass through Python.
        relation = connection.sql(select)
        if set(map(str, relation.types)) == {"BIGINT", "VARCHAR"}:
            table = relation.to_arrow_table()
            if len(table) and not any(column.null_count for column in table.columns):
                return dict(table.to_pandas().items())
            relation = connection.from_arrow(table)
        return dict(relation.df().items())

    def fetch_rows(self, connection: Any, select: str) -> Column:
        (rows,) = connection.execute(select).fetchnumpy().values()
        return rows

    def take(self, numbers: Sequence[int], rows: Column) -> list[Column]:
        return [self.column(number).take(rows).reset_index(drop=True) for number in numbers]

    def joined(self, columns: Mapping[str, Column]) -> Any:
        return pandas.DataFrame(columns, copy=False)

    def whole_rows(
        self,
        numbers: Sequence[int],
        rows: Column,
        before: Mapping[str, Column],
        after: Mapping[str, Column],
    ) -> Any:
        frame = self._frame if len(numbers) == self.width else self._frame.iloc[:, numbers]
        result = frame.take(rows).reset_index(drop=True)
        for place, (name, column) in enumerate(before.items()):
            result.insert(place, name, column)
        for name, column in after.items():
            result.insert(result.shape[1], name, column)
        return result

    def labelled(self, result: Any, rows: Column) -> Any:
        return result.set_axis(self._frame.index.take(rows))

    def as_given(self, result: Any) -> Any:
        if self._series is None or list(map(str, result.columns)) != self.names[:1]:
            return result
        return result.iloc[:, 0].rename(self._series.name)

    def lines_up(self, rows: Column) -> bool:
        labels = self._frame.index.take(rows)
        return len(rows) != self.height or bool(labels.equals(pandas.RangeIndex(self.height)))


_MANY = 20_000
_MASKED = ("int", "uint", "float", "boolean")


def _contiguous(column: Column) -> Column:
    if isinstance(column.dtype, numpy.dtype) and column.to_numpy().flags.c_contiguous:
        return column
    return column.copy()


def _text(value: object) -> str:
    is_instant = isinstance(value, pandas.Timestamp) and value.tzinfo is not None
    return str(value.tz_convert("UTC") if is_instant else value)  # type: ignore[attr-defined]


FRAME = Pandas
