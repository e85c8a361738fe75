import contextlib
import signal

import pytest

import sqlsampler

from support import databases


@pytest.fixture(autouse=True)
def _hears_ctrl_c():
    """A shell starts a job in the background with SIGINT ignored."""
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, earlier)


@pytest.fixture
def db(engine, tmp_path):
    """A database that holds the tables `t` and `picks`, of six rows each."""
    with contextlib.closing(databases.empty(engine, tmp_path)) as made:
        made.table("t", "picks")
        yield made


@pytest.fixture
def refused(db):
    """See that an overwrite is refused with these words, and that nothing has changed."""

    def check(words, into, source="t", **options):
        before = db.facts()
        with pytest.raises(sqlsampler.UsageError, match=words):
            db.overwrite(into, source, **options)
        assert db.facts() == before

    return check


@pytest.fixture
def replaced(db):
    """See that an overwrite changes its target alone, and return the warnings."""

    def check(into, source="t", target=None, **options):
        target, before = target or (db.home, "picks"), db.facts()
        notes = db.overwrite(into, source, **options)
        assert {fact[:2] for fact in before ^ db.facts()} == {target}
        assert db.count(f"{target[0]}.{db.quote(target[1])}") == 2
        return notes

    return check
