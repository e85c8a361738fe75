"""What a law's definition is written with: named values, uniforms and guards.

Arithmetic on constants is done here and not by the engine. So constant parameters are checked at
once, and leave only the branch of an algorithm that they need.
"""

import collections
import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from sqlglot import exp

from sqlsampler._draw import stream
from sqlsampler._errors import UsageError
from sqlsampler._generate import limits
from sqlsampler._generate.repeatable import is_volatile, unnests
from sqlsampler._spec.constants import fold, number_in
from sqlsampler._spec.names import Name
from sqlsampler._spec.spec import Stream
from sqlsampler._sql.query import Argument, Query
from sqlsampler._sql.translate.translator import fail_when

Uniforms = Callable[[str], exp.Expr]
"""Returns a new uniform, strictly between 0 and 1, for a label that is unique within one call."""

_TERMS = 32
"""The terms of a running sum that are written out before it is given a name."""


@dataclass(frozen=True)
class Let:
    """A value that is evaluated once a row. It may read the values named before it."""

    name: Name
    value: exp.Expr
    after: frozenset[str] = frozenset()
    """Others that must come first, though it does not read them."""

    @functools.cached_property
    def reads(self) -> frozenset[str]:
        return self.after | {column.name.casefold() for column in self.value.find_all(exp.Column)}


@dataclass(frozen=True)
class Repeat:
    """Copies each row `count` times, and numbers the copies from 1 in `name`."""

    name: Name
    count: Name


@dataclass(frozen=True)
class Keep:
    """Keeps the rows whose `rank` is 1."""

    rank: Name


class Lets:
    """The named values of one query, in order."""

    def __init__(self, q: Query, notes: list[str]) -> None:
        self.q = q
        self.items: list[Let | Repeat | Keep] = []
        self.notes = notes
        """What the user will be warned of."""
        self._unnested: frozenset[str] = frozenset()
        self._counts: collections.Counter[str] = collections.Counter()
        self._nodes = 0

    def name(self, purpose: str) -> Name:
        self._counts[purpose] += 1
        return self.q.own(f"{purpose}_{self._counts[purpose]}")

    def add(self, name: Name, value: exp.Expr) -> exp.Expr:
        self._nodes += sum(1 for _ in value.walk())
        if self._nodes > limits.NODES:
            raise UsageError(
                f"The query would be over the limit of {limits.NODES:,} terms. "
                "Generate some columns into a table, and the rest from that."
            )
        # What is drawn after an unnest() is drawn for each of its rows.
        waits = self._unnested and any(is_volatile(self.q, each) for each in value.walk())
        self.items.append(Let(name, _free(value), self._unnested if waits else frozenset()))
        self._unnested |= {name.text.casefold()} if unnests(self.q, value) else set()
        return self.q.value(name)

    def let(self, purpose: str, value: exp.Expr) -> exp.Expr:
        """Return what stands for `value` and can be mentioned any number of times."""
        if isinstance(value, exp.Column) or is_constant(value):
            return value
        return self.add(self.name(purpose), value)


