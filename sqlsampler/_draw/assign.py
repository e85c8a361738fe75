"""An arm for every row: by the row's own race over the arms, or by exact quotas."""

import itertools
from collections.abc import Iterator, Sequence
from fractions import Fraction

from sqlglot import exp

from sqlsampler._dialect import Dialect
from sqlsampler._draw import families, header, keys, stream
from sqlsampler._draw.join_back import every_row, key_aliases
from sqlsampler._draw.weights import Weight
from sqlsampler._errors import UsageError
from sqlsampler._spec.assignment import Arm, Assignment
from sqlsampler._spec.names import Name, Table
from sqlsampler._spec.spec import WeightLaw
from sqlsampler._sql import nodes
from sqlsampler._sql.query import Argument, Query
from sqlsampler._sql.render import comment

_MOST_ARGUMENTS = 100
"""What every engine's GREATEST takes."""
_SO_FAR = "ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW"


def assign_sql(request: Assignment, dialect: Dialect) -> str:
    """Return the query as it is printed, under its header."""
    q = Query(dialect, request.words())
    return comment(_describe(request, dialect)) + q.render(assign(q, request), printed=True)


def assign(q: Query, request: Assignment) -> exp.Expr:
    """Add the steps to `q`, and return the SELECT of the source's columns and the arm."""
    refuse_keyless_seed(request)
    if request.exact:
        return _by_quota(q, request)
    if request.seeded:
        return _beside_source(q, request, _by_race(q, request))
    if not request.keys:
        # Merged into a reader that filters on the arm, it would be drawn twice.
        select = _beside_source(q, request, _by_chance(q, request))
        return q.sql("SELECT * FROM :t", t=q.add("assigned", select, evaluate="once"))
    return _by_shared_chance(q, request)


def is_one_scan(request: Assignment) -> bool:
    """Whether each row's arm comes from that row alone."""
    return not request.exact and (request.seeded or not request.keys)


def refuse_keyless_seed(request: Assignment) -> None:
    if request.seeded and not request.keys:
        raise UsageError(
            "A table's rows have no order, so --seed needs to know what identifies one. Add --key."
        )


def arm_uniform(q: Query, request: Assignment, row: Sequence[stream.Field], arm: Arm) -> exp.Expr:
    """Return the U of one arm in a row's race."""
    identity = [*row, arm if isinstance(arm, str) else q.value(arm)]
    return stream.uniform(q, request.stream, keys.fields(identity))


def place_uniform(
    q: Query, request: Assignment, block: Sequence[stream.Field], row: Sequence[stream.Field]
) -> exp.Expr:
    """Return the U by which --exact shuffles a block."""
    return stream.uniform(q, request.stream, ["e", *block, *row])


def _by_race(q: Query, request: Assignment) -> exp.Expr:
    """Return the arm with the greatest RND2, as one expression of the row."""
    arms, rnd2 = [], []
    # The likeliest is tested first, so that few keys are computed a second time.
    for arm, weight in sorted(request.arms, key=lambda pair: -pair[1]):
        u = arm_uniform(q, request, q.of("source", request.keys), arm)
        arms.append(q.value(arm))
        alpha = Weight(q, q.value(weight), WeightLaw())
        quick = q.dialect.has("kernel_rank") and nodes.native("kernel_rank", alpha.value, u)
        rnd2.append(quick or families.rnd2(q, "gumbel", alpha, u))
    if len(arms) <= 2:
        return _case([q.sql(":a > :b", a=a, b=b) for a, b in itertools.pairwise(rnd2)], arms)
    if q.dialect.has("best_of"):
        pairs = (nodes.native("pair", *pair) for pair in zip(rnd2, arms, strict=True))
        return nodes.native("best_of", *pairs)
    return _case(rnd2[:-1], arms, _greatest(rnd2))


def _greatest(values: list[exp.Expr]) -> exp.Expr:
    if len(values) > _MOST_ARGUMENTS:
        starts = range(0, len(values), _MOST_ARGUMENTS)
        return _greatest([_greatest(values[i : i + _MOST_ARGUMENTS]) for i in starts])
    first, *others = (value.copy() for value in values)
    return exp.Greatest(this=first, expressions=others, ignore_nulls=False) if others else first


def _by_chance(q: Query, request: Assignment, row: Sequence[Name] = ()) -> exp.Expr:
    """Offer the arms in turn, each with a uniform of its own, which is therefore read once."""
    weights = [Fraction(weight) for _, weight in request.arms]
    remaining = list(itertools.accumulate(reversed(weights)))[::-1]
    u = stream.uniform(q, request.stream, keys.fields(row))
    tests = [
        q.sql(":u < :chance", u=u, chance=float(weight / rest))
        for weight, rest in zip(weights[:-1], remaining, strict=False)
    ]
    return _case(tests, [q.value(arm) for arm, _ in request.arms])


