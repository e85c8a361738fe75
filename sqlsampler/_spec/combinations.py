"""Refuses options that make no sense together, naming what does."""

from collections.abc import Iterator

from sqlsampler import _limits
from sqlsampler._errors import UsageError
from sqlsampler._options import INVERSION_STRATEGIES, OPTIONS, RACE_STRATEGIES
from sqlsampler._spec import abilities
from sqlsampler._spec.names import Name, first_repeat
from sqlsampler._spec.spec import WEIGHTS, Request, names_in


def check(request: Request, method: str) -> None:
    """Apply the rules to a Spec, and again to its Plan, which knows more."""
    messages = [*_wide(request), *_nests(request, method), *_each(request), *_columns(request)]
    messages += [*_weights(request), *_sizes(request), *_census(request), *_queues(request)]
    for message in (*messages, *_race(request, method), *_methods(request, method)):
        raise UsageError(message)


def _wide(request: Request) -> Iterator[str]:
    if request.wide and (option := request.first_beyond(abilities.WIDE_SOURCE)):
        yield f"{option} needs a row for each item. Make the wide table long first."


def _nests(request: Request, method: str) -> Iterator[str]:
    if not request.named("nest"):
        return
    if not request.single:
        yield "--nest makes one choice for each group. For several, use --replicates."
    if request.replace:
        yield "--nest makes one choice for each group, so leave out --replace."
    if method != "race":
        yield f"--nest belongs to the race, so leave out --method {method}."
    if request.family != "gumbel":
        yield "--nest needs --family gumbel, which is the default."
    if request.greedy:
        yield "--greedy has no noise for a --nest to share. Leave out one or the other."
    if request.cluster:
        yield "A nest holds items, not clusters. Use --item in place of --cluster."
    if request.sum_duplicates:
        yield "With --nest, each item must be one row. Merge the duplicates in a --query."


def _each(request: Request) -> Iterator[str]:
    # Joined to the --each table, the source's columns still have their own names.
    roles = ("label", "number", "order")
    joined = [x for x in request.columns if x.role in roles and not x.of_each]
    early = [x for x in joined if request.reads_each or x.option in ("nest", "nest_scale")]
    theirs = (*request.each_keys, *request.having("shown", of_each=True))
    for name in names_in([use for use in early if use.option not in WEIGHTS]):
        if any(map(name.matches, theirs)):
            yield f"Both tables' {name.text!r} would be read. Rename the source's with --query."
    if request.reads_each and (request.cluster or request.size.option == "total"):
        yield (
            f"With {'--cluster' if request.cluster else '--total'}, only the keys of --each can be "
            "read. Join the two tables in a --query, and add those keys to --by."
        )


def _columns(request: Request) -> Iterator[str]:
    own = [*request.each_keys, *request.by, *request.identity, *request.keep]
    if repeat := first_repeat([*own, *map(Name, request.added_columns)]):
        yield (
            f"The result would have two columns named {repeat.text!r}. "
            "Leave one out, or rename the source's with --query."
        )
    if len(own) > _limits.COLUMNS:
        yield f"The result would be over the limit of {_limits.COLUMNS:,} columns."
    if not request.sum_duplicates or request.cluster:
        return
    if request.whole_rows:
        yield "--sum-duplicates merges an item's rows. Add --item, or leave it out."
    if request.named("base_weight"):
        yield (
            "--sum-duplicates merges rows, so there is no one row for --base-weight to read. "
            "To keep the rows of what is drawn, use --cluster."
        )
    if "keep" in request.asked or request.keep_all:
        yield (
            "--sum-duplicates merges rows, so there is no one row for --keep to read. "
            "Add the column to --item, or join it back afterwards."
        )


def _weights(request: Request) -> Iterator[str]:
    if request.weight is None and (not request.law.is_identity or request.greedy):
        yield "--scale, --temperature and --greedy act on a weight. Add --weight or --weight-sql."
    if request.quantile and request.family != "canonical":
        yield "--quantile belongs to --family canonical."


