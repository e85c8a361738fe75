"""`check` from the command line and from Python, and its pictures."""

import json
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib import image
from PIL import Image

import sqlsampler
from scripts import generate_check_picture
from sqlsampler._draw import families

ROOT = Path(__file__).parents[2]
SMALL = ("--item", "item", "--weight", "w", "--budget", 200_000, "--seed", 1)


@pytest.fixture
def write(tmp_path):
    def call(*lines):
        path = tmp_path / "data.csv"
        path.write_text("\n".join(["item,w", *lines, ""]), encoding="utf-8")
        return path

    return call


def test_a_pass_exits_with_0_and_says_what_it_did(cli, write):
    done = cli("check", write("007,1", "b,3", "c,"), *SMALL)
    assert (done.status, done.err) == (0, "")
    text = " ".join(done.out.split())
    assert "warn missing weights: 1" in text and text.endswith("PASS")
    assert "4,000 by race on DuckDB, with the md5 hash, from all 3 rows" in text
    assert "once in 1,000,000 checks" in text and "Not tested:" in text
    assert re.search(r"item = '007' [\d,]+ 1,000.0 ", text)


def test_a_failure_exits_with_1_in_text_and_in_json(cli, write):
    path = write("a,1", "\x1b[2Jb,-3")
    done = cli("check", path, *SMALL)
    assert done.status == 1 and done.out.endswith("FAIL: invalid weights.\n")
    assert r"item = '\x1b[2Jb'" in done.out and "\x1b" not in done.out
    done = cli("check", path, *SMALL, "--json")
    report = sqlsampler.check(path, item="item", weight="w", budget=200_000, seed=1)
    as_in_python = done.out.replace("--on-invalid skip", r"on_invalid=\"skip\"")
    assert done.status == 1 and json.loads(as_in_python) == report.to_dict()
    assert not report and not report.ok


def test_the_docs_name_every_key_of_the_json():
    frame = pd.DataFrame({"item": [1, 2], "w": [1, None]})
    report = sqlsampler.check(frame, item="item", weight="w", budget=10_000)
    keys = set(re.findall(r'"(\w+)":', json.dumps(report.to_dict())))
    page = (ROOT / "docs/check.md").read_text(encoding="utf-8")
    assert report and keys - set(re.findall(r"`(\w+)`", page)) <= {"item"}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--plot", "x.pdf"], "end it in .png or .svg"),
        (["--plot", "nowhere/x.png"], "there is no folder"),
        (["--budget", 5], "10000 or more"),
        (["--by", "itme"], "Did you mean 'item'"),
    ],
)
def test_a_wrong_call(cli, write, words, message):
    done = cli("check", write("a,1"), *SMALL, *words)
    assert (done.status, done.out) == (2, "") and message in done.err


def test_a_plot_names_its_extra(cli, write, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    done = cli("check", write("a,1"), *SMALL, "--plot", "x.png")
    assert done.status == 2 and "sqlsampler[plot]" in done.err


def test_with_no_draws_an_older_plot_is_left_alone(cli, write, tmp_path):
    plot = tmp_path / "x.png"
    plot.write_text("older")
    done = cli("check", write("a,0"), *SMALL, "--plot", plot)
    assert "No plot was written" in done.out and plot.read_text() == "older"


def test_a_plot_of_a_few_items_names_them_as_text(cli, write, tmp_path):
    plot = tmp_path / "x.svg"
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        done = cli("check", write("$5 or $^,1", "<b>,2", "c,7", "d,0"), *SMALL, "--plot", plot)
    texts = {text.strip() for text in ElementTree.parse(plot).getroot().itertext()}
    assert done.status == 0 and {"item = '$5 or $^'", "item = '<b>'", "item = 'd'"} <= texts


def test_a_plot_of_many_items_marks_a_bias_in_red(cli, write, tmp_path, monkeypatch):
    def red_marks():
        plot = tmp_path / "x.png"
        cli("check", write(*(f"{i},{1 / i}" for i in range(1, 301))), *SMALL, "--plot", plot)
        red, green, *_ = np.moveaxis(image.imread(plot)[40:-60], 2, 0)  # Less title and legend.
        return (red - green > 0.5).sum()

    assert red_marks() == 0
    monkeypatch.setenv("SQLSAMPLER_PLUGIN", "0")  # The bias is planted in the plain SQL.
    monkeypatch.setattr(families, "rnd2", lambda q, _, w, u: q.sql(":w * :u", w=w.value, u=u))
    assert red_marks() > 50


def test_the_picture_in_the_docs_is_current(tmp_path):
    """Its pixels vary with matplotlib's version, so its size and title stand for it."""
    generate_check_picture.draw(tmp_path / "x.png")
    with Image.open(tmp_path / "x.png") as new, Image.open(generate_check_picture.PICTURE) as old:
        assert (new.size, new.info["Title"]) == (old.size, old.info["Title"]), "make generated"
