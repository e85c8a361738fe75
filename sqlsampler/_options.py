"""The table of options. The command line, the Python signatures and the messages all follow it.

An entry point takes only the options that name it. `make generated` writes them into the signatures
and docstrings of the Python functions.
"""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["flag", "choice", "count", "number", "name", "names", "text", "texts", "any"]

Role = Literal["group", "identity", "shown", "label", "number", "order", "filter", "wide"]
"""What a draw does with a column. Files, frames, SQLAlchemy and `check` find columns by this.

| Role | The draw | As for |
|---|---|---|
| group | draws from the rows that share it | --by |
| identity | tells candidates apart by it, and hashes it under a seed | --item, --key, --cluster |
| shown | only gives it back | --keep |
| label | compares it for equality, as it is stored | --nest |
| number | computes with it | --weight |
| order | sorts by it | --priority, a row's position |
| filter | keeps the rows that meet it | --where |
| wide | takes one item's weights from it | --items |
"""


@dataclass(frozen=True)
class Option:
    name: str
    kind: Kind
    """How its value is checked. "any" leaves that to whatever reads it."""
    entry_points: str
    """The entry points that take it, separated by spaces."""
    help: str
    """In the shell's spelling. Other entry points get it in their own."""
    metavar: str = ""
    choices: tuple[str, ...] = ()
    """The first is the default."""
    annotation: str = ""
    """Its type in Python, where the kind does not say."""
    flags: str = ""
    """Its spellings in the shell, if they are not its name."""
    why_not: str = ""
    """Why `live` does not take it."""
    in_shell: bool = True
    role: Role | None = None
    """If it names columns of a draw's source. That puts them in the table of columns."""

    @property
    def flag(self) -> str:
        return self.flags.split()[0] if self.flags else f"--{self.name.replace('_', '-')}"

    @property
    def is_on(self) -> bool:
        """Whether it holds unless it is turned off, as `audit` does until --no-audit."""
        return self.flag == f"--no-{self.name}"

    def is_taken_by(self, entry_point: str) -> bool:
        return entry_point in self.entry_points.split()


RACE_STRATEGIES = ("self-join", "window", "aggregate")
INVERSION_STRATEGIES = ("bisection", "guide", "lookup")

_DRAW = "sql run check sqlalchemy"
_DBT = f"{_DRAW} dbt"
_LIVE = f"{_DBT} live"
_ASSIGN = "assign assign_sql sqlalchemy_assign dbt_assign"
_FILE = "run check generate assign verify"
_ONE_WINNER = "a live table holds one winner for each group"
_WHOLE_GROUP = "every write would change it for the whole group"
_PLAIN_RACE = "a live table holds the winners of the plain race"

