"""A program written against a release gets the same results today."""

import pytest
from released import programs

EMBEDDED_AND_POSTGRES = pytest.mark.engines("duckdb", "sqlite", "postgres")
SINCE_02 = pytest.mark.parametrize("release", ["0.2.0"], indirect=True)
_NOT_LIVE = """each fraction n n_column probability query replace replicates sampling_weight
sum_duplicates"""
ALWAYS_REFUSED = {
    "generate --wide",
    "generate(wide=)",
    *(f"{call}({option}=)" for call in ("live", "live_sql") for option in _NOT_LIVE.split()),
}
"""Release 0.1.0 listed these only to refuse them. Left unset, they are still accepted."""


@pytest.fixture
def compare(release, tmp_path, monkeypatch):
    def run(program, new_url=None):
        for name in ("then", "now"):
            (tmp_path / name).mkdir()
        then_url, now_url = ([new_url(name)] if new_url else [] for name in ("then", "now"))
        then = release.call(programs.outcomes, program, *then_url, cwd=tmp_path / "then")
        assert then
        assert {k: v for k, v in then.items() if str(v).startswith("raised ")} == {}
        monkeypatch.chdir(tmp_path / "now")
        now = programs.outcomes(program, *now_url)
        changes = [f"{k}\n  {_change(then[k], now[k])}" for k in then if then[k] != now[k]]
        assert not changes, "\n".join(changes)

    return run


def _change(then, now):
    if isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        return next(_change(*pair) for pair in zip(then, now, strict=True) if pair[0] != pair[1])
    return f"was {then!r}\n  is  {now!r}"


@EMBEDDED_AND_POSTGRES
@pytest.mark.parametrize("program", ["database", "generated", "alchemy", "functions"])
def test_calls_on_a_database(compare, engine, new_url, program):
    compare(f"programs:{program}", new_url)


@pytest.mark.parametrize("release", ["0.1.0"], indirect=True)  # 0.2.0 refused these.
@pytest.mark.engines("sqlite", "postgres")
def test_functions_that_generate_leaves_to_the_engine(compare, engine, new_url):
    compare("programs:left_to_the_engine", new_url)


@pytest.mark.engines("duckdb", "postgres")
def test_dbt_macros(compare, engine, new_url):
    compare("programs:dbt", new_url)


@pytest.mark.parametrize("program", ["frames", "files"])
def test_calls_with_no_database(compare, program):
    compare(f"programs:{program}")


@SINCE_02
@EMBEDDED_AND_POSTGRES
@pytest.mark.parametrize("program", ["database", "alchemy"])
def test_later_calls_on_a_database(compare, engine, new_url, program):
    compare(f"programs_02:{program}", new_url)


@SINCE_02
@pytest.mark.engines("duckdb", "postgres")
def test_later_dbt_macros(compare, engine, new_url):
    compare("programs_02:dbt", new_url)


@SINCE_02
@pytest.mark.parametrize("program", ["frames", "files"])
def test_later_calls_with_no_database(compare, program):
    compare(f"programs_02:{program}")


@pytest.mark.parametrize("listing", [programs.interface, programs.report])
def test_nothing_public_is_gone(release, listing):
    then = release.call(listing)
    assert len(then) > 30
    assert sorted(set(then) - set(listing()) - ALWAYS_REFUSED) == []
