"""Makes a source correlate as it would if it stood in its draw's place.

SQLAlchemy does not auto-correlate a SELECT inside a FROM clause, and a draw puts its source three
deep. So the draw notes its own place as it compiles, and the source is compiled there.
"""

from typing import Any, cast

from sqlalchemy import Select, Subquery
from sqlalchemy.exc import InvalidRequestError
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.visitors import InternalTraversal

from sqlsampler._errors import warn
from sqlsampler.sqlalchemy._internals import LateSelect, Place

_PLACE = "sqlsampler_place"
_AMBIGUOUS = (
    "Every table of this draw is also in the statement around it, so none was correlated. Name the "
    "outer row's table in .correlate(), or add .correlate(None) to draw once for all rows."
)


class Wrapper(Select[Any]):
    """A Select that lends its place to the `Wrapped` beneath it."""

    # Early releases of 2.0 give correlate(None) the key of a Select that was told nothing.
    _cache_key_traversal = [  # noqa: RUF012
        *cast(Any, Select._cache_key_traversal),
        ("_auto_correlate", InternalTraversal.dp_boolean),
    ]


class Wrapped(Subquery):
    inherit_cache = True


@compiles(Wrapper)
def _lend(wrapper: Wrapper, compiler: SQLCompiler, **kw: Any) -> str:
    place = Place.of(compiler, kw.get("asfrom", False) and not kw.get("lateral"), wrapper)
    return str(compiler.visit_select(wrapper, **kw | {_PLACE: place}))  # type: ignore[no-untyped-call]


@compiles(Wrapped)
def _take(wrapped: Wrapped, compiler: SQLCompiler, **kw: Any) -> str:
    place: Place | None = kw.pop(_PLACE, None)
    if place is None:
        return str(compiler.visit_subquery(wrapped, **kw))  # type: ignore[no-untyped-call]
    return place.compiled(wrapped, compiler, kw)


def placed(draw: LateSelect, compiler: SQLCompiler, kw: Any) -> tuple[dict[str, Any], bool]:
    """Return the keywords that compile a draw's sources in its place, and if any correlates."""

    def written_in(place: Place) -> list[str] | None:
        settings: Any = {"dialect": compiler.dialect, "compile_kwargs": {_PLACE: place}}
        try:
            return [str(x.compile(**settings)) for x in (draw.source, draw.each) if x is not None]
        except InvalidRequestError:  # Auto-correlation left a Select no table.
            return None

    place = kw.get(_PLACE) or Place.of(compiler, in_from=True)
    if not place.around:
        return kw | {_PLACE: place}, False
    if not (there := written_in(place)):
        place = place._replace(nearest=frozenset())
        there = written_in(place)
        warn([_AMBIGUOUS] if there else [])
    return kw | {_PLACE: place}, there != written_in(Place())
