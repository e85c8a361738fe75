"""`run`: the query of a draw, the order of its rows, and its audit."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from sqlsampler._connection.audit import Audit
from sqlsampler._connection.surprises import probability_notes, surprises
from sqlsampler._draw import few_draws
from sqlsampler._draw.build import draw
from sqlsampler._draw.routes import order_columns
from sqlsampler._plan.plan import Plan
from sqlsampler._run.draw import open_draw
from sqlsampler._run.job import execute
from sqlsampler._run.output import Job, Receiver
from sqlsampler._run.sources.base import Inputs, Source
from sqlsampler._spec.names import Name
from sqlsampler._spec.spec import COUNTERS
from sqlsampler._sql.query import Query


def run_sample(source: Any, options: Mapping[str, Any], receive: Receiver | None = None) -> Any:
    return execute(prepare, source, options, receive)


def prepare(given: Any, options: Mapping[str, Any], inputs: Inputs, is_sorted: bool) -> Job:
    plan, source, each, evidence = open_draw(given, options, inputs)
    return replace(job_of(plan, source, each, is_sorted), evidence=evidence)


def job_of(plan: Plan, source: Source, each: Source | None, is_sorted: bool) -> Job:
    inputs, plan = source.inputs, source.measured(plan)
    inputs.notes += probability_notes(plan)
    q = Query(inputs.driver.dialect, plan.words())
    hidden = order_columns(q, plan) if is_sorted else []
    order = [key for name in plan.each_keys if each for key in each.sort_keys(q, name)]
    order += [key for name in plan.by for key in source.sort_keys(q, name)]
    order += [q.value(Name(x)) for x in plan.added_columns if x in COUNTERS]
    order += map(q.value, hidden)
    order += [key for name in plan.identity if plan.all for key in source.sort_keys(q, name)]
    select, audit = draw(q, plan, is_sorted), Audit(inputs.driver, plan)
    return Job(source, q, select, order, partial(_audit, audit, source), len(hidden))


def _audit(audit: Audit, source: Source) -> list[str]:
    inputs, plan = source.inputs, audit.plan
    notes = audit.warnings(count_missing=source.reports_missing_weights)
    notes += surprises(audit)
    # Here only the sorting of the draws needs much memory, and that loses little on disk.
    has_many = plan.replace and plan.method != "race" and not few_draws.applies(plan)
    if has_many and inputs.embedded and inputs.driver.can_spill and audit.inputs_are_small():
        inputs.driver.spill_early()
    return notes
