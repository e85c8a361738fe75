"""Writes the table of options into the Python functions' signatures and docstrings."""

import re
import textwrap
from dataclasses import replace
from pathlib import Path

from sqlsampler._options import options_of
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
# An overload names these itself: they come first, or decide what comes back.
DECISIVE = ("source", "arms", "output", "into")
KEYWORDS = '''"""The options as types, for overloads. `make generated` writes this file."""

import os
from collections.abc import Sequence
from typing import Any, Literal, TypedDict, TypeVar

Path = str | os.PathLike[str]
Frame = TypeVar("Frame")
'''
FUNCTION = re.compile(
    rf'(@entry_point\("(\w+)"\)\n.*?{re.escape(MARK)})'
    r'.*?(^\) ->.*?    Keyword Args:\n).*?^(?=\n|    """)',
    re.DOTALL | re.MULTILINE,
)


def annotation(option):
    choices = ", ".join(f'"{each}"' for each in option.choices)
    return option.annotation or TYPES.get(option.kind) or f"Literal[{choices}] | None"


def declared(option, ending):
    line = f"    {option.name}: {annotation(option)}{ending}\n"
    if len(line) <= 101:
        return line
    return f"    {option.name}: (\n        {annotation(option)}\n    ){ending}\n"


def described(option):
    text = f"{option.name}: {in_python(option.help)}"
    text += " Or a list of them." * (option.kind == "names")
    indents = {"initial_indent": " " * 8, "subsequent_indent": " " * 12}
    return textwrap.fill(text, 100, **indents) + "\n"


def filled(found):
    head, entry_point, middle = found.groups()
    rest = [each for each in options_of(entry_point) if f"\n    {each.name}: " not in head]
    if entry_point == "sqlalchemy":  # There a column can be an object.
        are_columns = [x for x in rest if x.role and not x.kind.startswith("text")]
        rest = [replace(x, annotation="Any") if x in are_columns else x for x in rest]
    defaults = (" = False," if annotation(each) == "bool" else " = None," for each in rest)
    return "".join([head, *map(declared, rest, defaults), middle, *map(described, rest)])


def typed_dict(entry_point):
    options = (each for each in options_of(entry_point) if each.name not in DECISIVE)
    fields = "".join(declared(each, "") for each in options)
    return f"\n\nclass {entry_point.title()}Options(TypedDict, total=False):\n{fields}"


def files():
    texts = {path: path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}
    written = {path: FUNCTION.sub(filled, text) for path, text in texts.items() if MARK in text}
    entry_points = re.findall(r"Unpack\[(\w+)Options\]", "".join(written.values()))
    classes = (typed_dict(entry_point.lower()) for entry_point in sorted(set(entry_points)))
    return {**written, PACKAGE / "_api" / "keywords.py": KEYWORDS + "".join(classes)}


if __name__ == "__main__":
    for path, text in files().items():
        path.write_text(text, encoding="utf-8")
