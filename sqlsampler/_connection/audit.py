"""What `run` looks for in the data before it draws.

One reading counts every fault. The source is read again only to name one that was found.
"""

import contextlib
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

from sqlglot import exp

from sqlsampler import _limits
from sqlsampler._connection.driver import Column, Driver, Row
from sqlsampler._connection.keys import FLOAT_AS_TEXT, Keys, fetch_counts
from sqlsampler._connection.reuse import count_uniforms
from sqlsampler._draw import faults, limit, tally
from sqlsampler._draw.tally import Doubts
from sqlsampler._draw.weights import Weight
from sqlsampler._errors import DataError, EngineError
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import POSITION, Name
from sqlsampler._spec.spec import TableOrQuery, words_in
from sqlsampler._sql.query import Query

Build = Callable[[Query], exp.Expr]

_SMALL, _SHORT = 1_000_000, 400
"""Rows, and the bytes of one."""
ALIKE_ADVICE = (
    "Under a seed they would share one random number. Draw from a --query that gives them texts "
    "that differ."
)
MERGED_ADVICE = (
    "The column's collation holds them equal, so they count as one key. Another engine may tell "
    "them apart, and give other rows. Spell them one way, or use a binary collation."
)
WHOLE_ADVICE = (
    'Store whole numbers as integers: in pandas, astype("Int64") does so beside missing values. '
    "Give other numbers as text."
)


