"""Gives a column of text the type that loses none of its values: 30 and 1.5, but not 007."""

from sqlsampler._files.cells import Cells, FileLoad
from sqlsampler._files.numbers import ISO_DATES
from sqlsampler._spec.names import quoted


def typed(select: str, cells: Cells, load: FileLoad) -> str:
    """Wrap a SELECT that shows the file's columns. The types are decided by the whole file."""
    shown = {each.name for each in load.driver.columns(select) if each.kind == "text"}
    casts = [
        f"{cast.replace('?', quoted(name))} AS {quoted(name)}"
        for column, name in cells.names.items()
        # What JSON or a workbook stores as text is text, whatever it looks like.
        if name in shown
        and (cells.marks != "stored" or cells.stored.get(column, "") not in ("", "TEXT"))
        if (cast := _cast(column, cells, load))
    ]
    return f"SELECT * REPLACE ({', '.join(casts)}) FROM ({select})" if casts else select


def _cast(column: str, cells: Cells, load: FileLoad) -> str | None:
    """Return the conversion that fits every value, with ? for the column."""

    def fits(condition: str) -> bool:
        is_other = f"{column} IS NOT NULL AND ({condition.replace('?', column)}) IS NOT true"
        return not load.finds(cells.table, is_other)

    if fits("false"):
        return None
    if fits("CAST(TRY_CAST(? AS BIGINT) AS VARCHAR) = ?"):
        return "CAST(? AS BIGINT)"
    for kind, form in {"BOOLEAN": "(?i)true|false", **ISO_DATES}.items():
        unfit = f"NOT regexp_full_match({column}, '{form}') OR TRY_CAST({column} AS {kind}) IS NULL"
        if not load.finds(cells.table, f"{column} IS NOT NULL AND ({unfit})"):
            return f"CAST(? AS {kind})"
    for mark in _marks(column, cells, load):
        double = f"TRY_CAST(replace(?, '{mark}', '.') AS DOUBLE)"
        is_exact = f"replace(CAST({double} AS VARCHAR), '.', '{mark}') = ? AND isfinite({double})"
        if fits(is_exact):
            return double
        # A double holds any 15 digits. 1e3 could be a code, and 1.1 beside 1.10 are two versions.
        form = f"-{{0,1}}(0|[1-9][0-9]*)([{mark}][0-9]+){{0,1}}([eE][-+][0-9]{{1,2}}){{0,1}}"
        digits = "length(ltrim(regexp_replace(?, '[eE].*|[^0-9]', '', 'g'), '0'))"
        if fits(f"{is_exact} OR (regexp_full_match(?, '{form}') AND {digits} <= 15)"):
            marked = f"FROM {cells.table} WHERE contains({column}, '{mark}')"
            same = f"GROUP BY {double.replace('?', column)} HAVING COUNT(*) > 1 LIMIT 1"
            if not load.driver.rows(f"SELECT 1 FROM (SELECT DISTINCT {column} {marked}) {same}"):
                return double
    return None


def _marks(column: str, cells: Cells, load: FileLoad) -> str:
    """Return the decimal marks that the column may have, leaving out one that may be thousands'."""
    if cells.marks == "stored":
        return "."
    if load.options.decimal or cells.marks == "point":
        return load.options.decimal or "."
    sure = f"NOT regexp_full_match({column}, '-?[0-9]+|-?[1-9][0-9]{{0,2}}[.,][0-9]{{3}}')"
    return ".," * load.finds(cells.table, sure)
