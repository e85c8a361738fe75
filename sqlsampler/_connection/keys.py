"""Keys that the engine and the seeded stream tell apart differently."""

import contextlib
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from sqlglot import exp

from sqlsampler._connection.driver import Column, Driver, Row
from sqlsampler._draw import stream, tally
from sqlsampler._draw.tally import Doubts
from sqlsampler._errors import EngineError
from sqlsampler._spec.names import Name, Table
from sqlsampler._spec.spec import TableOrQuery, unfiltered, words_in
from sqlsampler._sql import nodes
from sqlsampler._sql.query import Query

FLOAT_AS_TEXT = "float as text"
_WHOLE = re.compile(r"-?\d+(\.0)?|nan|NaN|<NA>|None|NA|")
_FIRST_ROWS = 200
_UNPORTABLE = ("float", "decimal", "money", "boolean", "timestamp", "non-ISO date", "other")
_ONE_SPELLING_EACH = ("integer", "decimal", "boolean", "date", "non-ISO date", "uuid", "text")


@dataclass
class Keys:
    """The key columns of one source, in the order in which the stream hashes them."""

    driver: Driver
    source: TableOrQuery
    names: Sequence[Name]
    label: str = ""
    """What the names of their counts begin with."""
    counts: dict[str, float] = field(default_factory=dict)
    """What the audit's reading found. A search is left out where that found nothing."""

    def doubts(
        self,
        q: Query,
        repeats: bool = False,
        hashed: Sequence[Sequence[Name]] = (),
        grouped: Sequence[Sequence[Name]] = (),
    ) -> Doubts:
        """Return what one reading must count, for the later searches to be needless.

        They would seek keys that repeat, `hashed` ones that are spelt alike, and `grouped` ones
        that are merged.
        """
        tests: dict[str, list[exp.Expr]] = {"marks": [], "alike": [], "merged": []}
        for names in hashed:
            if self._kinds(names).difference(_ONE_SPELLING_EACH):
                tests["alike"].append(_have_others(q, names, [_spelling(q, names)]))
            elif "text" in self._kinds(names) and self._may_hold_marks:
                tests["marks"] = [self._marked(q, list(map(q.value, self._texts)))]
        tests["merged"] = [_have_others(q, x, x) for x in filter(self.may_be_merged, grouped)]
        if self.driver.dialect.scans_cheaply:  # There a search costs less than these windows.
            del tests["alike"], tests["merged"]
        asked = {self.label + name: exp.or_(*each) for name, each in tests.items() if each}
        repeats = repeats and not self.are_known_distinct
        last = (
            self._last_key(q, grouped) if repeats and self.driver.counts_distinct_quickly else None
        )
        return Doubts(asked, self.names, f"{self.label}repeats" * repeats, last)

    def _last_key(self, q: Query, grouped: Sequence[Sequence[Name]]) -> exp.Expr | None:
        """As for `Doubts`. The audit may go on to group by a key of --each, or a `grouped` one."""
        last = self.names[-1:]
        if self.label or not last or any(last[0] in names for names in grouped):
            return None
        if self._kinds(last) <= {"integer", "date", "uuid"}:
            return q.value(last[0])
        is_text = self._kinds(last) == {"text"} and not self.may_be_merged(last)
        return q.sql("engine.exact_text(engine.text(:x))", x=last[0]) if is_text else None

    def with_floats(self, q: Query, doubts: Doubts) -> Doubts:
        """Let a reading that is made anyway also spare the look at the first rows' text."""
        if self.driver.dialect.scans_cheaply or not self._texts:
            return doubts
        ends = [q.sql("RIGHT(engine.text(:x), 2) = '.0'", x=x) for x in self._texts]
        tests = {**doubts.tests, f"{self.label}floats": exp.or_(*ends)}
        return replace(doubts, tests=tests, columns=[*doubts.columns, *self._texts])

    def read(self, q: Query, names: Sequence[Name], doubts: Doubts) -> None:
        """Count the doubts, if there are any, about the keys or some of them, in one reading."""
        if doubts:
            fragment = "SELECT :keys FROM :t"
            keys, table = q.read(self.source, self.names), q.table(self.source)
            rows = q.step("given", fragment, keys=keys, t=table)
            select = tally.of_keys(q, rows, names, self.with_floats(q, doubts))
            self.counts |= fetch_counts(self.driver, q, select)

    def may_have(self, doubt: str) -> bool:
        return self.counts.get(self.label + doubt) != 0

    def unportable(self) -> list[Column]:
        """Return the columns that another engine or format would spell differently."""
        found = [column for column in self._columns if column.kind in _UNPORTABLE]
        if (texts := self._texts) and self.may_have("floats"):
            rows = self.driver.rows(self._select(texts, _FIRST_ROWS))
            for name, *values in zip(texts, *rows, strict=True):
                found += [Column(name.text, FLOAT_AS_TEXT)] * _are_floats(values)
        return found

    def of_any_length(self) -> list[Name]:
        pairs = zip(self.names, self._columns, strict=True)
        return [name for name, column in pairs if column.kind in ("text", "other")]

    def fix_time_zone(self) -> None:
        """Keep the machine's time zone out of a seeded draw's keys."""
        if self.driver.has_types and self._kinds(self.names) & {"timestamp", "other"}:
            self.driver.spell_times_in_utc()

    def may_be_alike(self, names: Sequence[Name]) -> bool:
        """Whether two values of these columns could have one spelling. Most keys cannot."""
        if self._kinds(names).difference(_ONE_SPELLING_EACH):
            return self.may_have("alike")
        return "text" in self._kinds(names) and self._has_marks

    @property
    def are_comparable(self) -> bool:
        """Whether the engine is sure to be able to group by them, as Postgres is not by json."""
        return not (self.driver.has_types and self._kinds(self.names) & {"other", ""})

    @property
    def are_known_distinct(self) -> bool:
        return bool(self.unique) or self._are_plainly_distinct

    @cached_property
    def unique(self) -> set[str]:
        """The columns of the unique indexes that prove these keys distinct. None holds a NULL."""
        if self._loaded or not (isinstance(table := unfiltered(self.source), Table) and self.names):
            return set()
        indexes: dict[object, set[str]] = defaultdict(set)
        with contextlib.suppress(EngineError), self.driver.atomic():
            for index, column in self.driver.unique_indexes(table):
                indexes[index].add(column)
        ours = {name.text for name in self.names}
        proven = {column for index in indexes.values() if index <= ours for column in index}
        # An index may have another collation than its column.
        return set() if proven and self.may_be_merged(self.names) else proven

    @cached_property
    def _are_plainly_distinct(self) -> bool:
        """Whether the compiled plugin finds, in one quick scan, that no keys repeat or hold a mark.

        False says only that the slower searches must decide.
        """
        q = self._query()
        if not (q.dialect.has("kernel_distinct") and 0 < len(self.names) <= stream.KERNEL_FIELDS):
            return False
        kinds = {column.kind for column in self._columns} if self.driver.has_types else set()
        if kinds.difference(_ONE_SPELLING_EACH) or self.may_be_merged(self.names):
            return False
        verdict = stream.in_kernel(q, "kernel_distinct", q.read(self.source, self.names))
        select = q.sql("SELECT :verdict FROM :t", verdict=verdict, t=q.table(self.source))
        return bool(self.driver.rows(q.render(select))[0][0])

    def may_be_merged(self, names: Sequence[Name]) -> bool:
        """Whether one of these columns has a collation that holds different texts equal."""
        return bool(names) and not self._loaded and self.driver.collates(self._select(names))

    def alike(self, q: Query, names: Sequence[Name]) -> exp.Expr:
        """Select the keys that differ from another, yet share its `spelling`."""
        return self._sharing(q, names, [q.own("spelling")])

    def merged(self, q: Query, names: Sequence[Name]) -> exp.Expr:
        """Select the keys that the engine holds equal to one of another `spelling`."""
        return self._sharing(q, names, names)

    def two_alike(self, names: Sequence[Name]) -> list[Row]:
        """Return two different keys that are spelt alike, or none."""
        q = self._query()
        if not self.may_be_alike(names):
            return []
        return self._two(q, self.alike(q, names), names, [q.own("spelling")])

    def two_merged(self, names: Sequence[Name]) -> list[Row]:
        """Return two different keys that a collation holds equal, or none."""
        q = self._query()
        if not (self.may_have("merged") and self.may_be_merged(names)):
            return []
        return self._two(q, self.merged(q, names), names, [*names, q.own("spelling")])

    def _two(
        self, q: Query, found: exp.Expr, names: Sequence[Name], order: Sequence[Name]
    ) -> list[Row]:
        fragment = "SELECT :keys FROM :t ORDER BY :order LIMIT 2"
        select = q.sql(fragment, keys=names, t=q.add("found", found), order=order)
        return self.driver.rows(q.render(select))

    def _sharing(self, q: Query, names: Sequence[Name], shared: Sequence[Name]) -> exp.Expr:
        keys = q.read(self.source, names)
        spelt = q.step(
            "spelt",
            "SELECT :keys, :spelling AS spelling FROM :t",
            keys=keys,
            spelling=_spelling(q, keys),
            t=q.table(self.source),
        )
        counted = q.step(
            "counted",
            """SELECT :keys, spelling, COUNT(*) OVER (PARTITION BY :shared) AS sharers
            FROM :t GROUP BY :keys, spelling""",
            keys=names,
            shared=shared,
            t=spelt,
        )
        return q.sql("SELECT :keys, spelling FROM :t WHERE sharers > 1", keys=names, t=counted)

    @cached_property
    def _loaded(self) -> dict[str, Column]:
        table = unfiltered(self.source)
        columns = self.driver.loaded.get(table, ()) if isinstance(table, Table) else ()
        return {column.name: column for column in columns}

    @cached_property
    def _columns(self) -> list[Column]:
        if self._loaded:
            return [self._loaded[name.text] for name in self.names]
        if not self.driver.has_types and self._are_plainly_distinct:
            # That scan found only integers and text, which count alike here. It saves a slower one.
            return [Column(name.text, "text") for name in self.names]
        return self.driver.key_kinds(self._select(self.names)) if self.names else []

    def _kinds(self, names: Sequence[Name]) -> set[str]:
        pairs = zip(self.names, self._columns, strict=True)
        return {column.kind for name, column in pairs if name in names}

    @property
    def _texts(self) -> list[Name]:
        return [name for name in self.names if self._kinds([name]) == {"text"}]

    @property
    def _may_hold_marks(self) -> bool:
        """Whether marks could matter. In a lone text that is never NULL, they are mere text."""
        lone = len(self._texts) == 1 and self._texts[0].text in self.unique
        return not ((lone and self.driver.has_types) or self._are_plainly_distinct)

    @cached_property
    def _has_marks(self) -> bool:
        """Whether some text holds a character to which the stream gives a meaning."""
        if not (self.may_have("marks") and self._may_hold_marks):
            return False
        q, fragment = self._query(), "SELECT 1 AS one FROM :t WHERE :marked LIMIT 1"
        marked = self._marked(q, q.read(self.source, self._texts))
        select = q.sql(fragment, t=q.table(self.source), marked=marked)
        return bool(self.driver.rows(q.render(select)))

    def _marked(self, q: Query, texts: list[exp.Expr]) -> exp.Expr:
        holds, marks = self.driver.holds_character, self.driver.stream_marks
        return exp.or_(*(q.sql(holds, text=x, code=y) for x in texts for y in marks), wrap=False)

    def _select(self, names: Sequence[Name], most: int | None = None) -> str:
        q = self._query()
        fragment = "SELECT :keys FROM :t" + f" LIMIT {most}" * bool(most)
        return q.render(q.sql(fragment, keys=q.read(self.source, names), t=q.table(self.source)))

    def _query(self) -> Query:
        return Query(self.driver.dialect, words_in(self.source, *self.names))


