"""Splits the lines of a text file into rows of values."""

import csv
import itertools
import re
from collections.abc import Iterator
from pathlib import Path

from sqlsampler import _limits
from sqlsampler._errors import DataError
from sqlsampler._files.cells import FileLoad

SEP_LINE = re.compile(r'"?sep=(.)"?\1*\s*', re.IGNORECASE)
_QUOTED = {"backslash": r'"(?:[^"\\]|\\.)*+"', "none": "(?!)"}


class QuotingError(Exception):
    """The file may be right under another way of quoting."""


def lines(path: Path, first: int) -> Iterator[str]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        texts = iter(lambda: file.readline(_limits.LINE_BYTES), "")
        yield from itertools.islice(texts, first - 1, None)


def split(
    path: Path, delimiter: str, quoting: str, load: FileLoad
) -> Iterator[tuple[int, list[str], list[str]]]:
    """Yield each row's line, its values, and those as written, or [] if nothing shows in that.

    `quoting` is a choice of --quoting, or "loose" for "double" where a row allows it.
    """
    csv.field_size_limit(max(csv.field_size_limit(), _limits.LINE_BYTES))
    raw: list[str] = []
    line = load.options.header_line or 1
    gap, mark = "" if load.options.quoting else " ", re.escape(delimiter)
    quoted = _QUOTED.get(quoting, '"(?:[^"]|"")*+"')
    fields = re.compile(rf"{mark}({gap and ' *+'}(?:{quoted}|[^{mark}]*))", re.DOTALL)
    is_odd = re.compile(rf'""|\\| (?:{mark}|(?<={mark} )|(?<=^ )|\r|$)').search

    def feed() -> Iterator[str]:
        size = 0
        for text in lines(path, line):
            size = len(text) + (size if raw else 0)
            if size >= _limits.LINE_BYTES:
                raise DataError(
                    f"Line {line:,} of {load.label} starts a row that is over the limit of "
                    f"{_limits.LINE_BYTES:,} characters. Is a quote left open?"
                )
            raw.append(text)
            # csv's own escapechar would act outside quotes too, as in C:\new.
            text = text.replace("\\\\", "").replace('\\"', '""') if quoting == "backslash" else text
            yield "" if line == len(raw) == 1 and SEP_LINE.fullmatch(text) else text

    def value(field: str) -> str:
        field = field.strip(gap)
        if quoting == "none" or field[:1] != '"':
            return field
        if quoting == "backslash":
            return re.sub(r'\\([\\"])', r"\1", field[1:-1])
        return field[1:-1].replace('""', '"')

    quote = None if quoting == "none" else '"'
    rows = csv.reader(
        feed(), delimiter=delimiter, quotechar=quote, skipinitialspace=bool(gap), strict=True
    )
    while True:
        try:
            for cells in rows:
                text = "".join(raw)
                is_plain = not (cells and (is_odd(text) or (len(raw) > 1 and delimiter == "\t")))
                written = [] if is_plain else fields.findall(delimiter + text.rstrip("\r\n"))
                if written and len(written) != len(cells):
                    raise csv.Error
                yield line, list(map(value, written)) or cells, written
                line += len(raw)
                raw.clear()
            return
        except csv.Error:
            is_escaped = quoting == "backslash" or '\\"' in "".join(raw)
            # Many programs write tabs and no quoting, and a comment has no rules.
            is_free = (gap and delimiter == "\t") or (raw[0].startswith("#") and len(raw) == 1)
            if gap and quoting != "loose" and is_escaped:
                raise QuotingError from None
            if not is_free:
                raise DataError(
                    f"Line {line:,} of {load.label} has a quote that is left open, or text after "
                    "a closing one. Put the whole value in quotes, and write a quote inside it "
                    'as "". If the file does not quote its values, give --quoting none.'
                ) from None
            for text in raw:
                yield line, [x.strip(gap) for x in text.rstrip("\r\n").split(delimiter)], []
                line += 1
            raw.clear()
