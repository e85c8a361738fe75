"""Reads Parquet files where they lie, as one table, and Arrow files by way of Parquet."""

import collections
import contextlib
import datetime
import itertools
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from sqlsampler._errors import DataError, EngineError, UsageError
from sqlsampler._files.cells import Cells, FileLoad, literal
from sqlsampler._files.locating import Part
from sqlsampler._files.roles import choose
from sqlsampler._files.unpacking import Allowance, head
from sqlsampler._spec.names import Name, folded, is_among, quoted

_STORED = {kind: kind.upper() for kind in ("boolean", "date", "text")}
_STORED |= dict.fromkeys(("integer", "float"), "NUMBER")


def parquet_select(parts: Sequence[Part], load: FileLoad, numbers: Sequence[Name] = ()) -> str:
    """Return a SELECT of the files' rows, with their folders' columns and the rows' `numbers`."""
    files = addresses(parts, load)
    reader = f"read_parquet({files}, hive_partitioning = false, union_by_name = {len(parts) > 1})"
    try:
        names = [column.name for column in load.driver.columns(f"FROM {reader}")]
    except EngineError as error:
        if len(parts) == 1:
            raise DataError(f"{parts[0].label} is a damaged or unfinished Parquet file.") from error
        for part in parts:
            parquet_select([part], load)
        raise DataError(f"The files of {load.label} do not fit together: {error}") from error
    _check_names(parts, files, names, load)
    if len(parts) > 1:
        _note_mixed_types(files, names, load)
    added = {
        key: f"{_list([part.partitions.get(key) for part in parts])}[CAST(file_index AS INT) + 1]"
        for key in dict.fromkeys(key for part in parts for key in part.partitions)
        if not is_among(key, names)
    }
    if numbers:
        sizes = (
            f"SELECT num_rows FROM parquet_file_metadata({load.address(x.path)})" for x in parts
        )
        starts = list(itertools.accumulate((load.driver.rows(x)[0][0] for x in sizes), initial=1))
        start = f"{starts}[CAST(file_index AS INT) + 1]" if len(parts) > 1 else "1"
        added |= {name.text: f"CAST({start} + file_row_number AS BIGINT)" for name in numbers}
    if not added:
        return f"FROM {reader}"
    # Renamed, the files' own columns cannot hide DuckDB's file_index and file_row_number.
    own = {name: f"c{index}" for index, name in enumerate(names)}
    listed = ", ".join(f"{sql} AS {quoted(name)}" for name, sql in (own | added).items())
    return f"SELECT {listed} FROM {reader} AS files({', '.join(own.values())})"


def addresses(parts: Sequence[Part], load: FileLoad) -> str:
    return f"[{', '.join(load.address(part.path) for part in parts)}]"


def _check_names(parts: Sequence[Part], files: str, names: list[str], load: FileLoad) -> None:
    stored = load.driver.rows(f"SELECT file_name, name FROM parquet_schema({files})")
    # DuckDB renames the second of x and X to X_1, so a call that named it would get the first.
    spelt = {name for _, name in stored}
    for name in names:
        if name not in spelt and (stem := name.rpartition("_")[0]) in spelt - {""}:
            raise DataError(f"{load.label} has two columns named {stem!r}, case aside. Rename one.")
    held = collections.defaultdict(set)
    for file, name in stored:
        held[file].add(folded(name))
    for part, own in zip(parts, held.values(), strict=True):
        for name in (name for name in names if name in spelt and folded(name) not in own):
            if is_among(name, load.roles.named):
                raise UsageError(f"There is no column {name!r} in {part.label}, as in the others.")
            if load.roles.kept is None:
                load.notes.append(f"{part.label} has no column {name!r}, so its rows have NULL.")


