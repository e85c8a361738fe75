"""Turns pipes and packed files into plain ones that can be read twice, and tells their format."""

import bz2
import errno
import gzip
import lzma
import re
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import Any

from sqlsampler import _limits
from sqlsampler._errors import DataError, UsageError
from sqlsampler._files.cells import FileLoad
from sqlsampler._files.locating import Part, in_folder

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

_PACKERS: dict[str, Callable[[Path], Any]] = {
    "gzip": gzip.open,
    "bzip2": bz2.open,
    "xz": lzma.open,
    "zstd": zstd.open,
}
_DAMAGE = (EOFError, OSError, zlib.error, lzma.LZMAError, zstd.ZstdError, zipfile.BadZipFile)
_FORMATS = {
    rb"PAR1[\x00-\x19]": "Parquet",
    rb"ARROW1\0|\xff{4}..\0\0": "Arrow",
    rb"\xd0\xcf\x11\xe0": "workbook",
    rb"PK\x03\x04|PK\x05\x06": "zip",
    rb"\x1f\x8b": "gzip",
    rb"BZh\d(1AY|\x17rE)": "bzip2",
    rb"\xfd7zXZ": "xz",
    rb"\x28\xb5\x2f\xfd|[P-_]\*M\x18": "zstd",
}
_EXPORT = "Save it as Parquet or CSV, or load it as a frame"
_UNREAD = {
    rb"SQLite format 3\0": "a database. Name one of its tables, and give --db sqlite:///FILE",
    rb".{8}DUCK.\0": "a database. Name one of its tables, and give --db duckdb:///FILE",
    rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01\0": f"a Stata file. {_EXPORT}",
    rb"\$FL[23]@": f"an SPSS file. {_EXPORT}",
    rb"\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}LIB": f"a SAS file. {_EXPORT}",
    rb"RD[XA][23]\n|X\n\0\0\0[\x02\x03]": f"an R data file. {_EXPORT}",
    rb"ORC.{0,40}[\0-\x08]": f"an ORC file. {_EXPORT}",
    rb"Obj\x01": f"an Avro file. {_EXPORT}",
    rb"FEA1\0": f"a Feather file of version 1. {_EXPORT}",
    rb"\x89HDF": f"an HDF5 file. {_EXPORT}",
    rb"\x93NUMPY": f"a NumPy file. {_EXPORT}",
    rb"\x80[\x02-\x05][\x95c(}\]]": f"a Python pickle. {_EXPORT}",
    rb"\0\x01\0\0Standard (Jet|ACE)": f"an Access database. {_EXPORT}",
    rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)[\s>]": f"XML or HTML. {_EXPORT}",
    rb"7z\xbc\xaf": "a 7z archive. Unpack it",
    rb"Rar!\x1a": "a RAR archive. Unpack it",
    rb".{257}ustar[\0 ][0 ][0\0]": "a tar archive. Unpack it",
    rb"\x04\x22\x4d\x18": "packed with LZ4. Unpack it",
    rb"version https://git-lfs": "a Git LFS pointer. Fetch the file itself with `git lfs pull`",
    rb"%PDF-": "a PDF document, not a table",
    rb"\x89PNG|\xff\xd8\xff": "a picture, not a table",
}
_WORKBOOK_MEMBERS = {"[Content_Types].xml", "xl/workbook.xml", "content.xml"}
_LAYERS = 3


def unpack(part: Part, load: FileLoad) -> list[tuple[Part, str]]:
    """Return the plain files that one holds, each with its format."""
    path = part.path
    if str(path) == "-" and sys.stdin is None:
        raise UsageError("Standard input is closed. Pipe a file in, or name one.")
    is_device = path.absolute().parts[1:3] in (("dev", "stdin"), ("dev", "fd"))
    if str(path) == "-" or is_device or not path.is_file():
        content = chunks(sys.stdin.buffer, load) if str(path) == "-" else file_chunks(path, load)
        part = replace(part, path=load.scratch())
        with part.path.open("wb") as copy:
            copy.writelines(content)
    return list(_plain(part, Allowance(part), _LAYERS, load))


