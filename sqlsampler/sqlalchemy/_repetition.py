"""What can go wrong when a draw runs more than once: for each outer row, or for a loader."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import Select
from sqlalchemy.sql.compiler import SQLCompiler
from sqlglot import exp

from sqlsampler._dialect import Dialect
from sqlsampler._errors import UsageError, warn
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.assignment import Assignment
from sqlsampler._sql.nodes import NATIVE
from sqlsampler.sqlalchemy._internals import is_rehearsal, is_run_again

_WAY_OUT = (
    "Draw for all the outer rows at once, with by= the column that ties the source to them, and "
    "join to the result. If the draw should read all of the outer table, add .correlate(None)."
)


def correlating(plan: Plan) -> dict[str, str]:
    """Return options that keep a draw's law and its seeded rows, in SQL that can correlate."""
    # A fraction's LIMIT would read the outer row, and a self-join reads each U twice.
    is_unfit = plan.size.option == "fraction" or plan.strategy == "self-join"
    return {"strategy": "window"} if is_unfit and plan.method == "race" else {}


def check_correlated(request: Plan | Assignment, source: Select[Any], dialect: Dialect) -> None:
    if not dialect.correlated_steps:
        raise UsageError(f"On {dialect.title}, a draw cannot read an outer row. {_WAY_OUT}")
    if request.seeded and not request.by and _shares_numbers(request, source):
        note = "Under a seed, the outer rows of this correlated draw share their random numbers. "
        warn([note + "Give by= the column that ties the source to them."])


def draw_once(query: exp.Expr, sources: Mapping[str, str], dialect: Dialect) -> None:
    """Make each random step the outer loop of its join, where the inner one is evaluated anew."""
    random = {f"({place})" for place, sql in sources.items() if "random(" in sql.lower()}
    random.add(NATIVE + "uniform")
    for step in query.args["with_"].expressions if query.args.get("with_") else ():
        if any(node.name in random for node in step.find_all(exp.Table, exp.Anonymous, exp.Var)):
            random.add(step.alias)
    reads = [table for table in query.find_all(exp.Table) if table.name in random]
    for table in reads:
        select: Any = table.parent_select
        joins = select.args.get("joins") or []
        rivals = [x for x in reads if x.name == table.name or x.parent_select is select]
        if len(rivals) > 1 or any(join.side for join in joins):
            raise UsageError(
                f"This correlated draw reads its random rows twice, and {dialect.title} would "
                f"draw them anew. {_WAY_OUT}"
            )
        if isinstance(table.parent, exp.Join):
            table.replace(select.args["from_"].this)
            select.args["from_"].set("this", table)
        for join in joins:
            join.set("kind", "CROSS")


def check_second_run(request: Plan | Assignment, compiler: SQLCompiler) -> None:
    if request.seeded or (isinstance(request, Plan) and (request.greedy or request.all)):
        return
    anew = "runs this draw a second time, and with no seed it draws anew. Give seed=, or use"
    if is_rehearsal(compiler):
        warn([f"To update its objects, the Session {anew} synchronize_session=False."])
    elif is_run_again(compiler):
        if isinstance(request, Plan):
            raise UsageError(f"subqueryload {anew} selectinload.")
        # Unless their arms choose them, the rows are the same each time.
        warn([f"subqueryload {anew} selectinload."])


def _shares_numbers(request: Plan | Assignment, source: Select[Any]) -> bool:
    """Whether a seed hashes no row at all, or else names that are not a table's declared key."""
    if isinstance(request, Assignment):
        return request.exact
    if request.each or request.greedy or request.all:
        return False
    if request.method not in ("race", "poisson", "pareto"):
        return True
    names = [name.text for name in request.identity]
    hashed = {x for own in source.selected_columns if own.name in names for x in own.base_columns}
    keys = [set(getattr(getattr(x, "table", None), "primary_key", ())) for x in hashed]
    is_unique = any(getattr(x, "unique", False) for x in hashed)
    return any(keys) and not is_unique and not any(key and key <= hashed for key in keys)
