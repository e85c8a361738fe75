"""Lays out a formula's named values for an engine that has no variables."""

from collections.abc import Sequence

from sqlglot import exp

from sqlsampler._functions.formulas import Program


def stages(parameters: Sequence[str], program: Program) -> list[dict[str, exp.Expr]]:
    """Return rows, each computed from the one before and holding only what is still to be read."""
    lets, result = program
    depth = dict.fromkeys(parameters, 0)
    for let in lets:
        depth[let.name.text] = 1 + max((depth[name] for name in _reads(let.value)), default=0)
    values = {let.name.text: let.value for let in lets}
    rows, wanted = [], _reads(result)
    for level in range(max(depth.values()), 0, -1):
        row = {name: values[name] if depth[name] == level else exp.column(name) for name in wanted}
        rows.append(row)
        wanted = _reads(*row.values())
    return rows[::-1]


def _reads(*values: exp.Expr) -> list[str]:
    return sorted({column.name for value in values for column in value.find_all(exp.Column)})
