"""Fetches DuckDB's rows in bulk, as Arrow, where that gives the values that its client would."""

import re
from collections.abc import Generator
from typing import Any

from sqlsampler._connection import columnar
from sqlsampler._connection.driver import Driver
from sqlsampler._connection.values import mended
from sqlsampler._engines.duckdb.values import described

_TYPES = {
    "U?(TINYINT|SMALLINT|INTEGER)|BIGINT": "int64",
    "FLOAT|DOUBLE": "double",
    "BOOLEAN": "bool",
    "VARCHAR": "large_string",
    "DATE": "date32",
    "TIMESTAMP": "timestamp[us]",
    r"DECIMAL\(.*\)": "",
}
"""By DuckDB's type, Arrow's. A decimal keeps its own."""
_IN_PYTHON = "BETWEEN '0001-01-01' AND '9999-12-31'"
_ROWS = 2048
"""So few that a batch's text stays within the 2 GB that DuckDB allows it."""


def batches(driver: Driver, select: str) -> Generator[Any, None, None] | None:
    """Return the batches for a `Result`, or None if a column has another type."""
    declared = [kind for _, kind in described(driver, select)]
    found = [[x for form, x in _TYPES.items() if re.fullmatch(form, kind)] for kind in declared]
    if not (all(found) and columnar.is_available()):
        return None
    times = [index for index, kind in enumerate(declared) if kind in ("DATE", "TIMESTAMP")]
    if times:
        # A time that Python cannot hold comes as text, in a second column.
        usual = "CASE WHEN CAST(#{0} AS DATE) " + _IN_PYTHON + " THEN {1} ELSE {2} END"
        numbers = range(1, len(declared) + 1)
        firsts = [usual.format(n, f"#{n}", "NULL") if n - 1 in times else f"#{n}" for n in numbers]
        seconds = [usual.format(i + 1, "NULL", f"CAST(#{i + 1} AS VARCHAR)") for i in times]
        select = f"SELECT {', '.join(firsts + seconds)} FROM ({select})"
    return _fetched(driver, select, [x for (x,) in found] + ["large_string"] * len(times), times)


def _fetched(
    driver: Driver, select: str, types: list[str], times: list[int]
) -> Generator[Any, None, None]:
    width = len(types) - len(times)
    with driver.translating():
        try:
            with driver.connection.sql(select).to_arrow_reader(_ROWS) as reader:
                for batch in columnar.gathered(reader, types):
                    driver.stop_if_cancelled()
                    if all(x.null_count == len(x) for x in batch.columns[width:]):
                        yield batch.select(list(range(width)))
                    else:
                        yield mended(columnar.rows(batch), dict.fromkeys(times, lambda _, x: x))
        except OSError as error:  # Arrow's word for whatever fails once rows have begun to come.
            driver.stop_if_cancelled()
            raise error if isinstance(error, TimeoutError) else driver.translated(error) from None
