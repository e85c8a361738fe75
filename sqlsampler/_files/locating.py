"""From a name, a folder, a pattern or a list to the local files that it stands for."""

import glob
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from sqlsampler._errors import DataError, UsageError, suggest

JSON_SUFFIXES = (".jsonl", ".ndjson", ".json")
PACKED_SUFFIXES = (".gz", ".zip", ".zst", ".bz2", ".xz")
_SUFFIXES = (
    *(".csv", ".tsv", ".parquet", ".parq", ".pq", ".feather", ".arrow", ".arrows", ".ipc"),
    *(".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", *JSON_SUFFIXES, *PACKED_SUFFIXES, ".txt"),
)
_PAPERS = re.compile(r"(?i)(.*read_?me.*\.txt|(readme|licen[cs]e|copying|citation)(\.txt)?)")
# Their folders keep the files of deleted rows too.
_LOGGED = {
    "_delta_log": "a Delta Lake",
    ".hoodie": "a Hudi",
    "metadata/*.metadata.json": "an Iceberg",
}


@dataclass(frozen=True)
class Part:
    """One file of a source."""

    path: Path
    """Absolute, or - for standard input."""
    label: str
    partitions: dict[str, str | None] = field(default_factory=dict)
    """What folders such as `year=2024` say of its rows."""


def is_readable(name: str) -> bool:
    """Whether a file or a folder has this very name."""
    try:
        return bool(name) and Path(name).exists()
    except (OSError, ValueError):
        return False


def looks_like_file(name: str) -> bool:
    """Whether a name that could be a table's is meant as a file's."""
    if name.lower().endswith(_SUFFIXES):
        return is_readable(name) or bool(_matches(name))
    return name == "-" or ("/" in name and is_readable(name) and Path(name).is_dir())


def label_of(name: str) -> str:
    return "standard input" if name == "-" else name if name.isprintable() else ascii(name)


def locate(name: str, notes: list[str]) -> list[Part]:
    """Return the files that a name stands for, in the order of their names."""
    path = Path(name)
    if name == "-" or (is_readable(name) and not path.is_dir()):
        return [Part(path if name == "-" else path.absolute(), label_of(name))]
    if is_readable(name):
        return in_folder(path, name, notes)
    parts = []
    for match in _matches(name):
        # A wildcard does not lead into `_temporary`, unless the pattern itself starts that way.
        if sum(map(_is_bookkeeping, match.parts)) <= sum(map(_is_bookkeeping, path.parts)):
            parts += _parts(_walk(match) if match.is_dir() else [match], Path(), "")
    if not parts:
        raise UsageError(_absence(name))
    _refuse_logged(part.path for part in parts)
    # `**` matches both a folder and what is in it.
    return list({part.path: part for part in parts}.values())


def in_folder(folder: Path, name: str, notes: list[str]) -> list[Part]:
    """Return the tables in a folder that messages call `name`, however deep they lie."""
    files = list(_walk(folder))
    _refuse_logged(files)
    is_mixed = bool({each.suffix.lower() for each in files}.intersection(_SUFFIXES) - {".txt"})
    data = [each for each in files if not _is_prose(each, is_mixed)] or files
    tables = [each for each in data if each.suffix.lower() in _SUFFIXES] or data
    taken = set(tables)
    if others := [each for each in files if each not in taken]:
        more = f" and {len(others) - 1:,} more" * (len(others) > 1)
        notes.append(f"In {label_of(name)}, {others[0].name!r}{more} was left out: not a table.")
    if not tables:
        raise UsageError(f"{name!r} is a folder or an archive with no table in it.")
    return _parts(tables, folder, name)


def _is_prose(path: Path, is_mixed: bool) -> bool:
    """Whether a file is like a README, or is a .txt file of sentences among other formats."""
    if _PAPERS.fullmatch(path.name):
        return True
    if not (is_mixed and path.suffix.lower() == ".txt"):
        return False
    with path.open("rb") as file:
        lines = [line.strip() for line in file.read(4096).splitlines() if line.strip()]
    return 2 * sum(b" " in x and not re.search(rb"[,;|]\S|\t", x) for x in lines) > len(lines)


def _refuse_logged(files: Iterable[Path]) -> None:
    folders = {path.absolute().parent for path in files if path.suffix == ".parquet"}
    for folder in sorted({each for path in folders for each in (path, *path.resolve().parents)}):
        for kind in (kind for sign, kind in _LOGGED.items() if any(folder.glob(sign))):
            raise DataError(
                f"{label_of(str(folder))} is {kind} table, whose files also hold deleted rows. "
                "Export it as Parquet, or in Python pass it as an Arrow dataset or table, such as "
                "DeltaTable(path).to_pyarrow_dataset()."
            )


def _parts(files: Iterable[Path], root: Path, name: str) -> list[Part]:
    parts = []
    for path in files:
        inner = path.relative_to(root) if name else path
        pairs = (folder.partition("=") for folder in inner.parts[:-1])
        partitions = {
            unquote(key): None if text in ("__HIVE_DEFAULT_PARTITION__", "NULL") else unquote(text)
            for key, sign, text in pairs
            if key and sign
        }
        parts.append(Part(path.absolute(), label_of(str(name / inner)), partitions))
    return parts


def _walk(folder: Path, above: tuple[Path, ...] = ()) -> Iterator[Path]:
    above = (*above, folder.resolve())
    for path in sorted(folder.iterdir(), key=lambda each: each.name):
        if _is_bookkeeping(path.name):
            continue
        if not path.is_dir():
            yield from [path] if path.is_file() or not path.exists() else []
        elif path.resolve() not in above:
            yield from _walk(path, above)


def _is_bookkeeping(name: str) -> bool:
    """Whether it is like `_SUCCESS`, `.part-0.crc`, `__MACOSX` or Excel's lock `~$a.xlsx`."""
    return name.startswith((".", "~$")) or (name.startswith("_") and "=" not in name)


def _matches(name: str) -> list[Path]:
    if not re.search(r"[*?[]", name) or "\0" in name:
        return []
    found = glob.glob(name, recursive=True)  # noqa: PTH207
    return sorted(map(Path, found), key=lambda path: path.parts)


def _absence(name: str) -> str:
    if re.match(r"\w+://", name):
        # A URL can hold a password, so it is not repeated.
        return "A URL is not fetched. Download the file first, or for a database, use --db."
    if re.search(r"[*?]", name):
        return f"No file matches {name!r}."
    path = Path(name)
    siblings = [each.name for each in path.parent.glob("*") if each.suffix.lower() in _SUFFIXES]
    hint = f" {suggest(path.name, siblings)}" if siblings else ""
    return f"There is no file {name!r}.{hint} For a table, add --db."