def _by_shared_chance(q: Query, request: Assignment) -> exp.Expr:
    """With no hash to hold them together, the rows that share a key are given one arm."""
    q.require_one_evaluation("--key")
    sought, identity = key_aliases(q, request.keys), q.of("source", request.keys)
    read, carried, shown = _carried(q, request)
    units = q.step(
        "units",
        "SELECT :columns FROM :source GROUP BY :keys",
        columns=list(map(q.alias, [*read, *identity], [*carried, *sought])),
        source=q.table(request.source, "source"),
        keys=[] if carried else identity,
    )
    arm = q.alias(_by_chance(q, request, sought), request.name)
    if not carried:
        select = q.sql("SELECT :keys, 1 AS copies, :arm FROM :t", keys=sought, arm=arm, t=units)
        return every_row(q, [request.name], select, request.source, request.keys)
    # Each row draws an arm, and one row of each key, taken at random, decides for all.
    u = stream.uniform(q, request.stream, keys.fields(sought))
    offers = q.sql("SELECT :c, :arm, :u AS u FROM :t", c=[*carried, *sought], arm=arm, u=u, t=units)
    return q.sql(
        f"""SELECT :shown, FIRST_VALUE(:name) OVER (PARTITION BY :keys ORDER BY u {_SO_FAR})
        AS :name FROM :offers""",
        shown=shown,
        name=request.name,
        keys=sought,
        offers=q.add("offers", offers, evaluate="once"),
    )


def _carried(q: Query, request: Assignment) -> tuple[list[exp.Expr], list[Name], list[exp.Expr]]:
    """Return how a whole row is read, carried through the steps and shown, if it can be."""
    if request.columns is not None:
        names = list(request.columns)
        return q.of("source", names), names, list(map(q.value, names))
    if q.dialect.has("whole_row"):
        packed, spread = q.sql("engine.whole_row(source)"), q.sql("engine.row_columns(source_row)")
        return [packed], [q.own("source_row")], [spread]
    return [], [], []


def _by_quota(q: Query, request: Assignment) -> exp.Expr:
    """Shuffle each block, and cut it at the arms' cumulative quotas, all shifted by one uniform.

    A row's place less the shift is uniform over the block's length, so it falls to each arm with
    exactly that arm's share. A quota that is not whole is rounded down or up.
    """
    if not request.seeded:
        q.require_one_evaluation("--exact")
    read, carried, shown = _carried(q, request)
    joins_back = not carried
    if joins_back and not request.keys:
        raise UsageError(
            f"On {q.dialect.title}, the printed query for --exact needs --key to fetch the table's "
            "other columns, or --db to look them up."
        )
    if joins_back:
        carried, read = key_aliases(q, request.keys), q.of("source", request.keys)
    place = _placed_clusters if request.is_clustered else _placed
    placed = place(q, request, dict(zip(carried, read, strict=True)), joins_back)
    *cuts, total = itertools.accumulate(Fraction(weight) for _, weight in request.arms)
    tests = [q.sql("place <= size * :cut + block_shift", cut=float(cut / total)) for cut in cuts]
    arm = q.alias(_case(tests, [q.value(arm) for arm, _ in request.arms]), request.name)
    if joins_back:
        select = q.sql("SELECT :keys, copies, :arm FROM :t", keys=carried, arm=arm, t=placed)
        return every_row(q, [request.name], select, request.source, request.keys)
    return q.sql("SELECT :shown, :arm FROM :t", shown=shown, arm=arm, t=placed)


def _placed(
    q: Query, request: Assignment, columns: dict[Name, exp.Expr], joins_back: bool
) -> exp.Expr:
    """Add steps that give each row its `place`, and its block's `size` and `block_shift`."""
    identity, block = q.of("source", request.keys), q.of("source", request.by)
    carried, read = list(columns), list(columns.values())
    blocks = [q.own(f"block_{number}") for number in range(len(block))]
    shuffled = q.sql(
        "SELECT :columns, :u AS u, :shift AS shift FROM :source",
        columns=list(map(q.alias, [*read, *block], [*carried, *blocks])),
        u=place_uniform(q, request, block, identity),
        shift=stream.uniform(q, request.stream, ["b", *block]),
        source=q.table(request.source, "source"),
    )
    table = q.add("shuffled", shuffled, evaluate="once")
    if joins_back:
        # MariaDB could give this window the sort of those below. `adapt` prevents that, but not
        # in the dbt macros, which learn only later that there are no blocks.
        fragment = "SELECT t.*, COUNT(*) OVER (PARTITION BY :keys) AS copies FROM :t AS t"
        table = q.step("counted", fragment, keys=carried, t=table)
    return q.step(
        "placed",
        f"""SELECT :carried, ROW_NUMBER() OVER (PARTITION BY :blocks ORDER BY u) AS place,
        COUNT(*) OVER (PARTITION BY :blocks) AS size,
        FIRST_VALUE(shift) OVER (PARTITION BY :blocks ORDER BY u {_SO_FAR}) AS block_shift, :copies
        FROM :shuffled""",
        carried=carried,
        blocks=blocks,
        copies=[q.own("copies")] if joins_back else [],
        shuffled=table,
    )


