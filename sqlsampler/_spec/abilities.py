"""The options that each method, route and shortcut can serve.

A request that holds any other is refused, or does without the shortcut. So a new option is refused
everywhere until it is listed here, and is never ignored. A name in a shared set counts for every
part that uses the set.
"""

_ROWS = {"by", "item", "key", "keep", "each", "seed", "hash"}
_WEIGHTS = {"weight", "weight_sql", "scale", "temperature", "on_invalid"}
_SIZES = {"n", "n_column", "fraction", "total"}
_BASIC = _ROWS | _WEIGHTS | _SIZES | {"probability", "logsum", "method", "strategy"}

_WIDE = {"wide", "items"}
_MERGING = {"cluster", "sum_duplicates"}
_NESTS = {"nest", "nest_scale"}
SAMPLES = {"replicates", "sampling_weight", "base_weight"}
_RACE = {"greedy", "rnd2", "family", "quantile", "replace"}
_ANY_METHOD = _BASIC | _WIDE | _MERGING | SAMPLES | {"allocate", "all"}

METHODS = {
    "race": _ANY_METHOD | _RACE | _NESTS,
    **dict.fromkeys(("inversion", "alias", "chain"), _ANY_METHOD | {"replace"}),
    **dict.fromkeys(("pps", "pareto", "poisson"), _ANY_METHOD),
}
NESTED_RACE = _BASIC | _NESTS | SAMPLES | {"rnd2", "all"}
CENSUS = _BASIC | _WIDE | _MERGING | _NESTS | {"allocate", "all", "family", "quantile"}
MERGED_ROWS = _ANY_METHOD | _RACE
WIDE_SOURCE = _BASIC | _WIDE | _RACE | {"replicates", "sampling_weight", "all", "sum_duplicates"}

_IN_STEPS = _BASIC | SAMPLES | _RACE | _NESTS | {"allocate"}
ROUTES = {
    "listed": _IN_STEPS | _WIDE | {"all", "sum_duplicates"},
    "packed": _IN_STEPS | {"all"},
    "joined": _IN_STEPS | {"all"},
    "members": _IN_STEPS | _MERGING | {"all"},
    "positions": _IN_STEPS | {"sum_duplicates"},
    "one step": _WEIGHTS | {"keep", "n", "greedy", "family"},
}
ONE_STEP_WITH_QUALIFY = ROUTES["one step"] | {"by", "fraction"}

SIZED_LAST = {"fraction", "item", "key", "keep", "seed", "hash", "probability", "logsum"}
SIZED_LAST |= _WEIGHTS | _WIDE | _MERGING | {"greedy", "rnd2", "family", "quantile"}
"""The shortcut that makes --fraction a LIMIT."""

READS_U_ONCE = _ROWS | _WEIGHTS | _SIZES | _WIDE | {"allocate", "probability", "logsum"}
READS_U_ONCE |= {"strategy", "sum_duplicates", "replicates", "replace", "family"}
"""What needs no seed where a random column may be drawn anew. Independent draws add SAMPLES."""

CHECKED = _ANY_METHOD | _RACE | _NESTS
"""What `check` knows the law of."""
