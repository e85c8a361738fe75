"""The trigger functions of a live table on Postgres.

`state` has a row for each group of the source, with its winner's keys. After each statement a
trigger takes the rows of the groups that were touched, which makes their writers take turns. It
then scores the touched keys as the source now has them, so the order of triggers does not matter.
"""

import itertools
from collections.abc import Mapping, Sequence

from sqlsampler._live.scoring import Scoring, qualified
from sqlsampler._live.triggers import Live, Triggers
from sqlsampler._spec.names import quoted

EVENTS = {"insert": ["NEW"], "update": ["OLD", "NEW"], "delete": ["OLD"], "truncate": []}
_MOST_SPLIT = 4
"""Up to this many columns, each pattern of NULLs gets an index lookup of its own."""

SEES_EVERY_COMMIT = "current_setting('transaction_isolation') = 'read committed'"

_SETTLE = """#variable_conflict use_column
DECLARE
  sqlsampler_change record;
  sqlsampler_best {state};
BEGIN
  -- Writing each group's row, once a transaction, fails any writer whose snapshot is older.
  INSERT INTO {state} AS held ({locked})
  SELECT DISTINCT {locking} FROM ({touched}) AS touched ORDER BY {order}
  ON CONFLICT ({unique}) DO UPDATE SET writer = excluded.writer
  WHERE held.writer IS DISTINCT FROM excluded.writer;
  IF NOT {sees_every_commit} THEN
    IF NOT EXISTS (SELECT FROM pg_class WHERE oid = CAST({state_name} AS regclass)) THEN
      RAISE serialization_failure
        USING MESSAGE = 'sqlsampler: the live table is newer than this transaction';
    END IF;
    -- So does a group that has since been emptied.
    PERFORM FROM ({touched}) AS sqlsampler_key,
      LATERAL (SELECT FROM {state} AS held WHERE {held_group} FOR UPDATE) AS taken;
  END IF;

  FOR sqlsampler_change IN
    SELECT DISTINCT ON ({partition}) {changed}, {entrant_rank}, entrant.repeated,
      held.ctid AS slot, held.rnd2 IS NOT NULL AS has_winner, {leads} AS leads
    FROM ({touched}) AS sqlsampler_key
    CROSS JOIN LATERAL (SELECT ctid, * FROM {state} AS held WHERE {held_group} OFFSET 0) AS held
    LEFT JOIN LATERAL (
      SELECT *, count(*) OVER () > 1 AS repeated FROM ({entrant} OFFSET 0) AS scored
    ) AS entrant ON TRUE
    WHERE entrant.repeated OR held.rnd2 IS NULL OR {leads} OR {is_winner}
    ORDER BY {partition}, entrant.repeated IS TRUE DESC, {entrant_order}
  LOOP
    IF sqlsampler_change.repeated THEN
      RAISE unique_violation USING MESSAGE = {duplicate};
    ELSIF sqlsampler_change.has_winner AND sqlsampler_change.leads IS NOT TRUE THEN
      SELECT * INTO sqlsampler_best FROM ({rescan}) AS rescanned;
    ELSE
      sqlsampler_best := ROW({change}, {change_rank}, NULL);
    END IF;
    IF sqlsampler_change.has_winner THEN
      DELETE FROM {live} WHERE ctid = ANY (ARRAY({shown}));
    END IF;
    IF sqlsampler_best.rnd2 IS NOT NULL THEN
      INSERT INTO {live} {result};
    ELSIF NOT EXISTS ({members}) THEN
      DELETE FROM {state} WHERE ctid = sqlsampler_change.slot;
      CONTINUE;
    ELSIF NOT sqlsampler_change.has_winner THEN
      CONTINUE;
    END IF;
    UPDATE {state} SET ({winning}) = ({best}) WHERE ctid = sqlsampler_change.slot;
  END LOOP;
  RETURN NULL;
END"""

# DELETE would miss what an older snapshot cannot see. TRUNCATE fails if the writer's names them.
_EMPTY = """BEGIN
  IF {sees_every_commit} THEN
    DELETE FROM {state};
    DELETE FROM {live};
  ELSE
    TRUNCATE {state}, {live};
  END IF;
  RETURN NULL;
END"""


