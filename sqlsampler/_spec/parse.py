"""Reads a caller's arguments into a Spec."""

import dataclasses
import itertools
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from sqlsampler import _limits
from sqlsampler._dialect import Dialect
from sqlsampler._errors import UsageError
from sqlsampler._options import INVERSION_STRATEGIES, OPTIONS, options_of
from sqlsampler._spec import combinations, values
from sqlsampler._spec.choosers import KnownColumns, with_chooser_columns
from sqlsampler._spec.constants import NotConstantError, evaluate
from sqlsampler._spec.file_options import parse_items
from sqlsampler._spec.names import (
    POSITION,
    SAMPLING_WEIGHT,
    Name,
    checked_text,
    parse_names,
    parse_table,
    requoted,
    split_columns,
)
from sqlsampler._spec.nests import parse_nests
from sqlsampler._spec.spec import Each, Spec, Stream, TableOrQuery, Total, WeightLaw
from sqlsampler._spec.user_sql import UserSQL, parse_expression, parse_query


def parse_spec(
    source: object,
    dialect: Dialect,
    options: Mapping[str, Any],
    has_order: bool = False,
    sees_columns: bool = False,
) -> Spec:
    """Validate a request. `source` is text, a Table, or None beside `query`.

    If the source `has_order`, a seed can identify a whole row by its position. A caller that
    `sees_columns` settles later, by `with_chooser_columns`, which names are those of --each.
    """
    options = in_our_quotes({**options, "method": options.get("method") or None}, dialect)
    if isinstance(source, str):
        source, columns = split_columns(requoted(checked_text(source, "SOURCE"), dialect), "SOURCE")
        options = with_columns(options, columns)
    given = {option.name: values.parsed(option.name, options) for option in options_of("sql")}
    given["items"] = parse_items(options)
    if given["items"] or options.get("wide"):
        given |= _made_from_wide(given)
    size, each = _size(given), _each(given["each"], given["by"])
    nests = parse_nests(given["nest"], given["nest_scale"], dialect)
    if not (options.get("method") or nests) and (given["replace"] or (each and _is_one(size))):
        may_read_chooser = given["weight_sql"] or given["keep"]
        if each and may_read_chooser and given["strategy"] not in INVERSION_STRATEGIES:
            each = dataclasses.replace(each, plain_method="inversion")
        else:
            given["method"] = "inversion"
    stream = parse_stream(given["seed"], options.get("hash"))
    if given["all"]:
        given["seed"], given["probability"], stream = None, True, Stream()
    given["sampling_weight"] |= given["base_weight"] is not None
    # An option is the field of its name, unless it is worked out here.
    given |= {
        "source": _source(source, given["query"], dialect),
        "weight": _weight(given["weight"], given["weight_sql"], dialect),
        "law": _law(given["scale"], given["temperature"]),
        "quantile": _quantile(given["quantile"]),
        "size": size,
        "each": each,
        "nests": nests,
        "stream": stream,
        "cluster": bool(given["cluster"]),
        "skip_invalid": given["on_invalid"] == "skip",
        **_columns(given, has_order),
    }
    fields = {field.name for field in dataclasses.fields(Spec)}
    spec = Spec(**{name: value for name, value in given.items() if name in fields})
    if spec.each and not sees_columns:
        spec = with_chooser_columns(spec, KnownColumns.named_in(spec), dialect.sqlglot)
    combinations.check(spec)
    return spec


def _made_from_wide(given: Mapping[str, Any]) -> dict[str, Any]:
    for name in ("cluster", "allocate", "base_weight", "nest"):
        if given[name]:
            raise UsageError(
                f"{OPTIONS[name].flag} needs a row for each item. Make the wide table long first."
            )
    if len(given["item"]) > 1:
        raise UsageError("--wide takes at most one --item.")
    weight = given["weight"] or (None if given["weight_sql"] else Name("weight"))
    return {"item": given["item"] or (Name("item"),), "weight": weight}


def _columns(given: Mapping[str, Any], has_order: bool) -> dict[str, Any]:
    named = tuple(name for name in given["keep"] if name != Name("*"))
    keep = tuple(x for x in named if not (given["base_weight"] and x.matches(SAMPLING_WEIGHT)))
    if given["item"] and given["key"]:
        raise UsageError("--key identifies a whole row, and --item an item. Give one or the other.")
    if given["item"] and given["cluster"]:
        raise UsageError("--cluster is what is drawn, in place of --item. Give one or the other.")
    if given["item"]:
        return {"keep": keep, "keep_all": named != given["keep"]}
    if given["sum_duplicates"] and not given["cluster"]:
        raise UsageError("--sum-duplicates merges an item's rows. Add --item, or leave it out.")
    key = given["key"] or ((POSITION,) if has_order and given["seed"] is not None else ())
    if given["cluster"]:
        # A cluster is drawn as an item whose rows are merged.
        key, keep = given["cluster"], (*(x for x in given["key"] if x not in keep), *keep)
    return {
        "whole_rows": True,
        "item": key,
        "sum_duplicates": bool(given["cluster"]),
        "in_order": has_order and bool(given["cluster"] or given["all"]),
        "keep": tuple(x for x in keep if not any(map(x.matches, (*given["by"], *key)))),
        "keep_all": named != given["keep"] or not named,
    }


