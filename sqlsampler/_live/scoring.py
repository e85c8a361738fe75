"""The SQL that every engine's triggers share: finding source rows, and giving them their keys.

Past the first SELECT, the group's and the item's columns are `key1`, `key2` and so on, so that no
name of the user's can meet one of ours.
"""

from collections.abc import Sequence

from sqlglot import exp

from sqlsampler._dialect import Dialect
from sqlsampler._draw import keys as race
from sqlsampler._draw import stream
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import Name, Table, quoted
from sqlsampler._spec.user_sql import UserSQL
from sqlsampler._sql import nodes
from sqlsampler._sql.query import Query
from sqlsampler._sql.render import render


class Scoring:
    """Writes SELECTs over the source of a plan."""

    def __init__(self, dialect: Dialect, plan: Plan) -> None:
        assert isinstance(plan.source, Table)
        self.plan = plan
        self._q = Query(dialect)
        self.source = self._sql(self._q.table(plan.source))
        self.names = [name.text for name in plan.keys]
        self.keys = [f"key{number}" for number, _ in enumerate(self.names, 1)]
        self.group, self.item = self.keys[: len(plan.by)], self.keys[len(plan.by) :]
        self.columns = qualified(self.source, [quoted(name) for name in self.names])
        """The source's columns for `keys`."""
        q = self._q
        u = stream.uniform(q, plan.stream, race.fields([*map(q.sql, self.keys)]))
        ranks = race.unfiltered_ranks(q, plan, q.sql("given_weight") if plan.weight else None, u)
        ranks.setdefault("tie_break", q.sql("engine.double(0)"))
        self.ranks = list(ranks)
        """The greatest wins. The first, rnd2, is NULL in a row that cannot."""
        self._rank = ", ".join(self._sql(q.alias(key, Name(name))) for name, key in ranks.items())

    def scored(self, conditions: Sequence[str]) -> str:
        """Select `keys` and `ranks` for the rows that meet one of `conditions`."""
        columns = self._keyed()
        if isinstance(weight := self.plan.weight, Name):
            columns.append(f"{self.source}.{quoted(weight.text)} AS given_weight")
        elif isinstance(weight, UserSQL):
            columns.append(f"({weight.text}) AS given_weight")
        rows = self.select(columns, conditions)
        return f"SELECT {', '.join(self.keys)}, {self._rank}\n    FROM ({rows}) AS candidates"

    def order(self, owner: str = "") -> str:
        """Return the terms of an ORDER BY that puts the winner first."""
        first, *others = qualified(owner, self.ranks) if owner else self.ranks
        return ", ".join([f"{first} DESC NULLS LAST", *(f"{each} DESC" for each in others)])

    def rank(self, owner: str = "") -> str:
        return ", ".join(qualified(owner, self.ranks) if owner else self.ranks)

    def best(self, conditions: Sequence[str], limit: str = "1") -> str:
        return f"{self.scored(conditions)}\n    ORDER BY {self.order()} LIMIT {limit}"

    def best_of_each_group(self) -> str:
        partition = f"PARTITION BY {', '.join(self.group)} " if self.group else ""
        return f"""SELECT {", ".join(self.keys)}, {self.rank()} FROM (
  SELECT *, ROW_NUMBER() OVER ({partition}ORDER BY {self.order()}) AS place
  FROM ({self.scored(["1 = 1"])}) AS scored
) AS ranked WHERE place = 1"""

    def result(self, conditions: Sequence[str], rnd2: str) -> str:
        """Select a winner's row of the live table."""
        kept = qualified(self.source, [quoted(name.text) for name in self.plan.keep])
        return self.select([*self.columns, *kept, *[rnd2] * self.plan.rnd2], conditions)

    def select(self, columns: Sequence[str], conditions: Sequence[str]) -> str:
        head = f"SELECT {', '.join(columns)} FROM {self.source} WHERE "
        return "\n      UNION ALL ".join(head + condition for condition in conditions)

    def duplicate(self, values: Sequence[str]) -> str:
        """Return the message about two rows whose keys have these `values`."""
        parts = [self._q.value("sqlsampler: duplicate item: two rows have ")]
        for index, (name, value) in enumerate(zip(self.names, values, strict=True)):
            shown = self._q.sql("COALESCE(engine.text(:x), 'NULL')", x=nodes.verbatim(value))
            parts += [self._q.value(f"{', ' * bool(index)}{name} = "), shown]
        parts.append(self._q.value(", and a live table needs one row for each"))
        return " || ".join(map(self._sql, parts))

    def failure(self, message: str) -> str:
        return self._sql(nodes.native("fail", nodes.verbatim(message)))

    def refuse_duplicates(self) -> str:
        failure = self.failure(self.duplicate(self.keys))
        return f"""SELECT {failure} AS checked FROM (
  SELECT {", ".join(self._keyed())} FROM {self.source}
  GROUP BY {", ".join(self.columns)} HAVING COUNT(*) > 1
) AS repeated"""

    def _keyed(self) -> list[str]:
        return [f"{column} AS {key}" for column, key in zip(self.columns, self.keys, strict=True)]

    def _sql(self, tree: exp.Expr) -> str:
        return render(tree, self._q.dialect, pretty=False)


def qualified(owner: str, columns: Sequence[str]) -> list[str]:
    return [f"{owner}.{column}" for column in columns]
