"""Renders the dbt package's macros with Jinja alone: in a millisecond, and for any adapter.

It stands in for the little of dbt that they use. test_dbt.py runs the real thing.
"""

import functools
import re
from dataclasses import dataclass
from types import SimpleNamespace

import pytest
from jinja2 import Undefined
from jinja2.sandbox import SandboxedEnvironment

import sqlsampler

from support.cases import assert_same_rows
from support.dbt import PACKAGE


class CompileError(Exception):
    pass


class _Return(Exception):
    pass


@dataclass
class Relation:
    """What ref() returns."""

    identifier: str
    columns: tuple = ()
    is_cte: bool = False

    def __str__(self):
        return self.identifier


def _raise(kind, value):
    raise kind(value)


@functools.cache
def _sources():
    text = "".join(path.read_text(encoding="utf-8") for path in PACKAGE.glob("macros/**/*.sql"))
    text = text.replace("{% test ", "{% macro test_").replace("{% endtest", "{% endmacro")
    found = re.finditer(r"\{% macro (\w+).*?endmacro %\}", text, re.DOTALL)
    return {each[1]: each[0] for each in found}


@functools.cache
def _compiled(name):
    # Jinja exports no macro whose name begins with an underscore, so dbt too renames it.
    text = _sources()[name].replace(f"macro {name}", "macro renamed", 1)
    return SandboxedEnvironment(extensions=["jinja2.ext.do"], undefined=_Unset).from_string(text)


class _Unset(Undefined):
    """A hole that nothing fills is an error."""

    __str__ = __iter__ = __bool__ = Undefined._fail_with_undefined_error


@functools.cache
def macros(adapter_type, has_extension=True):
    """Return the package's macros, as attributes."""
    package = SimpleNamespace()
    adapter = SimpleNamespace(
        type=lambda: adapter_type,
        dispatch=lambda name, _: getattr(package, f"default__{name}"),
        get_columns_in_relation=lambda table: [SimpleNamespace(name=x) for x in table.columns],
    )
    context = {
        "adapter": adapter,
        "execute": True,
        "run_query": lambda _: [("a function",)] * has_extension,
        "modules": {"re": re},
        "exceptions": {"raise_compiler_error": functools.partial(_raise, CompileError)},
        "return": functools.partial(_raise, _Return),
    }

    def call(name, /, *arguments, **options):
        module = _compiled(name).make_module({**context, "sqlsampler": vars(package)})
        try:
            return module.renamed(*arguments, **options)
        except _Return as returned:
            return returned.args[0]

    vars(package).update({name: functools.partial(call, name) for name in _sources()})
    return package


def assert_as_printed(engine, table, **options):
    """`sample` gives the printed query's columns and rows, or is refused where that is."""
    try:
        names, expected = engine.fetch(engine.sql(table, **options))
    except sqlsampler.UsageError as error:
        assert "strategy" in str(error)
        with pytest.raises(CompileError, match='strategy="window" can'):
            macros(engine.name).sample(table, **options)
        return
    found = engine.fetch(macros(engine.name).sample(table, **options))
    assert found[0] == names and expected
    assert_same_rows(_rounded(found[1]), _rounded(expected))


def _rounded(rows):
    """An engine may add up a group's weights in any order, which moves a sum's last bit."""
    return [[round(x, 9) if isinstance(x, float) else x for x in row] for row in rows]
