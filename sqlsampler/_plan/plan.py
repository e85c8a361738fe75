"""All that the steps of a draw need to know."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from sqlglot import exp

from sqlsampler._spec.names import Name, Table, extended
from sqlsampler._spec.spec import WEIGHTS, Request, TableOrQuery, Use, names_in, words_in

Route = Literal["listed", "packed", "joined", "one step", "members", "positions"]
"""How a winner's columns come back. route.py chooses, and _draw/routes.py writes each."""


@dataclass(frozen=True, kw_only=True)
class Plan(Request):
    """A request whose names are the tables' own, and whose method and route are chosen.

    A part of a query that is a draw of its own, as a cluster's or an audit's is, derives its plan.
    """

    source: TableOrQuery
    each: TableOrQuery | None = None
    route: Route = "listed"
    shown: tuple[Name, ...] = ()
    """The result's columns between those of --each and the added ones, as far as they are known."""
    weight_kind: str = ""
    """As for a `Column`, if a catalog knows it."""
    plain_columns: bool = False
    """Whether the plugin's aggregate is known to give back every column as it is."""
    is_steady: bool = False
    """Whether the source is known to give the same rows at each reading, and at little cost."""
    rows: int | None = None
    """The number of its rows, if that is known."""

    @property
    def keys(self) -> list[Name]:
        return [*self.by, *self.identity]

    @property
    def each_by(self) -> tuple[Name, ...]:
        """The --by columns, as the --each table spells them."""
        return self.having("group", of_each=True)

    @property
    def each_columns(self) -> tuple[Name, ...]:
        """What leads the result: the keys of --each and, if that is a frame, its position."""
        return (*self.each_keys, *self.having("label", of_each=True))

    @property
    def weighed_keys(self) -> list[Name]:
        """What tells one weight from another."""
        return [*(self.each_keys if self.reads_each else ()), *self.keys]

    @property
    def others(self) -> list[Use]:
        """The source's columns that steer the draw, and are neither its keys nor its weight."""
        own = (use for use in self.columns if not use.of_each and use.option not in WEIGHTS)
        return [use for use in own if use.role in ("label", "number", "order")]

    @cached_property
    def carried(self) -> list[Name]:
        """The columns that every step carries under their own names."""
        labels = [x for x in self.others if x.role == "label" or x.option == "nest_scale"]
        return extended([*self.keys, *self.keep], names_in(labels))

    def as_carried(self, option: str) -> Name | None:
        """Return an option's column as `carried` spells it."""
        alike = (x for name in self.named(option) for x in self.carried if x.matches(name))
        return next(alike, None)

    @property
    def ranks_exactly(self) -> bool:
        """Whether --greedy compares weights that may hold more digits than a double."""
        return self.greedy and not (self.weight_kind in ("float", "boolean") or self.merges_rows)

    @property
    def needs_alpha(self) -> bool:
        """Whether weights become α. --greedy alone only compares them."""
        return not self.greedy or self.probability or self.logsum or self.merges_rows

    def words(self) -> list[str]:
        """Every name that the user brought. The query's own names keep clear of them."""
        return words_in(self.source, self.each, *(use.value for use in self.columns))

    def reading(self, source: TableOrQuery) -> "Plan":
        """Return the same draw from another table with the same columns."""
        return replace(self, source=source)

    def reading_step(self, step: exp.Expr) -> "Plan":
        return self.reading(Table((Name(step.name),)))

    def without(self, *options: str) -> "Plan":
        return replace(self, columns=tuple(x for x in self.columns if x.option not in options))

    def keys_only(self) -> "Plan":
        """Return the same draw, with no column that serves only its result."""
        uses = tuple(
            x for x in self.without("base_weight", "row_order").columns if x.role != "shown"
        )
        return replace(self, columns=uses, keep_all=False, route="listed", shown=tuple(self.keys))

    def for_counting(self) -> "Plan":
        """Return a draw among the same candidates, which no invalid weight can fail."""
        return replace(self.keys_only(), on_invalid="skip")
