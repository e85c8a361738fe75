"""The SQLAlchemy helper takes an option in any form that `run` does, and caches it rightly."""

import datetime

import numpy
import pytest
import sqlalchemy as sa

from sqlsampler import SamplerWarning
from sqlsampler.sqlalchemy import assign, sample

from support import reference
from support.alchemy import ENGINES, open_engine

pytestmark = pytest.mark.engines(*ENGINES)


@pytest.fixture
def table(engine):
    return sa.table(engine.groups([1] * 10), *map(sa.column, ("id", "qual", "w")))


def test_sizes_of_zero_and_numpys_numbers(engine, table):
    sizes = [
        ({"n": 1}, 1),
        ({"n": 0}, 0),
        ({"fraction": 0}, 0),
        ({"n": numpy.ceil(3.2)}, 4),
        ({"fraction": numpy.float32(0.1)}, 1),
        ({"fraction": float(numpy.float32(0.1))}, 2),
        ({"n": numpy.int8(12), "replace": numpy.True_}, 12),
        ({"n": numpy.int8(12), "replace": numpy.False_}, 10),
    ]
    with open_engine(engine) as db, db.connect() as connection:
        for options, count in sizes:
            assert len(connection.execute(sample(table, **options)).all()) == count


def test_a_date_is_the_seed_that_its_text_is(engine, table):
    with open_engine(engine) as db, db.connect() as connection:
        for day in (datetime.date(2024, 2, number) for number in (27, 28, 29)):
            (expected,) = reference.listing_5(str(day), [], {(i,): 1 for i in range(10)})
            assert connection.scalar(sample(table, item="qual", seed=day)) == expected
            arms = (assign(table, ["A", "B"], key="qual", seed=x) for x in (day, str(day)))
            by_date, by_text = (sorted(connection.execute(each)) for each in arms)
            assert by_date == by_text


def test_a_power_that_needs_brackets_is_warned_of():
    with pytest.warns(SamplerWarning, match=r"-\(x\^2\)"):
        str(sample(sa.table("t", sa.column("x")), weight_sql="-x^2", scale="log"))
    assert str(sample(sa.table("t", sa.column("x")), weight_sql="-(x^2)", scale="log"))
