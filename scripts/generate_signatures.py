"""Writes the table of options into the Python functions' signatures and docstrings."""

import re
import textwrap
from dataclasses import replace
from pathlib import Path

from sqlsampler._options import OPTIONS, help_of, options_of
from sqlsampler._wording import in_python

PACKAGE = Path(__file__).parents[1] / "sqlsampler"
MARK = "    # The table of options writes the rest: `make generated`.\n"
TYPES = {
    "flag": "bool",
    "count": "int | None",
    "number": "float | None",
    "name": "str | None",
    "text": "str | None",
    "names": "str | Sequence[str] | None",
    "texts": "str | Sequence[str] | None",
}
# Where the source may be a frame, a column need not be given by its name.
IN_FRAMES = {"name": "Column | None", "names": "Column | Sequence[Column] | None"}
TAKE_FRAMES = ("run", "check", "assign", "generate")
# An overload names these itself: they come first, or decide what comes back.
DECISIVE = ("source", "arms", "output", "into")
KEYWORDS = '''"""The options as types. `make generated` writes this file."""

import datetime
import os
from collections.abc import Sequence
from typing import Any, Literal, Protocol, TypedDict, TypeVar


class Array(Protocol):
    def __array__(self) -> Any: ...


Column = str | int | Array
"""A column's name or label or, beside a frame, its values."""
Seed = str | int | datetime.date
Path = str | os.PathLike[str]
Frame = TypeVar("Frame")
'''
# A function's head, its keywords, and its docstring up to a list of them, if it has one.
FUNCTION = re.compile(
    rf'(@entry_point\("(\w+)"\)\n.*?{re.escape(MARK)}).*?(^\) ->.*?^    """)'
    r'(?:((?:(?!""").)*?    Keyword Args:\n).*?^(?=\n|    """))?',
    re.DOTALL | re.MULTILINE,
)
# The same for an overload, which has no docstring.
OVERLOAD = re.compile(
    rf"(@overload\ndef (\w+)\([^@]*?{re.escape(MARK)}).*?(^\) ->)()", re.DOTALL | re.MULTILINE
)


def literal(option):
    return f"""Literal[{", ".join(f'"{each}"' for each in option.choices)}]"""


def alias(option):
    """A long list of choices is written once, in keywords.py, under this name."""
    return option.name.title() if len(option.choices) > 4 and option.is_taken_by("run") else None


def annotation(option):
    choices = alias(option) or literal(option)
    return option.annotation or TYPES.get(option.kind) or f"{choices} | None"


def options_for(entry_point):
    for option in options_of(entry_point):
        option = replace(option, help=help_of(option, entry_point))
        if entry_point == "sqlalchemy" and option.role and not option.kind.startswith("text"):
            yield replace(option, annotation="Any")  # There a column can be an object.
        elif entry_point in TAKE_FRAMES and option.role and option.kind in IN_FRAMES:
            yield replace(option, annotation=IN_FRAMES[option.kind])
        else:
            yield option


def declared(option, ending):
    return f"    {option.name}: {annotation(option)}{ending}\n"


def described(option):
    text = f"{option.name}: {in_python(option.help)}"
    text += " Or a list of them." * (option.kind == "names")
    indents = {"initial_indent": " " * 8, "subsequent_indent": " " * 12}
    return textwrap.fill(text, 100, **indents) + "\n"


def filled(found):
    head, entry_point, middle, docstring = found.groups()
    rest = [each for each in options_for(entry_point) if f"\n    {each.name}: " not in head]
    defaults = (f" = {each.is_on if annotation(each) == 'bool' else None}," for each in rest)
    listed = [docstring, *map(described, rest)] if docstring else []
    return "".join([head, *map(declared, rest, defaults), middle, *listed])


def typed_dicts(entry_points):
    """Write a class for each entry point, and one for the options that they share."""
    taken = {x: [y for y in options_for(x) if y.name not in DECISIVE] for x in entry_points}
    shared = [x for x in taken[entry_points[0]] if all(x in each for each in taken.values())]
    classes = {"_SharedOptions(TypedDict": shared}
    for name, options in taken.items():
        classes[f"{name.title()}Options(_SharedOptions"] = [x for x in options if x not in shared]
    for head, options in classes.items():
        yield f"\n\nclass {head}, total=False):\n" + "".join(declared(x, "") for x in options)


def files():
    texts = {path: path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}
    written = {
        path: OVERLOAD.sub(filled, FUNCTION.sub(filled, text))
        for path, text in texts.items()
        if MARK in text
    }
    overloaded = re.findall(r"Unpack\[(\w+)Options\]", "".join(written.values()))
    aliases = [f"{alias(x)} = {literal(x)}\n" for x in OPTIONS.values() if alias(x)]
    classes = typed_dicts(sorted({name.lower() for name in overloaded}))
    return {**written, PACKAGE / "_api" / "keywords.py": "".join([KEYWORDS, *aliases, *classes])}


if __name__ == "__main__":
    for path, text in files().items():
        path.write_text(text, encoding="utf-8")