class Audit:
    """Looks for faults in the data of one plan."""

    def __init__(self, driver: Driver, plan: Plan) -> None:
        self.driver = driver
        self.plan = plan
        self._counted: dict[str, float] = {}
        self.keys = Keys(driver, plan.source, plan.keys, "", self._counted)
        labels = [x for x in plan.named("nest") if x not in plan.keys]
        self._labels = Keys(driver, plan.source, labels, "nest_", self._counted)
        theirs = [*plan.each_by, *plan.each_keys]
        self.each_keys = plan.each and Keys(driver, plan.each, theirs, "each_", self._counted)
        for keys in (self.keys, self.each_keys):
            if keys and plan.seeded:
                keys.fix_time_zone()

    @cached_property
    def counts(self) -> dict[str, float]:
        """What the one reading finds, by the names in tally.py."""
        plan, q = self.plan, Query(self.driver.dialect, self.plan.words())
        hashed = list(self.hashed_together())
        ours = self.keys.doubts(
            q,
            self._refuses_repeats or bool(separate_advice(plan) and self.keys.are_comparable),
            [names for keys, names in hashed if keys is self.keys],
            list(self.grouped_together()),
        )
        theirs = Doubts()
        if self.each_keys and plan.seeded:
            own = [names for keys, names in hashed if keys is self.each_keys]
            theirs = self.each_keys.doubts(q, True, own)
        sizes = tally.counts_draws(plan) and (plan.by or not plan.size.is_constant)
        reads = plan.weight or plan.each or plan.merges_rows or plan.named("base_weight")
        if not (ours or sizes or reads):
            return self._count_enough()
        if self._is_portable:
            ours = self._labels.with_floats(q, self.keys.with_floats(q, ours))
            theirs = self.each_keys.with_floats(q, theirs) if self.each_keys else theirs
        select = tally.of_draw(q, plan, ours, theirs, not q.dialect.scans_cheaply)
        self._counted |= fetch_counts(self.driver, q, select)
        return self._counted

    def _count_enough(self) -> dict[str, float]:
        """Where nothing else can be wrong, count only as many rows as the draw needs."""
        asked, source = self.plan.size.number, self.plan.source
        asked = asked if tally.may_fall_short(self.plan) else 1
        if (self.plan.rows or sum(count for *_, count in self.uniforms)) >= asked:
            return {"members": asked, "asked": asked, "drawn": asked}
        fragment = f"SELECT 1 AS one FROM :t LIMIT {asked}"
        found = self.count(lambda q: q.sql(fragment, t=q.table(source)))
        return {"members": found, "asked": asked, "drawn": found}

    @cached_property
    def uniforms(self) -> list[Row]:
        size = None if self.plan.reads_each else self._counted.get("rows", self.plan.rows)
        return count_uniforms(self.driver, self.plan, size)

    @property
    def _refuses_repeats(self) -> bool:
        return self.plan.seeded and not (self.plan.merges_rows or POSITION in self.plan.identity)

    @property
    def _is_portable(self) -> bool:
        return self.plan.seeded and self.plan.stream.hash != "native"

    def first(self, build: Build, most: int) -> list[Row]:
        q = Query(self.driver.dialect, self.plan.words())
        select = build(q)
        select.set("limit", exp.Limit(expression=q.value(most)))
        return self.driver.rows(q.render(select, pretty=False))

    def count(self, build: Build) -> int:
        def counted(q: Query) -> exp.Expr:
            return q.sql("SELECT COUNT(*) FROM :t", t=q.add("found", build(q)))

        return int(self.first(counted, 1)[0][0])

    def inputs_are_small(self) -> bool:
        """Whether the rows are few, and what the draw carries of each is short."""
        plan = self.plan
        theirs = [*plan.each_columns, *plan.having("shown", of_each=True)]
        tables = [(plan.source, [x for x in plan.carried if x not in theirs]), (plan.each, theirs)]
        return all(self._is_small(source, names) for source, names in tables if source)

    def _is_small(self, source: TableOrQuery, names: list[Name]) -> bool:
        def widest(q: Query) -> exp.Expr:
            columns = q.read(source, Keys(self.driver, source, names).of_any_length())
            lengths = [q.sql("COALESCE(MAX(LENGTH(engine.text(:x))), 0)", x=x) for x in columns]
            return q.sql("SELECT 16 * :n, :x FROM :t", n=len(names), x=lengths, t=q.table(source))

        rows = self.plan.rows if source is self.plan.source else None
        rows = rows or self.count(lambda q: q.sql("SELECT 1 AS one FROM :t", t=q.table(source)))
        return rows <= _SMALL and sum(map(sum, self.first(widest, 1))) <= _SHORT

    def unportable_keys(self) -> list[Column]:
        columns = [*self.keys.unportable(), *self._labels.unportable()]
        if self.each_keys:
            own = {name.text for name in self.plan.each_keys}
            columns += [column for column in self.each_keys.unportable() if column.name in own]
        return columns

    def hashed_together(self) -> Iterator[tuple[Keys, Sequence[Name]]]:
        """Yield each list of keys whose spelling gives a random number."""
        plan = self.plan
        if not plan.seeded or (plan.stream.hash == "native" and self.driver.dialect.has("native")):
            return
        yield self.keys, self.keys.names
        if self.each_keys:
            yield self.each_keys, self.each_keys.names
        elif plan.method != "race":
            yield self.keys, plan.by

    def grouped_together(self) -> Iterator[Sequence[Name]]:
        """Yield each list of keys by which the draw groups the source's rows."""
        plan = self.plan
        yield plan.by
        if plan.merges_rows:
            yield self.keys.names
        if plan.method == "chain":
            yield from (plan.keys[:depth] for depth in range(len(plan.by) + 1, len(plan.keys)))

    def refuse_alike_keys(self) -> None:
        """Raise for keys that differ, yet would share a random number."""
        for keys, names in self.hashed_together():
            _refuse_alike(keys, names)

    def refuse_excess(self) -> None:
        """Refuse, before any is made, more draws than the limit or than --total."""
        if (owed := int(self.counts.get("owed", 0))) > self.plan.size.number:
            raise DataError(
                f"--total must be at least {owed}, to give each group the {self.plan.at_least} of "
                "--at-least, or all that it has."
            )
        draws = self.counts.get("most", 0) * (self.plan.replicates or 1)
        if limit.may_be_passed(self.plan) and draws > _limits.DRAWS:
            raise DataError(
                f"One group asks for {draws:,.0f} draws, counting --each and --replicates. "
                f"That is over the limit of {_limits.DRAWS:,} draws a group."
            )

    def described(self, build: Build, keys: Sequence[Name], noun: str) -> str:
        """Say how many rows `build` selects, and name the first. With none, return ""."""

        def in_order(q: Query) -> exp.Expr:
            found = q.add("found", build(q))
            return q.sql("SELECT COUNT(*) OVER (), :k FROM :t ORDER BY :k", k=keys, t=found)

        for count, *values in self.first(in_order, 1):
            return counted(count, noun) + f", such as {labelled(keys, values)}" * bool(keys)
        return ""

    def key_notes(self) -> Iterator[str]:
        """Say why the keys might give other rows on another engine."""
        for names in self.grouped_together():
            if pair := self.keys.two_merged(names):
                yield f"Keys that differ were merged: {_both(names, pair)}. {MERGED_ADVICE}"
                break
        if self._is_portable:
            yield from map(unportable_note, self.unportable_keys())

    def warnings(self, count_missing: bool) -> list[str]:
        """Raise for data that cannot be drawn from, and return what else the user should know."""
        plan, invalid = self.plan, self.counts.get("invalid")
        if invalid and not plan.skip_invalid:
            raise self._invalid_weights(invalid)
        if self._refuses_repeats:
            _refuse_repeats(self.keys, duplicates_advice(plan))
        if plan.seeded and self.each_keys:
            _refuse_repeats(self.each_keys, "Give --each the columns that identify a row.")
        self.refuse_alike_keys()
        self.refuse_excess()
        return list(self._notes(count_missing))

    def _notes(self, count_missing: bool) -> Iterator[str]:
        plan, counts = self.plan, self.counts
        if count_missing and (missing := counts.get("missing")):
            yield f"{counted(missing, 'row')} had a missing weight and could not be chosen."
        if invalid := counts.get("invalid"):
            yield f"{counted(invalid, 'row')} with an invalid weight could not be chosen."
        empty = counts.get("empty")
        is_unfit = any(map(counts.get, ("missing", "excluded", "invalid")))
        if is_unfit and (empty is None or (empty and plan.reads_each)):
            empty = self.count(partial(faults.empty_groups, plan=plan))
        if empty:
            yield f"{counted(empty, 'group')} had nothing to choose, and gave no row."
        rows = counts.get("rows") or counts.get("members")
        if not (rows or self.first(lambda q: q.sql("SELECT 1 FROM :t", t=q.table(plan.source)), 1)):
            yield "No row meets --where." if plan.where else "The source has no rows."
        may_lose = plan.each and counts.get("matched", 0) != counts.get("choosers")
        if may_lose and (lost := self.count(partial(faults.unmatched, plan=plan))):
            is_weighed = plan.named("weight_sql", of_each=True)
            fault = "had nothing to choose" if is_weighed else "matched no group"
            yield f"{counted(lost, 'row')} of --each {fault} and gave no row."
        starved = partial(faults.starved_groups, plan=plan)
        is_starved = counts.get("starved") and not plan.size.is_zero
        if is_starved and (groups := self.described(starved, plan.by, "group")):
            yield f"--total gave nothing to {groups}. {starved_advice(plan)}"
        if (advice := separate_advice(plan)) and (repeat := self._unseeded_repeat()):
            yield f"{repeat} {advice}"
        yield from self.key_notes()

    def _unseeded_repeat(self) -> str:
        # An item may be of a type that the engine cannot compare, such as Postgres's json.
        with contextlib.suppress(EngineError), self.driver.atomic():
            return _repeat(self.keys)
        return ""

    def _invalid_weights(self, count: float) -> DataError:
        plan = self.plan
        *keys, value = self.first(lambda q: faults.invalid_rows(q, plan), 1)[0]
        q = Query(self.driver.dialect)
        rule = Weight(q, exp.Null(), plan.law, not plan.needs_alpha).requirement()
        others = f" ({counted(count, 'row')} in all)" if count > 1 else ""
        is_negative = plan.scale == "linear" and bool(re.match(r"-\d", str(value)))
        place = f" at {labelled(plan.weighed_keys, keys)}" if keys else ""
        return DataError(
            f"Invalid weight {shown(value)}{place}{others}: {rule}. "
            "Mend it, or use --on-invalid skip."
            + " If these are utilities or logits, use --scale log."
            * is_negative
        )