def _placed_clusters(
    q: Query, request: Assignment, columns: dict[Name, exp.Expr], joins_back: bool
) -> exp.Expr:
    """Do the same for clusters. If the arms are joined back, one row stands for each."""
    keys = key_aliases(q, request.keys)
    blocks = [q.own(f"block_{number}") for number in range(len(request.by))]
    named = q.of("source", [*request.keys, *request.by])
    read = columns | dict(zip([*keys, *blocks], named, strict=True))
    given: dict[str, Argument] = {"carried": list(read), "keys": keys, "blocks": blocks}
    table = q.step(
        "members",
        "SELECT :columns FROM :source GROUP BY :named",
        columns=list(map(q.alias, read.values(), read)),
        source=q.table(request.source, "source"),
        named=named if joins_back else [],
    )
    uniforms = {
        "own_u": place_uniform(q, request, blocks, keys),
        "shift": stream.uniform(q, request.stream, ["b", *blocks]),
    }
    u = "own_u"
    if not request.seeded:  # One row of each cluster, taken at random, decides for all.
        uniforms["turn"] = place_uniform(q, request, blocks, keys)
        u = f"FIRST_VALUE(own_u) OVER (PARTITION BY :keys ORDER BY turn {_SO_FAR})"
    drawn = [q.alias(value, q.own(name)) for name, value in uniforms.items()]
    shuffled = q.sql("SELECT :carried, :drawn FROM :t", drawn=drawn, t=table, **given)
    strays = "COUNT(*) OVER (PARTITION BY :keys) - COUNT(*) OVER (PARTITION BY :blocks, :keys)"
    table = q.step(
        "clustered",
        f"SELECT :carried, shift, {u} AS u, {strays if blocks else 0} AS strays FROM :t",
        t=q.add("shuffled", shuffled, evaluate="once"),
        **given,
    )
    advice = " lies in two blocks: the columns of the blocks must be constant within a cluster"
    table = q.step(
        "ranked",
        f"""SELECT :carried, DENSE_RANK() OVER (PARTITION BY :blocks ORDER BY u, :keys) AS place,
        FIRST_VALUE(shift) OVER (PARTITION BY :blocks ORDER BY u, :keys {_SO_FAR}) AS block_shift
        FROM :t WHERE :is_whole""",
        t=table,
        is_whole=q.sql(
            "CASE WHEN strays > 0 THEN :error ELSE 1 END = 1",
            error=q.fail("the cluster ", keys[0], advice),
        )
        if blocks
        else None,
        **given,
    )
    return q.step(
        "placed",
        """SELECT :carried, place, block_shift, MAX(place) OVER (PARTITION BY :blocks) AS size,
        1 AS copies FROM :t""",
        t=table,
        **given,
    )


def _case(tests: list[exp.Expr], arms: list[exp.Expr], subject: exp.Expr | None = None) -> exp.Expr:
    """Return the first arm whose test holds, or equals `subject`. The last arm needs no test."""
    branches = [exp.If(this=test, true=arm) for test, arm in zip(tests, arms[:-1], strict=True)]
    return exp.Case(this=subject, ifs=branches, default=arms[-1]) if branches else arms[-1]


def _beside_source(q: Query, request: Assignment, arm: exp.Expr) -> exp.Expr:
    return q.sql(
        "SELECT :columns, :arm FROM :source",
        columns=q.sql("source.*") if request.columns is None else q.of("source", request.columns),
        arm=q.alias(arm, request.name),
        source=q.table(request.source, "source"),
    )


def _describe(request: Assignment, dialect: Dialect) -> Iterator[str]:
    source = request.source if isinstance(request.source, Table) else "the query"
    arms = ", ".join(f"{arm} = {weight:g}" for arm, weight in request.arms)
    identity = ", ".join(key.text for key in request.keys)
    yield f"sqlsampler: an arm for each row of {source}, in proportion to {arms}."
    if request.exact:
        blocks = f"each ({', '.join(x.text for x in request.by)})" if request.by else "the rows"
        units = f"the clusters of {blocks}" if request.is_clustered else blocks
        yield f"Each arm gets its quota of {units}, rounded down or up at random."
        yield "Rows can change arms when a weight changes, or when rows come or go."
    elif request.seeded:
        yield f"Aletti's race: the greatest RND2 = {families.FORMULAS['gumbel']} wins."
        yield "New rows move no others, and raising one weight moves rows only into that arm."
    yield from header.describe_stream(request.stream, dialect)
    if request.keys and request.exact and not request.is_clustered:
        yield f"Assumes that ({identity}) is unique."
    elif request.keys:
        yield f"Rows that share ({identity}) share an arm."
    yield from header.describe_dialect(dialect)
