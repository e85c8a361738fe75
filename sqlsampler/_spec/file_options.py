"""The options that say how to read a file."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sqlsampler._errors import UsageError
from sqlsampler._spec.names import Name, checked_text
from sqlsampler._spec.values import parsed


@dataclass(frozen=True)
class Reading:
    """The file options, validated. None leaves a matter to the file."""

    sheets: tuple[str, ...]
    """One for each workbook, in the order that they are opened."""
    wide: bool
    items: tuple[Name, ...]
    """The columns that are items, if they are named. That implies `wide`."""
    no_header: bool
    header_line: int | None
    quoting: str | None
    encoding: str | None
    delimiter: str | None
    decimal: str | None


def parse_reading(options: Mapping[str, Any]) -> Reading:
    items = parse_items(options)
    return Reading(
        sheets=parsed("sheet", options),
        wide=parsed("wide", options) or bool(items),
        items=items,
        no_header=parsed("no_header", options),
        header_line=parsed("header_line", options),
        quoting=None if options.get("quoting") is None else parsed("quoting", options),
        encoding=_encoding(options.get("encoding")),
        delimiter=_delimiter(options.get("delimiter")),
        decimal=None if options.get("decimal") is None else parsed("decimal", options),
    )


def parse_items(options: Mapping[str, Any]) -> tuple[Name, ...]:
    """A list holds the names as they are. Any other text is a line of CSV."""
    texts = parsed("items", options)
    if not isinstance(options.get("items"), list):
        lines = csv.reader((" ".join(text.splitlines()) for text in texts), skipinitialspace=True)
        texts = [name.strip() for line in lines for name in line or [""]]
    if "" in texts:
        raise UsageError("--items has an empty name. Give columns separated by commas.")
    return tuple(map(Name, dict.fromkeys(texts)))


def _encoding(value: object) -> str | None:
    if value is None:
        return None
    name = checked_text(value, "--encoding")
    try:
        "a".encode(name)
    except (LookupError, UnicodeError):
        raise UsageError(
            f"--encoding cannot be {name!r}. Give a name such as utf-8, cp1252, cp1251 or gbk."
        ) from None
    return name


def _delimiter(value: object) -> str | None:
    if value is None:
        return None
    text = "\t" if value in ("tab", r"\t") else checked_text(value, "--delimiter")
    if len(text) != 1 or text in '"\r\n':
        raise UsageError(f"--delimiter must be one character, such as ';', or tab, not {text!r}.")
    return text
