"""Finds a row that sums up others: by what it is called, or by its weight."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal

_WORDS = (
    r"(grand |sub-? ?|zwischen)?(totals?|totale|totaal|totalt|summe?|summa|insgesamt|gesamt"
    r"|zusammen|i alt|yhteensä|ogółem|razem|celkem|итого|всего|合計|合计|总计|総数)"
)
_IS_CALLED = re.compile(rf"\W*{_WORDS}( \(.*\))?\W*", re.IGNORECASE)
_MENTIONS = re.compile(rf"\b({_WORDS}|all|alle|overall|ensemble|both)\b", re.IGNORECASE)


def by_name(labels: Sequence[str], amounts: Sequence[float]) -> int | None:
    """An item may be called Total, but a total is not less than the two rows on one side of it."""
    for index, label in enumerate(labels):
        if any(map(_IS_CALLED.fullmatch, label.split("\0"))):
            sides = [x for x in (amounts[:index][-2:], amounts[index + 1 : index + 3]) if x]
            is_enough = amounts[index] >= 0.98 * min(map(sum, sides), default=0)
            if is_enough if amounts[index] else len(sides) == 1:
                return index
    return None


def by_sum(labels: Sequence[str], weights: Sequence[float], unseen: float) -> int | None:
    """Return a subtotal, or a row that weighs as much as the others and those `unseen`."""
    rows = [index for index, weight in enumerate(weights) if weight]

    def is_sum(index: int, terms: list[float], least: int) -> bool:
        if len(terms) < 2 or not math.isclose(weights[index], sum(terms), rel_tol=0.02):
            return False
        return bool(_MENTIONS.search(labels[index])) or _is_telling(weights[index], terms, least)

    greatest = max(rows, key=weights.__getitem__, default=0)
    rest = [index for index in rows if index != greatest]
    terms = [weights[index] for index in rest] + [unseen] * bool(unseen)
    if is_sum(greatest, terms, 100 if len(terms) == 2 else 10):
        return greatest
    # Most rows must fall into runs that each end in their sum. Read backwards from where a long
    # table was cut, the first run would be incomplete.
    backwards = (x[::-1][skip:] for x in (rows, rest) for skip in range(50 if unseen else 1))
    for order in (rows, rest, *backwards):
        ends: dict[int, bool] = {}
        terms, whole, covered = [], 0.0, 0
        for count, index in enumerate(order, 1):
            if math.isclose(whole, weights[index], rel_tol=1e-4):
                ends[index], terms, whole, covered = is_sum(index, terms, 10), [], 0.0, count
            elif (whole := whole + weights[index]) > weights[greatest] * 1.01:
                break
            else:
                terms.append(weights[index])
        # One small sum, over and over, is one plain law for every group.
        sums = {weights[index] for index in ends}
        recurs = len(ends) > 1 and (len(sums) > 1 or max(sums) >= 100)
        if recurs and 2 * sum(ends.values()) >= len(ends) and 3 * covered >= 2 * len(order):
            return min(index for index, is_total in ends.items() if is_total)
    return None


def _is_telling(total: float, terms: Sequence[float], least: int) -> bool:
    """Whether a sum is exact but for rounding, and is not plain, like 1, 2, 3 or .2, .3, .5."""
    exact = [Decimal(f"{each:.12g}").normalize() for each in (total, *terms)]
    places = max(0, *(-int(each.as_tuple().exponent) for each in exact))
    whole, *parts = (int(each.scaleb(places)) for each in exact)
    # Each published figure may be rounded. Shares that add up to 1 or 100 often are.
    slack = min(len(parts) / 2, whole * (0.02 if total in (1, 100) else 1e-4)) + whole * 1e-9
    is_plain = total in (0.5, 50) or whole <= 3 * math.gcd(*parts) or whole < least
    return abs(whole - sum(parts)) <= slack and not is_plain
