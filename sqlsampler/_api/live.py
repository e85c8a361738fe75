"""`sqlsampler.live` and `sqlsampler.live_sql`."""

from collections.abc import Sequence
from typing import Any, Literal

from sqlsampler._api.entry_point import entry_point, options_in
from sqlsampler._api.keywords import Method, Seed, Strategy
from sqlsampler._engines import triggers_for
from sqlsampler._engines.connect import connect
from sqlsampler._errors import UsageError
from sqlsampler._live.manage import Change, LiveCall
from sqlsampler._spec.names import parse_table
from sqlsampler._sql.render import comment


@entry_point("live")
def live(
    source: str | None = None,
    *,
    db: Any,
    into: str,
    # The table of options writes the rest: `make generated`.
    by: str | Sequence[str] | None = None,
    item: str | Sequence[str] | None = None,
    weight: str | None = None,
    weight_sql: str | None = None,
    scale: Literal["linear", "log"] | None = None,
    seed: Seed | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    keep: str | Sequence[str] | None = None,
    rnd2: bool = False,
    overwrite: bool = False,
    drop: bool = False,
    on_invalid: Literal["error", "skip"] | None = None,
    temperature: float | None = None,
    greedy: bool = False,
    method: Method | None = None,
    family: Literal["gumbel", "frechet", "exponential", "canonical"] | None = None,
    quantile: str | None = None,
    strategy: Strategy | None = None,
) -> None:
    """Create a table of each group's choice, which triggers keep equal to a fresh seeded draw.

    Calling it again with the same options is harmless. It needs a `seed`. To `drop` it, only `db`
    and `into` are needed.

    Args:
        source: A table in `db`, or "MyTable(ID, QUAL, Strength)".
        db: A Postgres or SQLite database, as for `run`. A transaction that a connection is in is
            not committed.
        into: The live table.

    Keyword Args:
        by: Draw for each group of rows that share this column. Or a list of them.
        item: The column that holds what is drawn. With none, whole rows are. Or a list of them.
        weight: The column of weights. With none, all are equal.
        weight_sql: The weights, as an expression in SQL.
        scale: Use log for utilities, logits and log-probabilities.
        seed: Give the same rows every time, on every engine.
        hash: How a seed is mixed. native is faster, but is one engine's own.
        keep: Carry this column too, or '*' for all. Or a list of them.
        rnd2: Add the winning key.
        overwrite: Replace that table if it exists.
        drop: Remove the live table, and all that keeps it.
        on_invalid: What a negative, NaN or infinite weight does.
        temperature: Above 1 flattens the weights, below 1 sharpens them, below 0 favours the least.
        greedy: No noise: the greatest weight wins.
        method: By default the race; with replace=True or each=, inversion.
        family: The form of RND2. All four choose the same rows.
        quantile: For the canonical family: an increasing function of u.
        strategy: The form of the SQL. It never changes the law.

    Raises:
        UsageError: The call is wrong, or this draw or this table cannot be kept live.
        DataError: The source holds an invalid weight or a duplicate item.
        EngineError: The engine failed. Nothing partial is left behind.

    Warns:
        SamplerWarning: On SQLite, that every writer must now call `install`.
    """
    call = _call(source, options_in("live", locals()))
    with connect(db, writable=True) as driver:
        triggers = triggers_for(driver)
        driver.prepare()
        with triggers.transaction():
            triggers.tables.take_turn(parse_table(into, "--into"))
            driver.call.notes += triggers.attempt(lambda: Change(triggers, call).apply())


@entry_point("live")
def live_sql(
    source: str | None = None,
    *,
    db: Any,
    into: str,
    # The table of options writes the rest: `make generated`.
    by: str | Sequence[str] | None = None,
    item: str | Sequence[str] | None = None,
    weight: str | None = None,
    weight_sql: str | None = None,
    scale: Literal["linear", "log"] | None = None,
    seed: Seed | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    keep: str | Sequence[str] | None = None,
    rnd2: bool = False,
    overwrite: bool = False,
    drop: bool = False,
    on_invalid: Literal["error", "skip"] | None = None,
    temperature: float | None = None,
    greedy: bool = False,
    method: Method | None = None,
    family: Literal["gumbel", "frechet", "exponential", "canonical"] | None = None,
    quantile: str | None = None,
    strategy: Strategy | None = None,
) -> str:
    """Return the statements of `live`, for a migration tool to run in one transaction.

    `db` is only read, for the source's columns and indexes. The arguments are those of `live`.
    """
    call = _call(source, options_in("live", locals()))
    with connect(db) as driver:
        triggers = triggers_for(driver)
        with driver.atomic():
            statements, notes = Change(triggers, call).script()
    title = f"{'Drops' if drop else 'Creates'} the live table {into}. Run it in one transaction."
    return comment([title, *notes]) + "".join(f"\n{s};\n" for s in statements)


def _call(source: str | None, options: dict[str, Any]) -> LiveCall:
    if options["db"] is None or options["into"] is None:
        raise UsageError("live needs --db, which holds the source, and --into, the live table.")
    return LiveCall(source, options["into"], options["overwrite"], options["drop"], options)
