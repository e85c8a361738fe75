"""Proves, from Postgres's own parse tree, that an expression depends on one row alone.

An index expression's test would be too strict: it refuses whatever depends on a setting, and our
triggers pin those.
"""

import contextlib
import re
import uuid
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from sqlsampler._engines.postgres.driver import Postgres
from sqlsampler._errors import EngineError
from sqlsampler._live import rules
from sqlsampler._spec.user_sql import UserSQL

_PURE = """TARGETENTRY VAR CONST FUNCEXPR NAMEDARGEXPR OPEXPR DISTINCTEXPR NULLIFEXPR
SCALARARRAYOPEXPR BOOLEXPR FIELDSELECT RELABELTYPE COERCEVIAIO ARRAYCOERCEEXPR CONVERTROWTYPEEXPR
COLLATEEXPR CASEEXPR CASEWHEN CASETESTEXPR ARRAYEXPR ROWEXPR ROWCOMPAREEXPR COALESCEEXPR MINMAXEXPR
NULLTEST BOOLEANTEST COERCETODOMAIN SUBSCRIPTINGREF JSONISPREDICATE JSONFORMAT JSONRETURNING
JSONVALUEEXPR JSONCONSTRUCTOREXPR JSONEXPR JSONBEHAVIOR XMLEXPR
CASE WHEN ARRAY ROW ROWCOMPARE COALESCE MINMAX COLLATE""".split()  # noqa: SIM905
"""The nodes that add nothing of their own. The last line has their names before version 15."""

_REASONS = {
    **dict.fromkeys(("SUBLINK", "AGGREF", "WINDOWFUNC", "GROUPINGFUNC"), rules.OTHER_ROWS),
    "SQLVALUEFUNCTION": "reads the clock or the session",
}

_PINNED = re.compile(
    r"""(date|time|timestamp|timestamptz)(_(eq|ne|lt|le|gt|ge|cmp|pl|mi)_\w+)?|interval_pl_\w+
    |date_(part|trunc|add|subtract)|extract|overlaps|make_timestamptz
    |to_(char|date|timestamp|number|jsonb?|tsvector)|\w*to_tsquery|ts_match_t[tq]|ts_headline
    |concat(_ws)?|format|textanycat|anytextcat|array_to_string|quote_(literal|nullable)
    |(row|array)_to_json|jsonb?_build_\w+|length|convert(_to|_from)?|numeric|money
    |(date|timestamp|timestamptz)_out|(interval|enum|cash|array|range|multirange)_(in|out)
    |record_out|domain_in""",
    re.VERBOSE,
)
"""Built-in functions that are not IMMUTABLE only because they follow a setting that we pin."""

_TYPE_FIELDS = """vartype consttype funcresulttype opresulttype resulttype casetype coalescetype
minmaxtype array_typeid refrestype row_typeid typeId""".split()  # noqa: SIM905
_BOOLEAN = "16"
_CLOCK_WORDS = re.compile(r"(?<![a-z])(now|today|tomorrow|yesterday)(?![a-z])", re.IGNORECASE)
_LITERAL = re.compile(r""""[^"]*"|('[^']*'|(\$\w*\$).*?\2)""", re.DOTALL)
_BAD_TIME = "22007"

# A time with a zone takes today's offset.
_FUNCTION = """SELECT proname, provolatile = 'i', pronamespace = 'pg_catalog'::regnamespace
  AND provolatile = 's' AND prorettype <> 'timetz'::regtype,
  proretset OR pronamespace = pg_my_temp_schema(), pronargs, proargdefaults::text
FROM pg_catalog.pg_proc WHERE oid = {}"""

# Postgres does not check that a function is IMMUTABLE as declared, so its text is read as well.
_BODY = """SELECT COALESCE(NULLIF(prosrc, ''), pg_get_functiondef(p.oid)) FROM pg_proc AS p
JOIN pg_language AS l ON l.oid = prolang WHERE p.oid = {} AND lanname IN ('sql', 'plpgsql')
  AND prokind = 'f' AND pronamespace <> 'pg_catalog'::regnamespace"""
_WORDS = re.compile(r"""--.*|/\*[\s\S]*?\*/|'[^']*'|(?:"([^"]+)"|(\w+))\s*(\()?""")
_OUTSIDE = re.compile(r"execute|localtime(stamp)?|current_(date|time\w*|user|role)|session_user")

_WITH_INNER_TYPES = """WITH RECURSIVE types (oid) AS (
  SELECT {}::oid UNION SELECT inner_type FROM types JOIN pg_type USING (oid)
  LEFT JOIN pg_range ON rngtypid = oid,
  unnest(ARRAY[typelem, typbasetype, rngsubtype]) AS inner_type)
SELECT {}::oid::text FROM types JOIN pg_type USING (oid)"""


@dataclass
class _Node:
    kind: str
    values: dict[str, str] = field(default_factory=dict)
    children: list[tuple[str, "_Node"]] = field(default_factory=list)

    def under(self, name: str) -> list["_Node"]:
        return [child for label, child in self.children if label == name]

    def result_type(self) -> str:
        for name in _TYPE_FIELDS:
            if name in self.values:
                return self.values[name]
        return self.under("arg")[0].result_type() if "COLLATE" in self.kind else _BOOLEAN