def starved_advice(plan: Plan) -> str:
    claims = " Each also needs a sum of --allocate above 0." * bool(plan.named("allocate"))
    advice = "Raise --total, or merge small groups. --at-least 1 gives each group one."
    return f"Estimated totals leave them out. {advice}{claims}"


def duplicates_advice(plan: Plan) -> str:
    if plan.whole_rows:
        return "Give --key the columns that identify a row."
    if plan.named("nest"):
        return "Add an --item column that tells them apart."
    return (
        "To draw whole rows, leave out --item. Or add an --item column that tells them apart. "
        "--sum-duplicates would merge them into one item with their total weight, which counts "
        "once toward --fraction and is drawn at most once without --replace."
    )


def separate_advice(plan: Plan) -> str:
    """Say how an unseeded result changes when an item's rows are not merged, if it does."""
    is_same = (plan.single or plan.replace) and not plan.probability
    if is_same or plan.seeded or plan.whole_rows or plan.merges_rows:
        return ""
    fault = "with its own probability" if plan.probability else "so it can be drawn more than once"
    return f"Each of an item's rows counts as a separate item, {fault}. {duplicates_advice(plan)}"


def refuse_duplicates(keys: Keys, names: Sequence[Name], advice: str) -> None:
    """Raise for rows whose `names`, which are among the keys, are equal or are spelt alike."""
    own = replace(keys, names=names)
    q = Query(keys.driver.dialect, words_in(keys.source, *keys.names))
    keys.read(q, names, own.doubts(q, True, [names]))
    _refuse_repeats(own, advice)
    _refuse_alike(own, names)


