"""What an expression does with its columns, where SQL's way is not Python's."""

import contextlib
import re
from collections.abc import Sequence

import sqlglot
from sqlglot import exp
from sqlglot.errors import SqlglotError

from sqlsampler._spec.names import is_among

ARITHMETIC = (exp.Add, exp.Sub, exp.Mul, exp.Div, exp.IntDiv, exp.Mod, exp.Pow, exp.Neg, exp.Ln)
_COMPUTING = (*ARITHMETIC, exp.Abs, exp.Exp, exp.Log, exp.Sqrt, exp.Avg)
_PASSING = (exp.Paren, exp.Coalesce, exp.Nullif, exp.Greatest, exp.Least, exp.Min, exp.Max)
_SCOPES = (exp.Select, exp.Lambda, exp.Comprehension)
_BRANCHES = ("true", "false", "ifs", "default")
_SMOOTH = (*_COMPUTING, *_PASSING, exp.Sum, exp.Window, exp.Case, exp.If)


def power_notes(text: str, label: str, grammar: str = "duckdb") -> list[str]:
    """Ask for brackets in a valid expression, where SQL and Python group a power differently."""
    if "^" not in text and "**" not in text:
        return []
    # Renamed, power(-x, 2) does not get the operator's tree.
    tree = sqlglot.parse_one(re.sub(r"(?i)\bpow(er)?(?=\s*\()", "f", text), grammar)
    notes = []
    for power in tree.find_all(exp.Pow):
        is_odd = power.expression.is_int and power.expression.to_py() % 2
        if isinstance(power.this, exp.Neg) and not is_odd:
            notes.append(("-x^2", "(-x)^2", "-(x^2)"))
        elif isinstance(power.this, exp.Pow):
            notes.append(("x^y^z", "(x^y)^z", "x^(y^z)"))
    return [
        f"In {label}, SQL reads {typed} as {read}, and not as {meant}. The same goes for **. "
        "Add brackets to say which you mean."
        for typed, read, meant in dict.fromkeys(notes)
    ]


def wider_type(column: exp.Expr, kind: str) -> str | None:
    """Return the DuckDB type in which to compute with a mention of a column, if not in its own.

    `kind` is as for a `Column`.
    """
    node = column
    while isinstance(node.parent, _PASSING) or node.arg_key in _BRANCHES:
        node = node.parent or node
    # Another type has other bits, and in a subquery or a lambda the name may be another's.
    above = [column]
    while parent := above[-1].parent:
        above.append(parent)
    is_hashed = any(isinstance(x, exp.Anonymous) and x.name.lower() == "hash" for x in above)
    if not isinstance(node.parent, _COMPUTING) or is_hashed or column.find_ancestor(*_SCOPES):
        return None
    if kind != "float":
        return {"integer": "HUGEINT", "boolean": "INTEGER"}.get(kind)
    # A 32-bit 0.7 is less than a double's. Widened, floor(x * 10) would be 6, and x - 0.7 negative.
    # So might 1 - a - b be, for two shares.
    while isinstance(node.parent, exp.Add | exp.Sub | exp.Paren):
        node = node.parent
    terms = (x for minus in node.find_all(exp.Sub) for x in minus.iter_expressions())
    is_offset = any(x.is_number and (not x.is_int or x.to_py() == 1) for x in terms)
    return "DOUBLE" if all(isinstance(x, _SMOOTH) for x in above[1:]) and not is_offset else None


def with_conditions_cast(text: str) -> str:
    """Make a number of each condition that is an operand, as in 0.5 * (x > 3)."""

    def conditions(sql: str) -> int:
        found = sqlglot.parse_one(sql, "duckdb").find_all(exp.Paren)
        operands = (x.unnest() for x in found if isinstance(x.parent, ARITHMETIC))
        return sum(isinstance(x, exp.Predicate | exp.Connector | exp.Not) for x in operands)

    # A tree does not say where its brackets stand, so each is tried, the outer ones first.
    left = conditions(text)
    for end in (x.end + 1 for x in sqlglot.tokenize(text, "duckdb")[::-1] if x.text == ")"):
        with contextlib.suppress(SqlglotError):
            if left and conditions(cast := f"{text[:end]}::INTEGER {text[end:]}") < left:
                text, left = cast, left - 1
    return text


def needs_zone(column: exp.Expr, instants: Sequence[str]) -> bool:
    """Whether a time zone could change the value at a mention of one of the `instants`."""
    parent = column.parent
    while isinstance(parent, (*_PASSING, exp.Window)):
        parent = parent.parent
    if isinstance(parent, exp.Predicate | exp.Sub):  # '2024-01-01' is midnight in some zone.
        return any(
            (x.is_string and not re.search(r":\d\d ?(Z|UTC|[+-][\d:]+)$", x.name))
            or (isinstance(x, exp.Column) and not is_among(x.name, instants))
            or isinstance(x, exp.CurrentDate | exp.DateFromParts | exp.TimestampFromParts)
            for x in parent.walk(prune=lambda x: isinstance(x, exp.AtTimeZone))
        )
    call = parent.name if isinstance(parent, exp.Anonymous | exp.Extract) else ""
    is_instant = isinstance(parent, exp.AtTimeZone | exp.TimeToUnix | exp.UnixToTime | exp.Ordered)
    return not (is_instant or re.match("(?i)epoch|timezone$", call))
