"""Reads `name=expression` into a tree in which each call of a random function is marked."""

import difflib
import itertools
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass

from sqlglot import Dialect, Token, TokenType, exp
from sqlglot.errors import SqlglotError

from sqlsampler import _limits
from sqlsampler._errors import UsageError
from sqlsampler._generate import limits
from sqlsampler._spec.names import Name, checked_text, parse_name
from sqlsampler._spec.user_sql import parse_expression
from sqlsampler._sql.translate.kinds import bare

_NAME = r'"(?:[^"]|"")*+"|[^=,"()<>!\']++'
_HEAD = re.compile(rf"\s*+(?:{_NAME})\s*+(?:,\s*+(?:{_NAME})\s*+)*+=")
_MARK = re.compile(r"sqlsampler_call_(\d+)_(\w+)")
_SYNONYMS = {"random": "uniform", "rand": "uniform", "gen_random_uuid": "uuid", "uuidv4": "uuid"}
_NOT_VALUES = (exp.Placeholder, exp.Parameter, exp.Columns, exp.PositionalColumn, exp.Alias)


@dataclass(frozen=True)
class Definition:
    """One argument of `generate`: one column, or several from one function."""

    names: tuple[Name, ...]
    tree: exp.Expr
    text: str
    marked: str = ""
    """The text from which the tree was parsed, in which the calls are renamed."""

    @property
    def label(self) -> str:
        return f"The column {_shortened(','.join(name.text for name in self.names))!r}"


@dataclass(frozen=True)
class Call:
    function: str
    number: str
    """Its place among the calls of its column, from 1 in the order written. UUIDs count apart."""
    node: exp.Expr

    def arguments(
        self, parameters: Collection[str], required: Iterable[str]
    ) -> dict[str, exp.Expr]:
        """Match the arguments, by position or as `name := value`, with their parameters."""
        given: dict[str, exp.Expr] = {}
        usage = f"Write {self.function}({', '.join(parameters)})."
        for position, node in itertools.zip_longest(parameters, self.node.expressions):
            if node is None:
                break
            is_named = isinstance(node, exp.PropertyEQ | exp.Kwarg)
            name = node.this.name.lower() if is_named else position
            if name not in parameters:
                fault = f"no parameter {name!r}" if is_named else "too many arguments"
                raise UsageError(f"{self.function}() has {fault}. {usage}")
            if name in given:
                raise UsageError(f"{self.function}() is given {name} twice. {usage}")
            given[name] = node.expression if is_named else node
        for name in required:
            if name not in given:
                raise UsageError(f"{self.function}() needs its {name}. {usage}")
        return given

    def items(self, parameter: str, node: exp.Expr) -> list[exp.Expr]:
        if not isinstance(node, exp.Array) or not node.expressions:
            raise UsageError(f"In {self.function}(), {parameter} must be a list, as in [1, 2].")
        return list(node.expressions)


def call_at(node: exp.Expr) -> Call | None:
    mark = _MARK.fullmatch(node.name) if isinstance(node, exp.Anonymous) else None
    return Call(mark[2], mark[1], node) if mark else None


def is_once_a_row(node: exp.Expr) -> bool:
    """Whether a call can be computed in a step of its own, before the expression around it."""
    is_method = isinstance(node.parent, exp.Dot) and node.arg_key != "this"
    while node.parent and not isinstance(node, exp.Query | exp.Lambda):
        if isinstance(node.parent, exp.Comprehension) and node.arg_key != "iterator":
            return False
        node = node.parent
    return not is_method and not isinstance(node, exp.Query | exp.Lambda)


def parse_definitions(
    columns: object, functions: Collection[str], is_seeded: bool
) -> tuple[Definition, ...]:
    """Read one `name=expression`, a list of them, or a mapping from names to expressions."""
    definitions: list[Definition] = []
    seen: set[str] = set()
    for head, body in _pairs(columns):
        names = tuple(parse_name(each.strip(), "A column") for each in re.findall(_NAME, head))
        if not names:
            raise UsageError("A column holds an empty name.")
        for name in names:
            if name.text.casefold() in seen:
                raise UsageError(f"Two columns are named {name.text!r}. Rename one.")
            seen.add(name.text.casefold())
        if len(seen) > _limits.COLUMNS:
            raise UsageError(f"That is more than the limit of {_limits.COLUMNS:,} columns.")
        label = Definition(names, exp.Null(), body).label
        marked = _marked(body, [*functions, "uuid"] if is_seeded else functions)
        definitions.append(
            Definition(names, _parse(marked, label, functions), body.strip(), marked)
        )
    if not definitions:
        raise UsageError("Give at least one column, such as 'x=normal(0, 1)'.")
    return tuple(definitions)


def _pairs(columns: object) -> Iterator[tuple[str, str]]:
    if isinstance(columns, Mapping):
        texts: Iterable[object] = (
            f"{checked_text(name, 'A column')}={checked_text(body, f'The column {name!r}')}"
            for name, body in columns.items()
        )
    elif isinstance(columns, Iterable) and not isinstance(columns, str | bytes | set | frozenset):
        texts = columns
    else:
        texts = [columns]
    length = 0
    for each in texts:
        text = checked_text(each, "A column")
        length += len(text)
        if length > _limits.SQL_CHARACTERS:
            raise UsageError(
                f"The columns are over the limit of {_limits.SQL_CHARACTERS:,} characters."
            )
        head = _HEAD.match(text)
        if re.match(r"\s*[\w+]+://", text):
            raise UsageError("A column is name=expression, not a URL. The database's goes in --db.")
        if not head:
            raise UsageError(
                f"Write a column as name=expression, such as 'x=normal(0, 1)', "
                f"not {_shortened(text)!r}."
            )
        yield re.sub(r'(^|,)\s+(?=")|(?<=")\s+(?=,|$)', r"\1", head[0][:-1]), text[head.end() :]


