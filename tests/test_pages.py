"""The examples in the README, the docs and sql_examples/ run, and print what they show."""

import re

import duckdb
import pytest

from support import pages
from support.pages import ROOT

EXAMPLES = sorted(ROOT.glob("sql_examples/*/README.md"))
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def _name(page):
    return str(page.relative_to(ROOT))


def _has_examples(page):
    return any(kind in ("console", "python", "pycon") for kind, _ in pages.blocks(page))


@pytest.mark.parametrize("page", list(filter(_has_examples, PAGES)), ids=_name)
def test_page(page, tmp_path):
    pages.run(page, tmp_path)


@pytest.mark.parametrize("page", EXAMPLES, ids=_name)
def test_example(page, tmp_path):
    """Its SQL files are what its commands write today, and each runs on the example's data."""
    folder = pages.run(page, tmp_path)
    connection = duckdb.connect()
    for data in sorted(folder.glob("*.csv")):
        connection.execute(f'CREATE TABLE "{data.stem}" AS FROM read_csv(?)', [str(data)])
    assert list(folder.glob("*.sql")), "an example shows its SQL"
    for query in folder.glob("*.sql"):
        text = query.read_text(encoding="utf-8")
        assert text == (page.parent / query.name).read_text(encoding="utf-8"), "make generated"
        assert connection.execute(text).fetchall()


def _prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def _anchors(page):
    headings = re.findall(r"^#+ (.*)", _prose(page), re.M)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", [*PAGES, ROOT / "sql_examples/README.md", *EXAMPLES], ids=_name)
def test_links(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", _prose(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in _anchors(target)):
            broken.append(link)
    assert broken == []


def test_the_readme_lists_every_page():
    text = PAGES[0].read_text(encoding="utf-8")
    assert [_name(page) for page in PAGES[1:] if f"({_name(page)})" not in text] == []


def test_the_readmes_dbt_model_is_one_that_dbt_builds():
    [model] = [text for kind, text in pages.blocks(ROOT / "README.md") if kind == "sql"]
    built = ROOT / "dbt_package/integration_tests/models/seeded/picks.sql"
    assert model == built.read_text(encoding="utf-8")