class PostgresCode:
    """Writes one live table's functions. `shapes` marks each key that is an "array" or a "row"."""

    def __init__(self, triggers: Triggers, live: Live, shapes: Mapping[str, str]) -> None:
        self._scoring, self._table = live.scoring, triggers.sql(live.into)
        self._state = triggers.own(live.into, "state")
        self._state_name = triggers.literal(self._state)
        self._shapes = [shapes.get(name) for name in live.scoring.names]

    def body(self, event: str) -> str:
        return (_SETTLE if EVENTS[event] else _EMPTY).format(
            state=self._state,
            state_name=self._state_name,
            live=self._table,
            sees_every_commit=SEES_EVERY_COMMIT,
            **self._pieces(self._scoring, self._table, EVENTS[event]),
        )

    def _pieces(self, scoring: Scoring, live: str, sides: Sequence[str]) -> dict[str, str]:
        """Fill the gaps of _SETTLE."""
        by, names = len(scoring.group), [quoted(name) for name in scoring.names]
        key, change, best, held = (
            qualified(owner, scoring.keys)
            for owner in ("sqlsampler_key", "sqlsampler_change", "sqlsampler_best", "held")
        )
        keys = ", ".join(f"{plain(a)} AS {b}" for a, b in zip(names, scoring.keys, strict=True))
        members = self._lookups(scoring.columns[:by], change[:by])
        shown = self._lookups(qualified(live, names[:by]), change[:by])
        winning = [*scoring.item, *scoring.ranks]
        return {
            "touched": " UNION ".join(f"SELECT {keys} FROM sqlsampler_{x.lower()}" for x in sides),
            "locked": ", ".join([*scoring.group, "writer"]),
            "locking": ", ".join([*scoring.group, "txid_current()"]),
            "order": ", ".join(scoring.group) or "1",
            "unique": ", ".join(self.unique()),
            "held_group": self._same(held[:by], key[:by]),
            "partition": ", ".join(key[:by]) or "held.ctid",
            "changed": ", ".join(key),
            "leads": f"({scoring.rank('entrant')}) >= ({scoring.rank('held')})",
            "entrant_rank": scoring.rank("entrant"),
            "entrant_order": scoring.order("entrant"),
            "change_rank": scoring.rank("sqlsampler_change"),
            "entrant": scoring.scored(self._lookups(scoring.columns, key)),
            "is_winner": self._same(held[by:], key[by:], by),
            "duplicate": scoring.duplicate(change),
            "rescan": scoring.best(members),
            "change": ", ".join(change),
            "shown": " UNION ALL ".join(f"SELECT ctid FROM {live} WHERE {each}" for each in shown),
            "result": scoring.result(self._lookups(scoring.columns, best), "sqlsampler_best.rnd2"),
            "members": scoring.select(["1"], members),
            "winning": ", ".join(winning),
            "best": ", ".join(qualified("sqlsampler_best", winning)),
        }

    def _lookups(self, columns: Sequence[str], values: Sequence[str]) -> list[str]:
        """Split a NULL-safe match into exclusive cases, since no index serves it whole."""
        pairs = list(zip(columns, values, strict=True))
        # IS NULL is also true of a row whose fields are all NULL.
        nulls = ["IS NOT DISTINCT FROM NULL" if x == "row" else "IS NULL" for x in self._shapes]
        cases = [
            (f"{a} = {b}", f"{a} {null} AND {b} {null}")
            for (a, b), null in zip(pairs, nulls, strict=False)
        ]
        if len(pairs) <= _MOST_SPLIT:
            return [" AND ".join(case) or "TRUE" for case in itertools.product(*cases)]
        either = " AND ".join(f"({equal} OR {null})" for equal, null in cases)
        return [
            " AND ".join(c[0] for c in cases),
            f"num_nulls({', '.join(values)}) > 0 AND {either}",
        ]

    def _same(self, left: Sequence[str], right: Sequence[str], start: int = 0) -> str:
        tests = [
            f"{a} = {b}"
            for pair in zip(left, right, self._shapes[start:], strict=False)
            for a, b in zip(_marks(pair[0], pair[2]), _marks(pair[1], pair[2]), strict=True)
        ]
        return " AND ".join(tests) or "TRUE"

    def unique(self) -> list[str]:
        """Return the expressions of the index that gives each group, NULL too, one row of state."""
        keys = zip(self._scoring.group, self._shapes, strict=False)
        return [f"({mark})" for key, shape in keys for mark in _marks(key, shape)] or ["(TRUE)"]


def _marks(key: str, shape: str | None) -> list[str]:
    """Return values that are equal just when keys are. ARRAY[] takes a NULL array for '{}'."""
    return [f"ARRAY[{key}]", *[f"({key} IS NULL)"] * (shape == "array")]


def plain(column: str) -> str:
    """Shed a domain, which may forbid NULL."""
    return f"CASE WHEN TRUE THEN {column} END"
