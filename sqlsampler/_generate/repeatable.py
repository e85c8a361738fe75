"""Finds what a seed would not fix, and calls whose one draw would serve several rows."""

from collections.abc import Iterator, Sequence

from sqlglot import exp

from sqlsampler._errors import UsageError
from sqlsampler._generate.columns import Definition, call_at
from sqlsampler._sql.query import Query
from sqlsampler._sql.translate.translator import is_listed, is_native, name_of, written


def unfixed(q: Query, definition: Definition) -> Iterator[str]:
    """Under a seed, refuse other sources of chance, and warn of what else can change."""
    for node in definition.tree.find_all(exp.Func, exp.TableSample):
        is_sample = isinstance(node, exp.TableSample)
        what = "USING SAMPLE" if is_sample else f"{written(node)}()"
        start = f"{definition.label} uses {what}, which a seed does not fix"
        if _is_among(q, "random", node) or (is_sample and not node.args.get("seed")):
            raise UsageError(f"{start}. Use uuid() or a law such as choice(), or give no seed.")
        if is_sample or is_volatile(q, node):
            yield f"{start}. For the same values at each run, use uuid() or the row's key."
        if _is_among(q, "clock", node) or (name_of(node) == "age" and len(node.expressions) == 1):
            yield (
                f"{definition.label} reads the clock, which a seed does not fix. For the same "
                "values at each run, write a constant such as TIMESTAMP '2024-01-31 12:00'."
            )


def refuse_shared_draws(q: Query, definitions: Sequence[Definition], is_seeded: bool) -> None:
    """Refuse a call that would give one value to all the rows that unnest() makes from a row."""
    lists = [(each, node) for each in definitions for node in unnests(q, each.tree)]
    if not lists:
        return
    inside = {id(node) for _, unnest in lists for node in unnest.walk()}
    first, unnest = lists[0]
    # Columns from which the list is made, and their neighbours, belong to the source's row.
    made = {name.text.casefold() for each in definitions for name in each.names}
    is_made = any(x.name.casefold() in made for x in unnest.find_all(exp.Column))
    for each in definitions[definitions.index(first) * is_made :]:
        for call in filter(None, map(call_at, each.tree.walk())):
            is_inside = id(call.node) in inside
            is_beside = unnests(q, each.tree) and not (is_inside or unnests(q, call.node))
            if is_beside or (is_seeded and not (is_inside and each is first)):
                raise UsageError(
                    f"{each.label} would give one draw of {call.function}() to all the rows that "
                    f"{written(unnest)}() makes from a row. Make those rows in one call, and "
                    "draw for them in a second, with a key that tells them apart."
                )


def unnests(q: Query, tree: exp.Expr) -> list[exp.Expr]:
    """Return the calls that make several rows from one."""
    outside = tree.walk(prune=lambda node: isinstance(node, exp.Query))
    return [node for node in outside if _is_among(q, "unnesting", node)]


def is_volatile(q: Query, node: exp.Expr) -> bool:
    """Whether a call, as it was written or translated, has a new value each time."""
    is_ours = is_native(node, "uniform") or is_native(node, "new_uuid")
    return is_ours or _is_among(q, "random", node) or _is_among(q, "stateful", node)


def _is_among(q: Query, words: str, node: exp.Expr) -> bool:
    return isinstance(node, exp.Func) and is_listed(q, words, name_of(node), written(node))
