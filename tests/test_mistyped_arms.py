"""Text for --arms that would be misread is refused, in Python and in dbt."""

import datetime

import duckdb
import pytest

import sqlsampler

from support.macros import CompileError, macros


def arms_in(sql):
    return {
        arm
        for (arm,) in duckdb.sql(
            f"WITH t AS (FROM range(200) AS r(id)) SELECT arm FROM ({sql})"
        ).fetchall()
    }


@pytest.mark.parametrize(
    ("arms", "fault"),
    [
        *(
            (x, "decimal comma")
            for x in ("A=0,9,B=0,1", "A=33,3, B=66,7", "1=0,9,2=0,1", "A,B=1,5")
        ),
        *(
            (x, "colon")
            for x in ("A:90,B:10", "A: 0.9, B: 0.1", "on:90%,off:10%", "A,B:9", "0:9,1:1")
        ),
        *((x, "no comma") for x in ("A=90;B=10", "A=90 B=10")),
    ],
)
def test_a_slip_is_refused(arms, fault):
    with pytest.raises(sqlsampler.UsageError, match=fault):
        sqlsampler.assign_sql("t", arms)
    with pytest.raises(CompileError, match=fault):
        macros("duckdb").assign("t", arms)


@pytest.mark.parametrize(
    ("arms", "names"),
    [
        ("0=2,1", "0 1"),
        ("A=2,1,2", "A 1 2"),
        ("control=2,1", "control 1"),
        ("A=2,9=1", "A 9"),
        ("09:30,10:30", "09:30 10:30"),
        ("model:1,model:2", "model:1 model:2"),
        ("lr=0.1=1,lr=0.2=1", "lr=0.1 lr=0.2"),
        ("A:90=1,B:10", "A:90 B:10"),
        (["A:90", "B:10"], "A:90 B:10"),
        ({"A:90": 1, "9": 1}, "A:90 9"),
    ],
)
def test_arms_that_are_really_named_so(arms, names):
    call = {"key": "id", "seed": 1}
    assert arms_in(sqlsampler.assign_sql("t", arms, **call)) == set(names.split())
    assert arms_in(macros("duckdb").assign("t", arms, **call)) == set(names.split())


def test_dbt_takes_a_whole_float_and_a_date():
    given = macros("duckdb").sample("t", item="i", n=2.0, seed=datetime.date(2024, 2, 9))
    assert given == macros("duckdb").sample("t", item="i", n=2, seed="2024-02-09")
