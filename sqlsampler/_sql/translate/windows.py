"""Aggregates and windows."""

from sqlglot import exp

from sqlsampler._sql.translate.kinds import (
    AVERAGES,
    MOMENTS,
    as_double,
    as_number,
    kind_of,
    of_kind,
)
from sqlsampler._sql.translate.translator import Translator

_OF_SAMPLES = (exp.Stddev, exp.StddevSamp, exp.Variance, exp.CovarSamp)
_OF_BITS = (exp.BitwiseAndAgg, exp.BitwiseOrAgg, exp.BitwiseXorAgg)


def rule(t: Translator, node: exp.Expr) -> exp.Expr | None:
    if isinstance(node, exp.Sum):
        node.set("this", as_number(node.this))
    elif isinstance(node, AVERAGES) and kind_of(node.this) in MOMENTS:
        if not t.trusts("avg_of_dates"):
            raise t.refusal("An average of dates", "Average their epoch()")
    elif isinstance(node, AVERAGES) and kind_of(node.this) not in ("interval", "other"):
        # MariaDB keeps four places of an average of integers, and SQL Server none.
        node.set("this", node.this if isinstance(node.this, exp.Distinct) else as_double(node.this))
    elif isinstance(node, exp.GroupConcat) and not node.args.get("separator"):
        node.set("separator", t.constant(","))
    if not isinstance(node, exp.Window):
        return None
    frame, order = node.args.get("spec"), node.args.get("order")
    # A range with a distance allows only one key.
    has_distance = frame and frame.text("kind").upper() == "RANGE" and frame.find(exp.Literal)
    if order and not has_distance and t.lists("quirks", "nulls_least"):
        order.set("expressions", [key for each in order.expressions for key in _placed(t, each)])
    if isinstance(node.this, _OF_SAMPLES) and t.lists("quirks", "variance_gives_nan"):
        count = node.copy()
        count.set("this", exp.Count(this=node.this.this.copy()))
        return of_kind(t.q.sql("CASE WHEN :n > 1 THEN :x END", n=count, x=node), kind_of(node))
    if isinstance(node.this, _OF_BITS):
        return t.sql("engine.integer(x)", x=node)  # MariaDB's have no sign.
    return None


def _placed(t: Translator, key: exp.Ordered) -> list[exp.Expr]:
    """Put NULL first or last with a key of its own, and then sort as the engine does."""
    is_null = t.q.sql("CASE WHEN :x IS NULL THEN 1 ELSE 0 END", x=key.this)
    keys = ((is_null, key.args.get("nulls_first")), (key.this, key.args.get("desc")))
    return [exp.Ordered(this=x, desc=down or None, nulls_first=not down) for x, down in keys]
