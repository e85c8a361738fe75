"""Keeps true what pandas says of a frame in a Parquet file, when rows and columns have changed."""

import contextlib
import json
from collections.abc import Sequence
from typing import Any, Literal

Rows = Literal["same", "whole", "other"]
"""A result has one file's rows in their order, or other rows with every column, or neither."""

_TYPES = {"double": "float64", "int64": "int64", "int32": "int32", "bool": "bool"}


def updated(schema: Any, fields: list[Any], count: int, rows: Rows) -> tuple[bytes, list[str]]:
    """Return the metadata for `count` rows of `fields`, and the columns of `labels` to add."""
    pandas, names = schema.pandas_metadata, [field.name for field in fields]
    index, added = list[Any](), list[str]()
    for level in pandas["index_columns"]:
        if isinstance(level, str):
            index += [level] * (level in names)
        elif rows == "same":
            index.append(level)
        elif rows == "whole" and level["name"] is not None and str(level["name"]) not in names:
            # pandas keeps ids such as 1, 2, 3 as a range and in no column. A sample's are no range.
            added.append(str(level["name"]))
        else:
            index.append({**level, "name": None, "start": 0, "stop": count, "step": 1})
    known = {each.get("field_name"): each for each in pandas["columns"]}
    same = {
        x.name for x in fields if x.name in schema.names and x.type == schema.field(x.name).type
    }
    kinds = {x.name: str(x.type) for x in fields} | dict.fromkeys(added, "int64")
    columns = [(name in same and known.get(name)) or _column(name, x) for name, x in kinds.items()]
    # If the other columns' names are numbers or tuples, pandas would read a new one as such too.
    if set(names) - set(schema.names):
        are_texts = [x.get("pandas_type") for x in pandas.get("column_indexes", ())] == ["unicode"]
        pandas["column_indexes"] = pandas["column_indexes"] if are_texts else []
    return json.dumps(pandas | {"index_columns": index + added, "columns": columns}).encode(), added


def _column(name: str, kind: str) -> dict[str, str | None]:
    return {
        "name": name,
        "field_name": name,
        "pandas_type": _TYPES.get(kind, "unicode" if kind == "string" else "object"),
        "numpy_type": _TYPES.get(kind, "object"),
        "metadata": None,
    }


def named_range(metadata: bytes) -> str | None:
    """Return the name of an index that is kept as a range, and so in no column."""
    with contextlib.suppress(ValueError, LookupError, TypeError):
        name = json.loads(metadata)["index_columns"][0]["name"]
        return None if name is None else str(name)
    return None


def labels(schema: Any, name: str, rows: range) -> Sequence[int | None]:
    """Return a column that a file lacks: NULL, unless it is the index and is kept as a range."""
    for level in (schema.pandas_metadata or {}).get("index_columns", ()):
        if isinstance(level, dict) and str(level["name"]) == name:
            start, step = level["start"], level["step"]
            return range(start + step * rows.start, start + step * rows.stop, step)
    return [None] * len(rows)
