"""A request in which every name and number is a hole."""

from fractions import Fraction
from typing import Any

from sqlglot import exp

from scripts._dbt import holes
from scripts._dbt.holes import OWN, Real, columns, hole, number
from scripts._dbt.macros import State
from sqlsampler._draw import rows
from sqlsampler._draw.weights import Weight
from sqlsampler._options import OPTIONS
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import Name, Table
from sqlsampler._spec.size import Size
from sqlsampler._spec.spec import Use, WeightLaw
from sqlsampler._spec.user_sql import UserSQL
from sqlsampler._sql.query import Query

BY, ITEM, GROUP = columns("draw.by"), columns("draw.item"), columns("draw.group")
COLUMNS, PAYLOAD = columns("draw.columns"), columns("draw.payload")
PARTITION = columns("draw.partition")
WHERE = holes.condition("draw.where")
TABLE = exp.table_(hole("draw.table").text)
EACH_KEYS = columns("draw.each_keys")
WEIGHT_SQL = UserSQL(hole("draw.weight").text, exp.Null())


class _AnyShare(Fraction):
    numerator: Any = hole("draw.numerator")
    denominator: Any = hole("draw.denominator")

    def __float__(self) -> float:
        return 0.5


SHARE = Size("fraction", fraction=_AnyShare(1, 2))


def any_plan(
    seeded: bool = False, law: WeightLaw | None = None, each: bool = False, **options: Any
) -> Plan:
    """An option that names a column takes one hole, or None."""
    options = {"source": Table((Name(TABLE.name),)), "by": BY, "item": ITEM, **options}
    roles = {name: role for name in options if name in OPTIONS and (role := OPTIONS[name].role)}
    uses = [Use(name, value, role) for name, role in roles.items() if (value := options.pop(name))]
    if each:
        uses += [Use("each", EACH_KEYS, "identity", True), Use("by", BY, "group", True)]
        options["each"] = Table((Name(f"{OWN}each"),))
    options |= vars(law or WeightLaw())
    return Plan(columns=tuple(uses), seed="seed" if seeded else None, **options)


def any_law(scale: str, rising: bool, size: float = 1) -> WeightLaw:
    return WeightLaw(scale, number(Real, size if rising else -size, "draw.temperature"))


class _AnyWeight(Weight):
    """Leaves what depends on the scale and the temperature to the macros of weights.sql."""

    def eligible(self) -> exp.Expr:
        return holes.condition("sqlsampler._eligible(draw)")

    def log_alpha(self) -> exp.Expr:
        return self.q.value(hole("sqlsampler._log_alpha(draw)"))

    def refusal(self, shown: exp.Expr, advice: str = "") -> exp.Expr:
        return self.q.value(hole("sqlsampler._refusal(draw)"))


def any_rows(q: Query, weighted: bool, law: WeightLaw | None = None, **fields: Any) -> rows.Rows:
    weight = _AnyWeight(q, q.sql("weight"), law or WeightLaw("log")) if weighted else None
    return rows.Rows(TABLE, [COLUMNS], weight, **fields)


def state_of(result: rows.Rows) -> State:
    return {"table": result.table, "columns": result.columns}
