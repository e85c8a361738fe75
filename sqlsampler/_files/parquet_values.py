"""Decides how Parquet's values leave: copied with their Arrow types, or as what they stand for."""

import collections
import re
from collections.abc import Sequence
from dataclasses import replace

from sqlsampler._engines.duckdb.values import described
from sqlsampler._files import arrow_schema, pandas_metadata, parquet
from sqlsampler._files.arrow_schema import Field, meant
from sqlsampler._files.cells import FileLoad
from sqlsampler._files.locating import Part
from sqlsampler._files.originals import Target, Writer, is_shown
from sqlsampler._spec.names import ORIGIN, quoted

_INSTANT = re.compile("TIMESTAMP WITH TIME ZONE|TIMESTAMPTZ_NS")


class ParquetView:
    """Parquet files on their way to a target. A query, and so a seed, sees DuckDB's values."""

    def __init__(self, parts: Sequence[Part], to: Target, load: FileLoad) -> None:
        self._load, is_copied = load, to.is_one_of("parquet")
        numbers = [name for name in (load.roles.position, is_copied and ORIGIN) if name]
        self.select = parquet.parquet_select(parts, load, numbers)
        self._types = dict(described(load.driver, self.select))
        fields, keys, index = _metadata(parts, load)
        self.zones = {name: "UTC" for name, x in self._types.items() if _INSTANT.fullmatch(x)}
        self.zones |= {name: x.zone for name, found in fields.items() for x in found if x.zone}
        self._fields = {x: fields[x] for x in self._types if x in fields and is_shown(load, x)}
        self.writer = self._writer(parts, keys) if is_copied else None
        lacks_index = index and index not in self._types and not is_copied
        if lacks_index and load.roles.kept is None and to.takes_originals:
            load.notes.append(
                f"pandas saved the index {index!r} of {load.label} in no column, so the result "
                "lacks it. Save the frame with to_parquet(index=True)."
            )
        as_text = to.format not in ("Python", "parquet")
        self._meant = {} if self.writer else {x: self._value(x, as_text) for x in self._fields}

    def typed(self, select: str) -> str:
        """Wrap a SELECT, so that a duration is one and a period has its name."""
        changed = {name: sql for name, sql in self._meant.items() if sql != quoted(name)}
        # A group's column is in --each too, and may have been converted as the source's.
        columns = described(self._load.driver, select) if changed else ()
        names = [name for name, kind in columns if name in changed and kind == self._types[name]]
        casts = ", ".join(f"{changed[name]} AS {quoted(name)}" for name in names)
        return f"SELECT * REPLACE ({casts}) FROM ({select})" if names else select

    def _value(self, name: str, as_text: bool) -> str:
        load, column, rows = self._load, quoted(name), f"({self.select})"
        found: set[str | None] = set()
        for field in self._fields[name]:
            is_fine = (field.kind, field.unit) == (arrow_schema.DURATION, 3)
            if is_fine and not load.finds(rows, f"{column} % 1000 <> 0"):
                found.add(meant(replace(field, unit=2), f"({column} // 1000)", as_text))
            else:
                found.add(meant(field, column, as_text))
        if len(found) == 1 and (sql := found.pop()):
            return sql
        load.notes.append(
            f"The column {name!r} of {load.label} has an Arrow type that could not be converted, "
            "so its values may be bare counts, rounded or in another zone. To keep them, install "
            "pyarrow and write .parquet."
        )
        return column

    def _writer(self, parts: Sequence[Part], keys: set[str]) -> Writer | None:
        """Return pyarrow's writer if it can serve, and say what the result will lack."""
        load, writer, why = self._load, None, "To keep all of it, install pyarrow."
        try:
            from sqlsampler._files.parquet_writing import ParquetWriter
        except ImportError:
            pass
        else:
            names = [name for name in self._types if is_shown(load, name)]
            writer = ParquetWriter.if_able([part.path for part in parts], names, self.select, load)
            why = "pyarrow cannot copy its schema. If it has an INTERVAL, leave that column out."
        lost = [name for name, found in self._fields.items() if not all(x.is_plain for x in found)]
        lost = [f"the Arrow type of {name!r}" for name in lost if not writer]
        if writer:
            keys = keys - {key.decode(errors="replace") for key in writer.metadata}
            why = "Its files differ in that. To keep it, draw from one file."
        if lost := [*lost, *(f"the metadata {key!r}" for key in sorted(keys))]:
            listed = ", ".join(lost[:5]) + f" and {len(lost) - 5:,} more" * (len(lost) > 5)
            load.notes.append(f"The result lacks some of what {load.label} holds: {listed}. {why}")
        if not (writer and writer.takes_rows):
            self.select = f"SELECT * EXCLUDE ({quoted(ORIGIN.text)}) FROM ({self.select})"
        return writer


def _metadata(
    parts: Sequence[Part], load: FileLoad
) -> tuple[dict[str, set[Field]], set[str], str | None]:
    """Return each column's Arrow fields, the names of other metadata, and of an index in it."""
    fields, keys, index = collections.defaultdict[str, set[Field]](set), set[str](), None
    for key, value in load.driver.rows(
        f"SELECT DISTINCT key, value FROM parquet_kv_metadata({parquet.addresses(parts, load)})"
    ):
        if key == b"ARROW:schema":
            for field in arrow_schema.fields(value):
                fields[field.name].add(field)
        elif not key.startswith(b"duckdb."):  # These are about how it was written.
            keys.add(key.decode(errors="replace"))
            index = pandas_metadata.named_range(value) if key == b"pandas" else index
    return fields, keys, index
