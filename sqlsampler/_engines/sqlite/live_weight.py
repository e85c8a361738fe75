"""Proves that an expression depends on one row of a SQLite table, and on nothing else."""

import uuid
from collections.abc import Iterator

import sqlglot
from sqlglot import TokenType, exp
from sqlglot.tokens import Token

from sqlsampler._connection.driver import Driver
from sqlsampler._errors import EngineError
from sqlsampler._live import rules
from sqlsampler._spec.names import quoted
from sqlsampler._spec.user_sql import UserSQL

_DETERMINISTIC = 0x800
_TIMES = {
    **dict.fromkeys(("date", "time", "datetime", "julianday", "unixepoch", "timediff"), 0),
    "strftime": 1,
}
"""Where each one's time stands. Each is deterministic until an argument asks for the clock."""
_NOW = ("now", "subsec", "subsecond")
_ZONES = ("localtime", "utc")


def why_unstable(driver: Driver, table: str, unsteady: set[str], weight: UserSQL) -> str | None:
    """`unsteady` holds the names of a rowid that VACUUM may renumber."""
    tokens = sqlglot.tokenize(weight.text, "sqlite")
    # Only what depends on its row alone may define a partial index. EXPLAIN makes none.
    column = quoted(driver.table_columns(table)[0].name)
    index = f"CREATE INDEX sqlsampler_{uuid.uuid4().hex} ON {table} ({column})"
    try:
        driver.rows(f"EXPLAIN {index} WHERE ({weight.text})")
    except EngineError as error:
        if "non-deterministic" in str(error):
            return _changing(driver, tokens)
        if "subqueries" in str(error) or "misuse of" in str(error):
            return rules.OTHER_ROWS
        raise
    if any(each.name.lower() in unsteady for each in weight.tree.find_all(exp.Column)):
        return "reads the rowid, which VACUUM can change"
    for name, arguments in _calls(tokens):
        if name not in _TIMES:
            continue
        if len(arguments) <= _TIMES[name]:
            return rules.CLOCK
        for place, argument in enumerate(arguments[_TIMES[name] :]):
            words = _ZONES if place and name != "timediff" else _NOW
            text = weight.text[argument[0].start : argument[-1].end + 1]
            # A column can hold such a word too.
            holds = f"SELECT 1 FROM {table} WHERE lower({text}) IN {words} LIMIT 1"
            is_written = any(
                x.token_type == TokenType.STRING and x.text.lower() in words for x in argument
            )
            if is_written or driver.rows(holds):
                return rules.CLOCK if words is _NOW else "reads the writer's time zone"
    return None


def _changing(driver: Driver, tokens: list[Token]) -> str:
    listed = driver.rows("SELECT name, flags FROM pragma_function_list WHERE type = 's'")
    changing = {name for name, flags in listed if not flags & _DETERMINISTIC}
    called = changing.intersection(name for name, _ in _calls(tokens))
    if called:
        return rules.CHANGING.format(min(called))
    is_clock = any(each.text.lower().startswith("current_") for each in tokens)
    return rules.CLOCK if is_clock else "calls a function that is not deterministic"


def _calls(tokens: list[Token]) -> Iterator[tuple[str, list[list[Token]]]]:
    """Yield each call's name and arguments, as written: sqlglot's tree rewrites those of dates."""
    opened: list[tuple[str, list[list[Token]]]] = []
    for previous, token in zip([tokens[0], *tokens], tokens, strict=False):
        if token.token_type == TokenType.R_PAREN:
            name, arguments = opened.pop()
            yield name, [each for each in arguments if each]
        for depth, (_, arguments) in enumerate(opened, 1):
            if token.token_type == TokenType.COMMA and depth == len(opened):
                arguments.append([])
            else:
                arguments[-1].append(token)
        if token.token_type == TokenType.L_PAREN:
            opened.append((previous.text.lower(), [[]]))