def why_unstable(driver: Postgres, table: str, weight: UserSQL) -> str | None:
    for found in _reasons(driver, _parse_tree(driver, table, weight.text).under("targetList")):
        return found
    # The parser has already turned 'now' into a constant. If it was a time, another word fails.
    other = _LITERAL.sub(lambda x: _CLOCK_WORDS.sub("qq", x[0]) if x[1] else x[0], weight.text)
    try:
        with driver.atomic():
            driver.rows(f"SELECT ({other}) FROM {table} LIMIT 0")
    except EngineError as error:
        if getattr(getattr(error.__cause__, "diag", None), "sqlstate", None) == _BAD_TIME:
            return rules.CLOCK
    return None


def _reasons(driver: Postgres, nodes: list[_Node]) -> Iterator[str]:
    for node in nodes:
        if node.kind not in _PURE:
            yield _REASONS.get(
                node.kind, f"has a part ({node.kind}) that may read more than its row"
            )
        if int(node.values.get("varattno", 0)) < 0:
            yield "reads a system column"
        for name in ("funcid", "opfuncid"):
            if name in node.values:
                yield from _of_call(driver, node.values[name], len(node.under("args")))
        if node.kind in ("COERCEVIAIO", "JSONEXPR"):
            yield from _of_cast(driver, node)
        yield from _reasons(driver, [child for _, child in node.children])


def _of_call(driver: Postgres, function: str, given: int | None = None) -> Iterator[str]:
    ((name, immutable, built_in, unfit, count, defaults),) = driver.rows(_FUNCTION.format(function))
    if unfit or not (immutable or (built_in and _PINNED.fullmatch(name))):
        yield rules.CHANGING.format(name)
    if defaults and given is not None and given < count:
        yield from _reasons(driver, _parsed(defaults).under(""))
    yield from (f"calls {name}(), which {found}" for found in _of_body(driver, function, set()))


def _of_body(driver: Postgres, function: str, seen: set[str]) -> Iterator[str]:
    """Yield what the text of a user's function shows that it reads, beside its arguments."""
    seen.add(function)
    for (body,) in driver.rows(_BODY.format(function)):
        is_query = False
        for exact, bare, is_call in _WORDS.findall(body):
            word = exact or bare.lower()
            name = f"convert_from(decode('{word.encode().hex()}', 'hex'), 'UTF8')::name"
            if _OUTSIDE.fullmatch(bare.lower()):
                yield f"uses {bare.upper()}"
            elif is_call:
                overloads = driver.rows(
                    f"SELECT oid::text, provolatile = 'i' FROM pg_proc WHERE proname = {name}"
                )
                pure = {oid for oid, immutable in overloads if immutable}
                if overloads and not (pure or _PINNED.fullmatch(word)):
                    yield rules.CHANGING.format(word)
                for oid in sorted(pure - seen):
                    yield from _of_body(driver, oid, seen)
            elif is_query and driver.rows(
                f"SELECT 1 FROM pg_class WHERE relname = {name} "
                "AND relkind IN ('r', 'p', 'v', 'm', 'f') "
                "AND relnamespace <> 'information_schema'::regnamespace"
            ):
                yield f"reads {word!r}"
            is_query = is_query or bare.lower() in ("from", "table")


def _of_cast(driver: Postgres, node: _Node) -> Iterator[str]:
    """Such a cast writes one type as text, and reads that as another."""
    results = [each.values["typid"] for each in node.under("returning")] or [node.result_type()]
    sides = [(each.result_type(), "typoutput") for each in node.under("arg")]
    for oid, side in [*sides, (results[0], "typinput")]:
        for (function,) in driver.rows(_WITH_INNER_TYPES.format(oid, side)):
            for found in _of_call(driver, function):
                is_time = re.search(r"\b(date|time\w*)_in\(", found)
                yield (
                    "casts text, which may say 'now', to a time (to_date is safe)"
                    if is_time
                    else found
                )


def _parse_tree(driver: Postgres, table: str, expression: str) -> _Node:
    """The server shows a tree only in a message, which needs no right to write."""
    # A statement that the driver has prepared is not parsed again, so each is new.
    name = f"sqlsampler_{uuid.uuid4().hex}"
    with (
        driver.atomic(),
        _messages(driver.connection) as messages,
        driver.setting("client_min_messages", "log"),
        driver.setting("debug_print_parse", "on"),
    ):
        driver.rows(f"SELECT ({expression}) AS {name} FROM {table} LIMIT 0")
    for message in messages:
        if "{QUERY" in message and name in message:
            return _parsed(message[message.index("{QUERY") :]).under("")[0]
    raise EngineError(
        "Postgres did not show how it reads --weight-sql. Store the weight in a column."
    )


@contextlib.contextmanager
def _messages(connection: Any) -> Iterator[list[str]]:
    found: list[str] = []

    def keep(notice: Any) -> None:
        found.append(notice.message_detail or "")

    with contextlib.ExitStack() as stack:
        if hasattr(connection, "add_notice_handler"):
            connection.add_notice_handler(keep)
            stack.callback(connection.remove_notice_handler, keep)
        else:
            stack.callback(setattr, connection, "notices", connection.notices)
            connection.notices = found
        yield found


def _parsed(text: str) -> _Node:
    """Read `{KIND :field value :field {KIND ...}}`, and return a node that holds it."""
    opened, labels = [_Node("")], [""]
    tokens = iter(re.findall(r"[{}()]|(?:\\.|[^\s{}()\\])+", text, re.DOTALL))
    for token in tokens:
        if token == "{":
            node = _Node(next(tokens))
            opened[-1].children.append((labels[-1], node))
            opened.append(node)
            labels.append("")
        elif token == "}":
            opened.pop()
            labels.pop()
        elif token.startswith(":"):
            labels[-1] = token[1:]
        else:
            opened[-1].values.setdefault(labels[-1], token)
    return opened[0]
