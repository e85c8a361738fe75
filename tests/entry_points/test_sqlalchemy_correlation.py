"""Inside another statement, a draw correlates as the Select that it wraps does."""

import itertools
import pickle
from fractions import Fraction
from types import SimpleNamespace

import pytest
import sqlalchemy as sa
from sqlalchemy import orm

from sqlsampler import SamplerWarning, UsageError
from sqlsampler.sqlalchemy import assign, sample

from support import reference
from support.alchemy import ENGINES, open_engine
from support.cases import label
from support.stats import assert_follows, product

pytestmark = [
    pytest.mark.engines("duckdb", "sqlite", "postgres"),
    pytest.mark.filterwarnings("error::sqlalchemy.exc.SAWarning"),
]

WEIGHTS = (1, 2, 7)
LAW = [0.1, 0.2, 0.7]


def family(engine, db, parents):
    """Parent i has the children 10i, 10i + 1 and 10i + 2, whose `nth` is 0, 1 and 2."""

    def table(columns, rows):
        first, *others = columns.split()
        key = sa.Column(first, sa.BigInteger, primary_key=True)
        declared = (sa.Column(name, sa.BigInteger) for name in others)
        return sa.Table(engine.load(columns, rows), sa.MetaData(), key, *declared)

    def fetch(statement, **options):
        with db.connect().execution_options(**options) as connection:
            return sorted(map(tuple, connection.execute(statement)), key=repr)

    p = table("id pick", [(i, -1) for i in range(parents)])
    rows = [(10 * i + nth, i, nth, w) for i in range(parents) for nth, w in enumerate(WEIGHTS)]
    k = table("id p nth w", rows)
    if engine.name == "trino":  # Its tables in memory cannot be updated.
        for name in (p.name, k.name):
            engine.execute(f"CREATE TABLE iceberg.{engine.SCHEMA}.{name} AS TABLE {name}")
    else:
        engine.execute(f"CREATE INDEX {k.name}_p ON {k.name} (p)")

    class Parent:
        pass

    class Child:
        pass

    mappers = orm.registry()
    mappers.map_imperatively(Child, k)
    children = orm.relationship(Child, primaryjoin=p.c.id == orm.foreign(k.c.p))
    mappers.map_imperatively(Parent, p, properties={"children": children})
    own = sa.select(k.c.id).where(k.c.p == p.c.id)
    return SimpleNamespace(p=p, k=k, own=own, Parent=Parent, Child=Child, fetch=fetch, db=db)


@pytest.fixture
def db(engine, monkeypatch):
    if engine.name == "trino":
        monkeypatch.setattr(engine, "url", engine.url_of("iceberg"))
    with open_engine(engine) as opened:
        yield opened


@pytest.fixture
def few(engine, db):
    return family(engine, db, 6)


def first_column(draw):
    return draw.with_only_columns(draw.selected_columns[0])


KEEPING_ALL = {
    "sample": lambda rows: first_column(sample(rows, n=999)),
    "seeded": lambda rows: first_column(sample(rows, key="id", n=999, seed=1)),
    "assign": lambda rows: first_column(assign(rows, ["A", "B"])),
    "twice": lambda rows: first_column(sample(first_column(sample(rows, n=999)), n=999)),
}