@dataclass(frozen=True)
class Draw:
    """One call of one function."""

    lets: Lets
    function: str
    uniforms: Uniforms

    @property
    def q(self) -> Query:
        return self.lets.q

    def sql(self, fragment: str, /, **arguments: Argument) -> exp.Expr:
        """Fill in a fragment. LEAST and GREATEST treat NULL as the engine does: mind that."""
        tree = self.q.sql(fragment, **arguments)
        for node in tree.find_all(exp.Least, exp.Greatest):
            node.set("ignore_nulls", _ignores_nulls(self.q.dialect.sqlglot))
        return fold(tree)

    def let(self, purpose: str, fragment: str, /, **arguments: Argument) -> exp.Expr:
        return self.lets.let(purpose, self.sql(fragment, **arguments))

    def within(self, prefix: str) -> "Draw":
        """Return the same call, with `prefix` before the label of each uniform."""
        return replace(self, uniforms=lambda label: self.uniforms(prefix + label))

    def normal(self, suffix: str = "") -> exp.Expr:
        """Return a standard normal, by Box and Muller."""
        return self.sql(
            "SQRT(-2 * LN(:radius)) * COS(6.283185307179586e0 * :angle)",
            radius=self.uniforms(f"r{suffix}"),
            angle=self.uniforms(f"t{suffix}"),
        )

    def e_to(self, power: exp.Expr) -> exp.Expr:
        """Return e^power, but at least 3.3e-308: Postgres raises on underflow."""
        return self.sql("EXP(GREATEST(:power, -708))", power=power)

    def log_complement(self, p: exp.Expr) -> exp.Expr:
        """Return ln(1 - p) to full precision, by Kahan's correction, for p below 1."""
        return self.sql(
            "CASE WHEN :p < 1e-15 THEN -:p ELSE LN(1 - :p) * :p / (1 - (1 - :p)) END", p=p
        )

    def running_sums(self, terms: Sequence[exp.Expr]) -> list[exp.Expr]:
        sums = [terms[0]]
        for count, term in enumerate(terms[1:], 2):
            total = self.sql(":total + :term", total=sums[-1], term=term)
            sums.append(total if count % _TERMS else self.lets.let("total", total))
        return sums

    def case(self, branches: Sequence[tuple[exp.Expr, exp.Expr]], default: exp.Expr) -> exp.Expr:
        """Return the value of the first true condition. The values may be a user's own SQL."""
        ifs = []
        for condition, value in branches:
            if condition == exp.true():
                default = value
                break
            if not is_constant(condition):
                ifs.append(exp.If(this=_free(condition), true=_free(value)))
        if not ifs:
            return _free(default)
        return exp.Case(ifs=ifs, default=None if isinstance(default, exp.Null) else _free(default))

    def any_null(self, values: Sequence[exp.Expr]) -> exp.Expr:
        return self.any([self.sql(":value IS NULL", value=value) for value in values])

    def any(self, conditions: Sequence[exp.Expr]) -> exp.Expr:
        """Join conditions by OR, in a balanced tree."""
        if len(conditions) <= 1:
            return conditions[0] if conditions else exp.false()
        middle = len(conditions) // 2
        halves = self.any(conditions[:middle]), self.any(conditions[middle:])
        return self.sql(":a OR :b", a=halves[0], b=halves[1])

    def refusal(self, invalid: exp.Expr, rule: str, shown: exp.Expr) -> tuple[exp.Expr, exp.Expr]:
        """Return a branch that fails where `invalid` holds. If that is everywhere, fail now."""
        message = f"in {self.function}(), {rule}, not "
        if invalid == exp.true():
            raise UsageError(f"I{message[1:]}{number_in(shown):.15g}.")
        if is_constant(invalid):
            return invalid, exp.Null()
        if set(invalid.find_all(exp.Column)) - set(shown.find_all(exp.Column)):
            # Postgres would raise an error with a constant in it while planning.
            shown = exp.Case(ifs=[exp.If(this=invalid.copy(), true=shown.copy())])
        return invalid, fail_when(self.q, invalid, message, shown)

    def first_accepted(
        self, stages: Sequence[int], wanted: exp.Expr, attempt: "Attempt"
    ) -> exp.Expr:
        """Make attempts until one is accepted, in each row where `wanted` is not NULL.

        SQL has no loop, so the attempts are written out. Those of a stage are drawn together, and
        only for the rows that the stages before it left open.
        """
        found: exp.Expr = exp.Null()
        made = 0
        for size in stages:
            is_open = self.sql(":found IS NULL AND NOT :wanted IS NULL", found=found, wanted=wanted)
            attempts = [attempt(str(made + i), is_open) for i in range(1, size + 1)]
            made += size
            closed = self.sql("NOT (:is_open)", is_open=is_open), found
            found = self.lets.let("accepted", self.case([closed, *attempts], exp.Null()))
        is_open = self.sql(":found IS NULL AND NOT :wanted IS NULL", found=found, wanted=wanted)
        message = f"{self.function}() ran out of attempts, which should never happen: "
        error = fail_when(self.q, is_open, message, found)
        return self.lets.let("accepted", self.case([(is_open, error)], found))


Attempt = Callable[[str, exp.Expr], tuple[exp.Expr, exp.Expr]]
"""From an attempt's number and the rows that need it, returns its test and its value."""


def is_constant(value: exp.Expr) -> bool:
    return isinstance(value, exp.Null | exp.Boolean) or number_in(value) is not None


def uniforms_of(
    q: Query,
    source: Stream,
    keys: Sequence[stream.Field],
    column: stream.Field,
    *place: stream.Field,
) -> Uniforms:
    """Return the uniforms of the call at `place` in a column, whose name is in lower case."""
    return lambda label: stream.uniform(q, source, ["v", *keys, column, *place, label])


def _free(node: exp.Expr) -> exp.Expr:
    """Return a node that no tree holds. Copying is most of the cost of building a query."""
    return node.copy() if node.parent else node


@functools.cache
def _ignores_nulls(grammar: str) -> bool:
    """Find the engine's own GREATEST. For the other, sqlglot repeats arguments, and so uniforms."""
    a, b = exp.column("a"), exp.column("b")
    forms = (exp.Greatest(this=a, expressions=[b], ignore_nulls=each) for each in (False, True))
    return bool(min(forms, key=lambda form: len(form.sql(grammar))).args["ignore_nulls"])
