"""Notices a seed that has already chosen the rows that it is about to draw from."""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from sqlsampler._bound import Count, allowed_surprise
from sqlsampler._connection.driver import Driver, Row
from sqlsampler._draw import reuse
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.assignment import Assignment
from sqlsampler._spec.names import POSITION
from sqlsampler._sql.query import Query

FALSE_ALARM = 1e-6
_EDGES = range(-12 * reuse.CELLS_PER_LOGIT, 12 * reuse.CELLS_PER_LOGIT + 1)
"""The cells whose lower ends are tested: U from 6 in a million to as near 1."""


def count_uniforms(driver: Driver, request: Plan | Assignment, size: float | None) -> list[Row]:
    select = uniforms_sql(driver, request, size)
    return driver.rows(select) if select else []


def uniforms_sql(driver: Driver, request: Plan | Assignment, size: float | None) -> str | None:
    """Write what counts some of the rows' Us. Positions are left out: each result has new ones."""
    if request.stream.seed is None or POSITION in request.keys:
        return None
    if isinstance(request, Plan) and not reuse.applies(request):
        return None
    q = Query(driver.dialect, request.words())
    if not q.dialect.has("thinned"):
        size = None
    elif size is None:
        count = q.sql("SELECT COUNT(*) FROM :t", t=q.table(request.source))
        ((size,),) = driver.rows(q.render(count, pretty=False))
    if isinstance(request, Plan):
        select = reuse.of_draw(q, request, size)
    else:
        select = reuse.of_assignment(q, request, size)
    return q.render(select, pretty=False)


def reuse_notes(seed: str | None, counts: list[Row]) -> Iterator[str]:
    """Warn if the Us are not uniform."""
    if seed is not None and counts and are_uneven(counts):
        yield (
            "This seed seems to have chosen these rows in an earlier step: their random numbers "
            "are far from uniform, so the result may be badly biased. Give each step a seed of its "
            f"own, such as --seed {seed[:80] + '/split'!r}."
        )


def are_uneven(counts: Iterable[Row]) -> bool:
    """Test the number of Us below each edge, in each stratum and in all of them together.

    Under a new seed each number is binomial, and some test fails with a chance below FALSE_ALARM.
    """
    strata: dict[object, Counter[int]] = defaultdict(Counter)
    for stratum, cell, count in counts:
        strata[stratum][min(max(int(cell), _EDGES[0] - 1), _EDGES[-1])] += int(count)
    tested = list(strata.values())
    tested += [sum(tested, Counter[int]())] * (len(tested) > 1)
    allowed = allowed_surprise(FALSE_ALARM, max(1, len(tested)) * len(_EDGES))
    shares = [1 / (1 + math.exp(-edge / reuse.CELLS_PER_LOGIT)) for edge in _EDGES]
    for cells in tested:
        total, below = cells.total(), itertools.accumulate(cells[edge - 1] for edge in _EDGES)
        pairs = zip(shares, below, strict=True)
        if any(Count(total * share, total).surprise(seen) > allowed for share, seen in pairs):
            return True
    return False