def statements(t, wrap):
    """Yield statements that hold a Select, or whatever `wrap` makes of it."""
    p, k, Parent, Child = t.p, t.k, t.Parent, t.Child
    last, twin = t.own.where(k.c.nth == 2), p.alias()
    some = t.own.where(k.c.id > 31)

    def beside(rows, outer=p.c.id):
        return sa.select(outer, rows.scalar_subquery())

    def count(rows):
        return sa.select(sa.func.count()).select_from(rows.subquery())

    yield beside(wrap(last))
    yield sa.select(p).where(wrap(some).exists())
    yield sa.select(p).where(~sa.exists(wrap(some)))
    yield sa.select(p).where((p.c.id * 9 + 3).in_(wrap(t.own)))
    yield beside(wrap(sa.select(twin.c.id).where(twin.c.id == p.c.id + 1)))
    yield beside(wrap(sa.select((k.c.id + p.c.id).label("id")).where(k.c.id == 11)))
    yield sa.select(p).where(wrap(sa.union(some, t.own.where(k.c.id < 2))).exists())
    for told in (
        lambda rows: rows.correlate(p),
        lambda rows: rows.correlate_except(k),
        lambda rows: rows.correlate(None),
        lambda rows: rows.correlate(twin),
    ):
        for rows in (wrap(told(some)), told(wrap(some))):
            yield sa.select(p).where(rows.exists())
            yield beside(count(rows))
    yield sa.select(p).where(wrap(some.correlate(p)).correlate(None).exists())
    # Unless it is told, a Select correlates one level up, and in a FROM clause not at all.
    yield beside(count(wrap(some)))
    between = sa.select(sa.func.count()).select_from(twin).where(twin.c.id < p.c.id)
    across = t.own.where(k.c.nth == twin.c.id)
    for rows in (wrap(across), wrap(across).correlate(p, twin), wrap(across.correlate_except(k))):
        yield beside(between.where((twin.c.id + 30).in_(rows)))
    rows = wrap(some.correlate(p)).subquery()
    yield sa.select(p.c.id, rows.c.id).join(rows, rows.c.id == p.c.id + 40)
    yield sa.select(p).where(wrap(t.own.where(sa.exists().where(p.c.id == k.c.id))).exists())
    grandchild = k.alias()
    below = sa.select(grandchild.c.id).where(grandchild.c.id == k.c.id + 29)
    yield sa.select(p).where(wrap(t.own.where(KEEPING_ALL["sample"](below).exists())).exists())
    for parent, child in ((Parent, Child), (orm.aliased(Parent), orm.aliased(Child))):
        rows = sa.select(child.id).where(child.p == parent.id, child.nth == 1)
        yield beside(wrap(rows), parent.id)
        yield beside(count(wrap(rows).correlate(parent)), parent.id)
        yield beside(count(wrap(rows).correlate_except(child)), parent.id)
    if t.db.dialect.name != "sqlite":
        for rows in (wrap(some).lateral(), wrap(some).subquery().lateral()):
            yield sa.select(p.c.id, rows.c.id).select_from(p).outerjoin(rows, sa.true())


@pytest.mark.parametrize(
    "kind",
    [x if x == "sample" else pytest.param(x, marks=pytest.mark.slow) for x in KEEPING_ALL],
)
def test_a_draw_that_keeps_every_row_gives_what_its_select_gives(few, kind):
    drawn, plain = statements(few, KEEPING_ALL[kind]), statements(few, lambda rows: rows)
    # Early releases of SQLAlchemy 2.0 confuse two of the plain Selects in their cache.
    options = {"compiled_cache": None} if sa.__version__.startswith("2.0.") else {}
    for ours, theirs in zip(drawn, plain, strict=True):
        assert few.fetch(ours, **options) == few.fetch(theirs, **options), str(theirs)


def winner(seed, parent, by=()):
    table = {(10 * parent + nth,): w for nth, w in enumerate(WEIGHTS)}
    return reference.listing_5(seed, list(by), table)[0]


def test_an_update_and_a_delete(few):
    p, k = few.p, few.k
    pick = sample(few.own, item="id", weight=k.c.w, seed=3)
    with few.db.begin() as connection:
        connection.execute(p.update().values(pick=pick.scalar_subquery()))
    assert few.fetch(sa.select(p)) == [(i, winner(3, i)) for i in range(6)]
    with few.db.begin() as connection:
        connection.execute(p.delete().where((p.c.id * 10 + 2).in_(pick)))
    left = [(i,) for i in range(6) if winner(3, i) % 10 != 2]
    assert few.fetch(sa.select(p.c.id)) == left and 0 < len(left) < 6
    with orm.Session(few.db) as session:
        rows = sa.select(few.Child.id).where(few.Child.p == few.Parent.id)
        arm = first_column(assign(rows.where(few.Child.nth == 1), ["A"]))
        session.execute(sa.update(few.Parent).values(pick=arm.scalar_subquery()))
        assert all(x.pick == 10 * x.id + 1 for x in session.scalars(sa.select(few.Parent)))


