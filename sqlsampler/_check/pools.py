"""Compares counts with the law, singly and pooled in the ways that real faults show up.

- Each item over all groups catches a favoured item.
- Each item in each group catches a fault in a few groups, or a zero weight that is drawn.
- Items pooled by their rank in weight within their group catch a key of weight times uniform, even
  where no two groups share an item or the biases cancel.
- Items pooled by their keys' order catch a hash or a tie that favours early or late keys.
- The later draws of the items that ran high earlier catch a lasting bias of any pattern, as from a
  badly mixed hash.

Each count is a sum of independent, bounded terms, one for each sample from each group. So the
Chernoff bound holds when every group has its own law, and however small the expected count is.
"""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from sqlsampler._bound import Count, allowed_surprise
from sqlsampler._check.expect import Cell, Expectation, Group
from sqlsampler._connection.audit import labelled
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import POSITION

_CUTS = (0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999)
BANDS = 10


@dataclass(frozen=True)
class Pool:
    """Cells whose counts are added and tested as one."""

    label: str
    observed: int
    count: Count

    @property
    def surprise(self) -> float:
        return self.count.surprise(self.observed)


@dataclass(frozen=True)
class Comparison:
    items: list[Pool]
    """Each item at the first place, over all groups."""
    bands: dict[int, Pool]
    """The same draws by tenths of each group's probability, from the least likely items up."""
    failures: list[Pool]
    """The worst first."""
    tests: int
    allowed: float
    """The greatest surprise that passes."""
    margin: float
    """How far from its law any pool that passes can be, as a share of the first place's draws."""


def compare(
    plan: Plan, expectation: Expectation, false_alarm: float, more: Iterable[Pool] = ()
) -> Comparison:
    first, *others = (
        _Place(plan, expectation, groups, prefix)
        for groups, prefix in zip(expectation.places, ("", "second draw: "), strict=False)
    )
    items, bands = first.items(), first.bands()
    pools = [*items, *bands.values(), *first.others(), *more]
    for place in others:
        pools += [*place.items(), *place.bands().values(), *place.others()]
    allowed = allowed_surprise(false_alarm, len(pools))
    failures = sorted((p for p in pools if p.surprise > allowed), key=lambda p: -p.surprise)
    everything = first.pool("", first.cells).count
    margin = min(1.0, everything.reach(allowed) / everything.expected)
    return Comparison(items, bands, failures, len(pools), allowed, margin)


class _Place:
    """The pools of one place in the result."""

    def __init__(
        self, plan: Plan, expectation: Expectation, groups: list[Group], prefix: str
    ) -> None:
        self.plan, self.expectation, self.groups, self.prefix = plan, expectation, groups, prefix
        self.identity = plan.identity or (POSITION,)
        self.cells = [cell for group in groups for cell in group.cells]
        self.widths = {group.cells[0].entry.group: group.width for group in groups}
        self.by_chance = self._positions(lambda cell: cell.chance)

    def pool(self, label: str, cells: list[Cell], late_only: bool = False) -> Pool:
        """Add up `cells`. Each sample of each group is one independent term of the sum."""
        samples = self.expectation.late_samples if late_only else self.expectation.samples
        rows: Counter[int] = Counter()
        for cell in cells:
            rows[cell.entry.group] += len(cell.logs)
        width = max([1, *(min(count, self.widths[group]) for group, count in rows.items())])
        # By Poisson's method, so is each row.
        terms, width = (rows.total(), 1) if self.plan.method == "poisson" else (len(rows), width)
        count = Count(samples * math.fsum(c.chance for c in cells), samples * terms, width)
        observed = sum(cell.late if late_only else cell.early + cell.late for cell in cells)
        return Pool(self.prefix + label, observed, count)

    def items(self) -> list[Pool]:
        by_item = defaultdict(list)
        for cell in self.cells:
            by_item[cell.entry.item].append(cell)
        return [
            self.pool(labelled(self.identity, cells[0].entry.keys[len(self.plan.by) :]), cells)
            for _, cells in sorted(by_item.items())
        ]

    def bands(self) -> dict[int, Pool]:
        by_band = defaultdict(list)
        for position, cell in self.by_chance:
            by_band[min(int(position * BANDS), BANDS - 1)].append(cell)
        return {
            band: self.pool(f"tenth {band + 1} of each group's probability", cells)
            for band, cells in sorted(by_band.items())
        }

    def others(self) -> Iterator[Pool]:
        if len(self.groups) > 1:
            names = [*self.plan.by, *self.identity]
            yield from (self.pool(labelled(names, c.entry.keys), [c]) for c in self.cells)
        if self.plan.method == "poisson":
            yield self.pool("all the rows drawn", self.cells)
        yield from self._ends("least likely", self.by_chance)
        yield from self._ends("first-sorting", self._positions(lambda cell: cell.entry.item))
        # The earlier half alone picks this pool, so the later half is a fair test of it. That
        # catches a bias in any pattern, so long as it persists.
        early = self.expectation.samples - self.expectation.late_samples
        favoured = [cell for cell in self.cells if cell.early > early * cell.chance]
        yield self.pool("later draws of the items that ran high earlier", favoured, late_only=True)

    def _ends(self, kind: str, positions: list[tuple[float, Cell]]) -> Iterator[Pool]:
        taken = 0
        for cut in _CUTS:
            cells = [cell for position, cell in positions if position < cut]
            if taken < len(cells) < len(positions):
                taken = len(cells)
                yield self.pool(f"the {kind} items, up to {100 * cut:g} % of each group", cells)

    def _positions(self, key: Callable[[Cell], float]) -> list[tuple[float, Cell]]:
        """Lay each group's cells along (0, 1) in order of `key`. Ties share their midpoint."""
        positions = []
        for group in self.groups:
            before = 0.0
            for _, tied in itertools.groupby(sorted(group.cells, key=key), key):
                cells = list(tied)
                length = sum(cell.chance for cell in cells) / group.width
                positions += [(before + length / 2, cell) for cell in cells]
                before += length
        return positions