def in_our_quotes(options: Mapping[str, Any], dialect: Dialect) -> dict[str, Any]:
    """Put in double quotes the names that were typed in the engine's own."""

    def read(value: Any, is_table: bool) -> Any:
        if isinstance(value, list | tuple):
            return type(value)([read(each, False) for each in value])
        return requoted(value, dialect, is_table) if isinstance(value, str) else value

    named = (name for name in options if name == "each" or OPTIONS[name].kind in ("name", "names"))
    return {**options, **{name: read(options[name], name == "each") for name in named}}


def with_columns(options: Mapping[str, Any], columns: tuple[Name, ...]) -> dict[str, Any]:
    """Turn the columns of `MyTable(ID, QUAL, Strength)`, if there are any, into three options."""
    if not columns:
        return dict(options)
    if len(columns) != 3:
        raise UsageError(
            "SOURCE must list three columns, as in 'MyTable(ID, QUAL, Strength)'. "
            "For any other number, use --by, --item and --weight."
        )
    for name in ("by", "item", "weight", "weight_sql"):
        if parse_names(options.get(name), name):
            raise UsageError(
                f"SOURCE already names the columns, so leave out {OPTIONS[name].flag}, "
                "or give the table's name alone."
            )
    return {**options, **dict(zip(("by", "item", "weight"), columns, strict=True))}


def _law(scale: str, temperature: float | None) -> WeightLaw:
    if temperature is not None and abs(temperature) < 1e-9:
        raise UsageError("--temperature must be at least 1e-9 in size. For no noise, use --greedy.")
    return WeightLaw(scale, temperature or 1.0)


def parse_stream(seed: object, hash_name: object) -> Stream:
    stream = Stream(values.parse_seed(seed), values.parsed("hash", {"hash": hash_name}))
    if stream.seed is None and stream != Stream():
        raise UsageError("--hash chooses how a seed is mixed. Add --seed, or leave it out.")
    return stream


def _source(source: object, query: object, dialect: Dialect) -> TableOrQuery:
    if (source is None) == (query is None):
        raise UsageError("Give either a SOURCE or --query.")
    if query is not None:
        return parse_query(query, "--query", dialect.sqlglot)
    return parse_table(source, "SOURCE")


def _weight(column: Name | None, expression: str | None, dialect: Dialect) -> Name | UserSQL | None:
    if expression is None:
        return column
    if column is not None:
        raise UsageError("Give either --weight or --weight-sql, not both.")
    return parse_expression(expression, "--weight-sql", dialect.sqlglot)


def _size(given: Mapping[str, Any]) -> int | Name | Fraction | Total | None:
    n, column, fraction, total = (given[name] for name in ("n", "n_column", "fraction", "total"))
    if sum(each is not None for each in (n, column, fraction)) > 1:
        raise UsageError("Give only one of -n, --n-column and --fraction.")
    if total and (n or column or fraction is not None):
        raise UsageError("--total gives each group its number. Leave out the other size.")
    if total:
        return Total(total)
    if fraction is None:
        size: int | Name | None = n or column
        return size
    if not 1e-9 <= fraction <= _limits.DRAWS:
        raise UsageError(f"--fraction must lie between 1e-9 and {_limits.DRAWS:,}, not {fraction}.")
    # As a ratio of whole numbers, 0.07 of 100 rows rounds up to 7 and not to 8.
    return Fraction(fraction).limit_denominator(10**9)


def _is_one(size: object) -> bool:
    return size is None or (isinstance(size, int) and size == 1)


def _each(value: object, by: tuple[Name, ...]) -> Each | None:
    if value is None:
        return None
    if isinstance(value, tuple) and len(value) == 2:
        table, keys = value[0], parse_names(value[1], "--each")
    else:
        table, keys = split_columns(checked_text(value, "--each"), "--each")
    if not keys:
        raise UsageError("--each must name the table's key columns too, as in 'people(id)'.")
    return Each(parse_table(table, "--each"), keys, by)


def _quantile(value: object) -> UserSQL | None:
    """Parse Q, and see that it increases: one that does not would bias the draw in silence."""
    if value is None:
        return None
    quantile = parse_expression(value, "--quantile", "duckdb")
    grid = [1e-6, 1e-4, *(step / 256 for step in range(1, 256)), 1 - 1e-4, 1 - 1e-6]
    try:
        heights = [evaluate(quantile.tree, {"u": u}) for u in grid]
    except NotConstantError as error:
        raise UsageError(
            f"--quantile must be plain arithmetic in u, and {error.node.sql('duckdb')} is not."
        ) from None
    except RecursionError:
        raise UsageError("--quantile is nested too deeply.") from None
    for u, (low, high) in zip(grid, itertools.pairwise(heights), strict=False):
        if not low < high:
            raise UsageError(f"--quantile must increase for u in (0, 1). At u = {u:g} it does not.")
    return quantile