@pytest.mark.parametrize("is_told", [False, True])
def test_a_column_property(few, is_told):
    Parent, Child = few.Parent, few.Child
    pick = sample(sa.select(Child.id).where(Child.p == Parent.id), key="id", weight=Child.w, seed=3)
    pick = pick.correlate_except(Child) if is_told else pick
    sa.inspect(Parent).add_property("lucky", orm.column_property(pick.scalar_subquery()))
    for statement in (
        sa.select(Parent),
        sa.select(orm.aliased(Parent)),
        sa.select(Parent).options(orm.joinedload(Parent.children)).limit(9),
        sa.select(orm.aliased(Parent, sample(Parent, n=9).subquery())),
    ):
        with orm.Session(few.db) as session:
            found = {x.id: x.lucky for x in session.scalars(statement).unique()}
        assert found == {i: winner(3, i) for i in range(6)}


def test_the_cache_keeps_places_and_parameters_apart(few):
    p, k = few.p, few.k
    for least, told in itertools.product((31, 41), ([], [p], [None])):
        rows = sample(few.own.where(k.c.id > least))
        statement = sa.select(p.c.id).where((rows.correlate(*told) if told else rows).exists())
        expected = [(i,) for i in range(6) if told == [None] or 10 * i + 2 > least]
        assert few.fetch(statement) == expected
        assert len(few.fetch(rows)) == 1
    drawn = sample(sa.select(k.c.id).where(k.c.p == p.c.id, k.c.id == 11))
    assert few.fetch(pickle.loads(pickle.dumps(sa.select(p.c.id).where(drawn.exists())))) == [(1,)]


def test_a_source_whose_tables_are_all_outside_too_is_warned_of(few):
    p, k = few.p, few.k
    best = sample(few.own, weight=k.c.id, greedy=True)

    def rows(drawn):
        return few.fetch(sa.select(p.c.id, k.c.id).where(k.c.p == p.c.id, k.c.id.in_(drawn)))

    with pytest.warns(SamplerWarning, match=r"\.correlate\(\), or add \.correlate\(None\)"):
        assert rows(best) == [(5, 52)]
    assert rows(best.correlate(None)) == [(5, 52)]
    assert rows(best.correlate(p)) == [(i, 10 * i + 2) for i in range(6)]


FORMS = [
    {},
    {"n": 1, "replace": True},
    {"fraction": 0.3},
    {"item": None, "cluster": "nth"},
    {"n": 1, "strategy": "self-join"},
    *({"n": 1, "replace": True, "method": x} for x in ("race", "alias")),
    *({"n": 1, "replace": True, "strategy": x} for x in ("bisection", "lookup")),
    {"n": 1, "replace": True, "method": "chain", "item": ["nth", "id"]},
    {"n": 1, "method": "pps"},
    {"n": 1, "sampling_weight": True},
    {"by": "p", "total": 1},
    {"replicates": 1},
]


def assert_independent(t, nth, law):
    """`nth` selects one value for each parent. A second row, or none, is another value."""
    one = nth.with_only_columns(sa.func.sum(nth.selected_columns[0] + 10) - 10)
    found = dict(t.fetch(sa.select(t.p.c.id, one.scalar_subquery())))
    assert_follows(found.values(), law)
    assert_follows([(found[i], found[i + 1]) for i in range(0, len(found), 2)], product(law, law))


def nth_of(drawn):
    return drawn.with_only_columns(drawn.selected_columns.id % 10)


