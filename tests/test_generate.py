"""generate's entry points, refusals and limits, and the bounds that its exactness rests on."""

import contextlib
import math
import random
import re

import numpy
import pandas
import pytest
from scipy import stats as scipy

import sqlsampler
from sqlsampler._dialect import all_dialects
from sqlsampler._generate import counts, gammas
from sqlsampler._generate.compile import FUNCTIONS

from support import pages, variates


def test_the_command_prints_rows_or_sql(cli):
    words = ["generate", "age=integers(18, 90)", "--rows", 2, "--seed", 7]
    ages = [variates.integers(variates.call(7, key, "age"), 18, 90) for key in (1, 2)]
    assert cli(*words).out.split() == ["row_id,age", f"1,{ages[0]}", f"2,{ages[1]}"]
    printed = sqlsampler.generate_sql(words[1], rows=2, seed=7, dialect="sqlite")
    assert cli(*words, "--sql", "--dialect", "sqlite").out == printed + "\n"


def test_a_files_columns_stay_as_typed_and_serve_as_numbers(cli, tmp_path):
    path = tmp_path / "people.csv"
    path.write_text("id;Rate;zip;top\n010;2,50;007;10\n9;NA;080;9\n")
    columns = ["x=normal(rate, 0)", "y=if(zip = '007', top + 1, 0)", "u=uniform()"]
    done = cli("generate", *columns, "--from", path, "--key", "id", "--seed", 7)
    u = [variates.uniform(variates.call(7, key, "u"), 0, 1) for key in ("9", "010")]
    assert done.out.splitlines() == [
        "id,Rate,zip,top,x,y,u",
        f"9,NA,080,9,,0,{u[0]}",
        f'010,"2,50",007,10,2.5,11,{u[1]}',
    ]
    path.write_text("id,rate\n1,2\n2,many\n")
    done = cli("generate", "k=poisson(rate)", "--from", path)
    assert done.status == 1 and "line 3" in done.err


def test_a_frame_comes_back_as_one():
    frame = sqlsampler.generate(
        {"y": "normal(sd := 0, mean := m)"}, source=pandas.DataFrame({"m": [4]})
    )
    assert frame.to_dict("list") == {"m": [4], "y": [4.0]}


