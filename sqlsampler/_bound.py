"""How far a count may stray, by a bound that holds exactly, whatever the expected count."""

import bisect
import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Count:
    """A sum of independent `terms`, each from 0 to `width`. Their laws may all differ."""

    expected: float
    terms: int
    width: int = 1

    def surprise(self, observed: int) -> float:
        """Return s such that a count this far out, on this side, has a chance of at most e^-s.

        This is the Chernoff bound, as in Theorem 1 of Hoeffding (1963).
        """
        most = self.terms * self.width
        expected = min(self.expected, most)
        if observed > most:
            return math.inf
        entropy = _term(observed, expected) + _term(most - observed, most - expected)
        return entropy / self.width

    def interval(self, allowed: float) -> tuple[int, int]:
        """Return the least and the greatest count whose surprise is at most `allowed`."""
        counts, above = range(self.terms * self.width + 1), math.ceil(self.expected)
        above = min(above, len(counts))
        low = bisect.bisect(counts, False, hi=above, key=lambda x: self.surprise(x) <= allowed)
        high = bisect.bisect(counts, False, lo=above, key=lambda x: self.surprise(x) > allowed)
        return low, high - 1

    def reach(self, allowed: float) -> float:
        """Return a distance from the expected count, whatever that is, that no interval passes."""
        return self.width * math.sqrt(self.terms * allowed / 2)


def allowed_surprise(false_alarm: float, tests: int) -> float:
    """Share the false-alarm rate among both sides of all the tests, as Bonferroni does."""
    return math.log(2 * tests / false_alarm)


def _term(observed: float, expected: float) -> float:
    if observed == 0:
        return 0.0
    return observed * (math.log(observed) - math.log(expected)) if expected > 0 else math.inf
