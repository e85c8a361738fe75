"""`sqlsampler.sqlalchemy.assign`."""

from dataclasses import replace
from typing import Any, Literal

from sqlalchemy import BigInteger, Select, String, column
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler

from sqlsampler._api.entry_point import entry_point, options_in
from sqlsampler._api.keywords import Seed
from sqlsampler._dialect import get_dialect
from sqlsampler._draw import assign as build
from sqlsampler._spec.assignment import Arms, Assignment, parse_assignment, refuse_taken_name
from sqlsampler._spec.names import Name
from sqlsampler.sqlalchemy._correlation import placed
from sqlsampler.sqlalchemy._draw import SOURCE, keyed, written
from sqlsampler.sqlalchemy._internals import LateSelect
from sqlsampler.sqlalchemy._source import Declared, SourceClause


@entry_point("sqlalchemy_assign")
def assign(
    source: Any,
    arms: Arms,
    *,
    key: Any = None,
    by: Any = None,
    cluster: Any = None,
    # The table of options writes the rest: `make generated`.
    name: str | None = None,
    exact: bool = False,
    seed: Seed | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
) -> Select[Any]:
    """Return a Select of every row of `source` with its arm, on whichever engine executes it.

    Args:
        source: A Table, a Select, a subquery, a CTE or an ORM class.
        arms: A mapping from names to weights, a list of names, or text such as "A=5,B=5,off=90".
        key: What identifies a row: a column of `source`, its name, or a list of either.
        by: The blocks of `exact`, in the same forms.
        cluster: What the quotas of `exact` count in place of rows, in the same forms.

    Keyword Args:
        name: The new column. The default is arm.
        exact: Give each arm its quota of the rows, or of each block.
        seed: Give the same arms every time, on every engine.
        hash: How a seed is mixed. native is faster, but is one engine's own.

    Raises:
        UsageError: The call is wrong.
    """
    options = options_in("sqlalchemy_assign", locals())
    rows = SourceClause(source, "The source")
    shown = tuple(rows.all_names())
    options |= {x: rows.names(options[x], x) for x in ("key", "by", "cluster")}
    request = replace(parse_assignment(SOURCE, get_dialect("duckdb"), options), columns=shown)
    refuse_taken_name(request)
    refuse_taken_name(replace(request, columns=tuple(Name(rows.key_of(x)) for x in shown)))
    build.refuse_keyless_seed(request)
    given, name = rows.projection(), request.name.text
    arm = column(name, String() if isinstance(request.arms[0][0], str) else BigInteger())
    element = _Assigned(repr(request), given, None, [*given.selected_columns, arm])
    element.assignment, element.catalog = request, rows.catalog(SOURCE)
    return keyed(element, [*map(rows.key_of, shown), name])


class _Assigned(LateSelect):
    inherit_cache = True
    assignment: Assignment
    catalog: Declared


@compiles(_Assigned)
def _compile(element: _Assigned, compiler: SQLCompiler, **kw: Any) -> str:
    request, find = element.assignment, element.catalog.spelt_by(compiler).find
    request = replace(
        request,
        keys=tuple(map(find, request.keys)),
        by=tuple(map(find, request.by)),
        columns=tuple(map(find, request.columns or ())),
        name=find(request.name),
    )
    kw, correlates = placed(element, compiler, kw)
    return written(element, compiler, kw, correlates, request, lambda q: build.assign(q, request))