@pytest.mark.parametrize(
    ("columns", "options", "message"),
    [
        ([], {}, "at least one column"),
        ("normal(0, 1)", {}, "name=expression"),
        ("x=normal(0, 1", {}, "not valid"),
        ("x=1; DROP TABLE t", {}, "one expression"),
        ("x=normal(0, 1, 2)", {}, r"too many arguments. Write normal\(mean, sd\)"),
        ("x=beta(1)", {}, "needs its b"),
        ("x=normal('a')", {}, "mean must be a number"),
        ("x=normal(1 / 0)", {}, "mean must be a finite number"),
        ("x=gumble(0, 1)", {}, "Did you mean 'gumbel'"),
        ("x=rowid + 1", {}, "Did you mean 'row_id'"),
        (["x=y", "y=1"], {}, "before it is generated"),
        (["x=1", "X=2"], {}, "Two columns"),
        ("row_id=1", {}, "already"),
        ("x,y=normal()", {}, "several names"),
        ("x=1 + simplex()", {}, "stand alone"),
        ("x,y=dirichlet([1, 2, 3])", {}, "3 items for 2 columns"),
        ("x=choice([1, 2], [1])", {}, "one weight for each"),
        ("x=choice(3)", {}, "must be a list"),
        ("x=sum(normal())", {}, "OVER"),
        ("x=(SELECT max(normal()) FROM t)", {}, "once a row"),
        ("x=rejection(exp(-x^2), normal(), 3)", {}, "multiple of the proposal's density"),
        ("x=1", {"rows": None}, "either rows=N"),
        ("x=1", {"key": "id"}, "key= belongs"),
        ("x=1", {"rows": None, "source": "t", "seed": 1}, "needs key="),
        ("x=1", {"rows": 10**12 + 1}, "limit"),
        ("x=" + "(" * 41 + "1" + ")" * 41, {}, "limit"),
        ("x=1" + "+1" * 300, {}, "limit"),
        ("x='" + "a" * 200_000 + "'", {}, "limit"),
        ([f"c{i}=1" for i in range(1_001)], {}, "limit"),
        (["c0=1", *(f"c{i + 1}=c{i}" for i in range(301))], {}, "limit"),
        ([f"c{i}=poisson(row_id)" for i in range(1_000)], {}, "limit"),
        ("x=" + "rejection(x, " * 20 + "uniform()" + ", x)" * 20, {}, "limit"),
        ("x=hash(row_id)", {"dialect": "postgres"}, r"hash\(\) cannot be given DuckDB's meaning"),
        ("x=INTERVAL (row_id) DAY", {"dialect": "sqlite"}, "not added to a date"),
        ("x=DATE '2021-02-30'", {"dialect": "sqlite"}, "is not a date"),
        ("x=DATE '2021-02-03' + uniform()", {"dialect": "mysql"}, "whole days or an INTERVAL"),
        ("x=1.5" + " % row_id" * 30, {"dialect": "sqlite"}, "Split it"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(columns, options, message):
    with pytest.raises(sqlsampler.UsageError, match=message):
        sqlsampler.generate_sql(columns, **{"rows": 1, **options})


def test_printed_steps_are_named_for_what_they_hold():
    sql = sqlsampler.generate_sql(["age=integers(18, 90)", "pay=gamma(age)"], rows=9, seed=1)
    assert "with_age AS (" in sql and "with_pay AS (" in sql
    assert max(map(len, sql.splitlines())) <= 120


@pytest.mark.filterwarnings("ignore::sqlsampler.SamplerWarning")
def test_no_text_ends_in_a_traceback():
    chance = random.Random(1)
    atoms = ["0", "1", "-1", "0.5", "1e400", "1e-320", "NULL", "true", "'a'", "x", "row_id", "[]"]
    atoms += ["[1, 2]", "[[1]]", "*", "t.*", "a.b.c", "?", "1e", "{'a': 1}", '""', "(SELECT 1)"]
    forms = ["{} + {}", "{} % {}", "{} // {}", "{}::int", "[{}, {}]", "CASE WHEN {} THEN {} END"]
    forms += ["if({}, {})", "coalesce({}, {})", "round({}, {})", "log({})", "sd := {}", "({})"]
    forms += ["least({})", "NOT {}", "{} IN ({})", "sum({}) OVER ()", "CASE {} WHEN {} THEN 1 END"]
    forms += [
        "DATE '2020-01-01' + {}",
        "INTERVAL ({}) DAY",
        "strftime({}, {})",
        "{}[{}]",
        "{}::text",
    ]
    forms += [
        "date_trunc({}, {})",
        "printf({}, {})",
        "{} LIKE {}",
        "lpad({}, {}, {})",
        "epoch_ms({})",
    ]
    quick = [name for name in FUNCTIONS if name not in ("poisson", "binomial", "beta", "chisquare")]

    def expression(depth):
        if not depth or chance.random() < 0.3:
            return chance.choice(atoms)
        parts = [expression(depth - 1) for _ in range(4)]
        if chance.random() < 0.5:
            return chance.choice(forms).format(*parts)
        return f"{chance.choice(quick)}({', '.join(parts[: chance.randrange(5)])})"

    accepted = 0
    for _ in range(1_500):
        text = chance.choice(["y=", "y=", "y,z=", '"a=b" = ']) + expression(chance.randrange(1, 4))
        if chance.random() < 0.2:
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice([*"()[],='\".;\0é", ""]) + text[at + 1 :]
        with contextlib.suppress(sqlsampler.UsageError):
            dialect = chance.choice(all_dialects()).name
            accepted += "SELECT" in sqlsampler.generate_sql(text, rows=1, seed=1, dialect=dialect)
    assert accepted > 100


def test_sql_grows_in_proportion_to_a_chain():
    def length(count):
        columns = [f"c{i + 101}=normal(c{i + 100}, 1)" for i in range(count)]
        return len(sqlsampler.generate_sql(["c100=0", *columns], rows=1))

    assert length(20) < 2.1 * length(10) and length(80) < 4.2 * length(20)


def test_every_function_is_documented():
    page = (pages.ROOT / "docs" / "generate.md").read_text(encoding="utf-8")
    assert [name for name in FUNCTIONS if not re.search(rf"[`=]{name}\(", page)] == []


def test_the_hats_cover_the_laws_and_attempts_all_but_never_run_out():
    """The seeded tests tie these hats to the SQL's."""
    means = [*numpy.arange(10, 40, 0.05), *numpy.geomspace(40, 1e6, 60)]
    hats = [(variates.poisson_hat(m), scipy.poisson.pmf, (m,)) for m in means]
    for n in (20, 21, 23, 30, 50, 100, 1000, 10**6):
        hats += [
            (variates.binomial_hat(n, p), scipy.binom.pmf, (n, p))
            for p in numpy.geomspace(10 / n, 0.5, 30)
        ]
    for (a, b, centre, height), pmf, parameters in hats:
        k = numpy.arange(max(0, int(centre - 4 * b)), int(centre + 5 * b))
        # The hat is lowest at the end of each count's stretch that is further from the centre.
        far = numpy.maximum(abs(k - centre), abs(k + 1 - centre))
        middle = 2 * a + b / 2 + far
        u = (middle - numpy.sqrt(middle**2 - 2 * b * far)) / (2 * b)
        assert (pmf(k, *parameters) * (a / (0.5 - u) ** 2 + b)).max() <= height, parameters
        assert (1 - 1 / height) ** sum(counts.STAGES) < 1e-12
    for shape in (1, 1.5, 10, 1000):
        d = shape - 1 / 3
        accepted = math.exp(math.lgamma(shape) + d - (shape - 0.5) * math.log(d)) / math.tau**0.5
        assert (1 - accepted) ** sum(gammas.STAGES) < 1e-15


def test_stirlings_error_to_twelve_places():
    for j in range(1, 60):
        exact = math.lgamma(j) - (j - 0.5) * math.log(j) + j - math.log(math.tau) / 2
        ours = eval(f"({counts.STIRLING_ERROR.replace(':j', str(j))})")
        assert ours == pytest.approx(exact, abs=3e-12)
