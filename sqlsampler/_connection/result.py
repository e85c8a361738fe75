"""The rows that `run` returns."""

import contextlib
import html
import importlib.util
import io
import itertools
import json
import mmap
import pickle
import tempfile
import weakref
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from sqlsampler._connection import columnar
from sqlsampler._errors import UsageError, disk_errors

_IN_MEMORY = 8 << 20
_SHOWN, _WIDEST = 10, 200
_UNFIT = (TypeError, ValueError, OverflowError)


class Result:
    """The rows of one draw, as tuples under `columns`.

    Iterate as often as you like: the rows stay the same, and the connection is no longer needed.
    A large result waits in a temporary file, not in memory. Threads and processes may share it.
    """

    def __init__(self, columns: Sequence[str], batches: Iterable[Sequence[Any]]) -> None:
        self.columns = list(columns)
        self._batches: list[bytes | slice] = []
        """Each one's pickle, or its place in the file."""
        self._file: io.BufferedRandom | None = None
        self._count = size = 0
        self._is_columnar = True
        for batch in batches:
            is_table = columnar.is_table(batch)
            data = pickle.dumps(batch if is_table else [tuple(row) for row in batch])
            self._is_columnar &= is_table
            self._count, size = self._count + len(batch), size + len(data)
            self._batches.append(data if size <= _IN_MEMORY else self._spilled(data))

    def _spilled(self, data: bytes) -> slice:
        with disk_errors():
            if self._file is None:
                self._file = tempfile.TemporaryFile()  # noqa: SIM115
                weakref.finalize(self, self._file.raw.close)
            start = self._file.tell()
            self._file.write(data)
            self._file.flush()
        return slice(start, start + len(data))

    def _loaded(self, batch: bytes | slice) -> Any:
        if isinstance(batch, bytes):
            return pickle.loads(batch)
        assert self._file
        # Threads and forked processes share the file's offset, which a map does not use.
        with mmap.mmap(self._file.fileno(), 0, access=mmap.ACCESS_READ) as content:
            return pickle.loads(content[batch])

    def _rows(self, batch: bytes | slice) -> Any:
        loaded = self._loaded(batch)
        return columnar.rows(loaded) if columnar.is_table(loaded) else loaded

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        for batch in self._batches:
            yield from self._rows(batch)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.columns, list(map(self._rows, self._batches)))

    def __repr__(self) -> str:
        first = ", ".join(map(repr, itertools.islice(self, 5)))
        more = f", ... {self._count:,} in all" if self._count > 5 else ""
        return f"Result(columns={self.columns}, rows=[{first}{more}])"

    def _repr_html_(self) -> str:
        def line(tag: str, cells: Iterable[object]) -> str:
            texts = (html.escape(str(cell)[:_WIDEST]) for cell in cells)
            return f"<tr>{''.join(f'<{tag}>{text}</{tag}>' for text in texts)}</tr>"

        rows = "".join(line("td", row) for row in itertools.islice(self, _SHOWN))
        head, count = line("th", self.columns), f"{self._count:,} row{'s' * (self._count != 1)}"
        return f"<table><thead>{head}</thead><tbody>{rows}</tbody></table><p>{count}</p>"

    def to_pandas(self) -> Any:
        """Return a pandas DataFrame. Whole numbers beside a NULL stay whole, as Int64."""
        pandas = _library("pandas")

        def column(values: Any) -> Any:
            if not isinstance(values, list):
                return columnar.for_pandas(values, pandas)
            kinds = _kinds(values)
            is_whole = kinds in ({int}, {bool}) and None in values
            if is_whole and _fits(values):
                return pandas.Series(pandas.array(values))
            return pandas.Series(values, dtype=object if is_whole or len(kinds) > 1 else None)

        return pandas.DataFrame({name: column(values) for name, values in self._by_column()})

    def to_polars(self) -> Any:
        """Return a Polars DataFrame. A column that no one type of Polars holds is an Object."""
        polars = _library("polars")

        def column(name: str, values: Any) -> Any:
            if not isinstance(values, list):
                return polars.Series(name, values)
            with contextlib.suppress(*_UNFIT, polars.exceptions.PolarsError):
                if len(_kinds(values)) < 2 and not _nests(values):
                    return polars.Series(name, values)
                if (series := polars.Series(name, values, strict=False)).to_list() == values:
                    return series
            return polars.Series(name, values, dtype=polars.Object)

        return polars.DataFrame([column(name, values) for name, values in self._by_column()])

    def to_arrow(self) -> Any:
        """Return an Arrow table. A column that no one type of Arrow holds is text."""
        pyarrow = _library("pyarrow")

        def column(values: Any) -> Any:
            if not isinstance(values, list):
                return columnar.for_arrow(values)
            with contextlib.suppress(*_UNFIT, pyarrow.ArrowException):
                array = pyarrow.array(values)
                if (len(_kinds(values)) < 2 and not _nests(values)) or array.to_pylist() == values:
                    return array
            return pyarrow.array([None if x is None else _text(x) for x in values], "string")

        return pyarrow.table({name: column(values) for name, values in self._by_column()})

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        frame = self.to_arrow() if importlib.util.find_spec("pyarrow") else self.to_polars()
        return frame.__arrow_c_stream__(requested_schema)

    def _by_column(self) -> Iterator[tuple[str, Any]]:
        """Give each column as a list or, where that would lose nothing, as Arrow holds it."""
        if self._is_columnar and self._count:
            tables = list(map(self._loaded, self._batches))
            return zip(self.columns, columnar.columns(tables), strict=True)
        columns = list(zip(*self, strict=True)) or [()] * len(self.columns)
        return zip(self.columns, map(list, columns), strict=True)


def _library(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        raise UsageError(f"This needs {name}. Install it with: pip install {name}") from None


def _kinds(values: list[Any]) -> set[type]:
    return set(map(type, values)) - {type(None)}


def _nests(values: list[Any]) -> bool:
    return bool(_kinds(values) & {list, dict, tuple})


def _fits(values: list[Any]) -> bool:
    return all(value is None or -(2**63) <= value < 2**63 for value in values)


def _text(value: object) -> str:
    return json.dumps(value, default=str) if isinstance(value, list | dict) else str(value)
