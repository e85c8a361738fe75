"""Turns into text those cells of an .xlsx workbook that calamine would misread.

It gives an error such as #DIV/0! and a formula with no saved result as empty, 7 formatted as 000
without its zeros, an integer of 16 digits or more rounded, and a date before 1900 as midnight.
It also drops text of only spaces, as openpyxl writes it.
"""

import datetime
import re
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from sqlsampler import _limits
from sqlsampler._errors import DataError
from sqlsampler._files import sheet_size
from sqlsampler._files.cells import FileLoad

UNSAVED = "\ufdd0"
"""Stands for a formula with no saved result. Unicode keeps such characters for inner use."""
_INTEGER, _PADDED, _ERROR, _DATE = "\ufdd1", "\ufdd2", "\ufdd3", "\ufdd4"
_EPOCH = datetime.datetime(1899, 12, 30)
_FIRST_DAY = (datetime.datetime.min - _EPOCH).days
Styles = tuple[dict[bytes, int], set[bytes]]
"""The styles whose format is 00, 000 and so on, with their counts of digits, and those of dates."""
_VAST = b'<worksheet><sheetData><row r="2000000000"><c><v>1</v></c></row></sheetData></worksheet>'
"""Stands for a sheet that is too large. calamine refuses it, but only if it is read."""
_VALUE = re.compile(rb"<(?:\w+:)?v(?: [^>]*)?>([^<]+)<")
_STYLE = re.compile(rb' s="(\d+)"')
_TYPE = re.compile(rb' t="(\w+)"')


class Padded(str):
    """A number that its format shows with leading zeros."""


class Error(str):
    """An error, such as #DIV/0!."""


_RESTORED: dict[str, Callable[[str], Any]] = {
    _INTEGER: int,
    _PADDED: Padded,
    _ERROR: Error,
    _DATE: lambda days: _EPOCH + datetime.timedelta(milliseconds=round(float(days) * 864e5)),
}
_MARKED = re.compile(rf"[{_INTEGER}{_PADDED}]-?\d+|{_ERROR}.+|{_DATE}-\d+(\.\d*)?")


def mended(path: Path, load: FileLoad) -> tuple[Path, bool]:
    """Return an unpacked copy of a workbook with such cells as text, and whether it has any."""
    with zipfile.ZipFile(path) as archive:
        # zipfile never unpacks more than the size that a member declares.
        if sum(each.file_size for each in archive.infolist()) > _limits.WORKBOOK_BYTES:
            raise DataError(
                f"{load.label} is over the limit of {_limits.WORKBOOK_BYTES:,} bytes when "
                "unpacked. Save the table as CSV."
            )
        styles, copy, is_changed = _styles(archive), load.scratch(), False
        with zipfile.ZipFile(copy, "w") as unpacked:
            for name in load.watched(dict.fromkeys(archive.namelist()), every=1):
                content = archive.read(name)
                if name == "content.xml" and sheet_size.is_vast_ods(content):
                    raise sheet_size.too_large(load.label)
                content = re.sub(rb"<t>(?= +<)", b'<t xml:space="preserve">', content)
                sheet = _mended_sheet(content, styles, load)
                unpacked.writestr(name, sheet or content)
                is_changed |= sheet is not None
    return copy, is_changed


def restored(value: Any) -> Any:
    is_marked = type(value) is str and _MARKED.fullmatch(value)
    return _RESTORED[value[0]](value[1:]) if is_marked else value


def _styles(archive: zipfile.ZipFile) -> Styles:
    if "xl/styles.xml" not in archive.namelist():
        return {}, set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = dict.fromkeys(("14", "15", "17", "22"), "yy")  # These are built in.
    codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in formats}
    cells = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    used = {b"%d" % at: codes.get(each.get("numFmtId", ""), "") for at, each in cells}
    zeros = {style: len(code) for style, code in used.items() if re.fullmatch("00+", code)}
    book = archive.read("xl/workbook.xml") if "xl/workbook.xml" in archive.namelist() else b""
    from_1904 = re.search(b'date1904="[1t]', book)
    return zeros, {x for x, code in used.items() if "yy" in code.lower() and not from_1904}


def _mended_sheet(xml: bytes, styles: Styles, load: FileLoad) -> bytes | None:
    root = re.search(rb"<(\w+:|)worksheet\b", xml[:2000])
    if root is None:
        return None
    prefix, (zeros, dates) = root[1], styles
    if is_sparse := sheet_size.is_vast_xlsx(xml, prefix, _limits.WORKBOOK_CELLS // 10):
        xml = sheet_size.narrowed(xml)
        if sheet_size.is_vast_xlsx(xml, prefix):
            return _VAST
    # Each sign starts with fixed text, which makes the search many times faster than one for cells.
    signs = [rb't="e"', rb"<%sf[ >/]" % prefix, rb"v>-?\d{16,40}<"]
    signs += [rb's="(?:%s)"' % b"|".join(zeros)] if zeros else []
    signs += [rb's="(?:%s)"[^>]*><%sv>-' % (b"|".join(dates), prefix)] if dates else []
    opening, closing = b"<%sc" % prefix, b"</%sc>" % prefix
    found = (each.start() for sign in signs for each in re.finditer(sign, xml))
    pieces, done = [], 0
    for start in load.watched(sorted({xml.rfind(opening, 0, at) for at in found})):
        tag = xml[start : xml.find(b">", start)]
        if start < done or tag[len(opening) :][:1].strip() or tag.endswith(b"/"):
            continue
        end = xml.index(closing, start)
        if text := _as_text(tag, xml[start + len(tag) : end], prefix, styles):
            cell = b'%s t="str"><%sv>%s</%sv>' % (_TYPE.sub(b"", tag), prefix, text, prefix)
            pieces += [xml[done:start], cell]
            done = end
    return b"".join([*pieces, xml[done:]]) if pieces or is_sparse else None


def _as_text(tag: bytes, inside: bytes, prefix: bytes, styles: Styles) -> bytes | None:
    zeros, dates = styles
    kind, style, value = _TYPE.search(tag), _STYLE.search(tag), _VALUE.search(inside)
    if kind and kind[1] != b"n":
        return _ERROR.encode() + value[1] if value and kind[1] == b"e" else None
    if value is None:
        return UNSAVED.encode() if b"<%sf" % prefix in inside else None
    is_early = style and style[1] in dates and re.fullmatch(rb"-\d+(\.\d*)?", value[1])
    if is_early and float(value[1]) > _FIRST_DAY:
        return _DATE.encode() + value[1]
    whole = re.fullmatch(rb"(-?\d{1,40})(\.0*)?", value[1])
    if whole and style and style[1] in zeros:
        return _PADDED.encode() + b"%0*d" % (zeros[style[1]], int(whole[1]))
    return _INTEGER.encode() + value[1] if whole and not whole[2] and len(whole[1]) > 15 else None
