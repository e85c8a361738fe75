"""Finds the columns of `each` in `keep` and in an expression for the weight."""

from typing import Any

from sqlalchemy import ColumnClause, ColumnElement, SelectBase, column
from sqlalchemy.sql import visitors

from sqlsampler._errors import UsageError
from sqlsampler._plan.each import stand_in
from sqlsampler._spec.names import Name
from sqlsampler.sqlalchemy._source import SourceClause, element_of


def each_column(value: Any, rows: SourceClause, each: SourceClause) -> Name | None:
    """Return the column of `each` that a value of `keep` means, if it means one."""
    if rows.has(value):
        return None
    if isinstance(value, str) and value.partition(".")[0] in ("chooser", each.table_name):
        value = value.partition(".")[2] or value
    return each.name(value, "keep") if each.has(value) else None


def joint_weight(
    weight: Any, rows: SourceClause, each: SourceClause
) -> tuple[ColumnElement[Any] | None, tuple[Name, ...]]:
    """Rewrite a weight that reads columns of `each`, and name them. Any other gives None."""
    expression = element_of(weight)
    if expression is None or rows.holds(expression):
        return None, ()
    if any(isinstance(node, SelectBase) for node in visitors.iterate(expression)):
        raise UsageError("A weight that reads `each` cannot hold a subquery. Use weight_sql.")
    weighed: list[Name] = []

    def rewritten(element: Any, **_: Any) -> Any:
        if not isinstance(element, ColumnClause) or element.table is None:
            return None
        if rows.has(element) or not each.has(element):
            return column(rows.spelling(rows.name(element, "weight")), element.type)
        weighed.append(each.name(element, "weight"))
        return column(stand_in(len(weighed) - 1).text, element.type)

    return visitors.replacement_traverse(expression, {}, rewritten), tuple(weighed)
