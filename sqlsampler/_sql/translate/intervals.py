"""Intervals. As in DuckDB, one is a number of months, of days and of microseconds.

The three travel as the arguments of the dialect's `interval` until a date takes them, so an engine
needs no such type.
"""

from sqlglot import exp

from sqlsampler._errors import UsageError
from sqlsampler._sql import nodes
from sqlsampler._sql.translate.kinds import MOMENTS, as_double, bare, kind_of, of_kind
from sqlsampler._sql.translate.translator import (
    GRAMMAR,
    Translator,
    ask_duckdb,
    is_duckdbs,
    is_native,
    name_of,
    whole_number,
)

DAY = 86_400_000_000
MONTHS = {
    "millennium": 12_000,
    "century": 1_200,
    "decade": 120,
    "year": 12,
    "quarter": 3,
    "month": 1,
}
DAYS = {"week": 7, "day": 1}
MICROSECONDS = {
    "hour": 3_600_000_000,
    "minute": 60_000_000,
    "second": 1_000_000,
    "millisecond": 1_000,
    "microsecond": 1,
}
_ALIASES = {
    "millennium": "millennia mil",
    "century": "centuries cent",
    "year": "y yr yrs",
    "month": "mon mons",
    "week": "w weekofyear",
    "day": "d dayofmonth",
    "hour": "h hr hrs",
    "minute": "m min mins",
    "second": "s sec secs",
    "millisecond": "ms msec msecs",
    "microsecond": "us usec usecs",
    "dow": "dayofweek weekday",
    "isodow": "dayofweekiso dayofweek_iso",
    "doy": "dayofyear",
    "epoch": "timetounix",
}
_UNITS = {alias: unit for unit, aliases in _ALIASES.items() for alias in aliases.split()}


def unit_of(word: str) -> str:
    return _UNITS.get(word.lower(), word.lower().removesuffix("s"))


def rule(t: Translator, node: exp.Expr) -> exp.Expr | None:
    call = node.parent if isinstance(node, exp.Interval) and not t.has("interval") else None
    # An engine's own function takes an interval as it was written. DuckDB's date_sub takes none.
    if isinstance(call, exp.Anonymous) and (not is_duckdbs(call) or name_of(call) == "date_sub"):
        return node
    is_cast = isinstance(node, exp.Cast) and kind_of(node) == "interval"
    if is_cast or isinstance(node, exp.Interval):
        if node.this and node.this.is_string:
            return _constant(t, node)
        if is_cast and kind_of(node.this) != "interval" and not t.trusts("interval"):
            raise t.refusal("A cast to INTERVAL", "Write `INTERVAL (n) DAY`, or another unit")
        if is_cast:
            return node.this if kind_of(node.this) == "interval" else node
        return _counted(t, node.this, unit_of(node.text("unit")))
    if isinstance(node, exp.ToDays):
        return _counted(t, node.this, "day")
    if name_of(node).startswith("to_") and len(node.expressions) == 1:
        return _counted(t, node.expressions[0], unit_of(name_of(node)[3:]))
    if isinstance(node, exp.Neg) and parts_of(node.this):
        return _scaled(t, parts_of(node.this), "*", t.constant(-1))
    if not isinstance(node, exp.Add | exp.Sub | exp.Mul | exp.Div):
        return None
    left, right = parts_of(node.left), parts_of(node.right)
    if left and right and isinstance(node, exp.Add | exp.Sub):
        sign = 1 if isinstance(node, exp.Add) else -1
        return interval(*(plus(t, a, times(t, b, sign)) for a, b in zip(left, right, strict=True)))
    if isinstance(node, exp.Mul) and bool(left) != bool(right):
        return _scaled(t, left or right, "*", node.right if left else node.left)
    if isinstance(node, exp.Div) and left and not right:
        return _scaled(t, left, "/", node.right)
    is_scaled = isinstance(node, exp.Mul | exp.Div) and kind_of(node.left) in ("interval", "other")
    return node if is_scaled and t.trusts("interval") else None


def interval(months: exp.Expr, days: exp.Expr, microseconds: exp.Expr) -> exp.Expr:
    parts = (of_kind(each, "integer") for each in (months, days, microseconds))
    return of_kind(nodes.native("interval", *parts), "interval")


def parts_of(node: exp.Expr) -> list[exp.Expr]:
    """Return an interval's three numbers, or nothing if they are not in sight."""
    return list(bare(node).expressions) if is_native(node, "interval") else []


def length(t: Translator, parts: list[exp.Expr]) -> exp.Expr:
    """Return the microseconds by which intervals are compared: a month is 30 days."""
    months, days, microseconds = parts
    return plus(t, times(t, plus(t, times(t, months, 30), days), DAY), microseconds)


def plus(t: Translator, a: exp.Expr, b: exp.Expr) -> exp.Expr:
    if 0 in (whole_number(a), whole_number(b)):
        return b if whole_number(a) == 0 else a
    return t.sql("a + b", a=a, b=b)


def times(t: Translator, a: exp.Expr, factor: int) -> exp.Expr:
    if (number := whole_number(a)) is not None or not factor:
        return t.constant((number or 0) * factor)
    return a if factor == 1 else t.sql("engine.integer(a) * k", a=a, k=factor)


def _constant(t: Translator, node: exp.Expr) -> exp.Expr:
    text = node.sql(GRAMMAR)
    parts = ask_duckdb(
        "SELECT 12 * year(i) + month(i), day(i), 60000000 * (60 * hour(i) + minute(i)) + "
        f"microsecond(i) FROM (SELECT {text} AS i)"
    )
    if parts is None:
        raise UsageError(f"{text[:80]} is not an interval. Write one such as INTERVAL '2 days'.")
    return exp.Null() if None in parts else interval(*map(t.constant, parts))


def _counted(t: Translator, count: exp.Expr | None, unit: str) -> exp.Expr | None:
    sizes = [each.get(unit, 0) for each in (MONTHS, DAYS, MICROSECONDS)]
    if count is None or not any(sizes) or kind_of(count) in MOMENTS:
        return None
    if kind_of(count) != "integer" and unit in ("second", "millisecond"):
        count, sizes[2] = t.sql("engine.integer(round(n * k))", n=as_double(count), k=sizes[2]), 1
    elif kind_of(count) != "integer":
        count = t.sql("engine.integer(trunc(n))", n=count)
    return interval(*(times(t, bare(count), size) for size in sizes))


def _scaled(t: Translator, parts: list[exp.Expr], operator: str, factor: exp.Expr) -> exp.Expr:
    """Multiply or divide. A fraction of a month goes to the days, and of a day to the rest."""
    if operator == "*" and kind_of(factor) == "integer":
        sizes = map(whole_number, parts)
        return interval(
            *(
                t.sql("a * b", a=each, b=factor) if size is None else times(t, factor, size)
                for each, size in zip(parts, sizes, strict=True)
            )
        )
    scaled, carried = [], t.constant(0)
    for part, size in zip(parts, (30, DAY, 0), strict=True):
        if whole_number(part) != 0:
            carried = plus(t, t.sql(f"a {operator} b", a=as_double(part), b=factor), carried)
        if whole_number(carried) == 0:
            scaled.append(carried)
        elif size:
            scaled.append(t.sql("engine.integer(trunc(x))", x=carried))
            carried = t.sql("(x - trunc(x)) * size", x=carried, size=size)
        else:
            scaled.append(t.sql("engine.integer(round(x))", x=carried))
    return interval(*scaled)
