"""Real dbt installs the package and builds dbt_package/integration_tests."""

import csv
import re
import subprocess

import pytest

import sqlsampler

from support import reference, reference_choice
from support.cases import assert_same_rows
from support.dbt import PACKAGE, Project
from support.pages import ROOT
from support.stats import assert_follows

PROJECT = PACKAGE / "integration_tests"
SCORES = {("books",): 1, ("games",): 2, ("music",): 7, ("travel",): 3.5}
CUSTOMERS = range(1, 21)

WRONG_CALLS = {
    "item='offer', wieght='score'": "no option 'wieght'",
    "item=offer": "item must be a column's name, not an undefined variable",
    "item='offer', n=1.5": "n must be a whole number",
    "item='offer', seed=none, scale='logit', weight='score'": "scale must be one of linear, log",
}


def install_from_git(project):
    def git(*words):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        subprocess.run(["git", *identity, *words], cwd=project.repository, check=True)

    git("init", "--quiet", "--initial-branch=main")
    git("add", ".")
    git("commit", "--quiet", "--no-gpg-sign", "--message=package")
    page = (ROOT / "docs" / "dbt.md").read_text(encoding="utf-8")
    packages = re.search(r"```yaml\n(# packages.yml\n.*?)```", page, re.DOTALL)[1]
    project.write("packages.yml", packages.replace("<repository URL>", project.repository.as_uri()))


@pytest.mark.engines("duckdb", "postgres", "sqlite", "trino")
def test_dbt_builds_the_integration_project(engine, tmp_path):
    project, can_seed = Project(engine, tmp_path), engine.name != "sqlite"
    install_from_git(project)
    wrong = WRONG_CALLS if can_seed else {"item='offer', seed=1": "seed needs MD5, which SQLite"}
    for number, call in enumerate(wrong):
        project.write(
            f"models/wrong_{number}.sql", f"{{{{ sqlsampler.sample(ref('offers'), {call}) }}}}"
        )
    project.write(
        "models/wrong_weight.sql",
        "{{ sqlsampler.sample(ref('faulty'), item='offer', weight='score') }}",
    )
    batches = ["build --select arrivals+"] * 2 if can_seed else []
    _, built, *merges = project.run("deps", "build", *batches)

    faults = {f"wrong_{i}": f"Compilation Error.*{x}" for i, x in enumerate(wrong.values())}
    for name, message in (faults | {"wrong_weight": "invalid weight -1"}).items():
        status, text = built.pop(name)
        assert status == "error" and re.search(message, text, re.DOTALL), text
    for outcome in (built, *merges):
        assert all(status in ("success", "pass") for status, _ in outcome.values()), outcome
    assert sum(status == "pass" for status, _ in built.values()) == 3 + can_seed

    with project.engine().connect() as connection:

        def rows(select):
            return connection.exec_driver_sql(select).all()

        check_unseeded(rows)
        if can_seed:
            check_seeded(rows)


def check_unseeded(rows):
    with (PROJECT / "seeds" / "offers.csv").open(encoding="utf-8") as file:
        _, *lines = csv.reader(file)
    offers = {(int(c), offer, float(score), int(batch)) for c, offer, score, batch in lines}
    viewed = rows("SELECT * FROM as_view")
    assert_same_rows([(r[0], r[4]) for r in viewed], [(c, k) for c in CUSTOMERS for k in (1, 2)])
    assert all(tuple(row[:4]) in offers and row[2] > 0 for row in viewed)
    best = rows("SELECT customer, offer, score FROM from_ephemeral")
    assert_same_rows(best, [(c, "music", 7) for c in CUSTOMERS])
    assert_same_rows(rows("SELECT * FROM skipping"), [(1, "books"), (2, "music")])
    assert {tuple(row[:4]) for row in rows("SELECT * FROM half")} < offers
    assert {n for _, n in rows("SELECT offer, COUNT(*) FROM half GROUP BY offer")} == {10}
    assert rows("SELECT DISTINCT sampling_weight FROM half") == [(2,)]
    split = rows("SELECT part, COUNT(*) FROM split GROUP BY offer, part")
    assert_same_rows(split, [("train", 16), ("test", 4)] * 5)
    pairs = [(int(u * 2), die) for u, die in rows("SELECT u, die FROM noise")]
    assert_follows(pairs, {(half, die): 1 / 12 for half in (0, 1) for die in range(1, 7)})


