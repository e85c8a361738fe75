"""Judges the probabilities, sampling weights and keys that a rehearsal gave with its winners.

A probability must equal Python's to five digits, as must a sampling weight that has a formula. The
sampling weights of a race for n rows must follow from one threshold, which about n of the group's
rows are expected to beat. About n rows must be expected above the last winner's RND2, and the first
winner's must follow the Gumbel law.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from sqlsampler._bound import Count
from sqlsampler._check import law
from sqlsampler._check.expect import Group
from sqlsampler._check.pools import Pool
from sqlsampler._check.trial import has_gumbel_keys
from sqlsampler._plan.plan import Plan

_LARGEST_LOG = 1e6
"""Beyond this ln α, rounding moves the values by more than the tolerance."""
_TOLERANCE = 1e-5
_QUANTILES = (0.1, 0.5, 0.9)


def judged(plan: Plan) -> set[str]:
    """Name the added columns whose law is known."""
    if plan.named("nest"):
        return set()
    if has_gumbel_keys(plan):
        return {"probability", "sampling_weight", "rnd2"}
    by_threshold = plan.method == "race" and not (plan.single or plan.replace)
    return {"probability"} if by_threshold else {"probability", "sampling_weight"}


def pools(plan: Plan, groups: Sequence[Group]) -> Iterator[Pool]:
    """Yield the counts to test. That of a column's wrong values must be 0."""
    wrong, best, names = Counter[str](), [], judged(plan)
    for group in groups:
        logs = [each for cell in group.cells for each in cell.logs]
        won = [(cell, row) for cell in group.cells for row in cell.entry.values.values()]
        size = sum(sum(cell.entry.counts.values()) for cell in group.cells)
        if not won or max(map(abs, logs)) > _LARGEST_LOG:
            continue
        given = {name: [_number(row[name]) for _, row in won] for name in names & won[0][1].keys()}
        if faulty := [name for name, values in given.items() if any(map(math.isnan, values))]:
            wrong.update(faulty)
            continue
        if keys := given.get("rnd2"):
            yield _above("the last winner's RND2", min(keys), logs, size)
            # The greatest key is ln Σα plus a Gumbel variate.
            best += [_beats(law.log_sum(logs), max(keys))]
        # Where several rows stand for one item, it is not known which of them won.
        if any(len(cell.logs) != 1 for cell, _ in won):
            continue
        own, total = [cell.logs[0] for cell, _ in won], law.log_sum(logs)
        shares = [math.exp(each - total) for each in own]
        wrong["probability"] += _unlike(given.get("probability", ()), shares)
        if not (found := [1 / max(each, 1e-300) for each in given.get("sampling_weight", ())]):
            continue
        if plan.by_inclusion:
            by_log = dict(zip(logs, law.inclusion(logs, group.width), strict=True))
            chances = [by_log[each] for each in own]
        elif plan.replace or size == 1 or _are_even(logs, found, size):
            chances = [size * each for each in shares]
        else:
            # The lightest winner's chance says most about the key that all of them had to beat.
            lightest, chance = min(zip(own, found, strict=True))
            bar = lightest - math.log(-math.log1p(-min(max(chance, 1e-300), 1 - 1e-9)))
            yield _above("the threshold of the sampling weights", bar, logs, size)
            chances = [_beats(each, bar) for each in own]
        wrong["sampling_weight"] += _unlike(found, chances)
    yield from (Pool(f"wrong values of {x}", n, Count(0, n)) for x, n in wrong.items() if n)
    for p in _QUANTILES if best else ():
        label = f"groups whose best RND2 is in the top {100 * p:g} % of its law"
        yield Pool(label, sum(each < p for each in best), Count(p * len(best), len(best)))


def _number(value: float | None) -> float:
    return math.nan if value is None else float(value)


def _beats(log: float, bar: float) -> float:
    """Return the chance that ln α plus a Gumbel variate is above a bar."""
    return -math.expm1(-math.exp(min(log - bar, 50)))


def _above(what: str, bar: float, logs: Sequence[float], size: int) -> Pool:
    """Test a bar that has `size` keys above it.

    It is as low as b only if so few keys beat b, and as high only if so many do. So it is as
    unlikely as that count, whose terms are independent, would be at a fixed b.
    """
    expected = math.fsum(_beats(each, bar) for each in logs)
    return Pool(f"rows above {what}", size, Count(expected, len(logs)))


def _are_even(logs: Sequence[float], chances: Sequence[float], size: int) -> bool:
    """Whether the weights are equal, and the race gave their known chance."""
    return max(logs) - min(logs) < 1e-9 and not _unlike(chances[:1], [size / len(logs)])


def _unlike(found: Sequence[float], expected: Sequence[float]) -> int:
    pairs = zip(found, expected, strict=False)
    return sum(not math.isclose(a, b, rel_tol=_TOLERANCE, abs_tol=1e-200) for a, b in pairs)
