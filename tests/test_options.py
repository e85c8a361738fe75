"""One table of options drives every entry point, and each message speaks its caller's language."""

import inspect
import re
import subprocess
import sys

import pytest

import sqlsampler
from scripts import generate_signatures
from sqlsampler import UsageError, _wording
from sqlsampler._options import OPTIONS, options_of
from sqlsampler.sqlalchemy import sample

from support.pages import ROOT

FUNCTIONS = {
    "sql": sqlsampler.sql,
    "run": sqlsampler.run,
    "check": sqlsampler.check,
    "live": sqlsampler.live,
    "generate": sqlsampler.generate,
    "sqlalchemy": sample,
}


@pytest.mark.parametrize("entry_point", FUNCTIONS)
def test_a_function_names_and_describes_its_options(entry_point):
    function = FUNCTIONS[entry_point]
    named = inspect.signature(function).parameters
    assert {option.name for option in options_of(entry_point)} <= named.keys()
    assert [name for name in named if f"{name}:" not in function.__doc__] == []


def test_the_signatures_are_current(tmp_path):
    """Generated text differs from the source by its layout alone."""
    for path, text in generate_signatures.files().items():
        assert "".join(path.read_text("utf-8").split()) == "".join(text.split()), "make generated"


def test_the_reference_lists_every_option():
    pages = "".join(path.read_text("utf-8") for path in ROOT.glob("docs/*.md"))
    spelt = {x.flag if x.in_shell else f"{x.name}=" for x in OPTIONS.values()}
    assert spelt - set(re.findall(r"(?<![\w-])(?:--?[\w-]+|\w+=)", pages)) == set()


def test_help_puts_the_everyday_options_first(cli):
    text = cli("run", "--help-all").out
    places = [text.rindex(f"  {flag} ") for flag in ("--by", "-n", "--seed", "--family")]
    assert places == sorted(places)


@pytest.mark.parametrize(
    ("options", "in_python", "in_shell"),
    [
        ({"replace": True}, "replace=True needs a number", "--replace needs a number"),
        ({"method": "pps", "rnd2": True}, 'Use method="race"', "Use --method race"),
        ({"on_invalid": "skp"}, "on_invalid cannot be 'skp'", "--on-invalid cannot be 'skp'"),
    ],
)
def test_a_message_speaks_its_callers_language(cli, options, in_python, in_shell):
    with pytest.raises(UsageError) as raised:
        sqlsampler.sql("t(g, i, w)", **options)
    assert in_python in str(raised.value)
    assert "--" not in str(raised.value)
    words = [[OPTIONS[k].flag] if v is True else [OPTIONS[k].flag, v] for k, v in options.items()]
    assert in_shell in cli("sql", "t(g, i, w)", *sum(words, [])).err  # noqa: RUF017


def test_advice_on_files_and_commands_reads_as_python():
    assert _wording.in_python("Use --decimal ',' or --sheet") == "Use decimal=',' or sheet="
    assert _wording.in_python("Try `sqlsampler dialects`.") == "Try `sqlsampler dialects`."


def test_a_users_own_text_is_not_respelt():
    with pytest.raises(UsageError, match="cannot be '--seed 1'"):
        sqlsampler.sql("t(g, i, w)", method="--seed 1")


def test_live_refuses_every_option_that_it_was_not_taught():
    untaught = [option for option in options_of("sql") if not option.is_taken_by("live")]
    for option in (option for option in untaught if option.name != "dialect"):
        with pytest.raises(UsageError, match="cannot be kept live"):
            sqlsampler.live("t(g, i, w)", db="sqlite://", into="p", seed=1, **{option.name: 1})


@pytest.mark.slow
def test_what_mypy_sees(tmp_path):
    program = tmp_path / "program.py"
    program.write_text(
        """import polars, sqlsampler
reveal_type(sqlsampler.run(polars.DataFrame(), n=1))
reveal_type(sqlsampler.run("t.csv", n=1))
sqlsampler.run("t.csv", method="ppz")
sqlsampler.sql("t", wieght="w")
"""
    )
    command = [sys.executable, "-m", "mypy", program]
    lines = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False).stdout
    frame, result, *errors = (x for x in lines.splitlines() if "Revealed" in x or "error:" in x)
    assert "polars.dataframe.frame.DataFrame" in frame
    assert "Result" in result
    assert [line.split(":")[1] for line in errors] == ["4", "5"]
