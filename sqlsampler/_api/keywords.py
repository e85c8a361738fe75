"""The options as types. `make generated` writes this file."""

import datetime
import os
from collections.abc import Sequence
from typing import Any, Literal, Protocol, TypedDict, TypeVar


class Array(Protocol):
    def __array__(self) -> Any: ...


Column = str | int | Array
"""A column's name or label or, beside a frame, its values."""
Seed = str | int | datetime.date
Path = str | os.PathLike[str]
Frame = TypeVar("Frame")
Method = Literal["race", "inversion", "alias", "chain", "pps", "pareto", "poisson"]
Strategy = Literal["auto", "self-join", "window", "aggregate", "bisection", "guide", "lookup"]


class _SharedOptions(TypedDict, total=False):
    hash: Literal["md5", "sha256", "native"] | None
    ignore_index: bool | None
    db: Any
    overwrite: bool
    append: bool
    audit: bool
    no_header: bool
    header_line: int | None
    sheet: str | Sequence[str] | None
    encoding: str | None
    delimiter: str | None
    quoting: Literal["double", "backslash", "none"] | None
    decimal: Literal[".", ","] | None


class AssignOptions(_SharedOptions, total=False):
    by: Column | Sequence[Column] | None
    cluster: Column | Sequence[Column] | None
    query: str | None
    name: str | None
    exact: bool
    seed: Seed | None
    key: Column | Sequence[Column] | None
    receipt: str | os.PathLike[str] | None


class GenerateOptions(_SharedOptions, total=False):
    rows: int | None
    seed: Seed | None
    key: Column | Sequence[Column] | None


class RunOptions(_SharedOptions, total=False):
    by: Column | Sequence[Column] | None
    item: Column | Sequence[Column] | None
    cluster: Column | Sequence[Column] | None
    weight: Column | None
    weight_sql: str | None
    scale: Literal["linear", "log"] | None
    query: str | None
    where: str | None
    priority: Column | Sequence[Column] | None
    order_by: Column | Sequence[Column] | None
    nest: Column | None
    nest_scale: float | str | None
    n: int | None
    fraction: float | None
    n_column: Column | None
    total: int | None
    allocate: Column | None
    at_least: int | None
    cost: Column | None
    up_to: float | str | None
    epochs: bool
    all: bool
    replace: bool
    each: str | tuple[Any, str | Sequence[str]] | None
    replicates: int | None
    seed: Seed | None
    key: Column | Sequence[Column] | None
    keep: Column | Sequence[Column] | None
    numbered: bool
    probability: bool
    logsum: bool
    sampling_weight: bool
    base_weight: Column | None
    rnd2: bool
    receipt: str | os.PathLike[str] | None
    on_invalid: Literal["error", "skip"] | None
    sum_duplicates: bool
    temperature: float | None
    greedy: bool
    wide: bool
    items: str | Sequence[str] | None
    method: Method | None
    family: Literal["gumbel", "frechet", "exponential", "canonical"] | None
    quantile: str | None
    strategy: Strategy | None