def _note_mixed_types(files: str, names: list[str], load: FileLoad) -> None:
    """DuckDB gives such a column one type, which can round an integer or respell a key."""
    kind = "regexp_replace(replace(duckdb_type, 'FLOAT', 'DOUBLE'), '.*INT(EGER)?$', 'INTEGER')"
    mixed = load.driver.rows(
        f"SELECT name, MIN(kinds), MAX(kinds) FROM (SELECT name, MIN({kind}) AS kinds "
        f"FROM parquet_schema({files}) WHERE logical_type IS DISTINCT FROM 'NullType()' "
        "GROUP BY name, file_name) GROUP BY name HAVING MIN(kinds) <> MAX(kinds) ORDER BY name"
    )
    for name, one, other in mixed:
        is_shown = load.roles.kept is None or is_among(name, (*load.roles.keys, *load.roles.kept))
        if name in names and is_shown:
            load.notes.append(
                f"The column {name!r} is {one} in some files of {load.label} and {other} in "
                "others. It was read as one type, which may have changed values."
            )


def _list(texts: list[str | None]) -> str:
    """Return folders' values as a list: of integers or of dates, if they are all spelt as such."""
    present = [text for text in texts if text is not None]
    kind = "VARCHAR"
    with contextlib.suppress(ValueError):
        if all(re.fullmatch("0|-?[1-9][0-9]{0,17}", text) for text in present):
            kind = "BIGINT"
        elif all(datetime.date.fromisoformat(text).isoformat() == text for text in present):
            kind = "DATE"
    return f"CAST([{', '.join('NULL' if x is None else literal(x) for x in texts)}] AS {kind}[])"


def parquet_cells(parts: Sequence[Part], load: FileLoad) -> Cells:
    select = parquet_select(parts, load)
    columns = load.driver.columns(select)
    chosen = choose([column.name for column in columns], load.roles, load.label)
    texts = ", ".join(f"CAST(#{index + 1} AS VARCHAR) AS c{index}" for index in chosen)
    return Cells(
        load.create(f"SELECT {texts} FROM ({select})"),
        {f"c{index}": name for index, name in chosen.items()},
        lambda row: f"row {row + 1:,}",
        {f"c{index}": _STORED.get(column.kind, "") for index, column in enumerate(columns)},
        marks="stored",
    )


def from_arrow(part: Part, load: FileLoad) -> Path:
    """Copy a Feather or Arrow file to Parquet, a batch at a time."""
    try:
        import pyarrow  # type: ignore[import-untyped]
        import pyarrow.parquet  # type: ignore[import-untyped]
    except ImportError:
        raise UsageError(f"{part.label} is an Arrow file. To read it, install pyarrow.") from None
    copy, allowance = load.scratch(), Allowance(part)
    fault = f"{part.label} is an Arrow file that cannot be read"
    with arrow_errors(fault), part.path.open("rb") as file:
        if head(part.path).startswith(b"ARROW1"):
            reader = pyarrow.ipc.open_file(file)
            batches = map(reader.get_batch, range(reader.num_record_batches))
        else:
            reader = batches = pyarrow.ipc.open_stream(file)
        # Polars' categories are a dictionary of views, which pyarrow cannot write.
        schema = reader.schema
        for at, field in enumerate(schema):
            if str(kind := field.type).startswith("dictionary<values=string_view"):
                kind = pyarrow.dictionary(kind.index_type, "large_string", kind.ordered)
                schema = schema.set(at, field.with_type(kind))
        with pyarrow.parquet.ParquetWriter(copy, schema) as writer:
            for batch in load.watched(batches, every=1):
                allowance.spend(batch.get_total_buffer_size())
                batch.validate(full=True)
                writer.write_table(pyarrow.table(batch).cast(schema))
    return copy


@contextlib.contextmanager
def arrow_errors(fault: str) -> Iterator[None]:
    """Report pyarrow's errors as the data's `fault`. Those of the system have a number."""
    import pyarrow

    try:
        yield
    except (pyarrow.ArrowException, OSError) as error:
        if getattr(error, "errno", None):
            raise
        raise DataError(f"{fault}: {error}") from error
