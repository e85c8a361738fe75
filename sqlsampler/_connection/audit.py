"""What `run` looks for in the data before it draws."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from sqlglot import exp

from sqlsampler._connection.driver import Column, Driver, Row
from sqlsampler._connection.keys import FLOAT_AS_TEXT, Keys
from sqlsampler._draw import faults
from sqlsampler._draw.weights import Weight
from sqlsampler._errors import DataError, EngineError
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import POSITION, Name
from sqlsampler._spec.spec import TableOrQuery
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
        self.keys = Keys(driver, plan.source, plan.keys)
        self.each_keys = plan.each and Keys(driver, plan.each, [*plan.each_by, *plan.each_keys])
        for keys in (self.keys, self.each_keys):
            if keys and plan.seeded:
                keys.fix_time_zone()

    def first(self, build: Build, limit: int) -> list[Row]:
        q = Query(self.driver.dialect, self.plan.words())
        select = build(q)
        select.set("limit", exp.Limit(expression=q.value(limit)))
        return self.driver.rows(q.render(select, pretty=False))

    def count(self, build: Build) -> int:
        def counted(q: Query) -> exp.Expr:
            return q.sql("SELECT COUNT(*) FROM :t", t=q.add("found", build(q)))

        return int(self.first(counted, 1)[0][0])

    def unfit(self) -> dict[int, int]:
        """Count the rows in each state but ELIGIBLE."""
        if self.plan.weight is None:
            return {}
        return dict(self.first(lambda q: faults.count_unfit(q, self.plan), 3))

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

        rows = self.count(lambda q: q.sql("SELECT 1 AS one FROM :t", t=q.table(source)))
        return rows <= _SMALL and sum(map(sum, self.first(widest, 1))) <= _SHORT

    def unportable_keys(self) -> list[Column]:
        columns = self.keys.unportable()
        if labels := [x for x in self.plan.named("nest") if x not in self.keys.names]:
            columns += Keys(self.driver, self.plan.source, labels).unportable()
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

    def refuse_base_weights(self) -> None:
        if self.plan.named("base_weight"):
            self.first(lambda q: faults.greatest_base_weight(q, self.plan), 1)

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
        if self.plan.seeded and self.plan.stream.hash != "native":
            yield from map(unportable_note, self.unportable_keys())

    def warnings(self, count_missing: bool) -> list[str]:
        """Raise for data that cannot be drawn from, and return what else the user should know."""
        plan, unfit = self.plan, self.unfit()
        if faults.INVALID in unfit and not plan.skip_invalid:
            raise self._invalid_weights(unfit[faults.INVALID])
        if plan.seeded and not plan.merges_rows and POSITION not in plan.identity:
            _refuse_repeats(self.keys, duplicates_advice(plan))
        if plan.seeded and self.each_keys:
            _refuse_repeats(self.each_keys, "Give --each the columns that identify a row.")
        self.refuse_alike_keys()
        self.refuse_base_weights()
        return list(self._notes(unfit, count_missing))

    def _notes(self, unfit: dict[int, int], count_missing: bool) -> Iterator[str]:
        plan = self.plan
        if count_missing and (missing := unfit.get(faults.MISSING)):
            yield f"{counted(missing, 'row')} had a missing weight and could not be chosen."
        if invalid := unfit.get(faults.INVALID):
            yield f"{counted(invalid, 'row')} with an invalid weight could not be chosen."
        if unfit and (empty := self.count(lambda q: faults.empty_groups(q, plan))):
            yield f"{counted(empty, 'group')} had nothing to choose, and gave no row."
        if not self.first(lambda q: q.sql("SELECT 1 FROM :t", t=q.table(plan.source)), 1):
            yield "The source has no rows."
        if plan.each and (lost := self.count(lambda q: faults.unmatched(q, plan))):
            is_weighed = plan.named("weight_sql", of_each=True)
            fault = "had nothing to choose" if is_weighed else "matched no group"
            yield f"{counted(lost, 'row')} of --each {fault} and gave no row."
        starved = partial(faults.starved_groups, plan=plan)
        is_shared = plan.size.option == "total" and not plan.size.is_zero
        if is_shared and (groups := self.described(starved, plan.by, "group")):
            yield f"--total gave nothing to {groups}. {starved_advice(plan)}"
        if (advice := separate_advice(plan)) and (repeat := self._unseeded_repeat()):
            yield f"{repeat} {advice}"
        yield from self.key_notes()

    def _unseeded_repeat(self) -> str:
        # An item may be of a type that the engine cannot compare, such as Postgres's json.
        with contextlib.suppress(EngineError), self.driver.atomic():
            return _repeat(self.keys)
        return ""

    def _invalid_weights(self, count: int) -> DataError:
        plan = self.plan
        *keys, value = self.first(lambda q: faults.invalid_rows(q, plan), 1)[0]
        q = Query(self.driver.dialect)
        rule = Weight(q, exp.Null(), plan.law, not plan.needs_alpha).requirement()
        others = f" ({counted(count, 'row')} in all)" if count > 1 else ""
        place = f" at {labelled(plan.weighed_keys, keys)}" if keys else ""
        return DataError(
            f"Invalid weight {shown(value)}{place}{others}: {rule}. "
            "Mend it, or use --on-invalid skip."
        )


def starved_advice(plan: Plan) -> str:
    claims = " Each also needs a sum of --allocate above 0." * bool(plan.named("allocate"))
    return f"Estimated totals leave them out. Raise --total, or merge small groups.{claims}"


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


def refuse_duplicates(driver: Driver, source: TableOrQuery, keys: list[Name], advice: str) -> None:
    """Raise for rows whose keys are equal, or are spelt alike."""
    found = Keys(driver, source, keys)
    found.fix_time_zone()
    _refuse_repeats(found, advice)
    _refuse_alike(found, keys)


def _repeat(keys: Keys) -> str:
    """Name some rows that share their keys, or return ""."""
    if keys.are_plainly_distinct:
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


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def labelled(names: Sequence[Name], values: Sequence[object]) -> str:
    return ", ".join(
        f"row {value}" if name == POSITION else f"{name} = {shown(value)}"
        for name, value in zip(names, values, strict=True)
    )


def shown(value: object) -> str:
    return "NULL" if value is None else repr(value[:80]) if isinstance(value, str) else str(value)