class Allowance:
    """The bytes that a packed file may still give. A small one could otherwise fill the disk."""

    def __init__(self, part: Part) -> None:
        self.label = part.label
        self.left = max(_limits.UNPACKED_BYTES, _limits.UNPACKED_RATIO * part.path.stat().st_size)

    def spend(self, size: int) -> None:
        self.left -= size
        if self.left < 0:
            raise DataError(
                f"{self.label} is over the limit of {_limits.UNPACKED_BYTES:,} bytes when "
                f"unpacked, and of {_limits.UNPACKED_RATIO} times its size. If you trust it, "
                "unpack it yourself."
            )


def _plain(
    part: Part, allowance: Allowance, layers: int, load: FileLoad
) -> Iterator[tuple[Part, str]]:
    kind = _format(part)
    if kind != "zip" and kind not in _PACKERS:
        yield part, kind
        return
    if not layers:
        raise DataError(f"{part.label} is packed more than {_LAYERS} times over. Unpack it.")

    def copy(stream: Any, target: Path) -> Path:
        with stream, target.open("wb") as file:
            for chunk in chunks(stream, load):
                allowance.spend(len(chunk))
                file.write(chunk)
        return target

    try:
        if kind in _PACKERS:
            inner = [replace(part, path=copy(_PACKERS[kind](part.path), load.scratch()))]
        elif (folder := _extracted(part, copy, load)) is None:
            yield part, "workbook"
            return
        else:
            inner = in_folder(folder, part.label, load.notes)
    except (*_DAMAGE, NotImplementedError, ValueError) as error:
        is_ours = isinstance(error, UsageError)
        if is_ours or getattr(error, "errno", None) not in (None, errno.EINVAL):
            raise
        other = ", and not an .xlsx workbook that can be read" * (kind == "zip")
        raise DataError(f"{part.label} is a damaged or unfinished {kind} file{other}.") from None
    for each in inner:
        each = replace(each, partitions={**part.partitions, **each.partitions})
        yield from _plain(each, allowance, layers - 1, load)


def _extracted(part: Part, copy: Callable[[Any, Path], Path], load: FileLoad) -> Path | None:
    """Unpack a zip archive into a folder, unless it is a workbook."""
    folder = load.scratch()
    with zipfile.ZipFile(part.path) as archive:
        if _WORKBOOK_MEMBERS.intersection(archive.namelist()):
            return None
        members = [each for each in archive.infolist() if not each.is_dir()]
        if len(members) > _limits.ARCHIVE_FILES:
            raise DataError(
                f"{part.label} is over the limit of {_limits.ARCHIVE_FILES:,} files. Unpack it."
            )
        folder.mkdir()
        for member in members:
            if member.flag_bits & 1 or member.compress_type == 9:
                raise DataError(f"{part.label} has a password, or uses Deflate64. Unpack it.")
            steps = PurePosixPath(re.sub(r"[\\:]", "/", member.filename)).parts
            target = folder.joinpath(*(step for step in steps if step.strip("./")))
            if target.exists():
                raise DataError(f"{part.label} holds {member.filename!r} twice. Unpack it.")
            target.parent.mkdir(parents=True, exist_ok=True)
            copy(archive.open(member), target)
    return folder


def _format(part: Part) -> str:
    """Tell the format by what a file holds: a pipe has no name to go by."""
    start = head(part.path)
    for mark, kind in _FORMATS.items():
        if re.match(mark, start, re.DOTALL):
            return kind
    for mark, kind in _UNREAD.items():
        if re.match(mark, start, re.DOTALL):
            raise DataError(f"{part.label} is {kind}.")
    return "text"


def head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(4096)


def chunks(stream: Any, load: FileLoad) -> Iterator[bytes]:
    return load.watched(iter(lambda: stream.read(1 << 20), b""), every=1)


def file_chunks(path: Path, load: FileLoad, start: int = 0) -> Iterator[bytes]:
    with path.open("rb") as file:
        if start:  # A pipe cannot seek.
            file.seek(start)
        yield from chunks(file, load)