def _sizes(request: Request) -> Iterator[str]:
    size = request.size
    if request.replace and not size.option:
        yield "--replace needs a number of draws: add -n, --n-column or --fraction."
    if request.epochs and not size.option:
        yield "--epochs needs a size: add -n, --n-column, --fraction, --total or --up-to."
    if size.fraction and size.fraction > 1 and not (request.replace or request.epochs):
        yield "A --fraction above 1 needs --replace or --epochs."
    if request.at_least and (size.option != "total" or size.is_zero):
        yield "--at-least is each group's least share of --total. Add a --total above 0."
    if request.named("allocate") and size.option != "total":
        yield "--allocate says how --total is shared among the groups. Add --total."
    if (size.fraction or size.number) * (request.replicates or 1) > _limits.DRAWS:
        option = OPTIONS[size.option].flag
        yield f"{option} times --replicates is over the limit of {_limits.DRAWS:,} draws a group."


def _census(request: Request) -> Iterator[str]:
    if request.all and (option := request.first_beyond(abilities.CENSUS)):
        yield f"--all draws nothing, so {option} does not apply. Leave out one or the other."
    if request.all and request.size.is_zero:
        yield "--all gives every eligible row, so its size cannot be 0. Leave out one or the other."
    if request.all and not (request.single or request.by_inclusion):
        yield (
            "With a size, --all gives probabilities of inclusion, which need --method pps, pareto "
            "or poisson. For the shares of one draw, leave out the size."
        )


def _queues(request: Request) -> Iterator[str]:
    for name, known in abilities.QUEUES.items():
        if name in request.asked and (option := request.first_beyond(known | {"order_by"})):
            yield f"{option} does not work with {OPTIONS[name].flag}. Leave out one or the other."
    if "priority" in request.asked and "order_by" in request.asked:
        yield "--priority draws by tiers, and --order-by across them. Give one or the other."
    for option in ("priority", "order_by"):
        if repeat := first_repeat(request.named(option)):
            yield f"{OPTIONS[option].flag} names {repeat.text!r} twice."


def _race(request: Request, method: str) -> Iterator[str]:
    # --replace has a message of its own, and an option that the race lacks too is refused below.
    others = OPTIONS.keys() - abilities.METHODS["race"]
    option = request.first_beyond({*abilities.METHODS[method], *others, "replace"})
    if method != "race" and (option or request.strategy in RACE_STRATEGIES):
        yield (
            f"{option or f'--strategy {request.strategy}'} belongs to the race, and this draw is "
            f"by {method}. Use --method race, or leave it out."
        )
    if request.greedy and (request.replace or request.replicates or request.sampling_weight):
        yield (
            "--greedy has no noise, so --replace, --replicates and --sampling-weight do not "
            "apply. Leave out one or the other."
        )
    if request.greedy and request.family != "gumbel":
        yield "--greedy has no noise, so it has no --family. Leave out one or the other."
    is_ranked = not (request.single or request.replace)
    if request.sampling_weight and request.family != "gumbel" and is_ranked:
        yield "--sampling-weight needs --family gumbel here, which draws the same rows."


def _methods(request: Request, method: str) -> Iterator[str]:
    if method in ("inversion", "alias", "chain") and not (request.single or request.replace):
        yield (
            f"--method {method} draws with replacement. Add --replace, or use --method race or pps."
        )
    if request.by_inclusion and request.replace:
        yield (
            f"--method {method} draws without replacement. With --replace, use --method inversion."
        )
    if method == "chain" and len(request.identity) < 2:
        yield "--method chain needs several --item columns. For one, use --method inversion."
    if request.strategy in INVERSION_STRATEGIES and method not in ("inversion", "chain"):
        yield f"--strategy {request.strategy} belongs to --method inversion, not {method}."
    if request.strategy == "lookup" and (not request.law.is_identity or method == "chain"):
        yield (
            "--strategy lookup needs --method inversion and whole-number weights, on the linear "
            "scale at temperature 1. Use --strategy guide, which draws the same rows."
        )
    for part, is_used, known in (
        (f"--method {method}", True, abilities.METHODS[method]),
        ("--nest", request.named("nest"), abilities.NESTED_RACE),
        ("--cluster or --sum-duplicates", request.merges_rows, abilities.MERGED_ROWS),
    ):
        if is_used and (option := request.first_beyond(known)):
            yield f"{option} does not work with {part}. Leave out one or the other."
