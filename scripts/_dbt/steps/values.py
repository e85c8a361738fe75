"""What a weight means, and the uniform U."""

from typing import Any, cast

from sqlglot import exp

from scripts._dbt.holes import columns, hole
from scripts._dbt.macros import State
from scripts._dbt.printer import with_stream_holes
from scripts._dbt.steps.request import BY, ITEM, WEIGHT_SQL, any_law, any_plan
from scripts._dbt.template import Template
from sqlsampler._draw import faults, keys, rows, stream
from sqlsampler._draw.weights import Weight
from sqlsampler._spec.spec import Stream
from sqlsampler._sql.query import Query


def condition(q: Template, skips: bool, scale: str, rising: bool, ranks_only: bool) -> Any:
    """What drops the rows that are never chosen."""
    asked = {"law": any_law(scale, rising), "greedy": ranks_only}
    asked["on_invalid"] = "skip" if skips else "error"
    return rows.source_rows(q, any_plan(weight=hole("draw.weight"), **asked)).where or ""


def eligible(q: Template, scale: str, rising: bool, ranks_only: bool) -> exp.Expr:
    """Whether a weight that was not dropped is valid."""
    return Weight(q, q.sql("weight"), any_law(scale, rising), ranks_only, True).eligible()


def refusal(q: Template, scale: str, rising: bool, ranks_only: bool) -> exp.Expr:
    """The error for one that is not."""
    guard = Weight(q, q.sql("weight"), any_law(scale, rising), ranks_only).guarded(exp.null())
    return cast(exp.Expr, guard.args["default"])


def log_alpha(q: Template, scale: str, rising: bool, unit: bool, cold: bool, vast: bool) -> Any:
    """The logarithm of alpha."""
    size = 1 if unit else 0.5 if cold else 1e300 if vast else 2
    weight = Weight(q, q.sql("weight"), any_law(scale, rising, size))
    return weight.log_alpha() if unit + cold + vast < 2 else None


def fail(q: Template) -> exp.Expr:
    """Raises an error from inside the query, with a row's value between two texts."""
    return Query.fail(q, hole("message").text, hole("value"), hole("advice").text)


def faulty(q: Template, scale: str, rising: bool, ranks_only: bool) -> State:
    """Each (by, item) that is repeated or has an invalid weight."""
    plan = any_plan(weight=WEIGHT_SQL, law=any_law(scale, rising), greedy=ranks_only)
    invalid = q.sql(f"SUM(CASE WHEN state = {faults.INVALID} THEN 1 ELSE 0 END)")
    table = q.step(
        "faults",
        """SELECT :keys, COUNT(*) AS copies, :invalid AS invalid FROM :states GROUP BY :keys
        HAVING COUNT(*) > 1 OR :invalid > 0""",
        keys=[BY, ITEM],
        invalid=invalid,
        states=faults.states(q, plan),
    )
    return {"table": table}


def as_text(q: Template) -> exp.Expr:
    """A column as the hash reads it."""
    return stream.as_text(q, hole("column"))


def hashed(q: Template, hash: str) -> exp.Expr:
    """52 bits from the fields, of which the first is the seed."""
    return stream.hash_of(q, hash, [columns("fields").text])


def uniform_of(q: Template, seeded: bool) -> exp.Expr:
    """U, strictly between 0 and 1."""
    if seeded:
        return stream.to_uniform(q, q.value(hole("sqlsampler._hashed(draw, fields)")))
    return stream.uniform(q, Stream(), [columns("fields").text])


def race_uniform(q: Template) -> exp.Expr:
    """The race's U for the row that `identity` names."""
    u = stream.uniform(q, Stream(), keys.fields([columns("identity")]))
    return with_stream_holes(q, exp.Paren(this=u)).unnest()
