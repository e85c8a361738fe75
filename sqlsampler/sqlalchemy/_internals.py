"""All that the helper needs of SQLAlchemy's private parts. A test notices when one changes."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import ColumnElement, Select, TextualSelect, text
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.elements import _anonymous_label
from sqlalchemy.sql.visitors import InternalTraversal


class LateSelect(TextualSelect):
    """A SELECT with no text yet, which reads one or two others. `request` says what it does."""

    # What the statement cache tells statements apart by, and where it finds bound parameters.
    _traverse_internals = [  # noqa: RUF012
        ("source", InternalTraversal.dp_clauseelement),
        ("each", InternalTraversal.dp_clauseelement),
        ("weight", InternalTraversal.dp_clauseelement),
        ("request", InternalTraversal.dp_string),
    ]

    def __init__(
        self,
        request: str,
        source: Select[Any],
        each: Select[Any] | None,
        columns: Sequence[ColumnElement[Any]],
        weight: ColumnElement[Any] | None = None,
    ) -> None:
        super().__init__(text(""), list(columns))
        self.request = request
        self.source = source
        self.each = each
        self.weight = weight
        # One that reads an ORM class is an ORM statement: a Session flushes and applies criteria.
        orm = source._propagate_attrs or (each is not None and each._propagate_attrs)
        self._set_propagate_attrs(orm or {})


def is_made_up(name: str) -> bool:
    """Whether SQLAlchemy will choose this column's name as it compiles."""
    return isinstance(name, _anonymous_label)


def lifted_ctes(compiler: SQLCompiler) -> tuple[list[str], bool]:
    """Return the CTEs' definitions so far, and whether one of them is recursive."""
    return list((compiler.ctes or {}).values()), bool(compiler.ctes and compiler.ctes_recursive)


def escaped(compiler: SQLCompiler, sql: str) -> str:
    """Double each % if the driver reads it as a parameter."""
    return str(compiler.post_process_text(sql))  # type: ignore[no-untyped-call]
