"""Writes rows of Parquet files to another, with their Arrow schema and metadata. Needs pyarrow."""

import collections
import contextlib
import pickle
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, Self

import pyarrow  # type: ignore[import-untyped]
import pyarrow.parquet  # type: ignore[import-untyped]
from pyarrow import compute

from sqlsampler._engines.duckdb.values import described
from sqlsampler._errors import EngineError
from sqlsampler._files import pandas_metadata
from sqlsampler._files.cells import FileLoad
from sqlsampler._files.originals import PLACE, result_names
from sqlsampler._files.parquet import arrow_errors
from sqlsampler._spec.names import ORIGIN, folded, quoted

_BYTES, _ROWS = 1 << 25, 1 << 17
"""The most that is held at a time, and written as one row group."""
_PLAIN = ("int32", "int64", "float", "double", "bool", "string", "large_string", "date32[day]")
_NO_VIEWS = {"string_view": pyarrow.large_string(), "binary_view": pyarrow.large_binary()}
"""Views have no `take`, so rows are moved in another type."""
_LISTS_COLUMNS = (b"org.apache.spark.sql.parquet.row.metadata", b"parquet.avro.schema")
"""Metadata whose readers would not see a column that it lacks."""


class ParquetWriter:
    def __init__(self, paths: Sequence[Path], names: Sequence[str], load: FileLoad) -> None:
        """`names` are the files' columns that the result shows."""
        self._paths, self._load = paths, load
        self._schemas, self._has_int96 = [], False
        for path in paths:
            with _opened(path) as file:
                self._schemas.append(file.schema_arrow)
                self._has_int96 |= any(x.physical_type == "INT96" for x in file.schema)
        self._fields = {name: field for name in names if (field := self._unified(name)) is not None}
        self.metadata = {
            key: value
            for key, value in (self._schemas[0].metadata or {}).items()
            if key == b"pandas" or all((x.metadata or {}).get(key) == value for x in self._schemas)
        }
        """What holds for every file, or can be made to."""

    @property
    def takes_rows(self) -> bool:
        """Whether it needs ORIGIN. A few plain columns are quicker to cast than to read again."""
        are_plain = all(str(field.type) in _PLAIN for field in self._fields.values())
        return bool(self._fields) and (self._load.roles.kept is None or not are_plain)

    def _unified(self, name: str) -> Any:
        """Return the field that holds a column of every file, or None to leave it to DuckDB."""
        found = [field for each in self._schemas if (field := _find(each, name)) is not None]
        schemas = [pyarrow.schema([field.with_name(name)]) for field in found]
        try:
            (field,) = pyarrow.unify_schemas(schemas, promote_options="permissive")
        except (pyarrow.ArrowException, ValueError):
            return None
        if pyarrow.types.is_dictionary(kind := field.type) and len(found) > 1:
            firsts = (x.column(0).dictionary.to_pylist() for x in self._firsts([name]) if x.columns)
            if len(set().union(*firsts)) >> (kind.index_type.bit_width - 1):
                field = field.with_type(pyarrow.dictionary("int32", kind.value_type, kind.ordered))
        return field.with_nullable(field.nullable or len(found) < len(self._schemas))

    def _firsts(self, names: list[str]) -> Iterator[Any]:
        """Yield each file's first few rows."""
        for path in self._paths:
            with _opened(path) as file:
                if file.metadata.num_rows:
                    yield next(file.iter_batches(100, columns=names))

    @classmethod
    def if_able(
        cls, paths: Sequence[Path], names: Sequence[str], select: str, load: FileLoad
    ) -> Self | None:
        """Return a writer, unless DuckDB would read another type from it, as for an INTERVAL."""
        try:
            writer, empty = cls(paths, names, load), load.scratch()
            schema = writer._described([*writer._fields.values()], 0, "other")
            writer._write(schema, iter(()), empty)
            selects = (f"FROM read_parquet({load.address(empty)})", select)
            ours, theirs = (described(load.driver, each) for each in selects)
        except (pyarrow.ArrowException, OSError, ValueError, KeyError, EngineError):
            return None
        expected = [kind for name, kind in theirs if name in writer._fields]
        return writer if [kind for _, kind in ours] == expected else None

    def __call__(self, select: str, path: Path) -> None:
        load, first, is_moved = self._load, path.with_name("result.parquet"), False
        names, is_numbered = result_names(select, load)
        if is_numbered:
            rest = ", ".join(quoted(x) for x in (*names, ORIGIN.text) if x not in self._fields)
            numbered = f"SELECT {rest}, row_number() OVER () - 1 AS {quoted(PLACE)}"
            select = f"{numbered} FROM ({select})"
        load.driver.write_file(select, first, "parquet")
        if is_numbered:
            table = f"read_parquet({load.address(first)}, hive_partitioning = false)"
            is_moved = load.finds(table, f"{quoted(ORIGIN.text)} <> {quoted(PLACE)} + 1")
        if is_moved:
            first = path.with_name("sorted.parquet")
            load.driver.write_file(f"FROM {table} ORDER BY {quoted(ORIGIN.text)}", first, "parquet")
        with _opened(first) as result, arrow_errors(f"The rows of {load.label} cannot be copied"):
            given = result.schema_arrow
            own = {
                k: x for k, x in self._fields.items() if is_numbered or _casts(given.field(k), x)
            }
            fields = [own.get(x) or given.field(x).with_nullable(True) for x in names]
            count = result.metadata.num_rows
            rows = self._rows(count, is_moved) if is_numbered else "other"
            schema = self._described(fields, count, rows)
            tables = self._taken(result, schema) if is_numbered else result.iter_batches(_ROWS)
            self._write(schema, tables, path)

    def _rows(self, count: int, is_moved: bool) -> pandas_metadata.Rows:
        with _opened(self._paths[0]) as file:
            has_all = len(self._paths) == 1 and count == file.metadata.num_rows
        if has_all and not is_moved:
            return "same"
        return "whole" if self._load.roles.kept is None else "other"

    def _write(self, schema: Any, tables: Iterator[Any], path: Path) -> None:
        options = {"use_deprecated_int96_timestamps": self._has_int96}
        names, first = schema.names, self._schemas[0]
        if "" in first.names and (nameless := f"C{first.names.index('')}") in self._fields:
            schema = schema.set(at := names.index(nameless), schema.field(at).with_name(""))
        with path.open("wb") as file, pyarrow.parquet.ParquetWriter(file, schema, **options) as to:
            for table in self._load.watched(tables, every=1):
                columns = [_cast(table[x], field) for x, field in zip(names, schema, strict=True)]
                to.write_table(pyarrow.Table.from_arrays(columns, schema=schema))

    def _described(self, fields: list[Any], count: int, rows: pandas_metadata.Rows) -> Any:
        """Return the result's schema, with the metadata that still holds."""
        own, metadata = self._schemas[0], dict(self.metadata)
        for key in _LISTS_COLUMNS if [field.name for field in fields] != own.names else ():
            metadata.pop(key, None)
        if b"pandas" in metadata:
            metadata[b"pandas"], labels = pandas_metadata.updated(own, fields, count, rows)
            fields = [*fields, *(pyarrow.field(name, "int64") for name in labels)]
        return pyarrow.schema(fields, metadata or None)

    def _taken(self, result: Any, schema: Any) -> Iterator[Any]:
        """Yield the whole result in its own order, from the rest of it in the files' order.

        The files are read once. Each row waits on disk until all of its row group have come.
        """
        own = (field for field in schema if field.name not in result.schema_arrow.names)
        fields = [x.with_type(_NO_VIEWS.get(str(x.type), x.type)) for x in own]
        firsts = self._firsts([field.name for field in fields])
        widths = (batch.get_total_buffer_size() // len(batch) for batch in firsts if batch.columns)
        size = max(min(_BYTES // (max(widths, default=0) + 1), _ROWS), 1)
        total, done, stem = result.metadata.num_rows, 0, self._load.scratch()
        counts = collections.Counter[int]()
        for piece in self._joined(result.iter_batches(size), fields, size):
            groups = compute.divide(piece[PLACE], size)
            order, start = compute.sort_indices(groups), 0
            for group, count in (x.values() for x in groups.take(order).value_counts().to_pylist()):
                with stem.with_suffix(f".{group}").open("ab") as file:
                    pickle.dump(_take(piece, order[start : start + count]), file)
                start, counts[group] = start + count, counts[group] + count
            while counts[done] == min(size, total - done * size) > 0:
                path, pieces = stem.with_suffix(f".{done}"), []
                with path.open("rb") as waiting:
                    while waiting.peek():
                        pieces.append(pickle.load(waiting))
                path.unlink()
                table, done = pyarrow.Table.from_batches(pieces), done + 1
                yield _take(table, compute.sort_indices(table[PLACE]))

    def _joined(self, result: Iterator[Any], fields: list[Any], size: int) -> Iterator[Any]:
        """Put the files' columns beside rows that are sorted by ORIGIN."""
        rows = next(result, None)

        def wants(end: int) -> bool:
            return rows is not None and rows[ORIGIN.text][0].as_py() < end

        for start, batch in self._load.watched(self._batches(fields, size, wants), every=1):
            while rows is not None and wants(end := start + len(batch)):
                count = compute.sum(compute.less(rows[ORIGIN.text], end)).as_py()
                piece, rows = rows[:count], rows[count:] or next(result, None)
                own = _take(batch, compute.subtract(piece[ORIGIN.text], start))
                yield pyarrow.record_batch(
                    [*piece.columns, *own.columns], [*piece.schema.names, *own.schema.names]
                )

    def _batches(self, fields: list[Any], size: int, wants: Callable[[int], bool]) -> Iterator[Any]:
        """Yield batches after their first ORIGIN, but none past the last wanted row of a group."""
        end = 1
        for path, schema in zip(self._paths, self._schemas, strict=True):
            held, first = {x.name: own.name for x in fields if (own := _find(schema, x.name))}, end
            with _opened(path) as file:
                for group in range(file.num_row_groups):
                    start, end = end, end + file.metadata.row_group(group).num_rows
                    batches = file.iter_batches(size, [group], [*held.values()])
                    while wants(end):
                        batch = next(batches)
                        rows = range(start - first, start - first + len(batch))
                        columns = [
                            _cast(batch[held[x.name]], x)
                            if x.name in held
                            else pyarrow.array(pandas_metadata.labels(schema, x.name, rows), x.type)
                            for x in fields
                        ]
                        yield start, pyarrow.record_batch(columns, [x.name for x in fields])
                        start += len(batch)


@contextlib.contextmanager
def _opened(path: Path) -> Iterator[Any]:
    with path.open("rb") as file:
        # In nanoseconds, Spark's times after 2262 would overflow.
        yield pyarrow.parquet.ParquetFile(
            file, buffer_size=1 << 20, pre_buffer=False, coerce_int96_timestamp_unit="us"
        )


def _find(schema: Any, name: str) -> Any:
    """Return the field that DuckDB knows by a name. It calls a nameless first column C0."""
    found = (x for at, x in enumerate(schema) if folded(x.name or f"C{at}") == folded(name))
    return next(found, None)


def _casts(given: Any, field: Any) -> bool:
    """Whether a cast from DuckDB's type gives the file's values, as it does no category's order."""
    kind = getattr(field.type, "storage_type", field.type)
    is_count = pyarrow.types.is_integer(given.type) or pyarrow.types.is_timestamp(kind)
    return is_count or str(kind) in _PLAIN


def _cast(column: Any, field: Any) -> Any:
    return column if column.type == field.type else column.cast(field.type, safe=False)


def _take(table: Any, rows: Any) -> Any:
    try:
        return table.take(rows)
    except pyarrow.ArrowNotImplementedError:  # A view is nested in another type.
        whole = pyarrow.table(table)
        taken = pyarrow.concat_tables(whole.slice(row, 1) for row in rows.to_pylist())
        return taken.combine_chunks().to_batches()[0]
