"""Opens the tables that a draw names, and binds its request to them."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from sqlsampler._connection.catalog import Described
from sqlsampler._draw.build import draw_sql
from sqlsampler._errors import DataError, UsageError, suggest
from sqlsampler._files.matching import match_groups
from sqlsampler._files.roles import Roles, roles_of
from sqlsampler._options import OPTIONS
from sqlsampler._plan.bind import bind
from sqlsampler._plan.catalog import Catalog
from sqlsampler._plan.each import told_apart
from sqlsampler._plan.plan import Plan
from sqlsampler._run.evidence import Evidence, of_draw
from sqlsampler._run.job import open_to_print
from sqlsampler._run.sources import recognise
from sqlsampler._run.sources.base import Inputs, Source
from sqlsampler._run.sources.files import File, refuse_unused_options
from sqlsampler._run.sources.tables import EngineFrame, Selected
from sqlsampler._run.utility import set_zone, widened
from sqlsampler._run.wide import lengthened
from sqlsampler._spec.names import is_among, quoted
from sqlsampler._spec.parse import UNNAMED, in_our_quotes, parse_spec, with_columns
from sqlsampler._spec.spec import Request, Spec, Use
from sqlsampler._spec.user_sql import UserSQL


def open_draw(
    given: Any, options: Mapping[str, Any], inputs: Inputs, lenient: bool = False
) -> tuple[Plan, Source, Source | None, Callable[[], Evidence]]:
    """Return the plan, the source, --each and what a receipt needs.

    If `lenient`, text for a weight is only noted.
    """
    dialect = inputs.driver.dialect
    source = None if given is None else recognise(given, "SOURCE", inputs, True)
    options = with_columns(source.resolved(options), source.listed) if source else dict(options)
    each, keys = _each(options.get("each"), inputs)
    # The call is checked before any file is read.
    spec = parse_spec(source and UNNAMED, dialect, options | {"each": each and (UNNAMED, keys)})
    source = source or Selected(spec.source, "--query", inputs)
    if isinstance(source, File) and inputs.embedded and spec.size.fraction and not spec.replace:
        inputs.driver.economize()  # Every row waits for the cutoff, and loses little on disk.
    ours = source.open(roles_of(spec))
    theirs, uses = _open_each(spec, each, ours) if each else (None, list(spec.columns))
    if spec.wide and not ours.was_wide:
        ours = lengthened(spec, uses, ours)
    tested = [x.name for x in spec.where.mentions()] if spec.where else []
    # Such a value is read as NaN, which DuckDB holds greater than any number.
    for name in (name for name in source.faults if is_among(name, tested)):
        cast = f"TRY_CAST(CAST({quoted(name)} AS TEXT) AS DOUBLE)"
        raise DataError(f"{source.faults[name]} Mend it, or let --where read {cast}.")
    faults = [*source.faults.values(), *(each.faults.values() if each else ())]
    # Under --where the row may take no part. If it does, the draw refuses it.
    if faults and not (lenient or spec.skip_invalid or spec.where):
        other = " Name a column that is not an item with --by or --keep." * spec.wide
        raise DataError(f"{faults[0]} Mend it, or use --on-invalid skip.{other}")
    inputs.notes += [*spec.notes(dialect.sqlglot), *faults]
    refuse_unused_options(inputs)
    whole = theirs
    if each and theirs and (source.guesses_types or each.guesses_types):
        theirs = match_groups(spec.by, ours, theirs, inputs.notes)
    plan = bind(spec, dialect, ours, theirs)
    is_relation = isinstance(source, EngineFrame) and not inputs.driver.lazy
    is_loaded = any(x.guesses_types for x in inputs.sources)
    written = [use for use in spec.columns if isinstance(use.value, UserSQL)]
    if written and (is_loaded or is_relation):
        keys = [(ours, plan.keys), (theirs, [*plan.each_by, *plan.each_keys])] * plan.seeded
        hashed = [table.column(x, "").kind for table, names in keys if table for x in names]
        flags = " or ".join(OPTIONS[use.option].flag for use in written)
        set_zone(inputs, spec.mentions(), hashed, flags)
        plan = widened(plan, ours)
    options = in_our_quotes(options | {"each": None}, dialect)
    return plan, source, each, partial(of_draw, options, spec, plan, ours, whole)


def sql_for_database(given: Any, options: Mapping[str, Any]) -> str:
    """Return the query for the engine at `db`, which names the source's columns."""
    with open_to_print(options) as (inputs, dialect):
        return draw_sql(open_draw(given, options, inputs)[0], dialect)


def _each(value: Any, inputs: Inputs) -> tuple[Source | None, Any]:
    """Return the source of --each, and its keys."""
    if value is None:
        return None, ()
    if isinstance(value, tuple) and len(value) == 2:
        return recognise(value[0], "--each", inputs), value[1]
    source = recognise(value, "--each", inputs, may_list_columns=True)
    return source, source.listed


def _open_each(spec: Spec, each: Source, source: Catalog) -> tuple[Described, list[Use]]:
    """Open --each with any column that the source lacks, and tell the two tables' apart."""
    grammar = each.inputs.driver.dialect.sqlglot
    unopened = Catalog(table=UNNAMED, name=each.name, offered=None)
    sought = Request(columns=tuple(told_apart(spec, source, unopened, grammar)))
    weighed, roles = sought.having("number", of_each=True), roles_of(spec)
    numbers, operands, texts, dates = (
        tuple(name for name in names if is_among(name.text, weighed))
        for names in (roles.numbers, roles.operands, roles.texts, roles.dates)
    )
    roles = Roles((*spec.each_keys, *spec.by), numbers, operands, texts, dates=dates)
    found = each.open(replace(roles, kept=sought.having("shown", True), may_lack_kept=True))
    uses = told_apart(spec, source, found, grammar)
    for use in (use for use in uses if use.role == "shown"):
        name, known = str(use.value), (found if use.of_each else source).offered or ()
        if not is_among(name, known):
            raise UsageError(
                f"--keep: there is no column {name!r} in SOURCE or in --each. "
                + suggest(name, [*(source.offered or ()), *(found.offered or ())])
            )
    return found, uses