def _repeat(keys: Keys) -> str:
    """Name some rows that share their keys, or return ""."""
    if not keys.may_have("repeats") or keys.are_known_distinct:
        return ""
    q = Query(keys.driver.dialect, [name.text for name in keys.names])
    select = faults.duplicates(q, keys.source, list(keys.names))
    select.set("limit", exp.Limit(expression=q.value(1)))
    for *values, copies in keys.driver.rows(q.render(select)):
        return f"Duplicate keys: {copies:,} rows have {labelled(keys.names, values)}."
    return ""


def _refuse_repeats(keys: Keys, advice: str) -> None:
    if repeat := _repeat(keys):
        if pair := keys.two_merged(keys.names):
            advice += f" The collation holds {_both(keys.names, pair)} equal."
        raise DataError(f"{repeat} Under a seed they would share one random number. {advice}")


def _refuse_alike(keys: Keys, names: Sequence[Name]) -> None:
    if pair := keys.two_alike(names):
        raise DataError(f"Duplicate keys: {_both(names, pair)} are spelt alike. {ALIKE_ADVICE}")


def _both(names: Sequence[Name], pair: Sequence[Row]) -> str:
    return " and ".join(f"({labelled(names, values)})" for values in pair)


def unportable_note(column: Column) -> str:
    if column.kind == FLOAT_AS_TEXT:
        return (
            f"The key {column.name!r} holds text such as '1.0', which a seed does not take for the "
            f"integer 1, so it gives other rows than the integers would. {WHOLE_ADVICE}"
        )
    advice = WHOLE_ADVICE if column.kind == "float" else "Cast it to an integer or to text."
    kind = "values of a type" if column.kind == "other" else f"{column.kind} values,"
    return (
        f"The key {column.name!r} holds {kind} which engines spell differently, so this seed may "
        f"give other rows elsewhere. {advice}"
    )


def counted(count: float, noun: str) -> str:
    return f"{int(count):,} {noun}{'' if count == 1 else 's'}"


def labelled(names: Sequence[Name], values: Sequence[object]) -> str:
    return ", ".join(
        f"row {value}" if name == POSITION else f"{name} = {shown(value)}"
        for name, value in zip(names, values, strict=True)
    )


def shown(value: object) -> str:
    return "NULL" if value is None else repr(value[:80]) if isinstance(value, str) else str(value)
