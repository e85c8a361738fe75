"""Keys that the engine and the seeded stream tell apart differently."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sqlglot import exp

from sqlsampler._connection.driver import Column, Driver, Row
from sqlsampler._draw import stream
from sqlsampler._spec.names import Name
from sqlsampler._spec.spec import TableOrQuery, words_in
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

    def unportable(self) -> list[Column]:
        """Return the columns that another engine or format would spell differently."""
        found = [column for column in self._columns if column.kind in _UNPORTABLE]
        pairs = zip(self.names, self._columns, strict=True)
        if texts := [name for name, column in pairs if column.kind == "text"]:
            rows = self.driver.rows(self._select(texts, _FIRST_ROWS))
            for name, *values in zip(texts, *rows, strict=True):
                found += [Column(name.text, FLOAT_AS_TEXT)] * _are_floats(values)
        return found

    def of_any_length(self) -> list[Name]:
        pairs = zip(self.names, self._columns, strict=True)
        return [name for name, column in pairs if column.kind in ("text", "other")]

    def fix_time_zone(self) -> None:
        """Keep the machine's time zone out of a seeded draw's keys."""
        if any(column.kind in ("timestamp", "other") for column in self._columns):
            self.driver.spell_times_in_utc()

    def may_be_alike(self, names: Sequence[Name]) -> bool:
        """Whether two values of these columns could have one spelling. Most keys cannot."""
        pairs = zip(self.names, self._columns, strict=True)
        kinds = {column.kind for name, column in pairs if name in names}
        return bool(kinds.difference(_ONE_SPELLING_EACH)) or ("text" in kinds and self._has_marks)

    @cached_property
    def are_plainly_distinct(self) -> bool:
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
        return bool(names) and self.driver.collates(self._select(names))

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
        if not self.may_be_merged(names):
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
        fields = nodes.native("fields", *(stream.as_text(q, key) for key in keys))
        spelt = q.step(
            "spelt",
            "SELECT :keys, engine.exact_text((:fields)) AS spelling FROM :t",
            keys=keys,
            fields=fields,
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
    def _columns(self) -> list[Column]:
        if not self.driver.has_types and self.are_plainly_distinct:
            # That scan found only integers and text, which count alike here. It saves a slower one.
            return [Column(name.text, "text") for name in self.names]
        return self.driver.key_kinds(self._select(self.names)) if self.names else []

    @cached_property
    def _has_marks(self) -> bool:
        """Whether some text holds a character to which the stream gives a meaning."""
        if self.are_plainly_distinct:
            return False
        q, pairs = self._query(), zip(self.names, self._columns, strict=True)
        texts = q.read(self.source, [name for name, column in pairs if column.kind == "text"])
        tests = [
            q.sql(self.driver.holds_character, text=text, code=code)
            for text in texts
            for code in self.driver.stream_marks
        ]
        fragment = "SELECT 1 AS one FROM :t WHERE :marked LIMIT 1"
        select = q.sql(fragment, t=q.table(self.source), marked=exp.or_(*tests, wrap=False))
        return bool(self.driver.rows(q.render(select)))

    def _select(self, names: Sequence[Name], most: int | None = None) -> str:
        q = self._query()
        fragment = "SELECT :keys FROM :t" + f" LIMIT {most}" * bool(most)
        return q.render(q.sql(fragment, keys=q.read(self.source, names), t=q.table(self.source)))

    def _query(self) -> Query:
        return Query(self.driver.dialect, words_in(self.source, *self.names))


def _are_floats(values: Sequence[object]) -> bool:
    """Whether these are whole numbers, some of which were floats when they became text."""
    texts = [str(value) for value in values if value is not None]
    return all(map(_WHOLE.fullmatch, texts)) and any(text.endswith(".0") for text in texts)
