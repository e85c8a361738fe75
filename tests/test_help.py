"""What a user is shown of the options: by --help, by an error, and by an editor."""

import jedi
import pytest

import sqlsampler
from sqlsampler import UsageError
from sqlsampler._cli.main import COMMANDS
from sqlsampler._options import OPTIONS, options_of

from support.pages import ROOT


@pytest.mark.parametrize("name", COMMANDS)
def test_help_fits_in_60_lines(cli, monkeypatch, name):
    monkeypatch.setenv("COLUMNS", "80")
    assert 5 < len(cli(name, "--help").out.splitlines()) <= 60


@pytest.mark.parametrize("name", ["sql", "run", "check", "verify", "assign", "generate", "live"])
def test_help_all_has_every_option(cli, name):
    assert "--help-all" in cli(name, "--help").out
    outcome = cli(name, "--help-all")
    shown = outcome.out.replace(",", " ").split()
    assert outcome.status == 0
    assert [x.flag for x in options_of(name) if x.in_shell and x.flag not in shown] == []


def test_help_all_says_what_each_method_is_for(cli):
    lines = cli("run", "--help-all").out.partition("What each --method is for:")[2].splitlines()
    assert {x.split()[0] for x in lines if len(x.split()) > 5} >= set(OPTIONS["method"].choices)


def test_assign_calls_its_groups_blocks(cli):
    for text in (cli("assign", "--help").out, sqlsampler.assign.__doc__):
        assert "the blocks" in text and "Draw for each group" not in text


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("wieght", "weight"),
        ("random_state", "seed"),
        ("filter", "where"),
        ("con", "db"),
        ("k", "n"),
    ],
)
def test_an_unknown_option_gets_a_suggestion(cli, typed, meant):
    with pytest.raises(UsageError, match=f"Did you mean '{meant}'"):
        sqlsampler.run("t.csv", **{typed: 1})
    outcome = cli("run", "t.csv", f"--{typed.replace('_', '-')}", "1")
    assert outcome.status == 2
    assert f"Did you mean {OPTIONS[meant].flag}?" in outcome.err


@pytest.mark.parametrize("typed", ["axis", "shuffle", "chunks"])
def test_one_with_no_likeness_gets_no_list(cli, typed):
    with pytest.raises(UsageError) as raised:
        sqlsampler.run("t.csv", **{typed: 1})
    for message in (str(raised.value), cli("run", "t.csv", f"--{typed}").err):
        assert "help" in message and "Did you mean" not in message and len(message) < 90


@pytest.mark.parametrize("name", ["run", "sql", "assign", "generate", "check"])
def test_an_editor_completes_the_options(name, tmp_path, monkeypatch):
    monkeypatch.setattr(jedi.settings, "cache_directory", tmp_path)
    script = jedi.Script(
        f"import sqlsampler\nsqlsampler.{name}('t', ",
        project=jedi.Project(ROOT),
        environment=jedi.InterpreterEnvironment(),
    )
    offered = {each.name for each in script.complete()}
    assert {f"{x.name}=" for x in options_of(name)} - offered == set()