# fmt: off
GROUPS: dict[str, list[Option]] = {
    "What to draw": [
        Option("by", "names", f"{_LIVE} {_ASSIGN}",
               "Draw for each group of rows that share this column.", "COL", role="group"),
        Option("item", "names", _LIVE,
               "The column that holds what is drawn. With none, whole rows are.", "COL",
               role="identity"),
        Option("cluster", "names", f"{_DRAW} assign assign_sql sqlalchemy_assign",
               "Take the rows that share this column as one, and keep them together.",
               "COL", why_not="a live table draws an --item", role="identity"),
        Option("weight", "name", _LIVE, "The column of weights. With none, all are equal.", "COL",
               role="number"),
        Option("weight_sql", "text", _LIVE, "The weights, as an expression in SQL.", "EXPR",
               role="number"),
        Option("scale", "choice", _LIVE, "Use log for utilities, logits and log-probabilities.",
               choices=("linear", "log")),
        Option("query", "text", "sql run check assign assign_sql",
               "Read this query instead of SOURCE.",
               "SELECT", why_not="triggers need a table, whose rows --weight-sql can filter"),
        Option("where", "text", _DRAW, "Only the rows that meet this condition in SQL take part.",
               "EXPR", why_not="--weight-sql can give the other rows a weight of 0", role="filter"),
    ],
    "In what order": [
        Option("priority", "names", _DRAW,
               "Draw lower values of this column first, and at random among equal ones.", "COL",
               why_not=_PLAIN_RACE, role="order"),
        Option("order_by", "names", _DRAW,
               "Take a systematic sample, with the rows in the order of this column.", "COL",
               why_not=_PLAIN_RACE, role="order"),
    ],
    "Nested logit": [
        Option("nest", "name", _DRAW, "Items that share this column are close substitutes.", "COL",
               why_not=_PLAIN_RACE, role="label"),
        Option("nest_scale", "any", _DRAW,
               "From near 0, for perfect substitutes, to 1, for no nest. A number or a column.",
               "L", annotation="float | str | None", why_not=_PLAIN_RACE, role="number"),
    ],
    "What to generate": [
        Option("rows", "count", "generate generate_sql",
               "Make this many rows, numbered from 1 in row_id.", "N"),
        Option("source", "any", "generate generate_sql",
               "Or add the columns to the rows of this table, file or frame.", "TABLE",
               annotation="Any", flags="--from"),
    ],
    "What to assign": [
        Option("arms", "texts", _ASSIGN, "The arms, each with its weight unless that is 1.",
               "A=5,B=5,off=90"),
        Option("name", "name", _ASSIGN, "The new column. The default is arm.", "COL"),
        Option("exact", "flag", _ASSIGN, "Give each arm its quota of the rows, or of each block."),
    ],
    "How many": [
        Option("n", "count", _DBT, "Draw this many from each group.", "N", flags="-n",
               why_not=_ONE_WINNER),
        Option("fraction", "number", _DBT, "Draw this share of each group, rounded up.", "F",
               why_not=_ONE_WINNER),
        Option("n_column", "name", _DBT, "Take each group's number from this column.", "COL",
               why_not=_ONE_WINNER, role="number"),
        Option("total", "count", _DRAW, "Split this many among the groups, by their sizes.", "N",
               why_not=_ONE_WINNER),
        Option("allocate", "name", _DRAW,
               "Split --total among the groups by this column's sums. It still counts rows.", "COL",
               why_not=_ONE_WINNER, role="number"),
        Option("at_least", "count", _DRAW, "Give each group this many of --total, if it has them.",
               "N", why_not=_ONE_WINNER),
        Option("cost", "name", _DRAW, "What each row uses of the budget that --up-to gives.", "COL",
               why_not=_ONE_WINNER, role="number"),
        Option("up_to", "any", _DRAW,
               "Draw until a row would pass this budget for its group. A number or a column.", "B",
               annotation="float | str | None", why_not=_ONE_WINNER, role="number"),
        Option("epochs", "flag", _DRAW, "Go through a group again when it has run out.",
               why_not=_ONE_WINNER),
        Option("all", "flag", _DRAW, "Draw nothing: give every eligible row with its probability.",
               why_not=_ONE_WINNER),
        Option("replace", "flag", _DRAW, "Draw with replacement.", why_not=_ONE_WINNER),
        Option("each", "any", f"{_DBT} verify",
               "Draw for each row of a second table, named with its keys: 'people(id)'.",
               "'TABLE(KEY, ...)'", annotation="str | tuple[Any, str | Sequence[str]] | None",
               why_not=_ONE_WINNER),
        Option("replicates", "count", _DBT, "Repeat the whole sample this many times.", "R",
               why_not=_ONE_WINNER),
    ],
    "The same rows again": [
        Option("seed", "any", f"{_LIVE} generate generate_sql {_ASSIGN}",
               "Give the same rows every time, on every engine.", "TEXT",
               annotation="Seed | None"),
        Option("key", "names", f"{_DBT} generate generate_sql {_ASSIGN}",
               "The column that identifies a whole row under a seed.", "COL",
               why_not="a live table draws an --item", role="identity"),
        Option("hash", "choice", f"{_LIVE} generate generate_sql {_ASSIGN}",
               "How a seed is mixed. native is faster, but is one engine's own.",
               choices=("md5", "sha256", "native")),
    ],
    "Columns of the result": [
        Option("keep", "names", _LIVE, "Carry this column too, or '*' for all.", "COL",
               role="shown"),
        Option("numbered", "flag", _DRAW, "Add each row's or cluster's place in the draw.",
               why_not=_ONE_WINNER),
        Option("probability", "flag", _DBT, "Add the item's share of its group's weight.",
               why_not=_WHOLE_GROUP),
        Option("logsum", "flag", _DRAW, "Add the logarithm of the group's total weight.",
               why_not=_WHOLE_GROUP),
        Option("sampling_weight", "flag", _DBT,
               "Add the weight that makes estimated totals unbiased.", why_not=_WHOLE_GROUP),
        Option("base_weight", "name", _DRAW,
               "Multiply the sampling weight by this column, an earlier stage's.", "COL",
               why_not=_WHOLE_GROUP, role="number"),
        Option("rnd2", "flag", _LIVE, "Add the winning key."),
        Option("ignore_index", "flag", "run generate assign",
               "Renumber a frame's rows. By default only whole rows keep their labels.",
               annotation="bool | None", in_shell=False),
    ],
    "Where": [
        Option("dialect", "text", "sql generate_sql assign_sql",
               "The engine to write for. The default is duckdb.", "NAME"),
        Option("plugin", "flag", "sql",
               "Call the compiled plugin, which the engine must have loaded.",
               why_not="a trigger must work for every client"),
        Option("dbt", "flag", "sql generate_sql assign_sql",
               "Print a dbt model. A table is then ref('model') or source('name', 'table')."),
        Option("db", "any", "sql run check generate generate_sql live assign assign_sql verify",
               "The database: a URL such as sqlite:///x.db, or in Python a connection.", "URL",
               annotation="Any"),
        Option("output", "any", "run generate assign",
               "Write a file, in the format that its name ends in.", "FILE",
               annotation="str | os.PathLike[str] | None", flags="-o --output"),
        Option("format", "choice", "shell",
               "What goes to standard output. By default a table on a terminal, or else csv.",
               choices=("csv", "tsv", "json", "jsonl", "parquet", "xlsx", "table")),
        Option("into", "text", "run generate live assign",
               "Create this table in the database.", "TABLE"),
        Option("overwrite", "flag", "run generate live assign",
               "Replace that table if it exists."),
        Option("append", "flag", "run generate assign",
               "Add the rows to that table if it exists.", why_not="triggers fill the table"),
        Option("receipt", "any", "run assign",
               "Also write a receipt, with which anyone can repeat the draw.", "FILE",
               annotation="str | os.PathLike[str] | None", why_not="its rows keep changing"),
        Option("audit", "flag", "run generate assign",
               "With --no-audit, the source is not first read for faults. The query's guards stay.",
               flags="--no-audit"),
        Option("drop", "flag", "live", "Remove the live table, and all that keeps it."),
    ],
    "The check": [
        Option("plot", "any", "check", "Draw observed against expected counts, as .png or .svg.",
               "FILE", annotation="str | os.PathLike[str] | None"),
        Option("budget", "count", "check",
               "The most random numbers to spend. The default is 5,000,000.", "N"),
    ],
    "The receipt": [
        Option("result", "any", "verify", "Also compare this copy of the result.", "FILE",
               annotation="Any"),
        Option("allow_sql", "flag", "verify", "Run the SQL that the receipt holds."),
    ],
    "Odd weights": [
        Option("on_invalid", "choice", _LIVE, "What a negative, NaN or infinite weight does.",
               choices=("error", "skip")),
        Option("sum_duplicates", "flag", _DBT,
               "Merge the rows of one group and item, and add up their weights.",
               why_not="each item must be one row"),
        Option("temperature", "number", _LIVE,
               "Above 1 flattens the weights, below 1 sharpens them, below 0 favours the least.",
               "C"),
        Option("greedy", "flag", _LIVE, "No noise: the greatest weight wins."),
    ],
    "Reading files": [
        Option("wide", "flag", "run check", "SOURCE has a column of weights for each item."),
        Option("items", "texts", _DRAW,
               "The columns of a wide table that are items, separated by commas.", "A,B,C",
               role="wide"),
        Option("no_header", "flag", _FILE,
               "The file has no header: its columns are column1, column2 and so on."),
        Option("header_line", "count", _FILE,
               "The line or row of the header, counted from 1. All below it is data.", "N"),
        Option("sheet", "texts", _FILE, "The sheet to read. A second is that of --each.", "NAME"),
        Option("encoding", "text", _FILE, "A text file's encoding, such as cp1251.", "NAME"),
        Option("delimiter", "text", _FILE, "What separates a text file's columns.", "CHAR"),
        Option("quoting", "choice", _FILE, "How a text file writes a quote. Spaces are then kept.",
               choices=("double", "backslash", "none")),
        Option("decimal", "choice", _FILE, "The decimal mark, where 1,234 could be read two ways.",
               choices=(".", ",")),
    ],
    "Methods, and the paper's forms": [
        Option("method", "choice", _LIVE,
               "By default the race; with --replace or --each, inversion.",
               choices=("race", "inversion", "alias", "chain", "pps", "pareto", "poisson")),
        Option("family", "choice", f"{_DRAW} live",
               "The form of RND2. All four choose the same rows.",
               choices=("gumbel", "frechet", "exponential", "canonical")),
        Option("quantile", "text", f"{_DRAW} live",
               "For the canonical family: an increasing function of u.", "EXPR"),
        Option("strategy", "choice", _LIVE, "The form of the SQL. It never changes the law.",
               choices=("auto", *RACE_STRATEGIES, *INVERSION_STRATEGIES)),
    ],
}
# fmt: on

OPTIONS = {option.name: option for group in GROUPS.values() for option in group}

METHODS = {
    "race": "One draw, or a random order, by weight. The default.",
    "inversion": "Many draws with replacement. The default with --replace or --each.",
    "alias": "The same by Walker's table, at a constant cost for each draw.",
    "chain": "The same for several --item columns, one after another.",
    "pps": "Exactly n items, each included in proportion to its weight.",
    "pareto": "Nearly the same, and a greater n extends the sample.",
    "poisson": "Each item is included by itself, so the size is random.",
}
"""What each is for."""

_IN_ASSIGN = {
    "by": "With --exact, the blocks: rows that share this column meet the quotas together.",
    "cluster": "Give the rows that share this column one arm.",
    "key": "The column that identifies a row, which then keeps its arm under a seed.",
    "seed": "Give the same arms every time, on every engine.",
}


def options_of(entry_point: str) -> list[Option]:
    return [option for option in OPTIONS.values() if option.is_taken_by(entry_point)]


def help_of(option: Option, entry_point: str) -> str:
    return _IN_ASSIGN.get(option.name, option.help) if "assign" in entry_point else option.help
