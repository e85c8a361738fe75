"""`assign`: its query on an open source, the order of its rows, and its audit."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from sqlglot import exp

from sqlsampler._connection import audit
from sqlsampler._connection.catalog import Described
from sqlsampler._connection.keys import Keys
from sqlsampler._connection.reuse import count_uniforms, reuse_notes
from sqlsampler._draw.assign import assign, assign_sql, is_one_scan
from sqlsampler._draw.tally import Doubts
from sqlsampler._files.roles import Roles
from sqlsampler._run.evidence import of_assignment
from sqlsampler._run.job import execute, open_to_print
from sqlsampler._run.output import Job, Receiver
from sqlsampler._run.sources import recognise
from sqlsampler._run.sources.base import Inputs, Source
from sqlsampler._run.sources.files import File, refuse_unused_options
from sqlsampler._run.sources.tables import Selected
from sqlsampler._spec.assignment import Assignment, parse_assignment, refuse_taken_name
from sqlsampler._spec.names import POSITION, is_among
from sqlsampler._spec.parse import UNNAMED, parse_source
from sqlsampler._sql.query import Query


def run_assign(given: Any, options: Mapping[str, Any], receive: Receiver | None = None) -> Any:
    return execute(prepare, given, options, receive)


def sql_for_database(given: Any, options: Mapping[str, Any]) -> str:
    """Return the query for the engine at `db`, which names the source's columns."""
    with open_to_print(options) as (inputs, dialect):
        return assign_sql(_opened(_source(given, options, inputs), options)[0], dialect)


def _source(given: Any, options: Mapping[str, Any], inputs: Inputs) -> Source:
    named = None if given is None else UNNAMED
    query = parse_source(named, options.get("query"), inputs.driver.dialect)
    return recognise(given, "SOURCE", inputs) if named else Selected(query, "--query", inputs)


def prepare(given: Any, options: Mapping[str, Any], inputs: Inputs, is_sorted: bool) -> Job:
    source = _source(given, options, inputs)
    if isinstance(source, File) and inputs.embedded and not options.get("exact"):
        inputs.driver.economize()
    request, catalog = _opened(source, options := source.resolved(options))
    q = Query(inputs.driver.dialect, request.words())
    if not (catalog.has_order and is_sorted):
        select, order = assign(q, request), list(request.sorted_by or request.keys)
    elif catalog.position:
        numbered = replace(request, columns=(*(request.columns or ()), POSITION))
        select, order = assign(q, numbered), [] if _streams(request, inputs) else [POSITION]
    else:
        select, order = _in_source_order(q, request, inputs), []
    keys = Keys(inputs.driver, request.source, list(dict.fromkeys([*request.keys, *request.by])))
    if request.seeded:
        keys.fix_time_zone()
    job = Job(source, q, select, list(map(q.value, order)), partial(_audit, keys, request))
    return replace(job, evidence=partial(of_assignment, options, request, catalog))


def _streams(request: Assignment, inputs: Inputs) -> bool:
    """Whether the rows come in their order with no sort, as our own DuckDB gives a scan's."""
    return inputs.embedded and is_one_scan(request)


def _in_source_order(q: Query, request: Assignment, inputs: Inputs) -> exp.Expr:
    """Give a file's rows in their order, with no sort of them: DuckDB cannot spill wide ones."""
    if _streams(request, inputs):
        inputs.driver.stream_singly()
        return assign(q, request)
    arms = q.add("arms", assign(q, replace(request, columns=(POSITION,))))
    ours, theirs = (q.of(table, [POSITION])[0] for table in ("source", "a"))
    select = q.sql(
        """SELECT :columns, CASE WHEN :ours = :theirs THEN :arm ELSE :error END AS :name
        FROM :source AS source JOIN :arms AS a""",
        columns=q.of("source", request.columns or ()),
        ours=ours,
        theirs=theirs,
        arm=q.of("a", [request.name])[0],
        error=q.fail("row ", ours, " of the file was read out of its order"),
        name=request.name,
        source=q.table(request.source),
        arms=q.step("ordered", "SELECT * FROM :t ORDER BY :p", t=arms, p=POSITION),
    )
    select.args["joins"][0].args |= {"method": "POSITIONAL", "kind": None}
    return select


def _opened(source: Source, options: Mapping[str, Any]) -> tuple[Assignment, Described]:
    """Open the source, and return the request with its columns as the engine spells them."""
    request = parse_assignment(UNNAMED, source.inputs.driver.dialect, options)
    roles = Roles(
        keys=tuple(dict.fromkeys([*request.keys, *request.by, *request.sorted_by])),
        texts=() if isinstance(source, File) else (request.name,),  # To refuse it, if it is there.
        seeded=request.seeded and request.stream.hash != "native",
        whole_rows=True,
        position=POSITION,
    )
    found = source.open(roles)
    refuse_unused_options(source.inputs)
    by_position = (POSITION,) if found.has_order and request.seeded else ()
    # A frame gives its own columns back, though a receipt has the engine read them.
    own = [x for x in found.all_names() if not found.position or is_among(x.text, roles.named)]
    request = replace(
        request,
        source=found.table,
        keys=found.names(request.keys, _flag(request)) or by_position,
        sorted_by=found.names(request.sorted_by, "--key"),
        by=found.names(request.by, "--by"),
        columns=tuple(x for x in own if not (found.has_order and x == POSITION)),
    )
    refuse_taken_name(request)
    return request, found


def _flag(request: Assignment) -> str:
    return "--cluster" if request.is_clustered else "--key"


def _audit(hashed: Keys, request: Assignment) -> Iterator[str]:
    """Refuse keys that --exact cannot tell apart, and yield what else the user should know."""
    driver, keys = hashed.driver, list(request.keys)
    if not keys or POSITION in keys:
        return
    if request.exact and not request.is_clustered:
        advice = (
            "--exact gives each row its own arm, so give --key the columns that identify a row. "
            "To keep such rows in one arm, use --cluster, or leave out --exact."
        )
        audit.refuse_duplicates(hashed, keys, advice)
    elif not replace(hashed, names=keys).unique:
        q = Query(driver.dialect, request.words())
        blank = exp.and_(*(q.sql(":key IS NULL", key=key) for key in keys))
        hashed.read(q, keys, Doubts({"blank": blank}))
        if (count := int(hashed.counts.get("blank", 0))) > 1:
            yield f"{count:,} rows have no value for {_flag(request)}, so they all got one arm."
    if request.seeded and request.stream.hash != "native":
        yield from map(audit.unportable_note, hashed.unportable())
    uniforms = count_uniforms(driver, request, hashed.counts.get("rows"))
    yield from reuse_notes(request.stream.seed, uniforms)