def fetch_counts(driver: Driver, q: Query, select: exp.Expr) -> dict[str, float]:
    """Execute one of tally.py's queries. What it could not count is left out."""
    assert isinstance(select, exp.Query)
    (row,) = driver.rows(q.render(select, pretty=False))
    pairs = zip(select.named_selects, row, strict=True)
    return {"rows": 0} | {name: float(value) for name, value in pairs if value is not None}


def _spelling(q: Query, keys: Sequence[Name | exp.Expr]) -> exp.Expr:
    fields = nodes.native("fields", *(stream.as_text(q, key) for key in keys))
    return q.sql("engine.exact_text((:fields))", fields=fields)


def _have_others(q: Query, keys: Sequence[Name], shared: Sequence[Name | exp.Expr]) -> exp.Expr:
    """Return the condition that rows share something, though not both keys and spelling."""
    fragment = "COUNT(*) OVER (PARTITION BY :shared) > COUNT(*) OVER (PARTITION BY :keys, :spelt)"
    return q.sql(fragment, shared=shared, keys=keys, spelt=_spelling(q, keys))


def _are_floats(values: Sequence[object]) -> bool:
    """Whether these are whole numbers, some of which were floats when they became text."""
    texts = [str(value) for value in values if value is not None]
    return all(map(_WHOLE.fullmatch, texts)) and any(text.endswith(".0") for text in texts)
