"""From the source to the rows that take part, and back to the source's columns."""

from dataclasses import replace
from typing import Literal

from scripts._dbt.holes import OWN, Count, columns, hole, number
from scripts._dbt.macros import State
from scripts._dbt.steps.request import (
    BY,
    SHARE,
    TABLE,
    WEIGHT_SQL,
    WHERE,
    any_plan,
    any_rows,
    state_of,
)
from scripts._dbt.template import Template
from sqlsampler._draw import one_step, routes, rows, units
from sqlsampler._spec.names import Name, Table
from sqlsampler._spec.size import Size
from sqlsampler._spec.spec import WeightLaw


def source_rows(
    q: Template, weight_is: Literal["", "column", "sql"], n_column: bool, skips: bool, exact: bool
) -> State:
    """Reads the source's columns, with its weight as a double."""
    plan = any_plan(
        item=columns("draw.carried"),
        weight={"": None, "column": hole("draw.weight"), "sql": WEIGHT_SQL}[weight_is],
        n_column=hole("draw.n_column") if n_column else None,
        size=Size("n_column" if n_column else ""),
        on_invalid="skip" if skips else "error",
        greedy=exact,
    )
    result = rows.source_rows(q, plan)
    if result.table.name == TABLE.name:
        given = q.step("given", "SELECT :c FROM :t", c=result.columns, t=TABLE)
        result = replace(result, table=given)
    return state_of(result) | {"unchecked": result.unchecked}


def settled(q: Template, unchecked: bool) -> State:
    """Drops and checks weights, for the steps that read a weight more than once."""
    result = rows.filtered(q, any_rows(q, True, where=WHERE, unchecked=unchecked))
    return state_of(result) | {"where": "", "unchecked": False}


def summed(q: Template, weighted: bool, plain: bool) -> State:
    """Merges the rows of one (by, item), adding their alpha."""
    q.step_prefix = "duplicates_"
    result = rows.summed(
        q, any_plan(), any_rows(q, weighted, WeightLaw("linear" if plain else "log"))
    )
    assert result.weight is not None
    law = result.weight.law
    return state_of(result) | {"weighted": True, "scale": law.scale, "temperature": law.temperature}


def sized_by_fraction(q: Template, weighted: bool) -> State:
    """Gives each group its number of draws."""
    return state_of(rows.sized_by_fraction(q, any_plan(size=SHARE), any_rows(q, weighted)))


def with_probability(q: Template, weighted: bool, plain: bool) -> State:
    """Gives each row its share of its group's alpha."""
    given = any_rows(q, weighted, WeightLaw("linear" if plain else "log"))
    return state_of(rows.with_probability(q, any_plan(), given))


def repeated(q: Template, each: bool, replicates: bool, numbered: bool) -> State:
    """Repeats the rows for every row of `each`, and for every replicate."""
    times = number(Count, 2, "draw.replicates") if replicates else None
    plan = any_plan(not numbered, each=each, replicates=times)
    result = units.expand(q, plan, TABLE, [columns("columns")])
    group = units.group_values(q, plan)
    return {"table": result.table, "group": group, "repeats": result.columns[1:]}


def rejoined(q: Template, each: bool, added: bool) -> State:
    """Fetches every column of the chosen rows by their keys, which must therefore be unique."""
    names = [columns("draw.added")] * added
    source = Table((Name(f"{OWN}source"),))
    plan = any_plan(source=source, by=None, item=columns("draw.identity"), each=each)
    chosen = q.add("sampled", q.sql("SELECT * FROM :t", t=TABLE), evaluate="shared")
    select = routes.joined_to_source(q, plan, chosen, names, q.of("chosen", names))
    return {"table": q.add("joined", select)}


def in_one_step(q: Template, by: bool, fraction: bool) -> State | None:
    """Equally likely rows whose columns are unknown. A second step would show in `SELECT *`."""
    if q.dialect.has("whole_row") or ((by or fraction) and not q.dialect.qualify):
        return None
    size = SHARE if fraction else Size("n", number(Count, 2, "draw.n or 1"))
    plan = any_plan(by=BY if by else None, item=None, size=size)
    return {"table": q.add("drawn", one_step.in_one_step(q, plan))}
