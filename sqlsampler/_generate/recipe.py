"""Reads the arguments of `generate` into a Recipe."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sqlglot import exp

from sqlsampler._errors import UsageError
from sqlsampler._generate import limits
from sqlsampler._generate.columns import Definition, call_at, parse_definitions
from sqlsampler._generate.compile import FUNCTIONS
from sqlsampler._generate.laws import LAWS
from sqlsampler._generate.methods import STAGES
from sqlsampler._generate.scope import RowsToFill
from sqlsampler._spec.names import Name, first_repeat, parse_names
from sqlsampler._spec.parse import parse_stream
from sqlsampler._spec.spec import Stream, words_in
from sqlsampler._spec.user_sql import UserSQL
from sqlsampler._spec.values import parse_count

ROW_ID = Name("row_id")


@dataclass(frozen=True)
class Recipe:
    definitions: tuple[Definition, ...]
    source: RowsToFill
    stream: Stream

    @property
    def names(self) -> list[Name]:
        return [name for definition in self.definitions for name in definition.names]

    def mentions(self) -> list[exp.Column]:
        return [column for each in self.definitions for column in each.tree.find_all(exp.Column)]

    def words(self) -> list[str]:
        """Return every name that the user brought."""
        source, sql = self.source, (UserSQL(each.text, each.tree) for each in self.definitions)
        return words_in(source.table, *self.names, *source.keys, *(source.kinds or ()), *sql)


def parse_recipe(columns: object, options: Mapping[str, Any]) -> Recipe:
    """Check a call. If it has a source, the caller then fills in its table."""
    definitions = parse_definitions(columns, FUNCTIONS, options.get("seed") is not None)
    _check_cost(definitions)
    count = parse_count(options.get("rows"), "--rows", 1, limits.ROWS)
    keys = parse_names(options.get("key"), "--key")
    stream = parse_stream(options.get("seed"), options.get("hash"))
    if (count is None) == (options.get("source") is None):
        raise UsageError("Give either --rows N or --from TABLE.")
    if count is not None:
        if keys:
            raise UsageError("--key belongs to --from. With --rows, the key is row_id.")
        return Recipe(definitions, RowsToFill(None, count, (ROW_ID,), {ROW_ID: "integer"}), stream)
    if stream.seed is not None and not keys:
        raise UsageError("--seed with --from needs --key, the column that identifies a row.")
    if repeat := first_repeat(keys):
        raise UsageError(f"--key names {repeat.text!r} twice.")
    return Recipe(definitions, RowsToFill(None, None, keys), stream)


def _check_cost(definitions: tuple[Definition, ...]) -> None:
    """Refuse, before any of it is built, what would be too much SQL."""
    cost = 0
    for definition in definitions:
        pending = [(definition.tree, 1)]
        while pending:
            node, copies = pending.pop()
            function = call.function if (call := call_at(node)) else ""
            if function in ("dirichlet", "rejection") or (
                function in LAWS and LAWS[function].stepwise
            ):
                cost += copies * len(definition.names)
            copies *= len(STAGES) if function == "rejection" else 1
            pending += [(child, copies) for child in node.iter_expressions()]
    if cost > limits.COSTLY_CALLS:
        raise UsageError(
            f"That is over the limit of {limits.COSTLY_CALLS} calls of gamma, poisson and the "
            "others that make attempts. Generate some columns into a table, and the rest from that."
        )
