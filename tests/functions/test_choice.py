"""What the installed functions return."""

import datetime
import hashlib
import math
import uuid

import pytest

from support.stats import assert_follows

pytestmark = pytest.mark.engines("duckdb", "sqlite", "postgres")

SCALES = {"weighted_choice": "linear", "softmax_choice": "log"}
VALUES = {
    "integer": [-7, 0, 2**60 + 1],
    "text": ["", 'O\'Brien, "é" (x)\\', "007"],
    "double": [0.1, 1 / 3, 1e300],
    "boolean": [True, False],
    "date": [datetime.date(2024, 2, 29), datetime.date(1999, 1, 1)],
    "uuid": [uuid.UUID(int=1), uuid.UUID(int=2**127)],
}


def stream_u(*fields):
    text = "\x1f".join("\x1e" if field is None else str(field) for field in fields)
    return (int(hashlib.md5(text.encode()).hexdigest()[:13], 16) + 0.5) / 2**52


@pytest.mark.parametrize("seeded", ["", ", '7', id"])
@pytest.mark.parametrize("name", SCALES)
def test_shares(installed, name, seeded):
    weights = (
        [1, 2, 3, 4] if name == "weighted_choice" else [900 + math.log(k) for k in (1, 2, 3, 4)]
    )
    table = installed.groups(weights, 4000)
    rows = installed.query(f"SELECT {name}(qual, w{seeded}) FROM {table} GROUP BY id")
    assert_follows([item for (item,) in rows], [0.1, 0.2, 0.3, 0.4])


@pytest.mark.parametrize("kind", VALUES)
@pytest.mark.parametrize("name", SCALES)
def test_seeded_rows_are_the_querys_in_the_items_own_type(installed, name, kind):
    items = [*VALUES[kind], None]
    rows = [(g, item, 1 + n / 2) for g in [*range(60), None] for n, item in enumerate(items)]
    table = installed.load("id qual w", rows)
    found = installed.query(f"SELECT id, {name}(qual, w, '42', id) FROM {table} GROUP BY id")
    expected = installed.draw(table, seed=42, scale=SCALES[name])
    assert sorted(map(repr, found)) == sorted(map(repr, expected))
    assert len({item for _, item in found}) == len(items)


@pytest.mark.parametrize("by", [[], ["a"], ["a", "b"], ["b", "a"], ["a", "c"]])
def test_any_keys(installed, by):
    keys = [(a, b) for a in (1, 2, None) for b in ("x", "y", None)]
    rows = [(a, b, VALUES["date"][0], f"{a}{b}{n}", n) for a, b in keys for n in range(1, 9)]
    table = installed.load("a b c item weight", rows)
    call = f"weighted_choice({', '.join(['item', 'weight', repr('s'), *by])})"
    grouping = f"GROUP BY {', '.join(by)}" if by else ""
    found = installed.query(f"SELECT {', '.join([*by, call])} FROM {table} {grouping}")
    assert set(found) == set(installed.sample(table, by=by, item="item", weight="weight", seed="s"))


@pytest.mark.parametrize("seeded", ["", ", '7', id"])
def test_nothing_to_choose_gives_null(installed, seeded):
    rows = [(1, "a", 0.0), (1, "b", None), (2, "a", None), (2, "b", 5e-324), (2, "c", 0.0)]
    table = installed.load("id qual w", rows)
    select = f"SELECT id, weighted_choice(qual, w{seeded}) FROM {table} GROUP BY id ORDER BY id"
    assert installed.query(select) == [(1, None), (2, "b")]
    none = f"SELECT weighted_choice(qual, w{seeded}) FROM {table} WHERE id = 3"
    assert installed.query(none) == [(None,)]
    masked = installed.load("id qual w", [(1, "a", -math.inf), (1, "b", -1e30), (1, "c", None)])
    assert installed.query(f"SELECT softmax_choice(qual, w{seeded}) FROM {masked}") == [(None,)]


@pytest.mark.parametrize(
    ("call", "bad", "why"),
    [
        ("weighted_choice(qual, w)", -1.0, "0 or more"),
        ("weighted_choice(qual, w, '1', id)", math.inf, "finite"),
        ("weighted_choice(qual, w)", math.nan, "finite"),
        ("softmax_choice(qual, w)", 2e12, "at most 1e12"),
        ("softmax_choice(qual, w, '1', id)", math.nan, "must be a number"),
        ("sqlsampler_rnd2(w, 0.5)", -1.0, "0 or more"),
    ],
)
def test_invalid_weight(installed, failure, call, bad, why):
    table = installed.groups([1.0])
    stored = bad if installed.STORES_NAN or not math.isnan(bad) else "abc"
    installed.insert(table, [(1, 1, stored)])
    message = failure(f"SELECT {call} FROM {table}")
    assert "invalid weight" in message and why in message


@pytest.mark.engines("duckdb", "sqlite")
def test_weights_in_text(installed, failure):
    table = installed.load("id qual w", [(1, "a", "0"), (1, "b", "2.5"), (2, "a", "heavy")])
    assert installed.query(f"SELECT weighted_choice(qual, w) FROM {table} WHERE id = 1") == [("b",)]
    assert "invalid weight heavy" in failure(f"SELECT weighted_choice(qual, w) FROM {table}")


def test_rnd_is_the_streams(installed):
    row = {"i": 5, "t": "é", "d": VALUES["date"][0], "u": VALUES["uuid"][1], "n": None}
    table = installed.load(list(row), [tuple(row.values())], kinds={"n": "integer"})
    lists = ["i", "t", "n", "it", "ti", "du", "tt", "iii", "itd", "ttt", "duin", "titu", "t" * 8]
    calls = [f"sqlsampler_rnd('42', {', '.join(keys)})" for keys in lists]
    assert list(installed.query(f"SELECT {', '.join(calls)} FROM {table}")[0]) == [
        stream_u(42, "r", *(row[key] for key in keys)) for keys in lists
    ]
    literals = [("a",), ("a", "b"), ("a", 1), (1, "a"), (1, "a", "b"), (1, 2, 3), ("a", "b", "c")]
    calls = [f"sqlsampler_rnd('42', {', '.join(map(repr, keys))})" for keys in literals]
    assert list(installed.query(f"SELECT {', '.join(calls)}")[0]) == [
        stream_u(42, "r", *keys) for keys in literals
    ]


def test_a_reduce_of_ones_own(installed):
    table = installed.groups([1, 0, 3, None, 4], 50)
    keyed = f"SELECT id, qual, sqlsampler_rnd2(w, sqlsampler_rnd('9', id, qual)) AS k FROM {table}"
    rows = installed.query(keyed)
    assert {qual for _, qual, key in rows if key is None} == {1, 3}
    best = {
        row[0]: row for row in sorted((r for r in rows if r[2] is not None), key=lambda r: r[2])
    }
    assert set(best.values()) == set(installed.draw(table, seed=9, rnd2=True))
    ((key,),) = installed.query("SELECT sqlsampler_rnd2(2, 0.25)")
    assert key == pytest.approx(math.log(2) - math.log(math.log(4)))


def test_bad_arguments(failure):
    assert "strictly between 0 and 1" in failure("SELECT sqlsampler_rnd2(1, 1)")
    assert "the seed is NULL" in failure("SELECT sqlsampler_rnd(NULL, 1)")
