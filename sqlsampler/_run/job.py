"""What `run`, `assign` and `generate` share: open, audit, deliver, and then warn."""

import contextlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from sqlglot import exp

from sqlsampler._dialect import Dialect, get_dialect
from sqlsampler._errors import UsageError, warn
from sqlsampler._run.output import Destination, Receiver
from sqlsampler._run.sources.base import Inputs, Source, open_inputs
from sqlsampler._sql.query import Query


@dataclass(frozen=True)
class Job:
    """A query on an open source, not yet executed."""

    source: Source
    q: Query
    select: exp.Expr
    order: list[exp.Expr]
    audit: Callable[[], Iterable[str]]
    """Raises for data that the query must not meet, and gives what else the user should know."""
    hidden: int = 0
    """So many of the last columns serve only for the order."""


Prepare = Callable[[Inputs, bool], Job]
"""Opens a source, and writes the query. It is told whether the rows will be sorted."""


def execute(
    prepare: Prepare, given: Any, options: Mapping[str, Any], receive: Receiver | None
) -> Any:
    destination = Destination.parse(options)
    with open_inputs(given, options) as inputs:
        is_lazy = inputs.driver.lazy
        job = prepare(inputs, not (destination.table or is_lazy))
        destination = destination.checked(inputs, job.q, job.select)
        if not is_lazy:
            inputs.notes += job.audit()
        receive = receive or job.source.receive
        result = destination.deliver(inputs, job.q, job.select, job.order, receive, job.hidden)
    warn(inputs.notes)
    return result


@contextlib.contextmanager
def open_to_print(options: Mapping[str, Any]) -> Iterator[tuple[Inputs, Dialect]]:
    """Connect to `db` for a query that is only printed, and so calls no plugin."""
    with open_inputs(None, options) as inputs:
        target, asked = get_dialect(inputs.driver.dialect.name), options.get("dialect")
        if asked is not None and get_dialect(asked).name != target.name:
            raise UsageError(f"--db is {target.title}, so leave out --dialect.")
        inputs.only_prints = True
        yield inputs, target