@pytest.mark.parametrize(
    "forms", [FORMS[:4], pytest.param(FORMS[4:], marks=pytest.mark.slow)], ids=["common", "others"]
)
def test_each_outer_row_draws_apart_by_the_weights(engine, db, forms):
    t = family(engine, db, 400)
    rows = sa.select(t.k).where(t.k.c.p == t.p.c.id)
    for options in forms:
        assert_independent(t, nth_of(sample(rows, **{"item": "id", "weight": "w", **options})), LAW)


def test_outer_rows_that_share_candidates_draw_apart(engine, db):
    t = family(engine, db, 400)
    p, k = t.p, t.k
    shared = sa.select(k).where(k.c.p == 0)
    for rows in (shared.where(k.c.w > -p.c.id), shared.add_columns(p.c.id.label("outer"))):
        weight = k.c.w * (p.c.id + 1)
        assert_independent(t, nth_of(sample(rows, item="id", weight=weight)), LAW)
    twin = p.alias()
    chooser = sa.select(twin.c.id.label("who"), (twin.c.id * 0).label("p"))
    each = (chooser.where(twin.c.id == p.c.id), "who")
    assert_independent(t, nth_of(sample(shared, by="p", item="id", weight="w", each=each)), LAW)


def test_rows_that_share_a_key_share_an_arm(engine, db):
    t = family(engine, db, 400)
    arms = assign(sa.select(t.k).where(t.k.c.p == t.p.c.id), {0: 1, 1: 3}, key="p")
    total = arms.with_only_columns(sa.func.sum(arms.selected_columns.arm))
    found = t.fetch(sa.select(total.scalar_subquery()).select_from(t.p))
    assert_follows([arm for (arm,) in found], {0: Fraction(1, 4), 3: Fraction(3, 4)})


@pytest.mark.parametrize("options", [{"item": "nth"}, {"n": 1, "replace": True}], ids=label)
def test_a_seed_that_outer_rows_share_is_warned_of_and_the_advice_works(engine, db, options):
    t = family(engine, db, 400)
    rows = sa.select(t.k).where(t.k.c.p == t.p.c.id)
    options = {"item": "id", "weight": "w", "seed": 1, "keep": "*", **options}
    with pytest.warns(SamplerWarning, match="share their random numbers. Give by="):
        t.fetch(sa.select(t.p.c.id, nth_of(sample(rows, **options)).scalar_subquery()))
    assert_independent(t, nth_of(sample(rows, by="p", **options)), LAW)


def joined_instead(t, rows, **options):
    drawn = sample(rows, by="p", **options).subquery()
    return t.fetch(sa.select(t.p.c.id, drawn.c.id).join(drawn, drawn.c.p == t.p.c.id))