def _parse(marked: str, label: str, functions: Collection[str]) -> exp.Expr:
    try:
        tree = parse_expression(marked, label, "duckdb").tree
    except UsageError as error:
        raise UsageError(_MARK.sub(r"\2", str(error))) from None
    holder = exp.Paren(this=tree)
    pending = [(tree, 1)]
    while pending:
        node, depth = pending.pop()
        if depth > limits.DEPTH:
            raise UsageError(f"{label} nests over the limit of {limits.DEPTH} operators.")
        if (inner := _lone_value(node)) is not None:
            node = node.replace(exp.Paren(this=inner))
        if isinstance(node, exp.DateAdd) and not node.unit:
            # sqlglot would write date_add(d, 3) back with an INTERVAL, which gives a timestamp.
            start = exp.cast(node.this, "date") if node.expression.is_int else node.this
            node = node.replace(exp.Paren(this=start + node.expression))
        _check(node, label)
        _note_name(node, marked)
        _check_spelling(node, functions)
        pending += [(child, depth + 1) for child in node.iter_expressions()]
    parsed = bare(holder.this.pop())
    return parsed.subquery() if isinstance(parsed, exp.Select | exp.SetOperation) else parsed


def _note_name(node: exp.Expr, text: str) -> None:
    """Keep the name by which a function was called, which tells DuckDB's from an engine's own."""
    if not isinstance(node, exp.Func) or isinstance(node, exp.Anonymous):
        return
    if "start" in node.meta:
        node.meta["written"] = text[node.meta["start"] : node.meta["end"] + 1].lower()
    elif f"{node.sql_name()}(" in text.upper():
        node.meta["written"] = node.sql_name().lower()


def _marked(text: str, functions: Collection[str]) -> str:
    """Rename our functions, since sqlglot gives some of the names another meaning."""
    try:
        tokens = Dialect.get_or_raise("duckdb").tokenize(text)
    except SqlglotError:
        return text
    parts: list[str] = []
    done = 0
    calls, uuids = itertools.count(1), itertools.count(1)
    for token, following in itertools.pairwise(tokens):
        word = token.text.lower()
        if _MARK.fullmatch(token.text):
            raise UsageError(f"The name {token.text!r} is reserved.")
        word = _SYNONYMS.get(word, word)
        is_word = token.token_type in (TokenType.VAR, TokenType.IDENTIFIER, TokenType.UUID)
        if is_word and word in functions and following.token_type == TokenType.L_PAREN:
            number = next(uuids if word == "uuid" else calls)
            parts.append(f"{text[done : token.start]}sqlsampler_call_{number}_{word}")
            done = token.end + 1
        elif token.token_type == TokenType.INTERVAL and _has_unit(following):
            # sqlglot would take the unit out of the quotes, where '1.5 days' loses its half.
            spelled = text[following.start : following.end + 1]
            parts.append(f"{text[done : token.start]}CAST({spelled} AS INTERVAL)")
            done = following.end + 1
    return "".join(parts) + text[done:]


def _has_unit(token: Token) -> bool:
    return token.token_type == TokenType.STRING and any(map(str.isalpha, token.text))


def _lone_value(node: exp.Expr) -> exp.Expr | None:
    """Return the x of `(SELECT x)`, which an engine would evaluate once for all rows."""
    select = node.this if isinstance(node, exp.Subquery) else None
    if not isinstance(select, exp.Select) or len(select.expressions) != 1:
        return None
    has_clauses = any(value for key, value in select.args.items() if key != "expressions")
    return None if has_clauses else select.expressions[0].unalias()


def _check(node: exp.Expr, label: str) -> None:
    call = call_at(node)
    if call and not is_once_a_row(node):
        raise UsageError(
            f"{label} calls {call.function}() where it would not be drawn once a row. For one "
            "value, give the call a column of its own. For several, write each call out, as in "
            "[uniform(), uniform()]."
        )
    is_aggregate = isinstance(node, exp.AggFunc) and not node.find_ancestor(exp.Window, exp.Query)
    if is_aggregate:
        raise UsageError(f"{label} must have a value for each row. Give its aggregate an OVER ().")
    is_odd = isinstance(node, _NOT_VALUES) or (isinstance(node, exp.Column) and node.is_star)
    if is_odd and not node.find_ancestor(exp.Query):
        raise UsageError(f"{label} must be made of columns, constants and functions.")
    if isinstance(node, exp.Literal) and node.is_number:
        try:
            float(node.name)
        except ValueError:
            raise UsageError(f"{label} holds {node.name!r}, which is not a number.") from None


def _check_spelling(node: exp.Expr, functions: Collection[str]) -> None:
    """Catch a slip in one of our names. Any other unknown function is left to the engine."""
    if isinstance(node, exp.Anonymous) and not call_at(node):
        for near in difflib.get_close_matches(node.name.lower(), functions, n=1, cutoff=0.8):
            if near[0] == node.name[0].lower() and not node.name.lower().startswith(f"{near}_"):
                raise UsageError(f"There is no function {node.name}(). Did you mean {near!r}?")


def _shortened(text: str) -> str:
    return text if len(text) <= 80 else f"{text[:77]}..."