def check_seeded(rows):
    def two(table):
        drawn = {c: reference.race(42, [c], table, 2) for c in CUSTOMERS}
        return [(c, *item, k) for c in CUSTOMERS for k, item in enumerate(drawn[c], 1)]

    assert_same_rows(rows("SELECT * FROM picks"), [r[:2] for r in two(SCORES) if r[2] == 1])
    cheap = {("books",): 2, ("games",): 3, ("music",): 8, ("tools",): 1}
    assert_same_rows(rows("SELECT * FROM two_picks"), two(cheap))
    assert_same_rows(rows("SELECT customer, offer, draw FROM running_picks"), two(SCORES))
    arms = {"A": 25, "B": 25, "off": 50}
    sticky = [(c, reference_choice.sticky_arm("checkout", (c,), arms)) for c in CUSTOMERS]
    assert_same_rows(rows("SELECT customer, arm FROM experiment"), sticky * 5)
    everyone = {(c,): 1 for c in CUSTOMERS}
    tenth = [(c, x) for (x,) in cheap | SCORES for (c,) in reference.race(42, [x], everyone, 2)]
    assert_same_rows([row[:2] for row in rows("SELECT * FROM tenth")], tenth)
    total = sum(SCORES.values())
    choices = [
        (c, *item, r, SCORES[item] / total)
        for c in CUSTOMERS
        for r in (1, 2, 3)
        for item in [reference.inversion(42, ["offer"], [c, r], SCORES, 1)]
    ]
    assert_same_rows(rows("SELECT * FROM simulated_choices"), choices)
    for customer, offer, held_out in rows("SELECT customer, offer, held_out FROM simulated"):
        assert held_out == (reference.u(42, "r", customer, offer) < 0.1)


def test_the_pages_examples_are_the_projects_files():
    page = (ROOT / "docs" / "dbt.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```(?:sql|yaml)\n(?:--|#) (\S+)\n(.*?)```", page, re.DOTALL)
    assert len(blocks) == page.count("```sql") + page.count("```yaml")
    for path, text in blocks[1:]:
        (found,) = PROJECT.glob(path.replace("/", "/**/"))
        assert found.read_text(encoding="utf-8") == text


@pytest.mark.slow
@pytest.mark.engines("duckdb")
def test_the_nightly_guides_model(engine, tmp_path):
    page = (ROOT / "docs/guides/nightly.md").read_text(encoding="utf-8")
    project, nights = Project(engine, tmp_path), ["2027-03-01", "2027-03-02"]
    project.empty()
    project.write("models/customers.sql", "select range as row_id from range(1, 21)")
    project.write(*re.search(r"```sql\n-- (\S+)\n(.*?)```", page, re.DOTALL).groups())
    runs = [f'run --vars {{"night":"{night}"}}' for night in (*nights, nights[-1])]
    project.run("deps", *runs, f"{runs[-1]} --full-refresh")
    left, expected = {(row,): 1 for row in CUSTOMERS}, []
    for night in nights:
        for (row,) in reference.race(night, [], left, 3):
            expected.append((row, night))
            del left[row,]
    with project.engine().connect() as connection:
        found = connection.exec_driver_sql("SELECT row_id, CAST(night AS TEXT) FROM nightly_picks")
        assert_same_rows(list(map(tuple, found)), expected)


def test_the_package_has_the_librarys_version():
    declared = (PACKAGE / "dbt_project.yml").read_text(encoding="utf-8")
    assert f'\nversion: "{sqlsampler.__version__}"\n' in declared


@pytest.mark.slow
@pytest.mark.engines("duckdb", "postgres", "sqlite")
def test_models_compile_before_their_sources_are_built(engine, tmp_path):
    _, compiled = Project(engine, tmp_path).run("deps", "compile --select half split as_view")
    assert [status for status, _ in compiled.values()] == ["success"] * 3