@pytest.mark.engines("sqlite")
def test_a_random_source_that_would_be_read_twice_is_refused(few):
    p, k = few.p, few.k
    stage = sample(sa.select(k).where(k.c.p == p.c.id), by="p")
    with pytest.raises(UsageError, match=r"reads its random rows twice.*by="):
        few.fetch(sa.select(p).where(sample(stage, cluster="nth").exists()))
    found = joined_instead(few, sample(k, by="p"), cluster="nth")
    assert [(i, child // 10) for i, child in found] == [(i, i) for i in range(6)]


@pytest.mark.engines("mysql", "trino")
def test_an_engine_that_cannot_refuses_and_both_ways_out_work(few):
    p, k = few.p, few.k
    for drawn in (sample(few.own), first_column(assign(few.own.correlate(p), ["A"]))):
        for statement in (
            sa.select(p.c.id, drawn.scalar_subquery()),
            p.update().values(pick=drawn.scalar_subquery()),
            p.delete().where(drawn.exists()),
        ):
            with pytest.raises(UsageError, match=r"outer row.*by=.*\.correlate\(None\)"):
                few.fetch(statement)
    found = joined_instead(few, k, item="id", weight="w", seed=3)
    assert found == [(i, winner(3, i, by=[i])) for i in range(6)]
    assert len(few.fetch(sa.select(p).where(sample(few.own).correlate(None).exists()))) == 6


@pytest.mark.engines(*ENGINES)
@pytest.mark.parametrize("options", [{}, {"replace": True}], ids=label)
def test_an_uncorrelated_draw_is_made_once_for_the_statement(engine, db, options):
    t = family(engine, db, 200)
    p, k = t.p, t.k
    one = first_column(sample(k, item="p", sum_duplicates=True, weight="w", n=1, **options))
    assert len(set(t.fetch(sa.select(one.scalar_subquery()).select_from(p)))) == 1
    five = first_column(sample(sa.select(p.c.id), n=5))
    for chosen, count in ((p.c.id.in_(five), 5), (p.c.id.not_in(five), 195)):
        assert len(t.fetch(sa.select(p).where(chosen | (p.c.id < 0)))) == count
    with db.begin() as connection:
        connection.execute(p.update().values(pick=1).where(p.c.id.in_(five)))
        connection.execute(k.delete().where(k.c.p.in_(five)))
    assert len(t.fetch(sa.select(p).where(p.c.pick == 1))) == 5
    assert len(t.fetch(sa.select(k))) == 3 * 195


@pytest.mark.engines(*ENGINES)
def test_subqueryload_is_refused_over_an_unseeded_draw(few):
    Parent = few.Parent

    def loaded(loader, **options):
        drawn = sample(Parent, key="id", n=3, **options)
        chosen = orm.aliased(Parent, drawn.subquery())
        yield sa.select(chosen).options(loader(chosen.children))
        among = sa.select(Parent).where(Parent.id.in_(first_column(drawn)))
        yield among.options(loader(Parent.children))

    def sizes(statement):
        with orm.Session(few.db) as session:
            return [len(x.children) for x in session.scalars(statement).unique()]

    for statement in loaded(orm.subqueryload):
        with pytest.raises(UsageError, match="Give seed=, or use selectinload"):
            sizes(statement)
    for statement in (
        *loaded(orm.subqueryload, seed=1),
        *loaded(orm.selectinload),
        *loaded(orm.joinedload),
    ):
        assert sizes(statement) == [3, 3, 3]

    everyone = orm.aliased(Parent, assign(Parent, ["A", "B"]).subquery())
    with pytest.warns(SamplerWarning, match="selectinload"):
        assert sizes(sa.select(everyone).options(orm.subqueryload(everyone.children))) == [3] * 6

    # A draw that only the children hold is made once.
    any_one = sample(sa.select(few.p.alias().c.id)).scalar_subquery()
    sa.inspect(few.Child).add_property("friend", orm.column_property(any_one))
    assert sizes(sa.select(Parent).options(orm.subqueryload(Parent.children))) == [3] * 6


@pytest.mark.engines(*(name for name in ENGINES if name != "trino"))  # which cannot roll back
def test_a_sessions_objects_follow_an_update_of_drawn_rows(few):
    def picked(synchronize="auto", **options):
        drawn = first_column(sample(sa.select(few.Parent.id), key="id", n=3, **options))
        update = sa.update(few.Parent).where(few.Parent.id.in_(drawn)).values(pick=1)
        with orm.Session(few.db) as session:
            parents = session.scalars(sa.select(few.Parent)).all()
            session.execute(update.execution_options(synchronize_session=synchronize))
            if not synchronize:
                session.expire_all()
            stored = session.scalars(sa.select(few.p.c.id).where(few.p.c.pick == 1)).all()
            return sorted(x.id for x in parents if x.pick == 1), sorted(stored)

    choices = [{"seed": 1}, {"synchronize": False}]
    if few.db.dialect.update_returning:
        choices.append({})
    else:
        with pytest.warns(SamplerWarning, match="Give seed=, or use synchronize_session=False"):
            picked()
    for options in choices:
        held, stored = picked(**options)
        assert held == stored and len(held) == 3
