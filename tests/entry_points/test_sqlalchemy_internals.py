"""Each private part of SQLAlchemy that the helper uses still does its job."""

import pytest
import sqlalchemy as sa
from sqlalchemy import orm
from sqlalchemy.dialects import postgresql, sqlite

from sqlsampler.sqlalchemy import _internals, sample


class Base(orm.DeclarativeBase):
    pass


class Offer(Base):
    __tablename__ = "offers"
    id: orm.Mapped[int] = orm.mapped_column(primary_key=True)


def test_a_session_flushes_first_and_the_cache_keeps_parameters_and_requests_apart():
    db, cache = sa.create_engine("sqlite://"), {}
    Base.metadata.create_all(db)
    with orm.Session(db.execution_options(compiled_cache=cache)) as session:
        session.add_all(Offer(id=number) for number in range(5))

        def drawn(least, n):
            statement = sample(sa.select(Offer).where(Offer.id >= least), item="id", n=n)
            return sorted(session.scalars(statement))

        assert drawn(3, 9) == [3, 4]
        compiled = len(cache)
        assert drawn(4, 9) == [4] and len(cache) == compiled
        assert len(drawn(0, 2)) == 2


def test_made_up_names():
    columns = sa.select(Offer.id, Offer.id + 1).subquery().c
    assert [_internals.is_made_up(column.name) for column in columns] == [False, True]


@pytest.mark.parametrize("recursive", [False, True])
def test_lifted_ctes(recursive):
    compiler = sa.select(sa.select(Offer.id).cte("mine", recursive=recursive)).compile()
    (definition,), found = _internals.lifted_ctes(compiler)
    assert definition.startswith("mine") and found == recursive


@pytest.mark.parametrize(("dialect", "expected"), [(postgresql, "7 %% 2"), (sqlite, "7 % 2")])
def test_escaping(dialect, expected):
    compiler = sa.select(1).compile(dialect=dialect.dialect())
    assert _internals.escaped(compiler, "7 % 2") == expected
