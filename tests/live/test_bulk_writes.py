"""A statement that removes or weakens one winner after another does work close to linear."""

import random

import pytest

import sqlsampler

pytestmark = [
    pytest.mark.engines("sqlite"),
    pytest.mark.filterwarnings("ignore:SQLite's triggers need"),
]

BEST_FIRST = {
    "greedy": ({"greedy": True}, lambda n, i: n - i),
    "least": ({"greedy": True, "temperature": -1}, lambda n, i: i + 1),
    "steep": ({"scale": "log"}, lambda n, i: 100 * (n - i)),
    "no by": ({"greedy": True, "by": None}, lambda n, i: n - i),
}
STATEMENTS = [
    "DELETE FROM @",
    "UPDATE @ SET w = NULL",
    "UPDATE @ SET w = {weaker}",
    "UPDATE @ SET id = id + 1",
    "INSERT OR REPLACE INTO @ (rowid, id, qual, w) SELECT rowid, id, -1 - qual, {weaker} FROM @",
]


def steps(engine, live, statement):
    """Count the instructions of SQLite's virtual machine, in hundreds."""
    counted = []
    engine.connection.set_progress_handler(lambda: counted.append(1), 100)
    try:
        live.write(statement)
    finally:
        engine.connection.set_progress_handler(None, 0)
    live.assert_current()
    return len(counted)


def best_first(table, order, count):
    options, weight = BEST_FIRST[order]
    return table([(1, i, weight(count, i)) for i in range(count)], **options).create()


def growth(engine, table, order, statement, prepare=lambda live: None):
    """Return the work for four times the rows, as a multiple: 4 if linear, 16 if quadratic."""
    work = []
    for count in (100, 400):
        live = best_first(table, order, count)
        prepare(live)
        weaker = "w * 1e6" if order == "least" else "w / 1e6"
        work.append(steps(engine, live, statement.format(weaker=weaker)))
    return work[1] / work[0]


@pytest.mark.parametrize("statement", STATEMENTS)
@pytest.mark.parametrize(
    "order", [x if x == "greedy" else pytest.param(x, marks=pytest.mark.slow) for x in BEST_FIRST]
)
def test_the_work_is_close_to_linear(engine, table, order, statement):
    assert growth(engine, table, order, statement) < 6


@pytest.mark.engines("postgres")
def test_postgres_reads_a_group_once_for_a_statement(engine, table):
    read = "SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_xact_user_tables WHERE relname = '@'"
    for statement in STATEMENTS[:4]:
        live = best_first(table, "greedy", 2000)
        with engine.connection.transaction():
            ((before,),) = engine.query(read.replace("@", live.source))
            live.write(statement.format(weaker="w / 1e6"))
            ((after,),) = engine.query(read.replace("@", live.source))
        assert 2000 <= after - before < 10 * 2000
        live.assert_current()


def rerun(engine, live, **more):
    sqlsampler.live(live.source, db=engine.connection, into=live.into, **live.options, **more)


def test_a_table_with_no_reserve_is_left_alone_and_overwrite_gives_it_one(engine, table):
    def as_released(live):
        engine.execute(f"DROP TRIGGER sqlsampler_{live.into}_succeed")
        engine.execute(f"DROP TABLE sqlsampler_{live.into}_reserve")
        rerun(engine, live)

    def overwritten(live):
        as_released(live)
        rerun(engine, live, overwrite=True)

    assert growth(engine, table, "greedy", "DELETE FROM @", as_released) > 12
    assert growth(engine, table, "greedy", "DELETE FROM @", overwritten) < 6


@pytest.mark.parametrize(
    "damage",
    [
        "DELETE FROM {}_reserve WHERE key2 = 3",
        "UPDATE {}_reserve SET rnd2 = 999 WHERE key2 = 3",
        "DROP TRIGGER {}_succeed",
        "DROP TABLE {}_reserve",
    ],
)
def test_a_damaged_reserve_is_mended(engine, table, damage):
    live = best_first(table, "greedy", 100)
    live.write("DELETE FROM @ WHERE qual = 0")
    rerun(engine, live)
    engine.execute(damage.format(f"sqlsampler_{live.into}"))
    with pytest.warns(sqlsampler.SamplerWarning, match="built anew"):
        rerun(engine, live)
    live.write("DELETE FROM @ WHERE qual < 3")
    assert live.rows() == [(1, 3)]


@pytest.mark.parametrize(
    "options",
    [
        {"greedy": True, "keep": "w"},
        {"scale": "log", "rnd2": True, "keep": "pk"},
        pytest.param({"by": None, "item": ["id", "qual"]}, marks=pytest.mark.slow),
    ],
    ids=str,
)
def test_any_writes_to_large_groups(engine, table, options):
    """Most writes aim at the leading rows, which are those of the reserve."""
    pick = random.Random(1)
    groups = ["'a'", "'A'", "NULL"]
    columns = "pk INTEGER PRIMARY KEY, id TEXT COLLATE NOCASE, qual INT, w REAL, tag INT UNIQUE"
    rows = [(i, ["a", None][i % 2], i, pick.randrange(1, 60), i) for i in range(200)]
    live, reserved = table(rows, columns, **options).create(), 0
    reserve = f"sqlsampler_{live.into}_reserve"
    for new in range(200, 500):
        leaders = engine.query(f"SELECT key2 FROM {reserve} UNION SELECT qual FROM {live.into}")
        reserved = max(reserved, len(leaders))
        (one,), (other,), (_, winner, *_) = *pick.choices(leaders, k=2), pick.choice(live.rows())
        weight, group = pick.choice([0, "NULL", 1, 30, 55, 57, 59, 70]), pick.choice(groups)
        live.write(
            pick.choice(
                [
                    f"DELETE FROM @ WHERE qual IN ({one}, {winner})",
                    f"INSERT INTO @ VALUES ({new}, {group}, {new}, {weight}, {new})",
                    f"UPDATE @ SET w = {weight} WHERE qual IN ({one}, {other})",
                    f"UPDATE @ SET w = w * 0.9 WHERE qual = {winner}",
                    f"UPDATE @ SET id = {group}, w = w + 1 WHERE qual = {one}",
                    f"UPDATE OR REPLACE @ SET tag = {other}, w = {weight} WHERE qual = {winner}",
                    f"REPLACE INTO @ VALUES ({winner}, {group}, {new}, {weight}, {one})",
                    f"INSERT OR IGNORE INTO @ VALUES ({one}, {group}, {new}, {weight}, {new})",
                ]
            )
        )
        live.assert_current()
    assert reserved > 10
    rerun(engine, live)
