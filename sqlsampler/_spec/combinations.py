"""Refuses options that make no sense together, naming what does."""

from collections.abc import Iterator
from fractions import Fraction

from sqlsampler import _limits
from sqlsampler._errors import UsageError
from sqlsampler._options import INVERSION_STRATEGIES, RACE_STRATEGIES
from sqlsampler._spec.names import Name, first_repeat
from sqlsampler._spec.spec import Spec, Total, WeightLaw


def check(spec: Spec) -> None:
    for rules in (_nests, _choosers, _columns, _weights, _sizes, _census, _race, _tables):
        for message in rules(spec):
            raise UsageError(message)


def _nests(spec: Spec) -> Iterator[str]:
    if not spec.nests:
        return
    if not spec.single:
        yield "--nest makes one choice for each group. For several, use --replicates."
    if spec.replace:
        yield "--nest makes one choice for each group, so leave out --replace."
    if spec.method != "race":
        yield f"--nest belongs to the race, so leave out --method {spec.method}."
    if spec.family != "gumbel":
        yield "--nest needs --family gumbel, which is the default."
    if spec.greedy:
        yield "--greedy has no noise for a --nest to share. Leave out one or the other."
    if spec.cluster:
        yield "A nest holds items, not clusters. Use --item in place of --cluster."
    if spec.sum_duplicates:
        yield "With --nest, each item must be one row. Merge the duplicates in a --query."


def _choosers(spec: Spec) -> Iterator[str]:
    if not spec.each:
        return
    size = spec.size if isinstance(spec.size, Name) else None
    read = filter(None, (*spec.nest_columns, *((size, spec.base_weight) * spec.reads_chooser)))
    for name in read:
        if any(map(name.matches, (*spec.each.keys, *spec.each.kept))):
            yield f"Both tables' {name.text!r} would be read. Rename the source's with --query."
    if spec.reads_chooser and (spec.cluster or isinstance(spec.size, Total)):
        yield (
            f"With {'--cluster' if spec.cluster else '--total'}, only the keys of --each can be "
            "read. Join the two tables in a --query, and add those keys to --by."
        )


def _columns(spec: Spec) -> Iterator[str]:
    if spec.seeded and not spec.item:
        yield (
            "A table's rows have no order, so --seed needs to know what identifies one. "
            "Add --key, or name the column to draw with --item."
        )
    own = [*spec.each_columns, *spec.by, *spec.item, *spec.keep]
    if repeat := first_repeat([*own, *map(Name, spec.added_columns)]):
        yield (
            f"The result would have two columns named {repeat.text!r}. "
            "Leave one out, or rename the source's with --query."
        )
    if len(own) > _limits.COLUMNS:
        yield f"The result would be over the limit of {_limits.COLUMNS:,} columns."
    merges = spec.sum_duplicates and not spec.cluster
    if merges and spec.base_weight:
        yield (
            "--sum-duplicates merges rows, so there is no one row for --base-weight to read. "
            "To keep the rows of what is drawn, use --cluster."
        )
    if merges and (spec.keep or spec.keep_all):
        yield (
            "--sum-duplicates merges rows, so there is no one row for --keep to read. "
            "Add the column to --item, or join it back afterwards."
        )


def _weights(spec: Spec) -> Iterator[str]:
    if spec.weight is None and (spec.law != WeightLaw() or spec.greedy):
        yield "--scale, --temperature and --greedy act on a weight. Add --weight or --weight-sql."
    if spec.quantile and spec.family != "canonical":
        yield "--quantile belongs to --family canonical."


def _sizes(spec: Spec) -> Iterator[str]:
    if spec.replace and spec.size is None:
        yield "--replace needs a number of draws: add -n, --n-column or --fraction."
    if isinstance(spec.size, Fraction) and spec.size > 1 and not spec.replace:
        yield "A --fraction above 1 needs --replace."
    if spec.allocate and not isinstance(spec.size, Total):
        yield "--allocate says how --total is shared among the groups. Add --total."
    size = spec.size.count if isinstance(spec.size, Total) else spec.size
    if isinstance(size, int | Fraction) and size * (spec.replicates or 1) > _limits.DRAWS:
        option = {int: "-n", Total: "--total"}.get(type(spec.size), "--fraction")
        yield f"{option} times --replicates is over the limit of {_limits.DRAWS:,} draws a group."


def _census(spec: Spec) -> Iterator[str]:
    of_draws = {
        "--base-weight": spec.base_weight,
        "--sampling-weight": spec.sampling_weight,
        "--replace": spec.replace,
        "--replicates": spec.replicates,
        "--greedy": spec.greedy,
        "--rnd2": spec.rnd2,
    }
    for option, given in of_draws.items():
        if given and spec.all:
            yield f"--all draws nothing, so {option} does not apply. Leave out one or the other."
    if spec.all and not (spec.single or spec.by_inclusion):
        yield (
            "With a size, --all gives probabilities of inclusion, which need --method pps, pareto "
            "or poisson. For the shares of one draw, leave out the size."
        )


def _race(spec: Spec) -> Iterator[str]:
    race_only = {
        "--greedy": spec.greedy,
        "--rnd2": spec.rnd2,
        f"--family {spec.family}": spec.family != "gumbel",
        f"--strategy {spec.strategy}": spec.strategy in RACE_STRATEGIES,
    }
    for option, given in race_only.items():
        if given and spec.method != "race":
            yield f"{option} belongs to the race, and this draw is by {spec.method}. " + (
                "Use --method race, or leave it out."
            )
    if spec.greedy and (spec.replace or spec.replicates or spec.sampling_weight):
        yield (
            "--greedy has no noise, so --replace, --replicates and --sampling-weight do not "
            "apply. Leave out one or the other."
        )
    if spec.greedy and spec.family != "gumbel":
        yield "--greedy has no noise, so it has no --family. Leave out one or the other."
    if spec.sampling_weight and spec.family != "gumbel" and not (spec.single or spec.replace):
        yield "--sampling-weight needs --family gumbel here, which draws the same rows."


def _tables(spec: Spec) -> Iterator[str]:
    if spec.method in ("inversion", "alias", "chain") and not (spec.single or spec.replace):
        yield (
            f"--method {spec.method} draws with replacement. Add --replace, "
            "or use --method race or pps."
        )
    if spec.by_inclusion and spec.replace:
        yield (
            f"--method {spec.method} draws without replacement. "
            "With --replace, use --method inversion."
        )
    if spec.method == "chain" and len(spec.item) < 2:
        yield "--method chain needs several --item columns. For one, use --method inversion."
    if spec.strategy in INVERSION_STRATEGIES and spec.method not in ("inversion", "chain"):
        yield f"--strategy {spec.strategy} belongs to --method inversion, not {spec.method}."
    if spec.strategy == "lookup" and (not spec.law.is_identity or spec.method == "chain"):
        yield (
            "--strategy lookup needs --method inversion and whole-number weights, on the linear "
            "scale at temperature 1. Use --strategy guide, which draws the same rows."
        )
