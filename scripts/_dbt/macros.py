"""Turns a function that calls the core into a macro that holds the core's SQL for every case."""

import inspect
import itertools
import re
import typing
from collections.abc import Callable

from sqlglot import exp

from scripts._dbt.holes import as_jinja, slot
from scripts._dbt.merge import merged
from scripts._dbt.template import Template
from sqlsampler._dialect import all_dialects
from sqlsampler._errors import UsageError
from sqlsampler._options import OPTIONS
from sqlsampler._sql import nodes
from sqlsampler._wording import in_python

State = dict[str, object]
"""What a macro's steps change in `draw`. A SELECT under "select" follows the steps."""

Writer = Callable[..., State | exp.Expr | str | None]
"""Takes a Template and an answer to each of its questions, and gives None if they cannot arise."""

_QUESTIONS = {
    "seeded": "draw.seed is not none",
    "rising": "draw.temperature > 0",
    "plain": "draw.scale == 'linear' and draw.temperature == 1",
    "unit": "draw.temperature | abs == 1",
    "cold": "draw.temperature | abs < 1",
    "vast": "draw.temperature | abs > 1e290",
    "skips": "draw.on_invalid == 'skip'",
    "grouped": "draw.partition",
    "single": "draw.places == 1",
    "varies": "draw.places is string",
    "ranks": "draw.ranks | length",
    "lone": "draw.payload | length == 1",
    "strategy": "strategy",
}
"""What a writer's parameter asks of the call. Any other reads the entry of its name in `draw`."""


def macro(writer: Writer, *parameters: str) -> str:
    """Write the macro of the writer's name. A parameter is a flag, a Literal or an option."""
    hints = typing.get_type_hints(writer)
    _, *names = inspect.signature(writer).parameters
    answers = [
        OPTIONS[name].choices
        if hints[name] is str
        else typing.get_args(hints[name]) or (True, False)
        for name in names
    ]
    variants, has_steps = {}, False
    for dialect, *case in itertools.product(all_dialects(), *answers):
        q = Template(dialect)
        try:
            result = writer(q, *case)
        except UsageError as error:
            message = as_jinja(re.sub(r"=(True)?(?=[ .,])", "", in_python(str(error))))
            variants[dialect.name, *case] = [f"{{%- do sqlsampler._refuse({message}) %}}"]
            continue
        if result is not None:
            variants[dialect.name, *case] = _lines(q, result)
            has_steps = isinstance(result, dict)
    questions = ["draw.dialect", *(_QUESTIONS.get(name, f"draw.{name}") for name in names)]
    lines = [
        f"{{% macro _{writer.__name__}({', '.join(['draw', *parameters])}) %}}",
        *merged(variants, questions),
    ]
    if not has_steps:
        # An expression has no white space around it.
        lines = [
            x.replace(" %}", " -%}") if "{%- " in x or x is lines[0] else f"  {x}" for x in lines
        ]
    return f"{{# {writer.__doc__} #}}\n" + "\n".join(lines) + "\n{%- endmacro %}\n"


def engines_own(name: str) -> str:
    """Write the macro for one of the dialects' expressions."""
    having = [dialect for dialect in all_dialects() if dialect.has(name)]
    parameters = having[0].expressions[name].parameters

    def writer(q: Template) -> exp.Expr | None:
        return nodes.native(name, *map(slot, parameters)) if q.dialect.has(name) else None

    writer.__name__, writer.__doc__ = f"engine_{name}", f"See {name}() in dialects/base.toml."
    return macro(writer, *parameters)


def _lines(q: Template, result: State | exp.Expr | str) -> list[str]:
    if isinstance(result, str):
        return [f"{{{{ {as_jinja(result)} }}}}" if "hole_" in result else result] * bool(result)
    if isinstance(result, exp.Expr):
        return [q.written(result)]
    lines = q.written_steps()
    if isinstance(select := result.pop("select", None), exp.Expr):
        lines += q.written_select(select)
    changes = result | {"recursive": True} if q.recursive else result
    for name, value in changes.items():
        if (jinja := as_jinja(value)) != f"draw.{name}":
            lines.append(f"{{%- do draw.update({name}={jinja}) %}}")
    return lines
