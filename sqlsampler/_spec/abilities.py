"""The options that each method, route and shortcut can serve.

A request that holds any other is refused, or does without the shortcut. So a new option is refused
everywhere until it is listed here, and is never ignored. A name in a shared set counts for every
part that uses the set.
"""

_ROWS = {"by", "item", "key", "keep", "each", "seed", "hash", "where", "numbered"}
_WEIGHTS = {"weight", "weight_sql", "scale", "temperature", "on_invalid"}
_SIZES = {"n", "n_column", "fraction", "total", "at_least"}
_BASIC = _ROWS | _WEIGHTS | _SIZES | {"probability", "logsum", "method", "strategy"}

_WIDE = {"wide", "items"}
_MERGING = {"cluster", "sum_duplicates"}
_NESTS = {"nest", "nest_scale"}
SAMPLES = {"replicates", "sampling_weight", "base_weight"}
_RACE = {"greedy", "rnd2", "family", "quantile", "replace"}
_QUEUE = {"priority", "cost", "up_to", "epochs"}
_ORDERED = _QUEUE | {"order_by"}
_ANY_METHOD = _BASIC | _WIDE | _MERGING | SAMPLES | {"allocate", "all"}

METHODS = {
    "race": _ANY_METHOD | _RACE | _NESTS | _QUEUE,
    **dict.fromkeys(("inversion", "alias", "chain"), _ANY_METHOD | {"replace"}),
    **dict.fromkeys(("pareto", "poisson"), _ANY_METHOD),
    "pps": _ANY_METHOD | {"order_by"},
}
_IN_A_QUEUE = _BASIC | _WIDE | _MERGING | _RACE | _QUEUE | {"allocate", "replicates"}
QUEUES = {
    "priority": _IN_A_QUEUE - {"probability", "logsum"},
    **dict.fromkeys(("up_to", "epochs"), _IN_A_QUEUE - {"replace"}),
}
"""Beside each of these, what keeps its meaning."""
NESTED_RACE = _BASIC | _NESTS | SAMPLES | {"rnd2", "all"}
CENSUS = _BASIC | _WIDE | _MERGING | _NESTS | {"allocate", "all", "family", "quantile"}
CENSUS -= {"numbered"}
MERGED_ROWS = _ANY_METHOD | _RACE | _ORDERED
WIDE_SOURCE = _BASIC | _WIDE | _RACE | {"replicates", "sampling_weight", "all", "sum_duplicates"}
WIDE_SOURCE |= {"epochs"}

_IN_STEPS = _BASIC | SAMPLES | _RACE | _NESTS | _ORDERED | {"allocate"}
ROUTES = {
    "listed": _IN_STEPS | _WIDE | {"all", "sum_duplicates"},
    "packed": _IN_STEPS | {"all"},
    "joined": _IN_STEPS | {"all"},
    "members": _IN_STEPS | _MERGING | {"all"},
    "positions": _IN_STEPS | {"sum_duplicates"},
    "one step": _WEIGHTS | {"keep", "n", "greedy", "family", "where"},
}
ONE_STEP_WITH_QUALIFY = ROUTES["one step"] | {"by", "fraction"}

SIZED_LAST = {"fraction", "item", "key", "keep", "seed", "hash", "probability", "logsum"}
SIZED_LAST |= _WEIGHTS | _WIDE | _MERGING | {"greedy", "rnd2", "family", "quantile"}
SIZED_LAST |= {"where", "numbered"}
"""The shortcut that makes --fraction a LIMIT. With a `cutoff`, it serves --by too."""

_INVERTED = {"item", "key", "keep", "seed", "hash", "numbered", "n", "replace", "method"}
_INVERTED |= SAMPLES | {"probability"}
EQUAL_SHARES = _INVERTED | _SIZES | {"by", "each", "where", "cluster", "allocate", "logsum"}
"""The shortcut by which inversion works out a draw's item, with no intervals."""
FEW_DRAWS = _INVERTED | (_WEIGHTS - {"weight_sql"})
"""The shortcut of few_draws.py. It reads the source several times, so none of these is SQL."""

REPEATED = {"by", "item", "key", "cluster", "keep", "seed", "hash", "weight", "scale", "n"}
REPEATED |= {"fraction", "n_column", "total", "allocate", "at_least", "replace", "temperature"}
REPEATED |= {"numbered", "probability", "logsum", "sampling_weight", "on_invalid", "ignore_index"}
"""The shortcut by which a small frame's query serves again, for another seed."""

READS_U_ONCE = _ROWS | _WEIGHTS | _SIZES | _WIDE | {"allocate", "probability", "logsum"}
READS_U_ONCE |= {"strategy", "sum_duplicates", "replicates", "replace", "family"}
READS_U_ONCE |= {"priority", "epochs"}
"""What needs no seed where a random column may be drawn anew. Independent draws add SAMPLES."""

CHECKED = _ANY_METHOD | _RACE | _NESTS | {"order_by"}
"""What `check` knows the law of."""
