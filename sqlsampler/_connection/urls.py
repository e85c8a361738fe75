"""What the engines share in reading a URL. No message repeats a value: it may be a password."""

import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar
from urllib.parse import quote

from sqlsampler._dialect import Dialect
from sqlsampler._errors import UsageError, suggest

if TYPE_CHECKING:
    from sqlalchemy import URL

T = TypeVar("T")

_FLAGS = {
    **dict.fromkeys(("true", "yes", "on", "1", "t", "y"), True),
    **dict.fromkeys(("false", "no", "off", "0", "f", "n"), False),
}
_SEVERAL_HOSTS = re.compile(
    r"(postgres[\w+]*://(?:[^@/]*@)?)([^@/?]*,[^@/?]*)(/[^@?]*|)(?:\?(.*)|)"
)


def parse_url(text: object) -> "URL":
    from sqlalchemy import exc, make_url

    if isinstance(text, str) and (parts := _SEVERAL_HOSTS.fullmatch(text)):
        # SQLAlchemy reads libpq's list of hosts only as an option.
        start, hosts, database, query = parts.groups("")
        text = f"{start}{database or '/'}?host={quote(hosts, safe='%')}&{query}"
    try:
        url = make_url(text)  # type: ignore[arg-type]
    except (exc.ArgumentError, ValueError):
        url = None
    # After a bare @, the rest of a password would be taken for a host and a database.
    if (
        not url
        or "@" in (url.host or "")
        or (url.password and re.search("@.*/", url.database or ""))
    ):
        raise UsageError(
            "--db must be a URL, such as sqlite:///data.db, duckdb:///data.duckdb or "
            "postgresql://user@host/database. Write an @ in a password as %40."
        )
    # SQLAlchemy drops an option that has no value.
    query = re.sub(r"^[^/]*//(?:[^:/]*:[^@]*@)?[^?]*\??", "", text) if isinstance(text, str) else ""
    if any(
        each and each != "password=" and not each.partition("=")[2] for each in query.split("&")
    ):
        raise UsageError(
            "--db has an option without a value after its ?. Write each as name=value, and an & "
            "in a password as %26."
        )
    if re.search(r"\+.*(cipher|ssl|tls|ssh)", url.drivername):
        raise UsageError(
            f"--db cannot give the encryption that {url.drivername}:// asks for. "
            "Ask for TLS with an option after the ?, or open the connection yourself in Python."
        )
    return url


class UrlOptions:
    """The options after a URL's ?. An engine takes those that it honours, and refuses the rest."""

    def __init__(self, url: "URL") -> None:
        self._left = dict(url.normalized_query)
        self._known: list[str] = []

    def several(self, name: str) -> tuple[str, ...]:
        self._known.append(name)
        return tuple(self._left.pop(name, ()))

    def text(self, *names: str) -> str | None:
        """Take an option that may be spelt as any of `names`."""
        values = {value for name in names for value in self.several(name)}
        if len(values) > 1:
            raise UsageError(f"--db gives {names[0]} twice, with different values. Keep one.")
        return next(iter(values), None)

    def choice(self, name: str, meanings: Mapping[str, T]) -> T | None:
        if (value := self.text(name)) is None:
            return None
        if value.lower() not in meanings:
            choices = "true or false" if meanings is _FLAGS else f"one of {', '.join(meanings)}"
            raise UsageError(f"In --db, {name} must be {choices}.")
        return meanings[value.lower()]

    def flag(self, name: str) -> bool | None:
        return self.choice(name, _FLAGS)

    def number(self, name: str, whole: bool = True) -> float | None:
        if (value := self.text(name)) is None:
            return None
        try:
            if 0 <= (number := int(value) if whole else float(value)) < math.inf:
                return number
        except ValueError:
            pass
        raise UsageError(f"In --db, {name} must be a {'whole ' * whole}number, 0 or more.")

    def file(self, name: str) -> str | None:
        """Take the path of a file or folder that must exist."""
        if (value := self.text(name)) is None:
            return None
        if not (path := Path(value).expanduser()).exists():
            raise UsageError(f"In --db, {name} names a file that does not exist.")
        return str(path)

    def rest(self) -> dict[str, str]:
        """Take all that are left, for an engine that itself refuses what it does not know."""
        return {name: self.text(name) or "" for name in list(self._left)}

    def refuse_rest(self, dialect: Dialect) -> None:
        for name in self._left:
            raise UsageError(
                f"--db cannot honour the option {name!r} on {dialect.title}. "
                f"{suggest(name, self._known)}"
            )


def one_answer(what: str, *answers: T | None) -> T | None:
    """Return the one answer that a URL gives to a question that it can answer in several ways."""
    said = {each for each in answers if each is not None}
    if len(said) > 1:
        raise UsageError(f"--db contradicts itself about {what}. Say it once.")
    return next(iter(said), None)


def given(**arguments: T | None) -> dict[str, T]:
    return {name: value for name, value in arguments.items() if value is not None}


def read_only_error() -> UsageError:
    return UsageError(
        "--db is read-only, and this command writes to it. Give a --db that may be written to."
    )


def existing_file(url: "URL") -> Path | None:
    """Return the file that a URL names, or None for a database in memory."""
    scheme = url.get_backend_name()
    if url.host:
        raise UsageError(f"--db needs three slashes before a file's path: {scheme}:///data.db")
    if url.username or url.password or url.port:
        raise UsageError(f"A database file has no user, password or port: {scheme}:///data.db")
    if url.database in (None, "", ":memory:"):
        return None
    path = Path(str(url.database)).expanduser()
    if not path.is_file():
        raise UsageError(f"There is no database file {str(path)!r}.")
    return path


def missing_extra(dialect: Dialect, package: str, extra: str) -> UsageError:
    return UsageError(
        f"{dialect.title} needs {package}, which comes with the extra sqlsampler[{extra}]. "
        f"From a clone: pip install '.[{extra}]'"
    )
