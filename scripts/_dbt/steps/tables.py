"""From the source to the rows that take part, and back to the source's columns."""

from dataclasses import replace
from types import SimpleNamespace
from typing import Literal, cast

from scripts._dbt.holes import OWN, Count, columns, hole, number
from scripts._dbt.macros import State
from scripts._dbt.steps.request import (
    BY,
    EACH,
    SHARE,
    TABLE,
    WEIGHT_SQL,
    WHERE,
    any_rows,
    any_spec,
    state_of,
)
from scripts._dbt.template import Template
from sqlsampler._draw import build, one_step, rows, units
from sqlsampler._spec.names import Name, Table
from sqlsampler._spec.spec import Spec, WeightLaw


def source_rows(
    q: Template, weight_is: Literal["", "column", "sql"], n_column: bool, skips: bool, exact: bool
) -> State:
    """Reads the source's columns, with its weight as a double."""
    spec = any_spec(
        item=(columns("draw.carried"),),
        weight={"": None, "column": hole("draw.weight"), "sql": WEIGHT_SQL}[weight_is],
        size=hole("draw.n_column") if n_column else None,
        skip_invalid=skips,
        greedy=exact,
    )
    result = rows.source_rows(q, spec)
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
        q, any_spec(), any_rows(q, weighted, WeightLaw("linear" if plain else "log"))
    )
    assert result.weight is not None
    law = result.weight.law
    return state_of(result) | {"weighted": True, "scale": law.scale, "temperature": law.temperature}


def sized_by_fraction(q: Template, weighted: bool) -> State:
    """Gives each group its number of draws."""
    return state_of(rows.sized_by_fraction(q, any_spec(), any_rows(q, weighted), SHARE))


def with_probability(q: Template, weighted: bool, plain: bool) -> State:
    """Gives each row its share of its group's alpha."""
    given = any_rows(q, weighted, WeightLaw("linear" if plain else "log"))
    return state_of(rows.with_probability(q, any_spec(), given))


def repeated(q: Template, each: bool, replicates: bool, numbered: bool) -> State:
    """Repeats the rows for every row of `each`, and for every replicate."""
    times = number(Count, 2, "draw.replicates") if replicates else None
    spec = any_spec(not numbered, each=EACH if each else None, replicates=times)
    result = units.expand(q, spec, TABLE, [columns("columns")])
    group = units.group_values(q, spec)
    return {"table": result.table, "group": group, "repeats": result.columns[1:]}


def rejoined(q: Template, each: bool, added: bool) -> State:
    """Fetches every column of the chosen rows by their keys, which must therefore be unique."""
    names = [columns("draw.added")] * added
    spec = SimpleNamespace(
        source=Table((Name(f"{OWN}source"),)),
        by=(),
        item=(columns("draw.identity"),),
        each_columns=EACH.keys * each,
        added_columns=[name.text for name in names],
    )
    chosen = q.add("sampled", q.sql("SELECT * FROM :t", t=TABLE), evaluate="shared")
    select = build.joined_to_source(q, cast(Spec, spec), chosen, q.of("chosen", names))
    return {"table": q.add("joined", select)}


def in_one_step(q: Template, by: bool, fraction: bool) -> State | None:
    """Equally likely rows whose columns are unknown. A second step would show in `SELECT *`."""
    if q.dialect.has("whole_row") or ((by or fraction) and not q.dialect.qualify):
        return None
    size = SHARE if fraction else number(Count, 2, "draw.n or 1")
    spec = any_spec(by=(BY,) * by, item=(), size=size, whole_rows=True)
    return {"table": q.add("drawn", one_step.in_one_step(q, spec))}
