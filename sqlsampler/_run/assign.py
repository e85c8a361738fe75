"""`assign`: its query on an open source, the order of its rows, and its audit."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from sqlsampler._connection import audit
from sqlsampler._connection.driver import Driver
from sqlsampler._connection.keys import Keys
from sqlsampler._draw.assign import assign, assign_sql
from sqlsampler._files.roles import Roles
from sqlsampler._plan.catalog import Catalog
from sqlsampler._run.job import execute, open_to_print
from sqlsampler._run.output import Job, Receiver
from sqlsampler._run.sources import recognise
from sqlsampler._run.sources.base import Inputs, Source
from sqlsampler._run.sources.files import refuse_unused_options
from sqlsampler._spec.assignment import Assignment, parse_assignment, refuse_taken_name
from sqlsampler._spec.names import POSITION
from sqlsampler._spec.parse import UNNAMED
from sqlsampler._sql.query import Query


def run_assign(given: Any, options: Mapping[str, Any], receive: Receiver | None = None) -> Any:
    return execute(partial(_prepare, given, options), given, options, receive)


def sql_for_database(given: Any, options: Mapping[str, Any]) -> str:
    """Return the query for the engine at `db`, which names the source's columns."""
    with open_to_print(options) as (inputs, dialect):
        return assign_sql(_opened(recognise(given, "SOURCE", inputs), options)[0], dialect)


def _prepare(given: Any, options: Mapping[str, Any], inputs: Inputs, is_sorted: bool) -> Job:
    source = recognise(given, "SOURCE", inputs)
    request, catalog = _opened(source, options)
    shown = [*(request.columns or ()), request.name]
    if is_numbered := catalog.has_order and is_sorted:
        request = replace(request, columns=(*shown[:-1], POSITION))
    q = Query(inputs.driver.dialect, request.words())
    select = assign(q, request)
    if hides_position := is_numbered and not catalog.position:
        select = q.sql("SELECT :c FROM :t", c=[*shown, POSITION], t=q.add("numbered", select))
    order = [q.value(name) for name in ([POSITION] if is_numbered else request.keys)]
    return Job(source, q, select, order, partial(_audit, inputs.driver, request), hides_position)


def _opened(source: Source, options: Mapping[str, Any]) -> tuple[Assignment, Catalog]:
    """Open the source, and return the request with its columns as the engine spells them."""
    request = parse_assignment(UNNAMED, source.inputs.driver.dialect, options)
    roles = Roles(
        keys=tuple(dict.fromkeys([*request.keys, *request.by])),
        texts=(request.name,),  # If it is there, it is refused below.
        seeded=request.seeded and request.stream.hash != "native",
        whole_rows=True,
        position=POSITION,
    )
    found = source.open(roles)
    refuse_unused_options(source.inputs)
    by_position = (POSITION,) if found.has_order and request.seeded else ()
    request = replace(
        request,
        source=found.table,
        keys=found.names(request.keys, "--key") or by_position,
        by=found.names(request.by, "--by"),
        columns=tuple(x for x in found.all_names() if not (found.has_order and x == POSITION)),
    )
    refuse_taken_name(request)
    return request, found


def _audit(driver: Driver, request: Assignment) -> Iterator[str]:
    """Refuse keys that --exact cannot tell apart, and yield what else the user should know."""
    source, keys = request.source, list(request.keys)
    if not keys or POSITION in keys:
        return
    if request.exact:
        advice = (
            "--exact gives each row its own arm, so give --key the columns that identify a row. "
            "To keep such rows in one arm, leave out --exact."
        )
        audit.refuse_duplicates(driver, source, keys, advice)
    else:
        q = Query(driver.dialect, request.words())
        blank = [q.sql(":key IS NULL", key=key) for key in q.read(source, keys)]
        select = q.sql("SELECT COUNT(*) FROM :t WHERE :blank", t=q.table(source), blank=blank)
        if (count := driver.rows(q.render(select))[0][0]) > 1:
            yield f"{count:,} rows have no value for --key, so they all got one arm."
    if request.seeded and request.stream.hash != "native":
        hashed = list(dict.fromkeys([*keys, *request.by]))
        yield from map(audit.unportable_note, Keys(driver, source, hashed).unportable())
