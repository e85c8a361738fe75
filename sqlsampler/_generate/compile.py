"""Turns a column's expression into named values: every call of a random function gets its own.

A call is lifted out of the CASE that holds it, so its parameters are made NULL in the rows that
the CASE would have spared: `CASE WHEN rate > 0 THEN exponential(1 / rate) END` must not fail.
"""

import functools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from sqlglot import exp

from sqlsampler._errors import UsageError
from sqlsampler._generate import limits, methods, repeatable, vectors
from sqlsampler._generate.columns import Call, Definition, call_at, is_once_a_row
from sqlsampler._generate.draw import Draw, Lets, uniforms_of
from sqlsampler._generate.law import FINITE, POSITIVE, Range
from sqlsampler._generate.laws import LAWS
from sqlsampler._generate.scope import Scope, checked_number
from sqlsampler._spec.constants import NotConstantError, evaluate, literal
from sqlsampler._spec.names import Name
from sqlsampler._spec.spec import Stream
from sqlsampler._sql import nodes
from sqlsampler._sql.translate import carry
from sqlsampler._sql.translate.kinds import ARITHMETIC, MOMENTS, as_double, bare, kind_of, of_kind

VECTORS = {"simplex": (), "dirichlet": ("alphas",), "multinormal": ("means", "covariance")}
FUNCTIONS = (*LAWS, "choice", "mixture", "rejection", *VECTORS)

_HIGH = Range(":x > :low AND :x <= 1e300", "a finite number above low")

_DATE = ". To draw a date, write DATE '2020-01-01' + integers(0, 366)"
_TIME = "To draw a time, write TIMESTAMP '2020-01-01' + uniform() * INTERVAL 366 DAY"

Mask = Callable[[exp.Expr], exp.Expr]
"""Wraps a value so that it is evaluated only in some rows, and is NULL in the others."""


@dataclass(frozen=True)
class Compiler:
    """Compiles expressions at one place of one column."""

    lets: Lets
    scope: Scope
    stream: Stream
    keys: tuple[Name, ...]
    column: str = ""
    masks: tuple[Mask, ...] = ()
    attempts: tuple[exp.Expr, ...] = ()
    """The attempt number of each rejection that this place is inside."""
    x: exp.Expr | None = None

    def define(self, definition: Definition) -> None:
        places = [replace(self, column=name.text.lower()) for name in definition.names]
        call = call_at(definition.tree)
        if call and call.function in VECTORS:
            values = [of_kind(each, "double") for each in _vector(places, call)]
        elif len(places) > 1:
            raise UsageError(
                f"{definition.label} has several names, which only {', '.join(VECTORS)} can fill."
            )
        else:
            values = [places[0].value(definition.tree)]
        for name, value in zip(definition.names, values, strict=True):
            self.lets.add(name, value)
            self.scope.define(name, kind_of(value))

    def value(self, node: exp.Expr) -> exp.Expr:
        """Return an expression in the target's SQL, which must be mentioned only once."""
        call = call_at(node.unnest())
        return self._called(call) if call else self._carried(self._bound(node))

    def number(self, node: exp.Expr, function: str, parameter: str) -> exp.Expr:
        """Return a parameter as a constant, or as a double that is cheap to repeat."""
        what, given = f"in {function}(), {parameter}", bare(node)
        if isinstance(given, exp.Null):
            return exp.Null()
        is_list = isinstance(given, exp.Array | exp.Struct | exp.Tuple)
        refusal = UsageError(f"I{what[1:]} must be a number{_DATE}. {_TIME}.")
        if given.is_string or is_list or kind_of(given) == "interval":
            raise refusal
        try:
            constant = evaluate(node, {})
        except NotConstantError:
            pass
        else:
            if not math.isfinite(constant):
                raise UsageError(f"I{what[1:]} must be a finite number.")
            return literal(constant)
        if isinstance(given, exp.Column):
            value = self._column(given, is_parameter=True)
        else:
            value = self._carried(self._masked(self._bound(node)))
        kind = kind_of(value)
        if kind in (*MOMENTS, "interval"):
            raise refusal
        if kind in ("text", "other") or not (kind or isinstance(given, ARITHMETIC)):
            raw = of_kind(self.lets.let("given", value), kind)
            value = checked_number(self.lets.q, raw, what, _DATE)
        if isinstance(given, exp.Column):
            value = self._carried(self._masked(value))
        return self.lets.let(parameter.split()[-1], as_double(value))

    def numbers(self, call: Call, parameter: str, node: exp.Expr) -> list[exp.Expr]:
        items = call.items(parameter, node)
        return [self.number(each, call.function, f"each of {parameter}") for each in items]

    def draw(self, call: Call) -> Draw:
        uniforms = uniforms_of(
            self.lets.q, self.stream, self.keys, self.column, call.number, *self.attempts
        )
        return Draw(self.lets, call.function, uniforms)

    def _carried(self, tree: exp.Expr) -> exp.Expr:
        return carry(self.lets.q, tree, functools.partial(self.lets.let, "part"), self.lets.notes)

    def _masked(self, value: exp.Expr) -> exp.Expr:
        return functools.reduce(lambda inner, mask: mask(inner), reversed(self.masks), value)

    def _only(self, condition: exp.Expr | None, after: Sequence[exp.Expr] = ()) -> "Compiler":
        """Move to the branch that is taken if `condition` holds, and none of those before it."""

        def mask(value: exp.Expr) -> exp.Expr:
            ifs = [exp.If(this=each.copy(), true=exp.Null()) for each in after]
            if condition is None:
                return exp.Case(ifs=ifs, default=value) if ifs else value
            return exp.Case(ifs=[*ifs, exp.If(this=condition.copy(), true=value)])

        return replace(self, masks=(*self.masks, mask))

    def _bound(self, original: exp.Expr) -> exp.Expr:
        """Return a copy, still in DuckDB's SQL, with columns found and calls replaced by names."""
        holder = exp.Paren(this=original.copy())
        # A column's use is read from the original, which has the whole of its surroundings.
        pending = [(original, holder.this)]
        while pending:
            node, copy = pending.pop()
            if (bound := self._special(node)) is not None:
                copy.replace(nodes.bracketed(bound, copy))
            else:
                pairs = zip(node.iter_expressions(), copy.iter_expressions(), strict=True)
                pending += reversed(list(pairs))
        tree: exp.Expr = holder.this.pop()
        return tree

    def _special(self, node: exp.Expr) -> exp.Expr | None:
        if call := call_at(node):
            value = self._called(call)
            return of_kind(self.lets.add(self.lets.name(call.function), value), kind_of(value))
        if isinstance(node, exp.Column):
            return self._column(node)
        if self._is_named_first(node):
            value = self._carried(self._masked(self._bound(node.copy())))
            return of_kind(self.lets.add(self.lets.name("value"), value), kind_of(value))
        if isinstance(node, exp.Window) and self.attempts:
            raise UsageError("rejection() cannot hold a window function. Give that its own column.")
        if isinstance(node, exp.Query):
            for column in filter(self.scope.owns, node.find_all(exp.Column)):
                self.scope.find(column)
            return node.copy()
        if isinstance(node, exp.Case | exp.If):
            return self._case(node)
        if isinstance(node, exp.Coalesce):
            values: list[exp.Expr] = []
            for each in node.iter_expressions():
                present = [exp.Paren(this=value.copy()).is_(exp.Null()).not_() for value in values]
                values.append(self._only(None, present)._bound(each))
            return exp.Coalesce(this=values[0], expressions=values[1:]) if values else None
        return None

    def _is_named_first(self, node: exp.Expr) -> bool:
        """Whether a call has a new value each time, and a CASE or a rule might repeat it."""
        q = self.lets.q
        if not node.parent or q.dialect.repeats_random or not repeatable.is_volatile(q, node):
            return False
        return is_once_a_row(node) and not repeatable.unnests(q, node.root())

    def _column(self, column: exp.Column, is_parameter: bool = False) -> exp.Expr:
        if self.x is not None and _is_x(column):
            return self.x.copy()
        return self.scope.value(column, is_parameter)

    def _case(self, node: exp.Case | exp.If) -> exp.Expr:
        is_case = isinstance(node, exp.Case)
        operand = self._bound(node.this) if is_case and node.this else None
        ifs: list[exp.If] = []
        for branch in node.args["ifs"] if is_case else [node]:
            before = [each.this for each in ifs]
            test = self._only(None, before)._bound(branch.this)
            if operand is not None:
                test = operand.eq(test)
            ifs.append(exp.If(this=test, true=self._only(test, before)._bound(branch.args["true"])))
        default = node.args.get("default" if is_case else "false")
        rest = self._only(None, [each.this for each in ifs])
        return exp.Case(ifs=ifs, default=default and rest._bound(default))

    def _called(self, call: Call) -> exp.Expr:
        if call.function in VECTORS:
            raise UsageError(
                f"{call.function}() fills several columns, so it must stand alone, "
                f"as in 'a,b,c={call.function}(...)'."
            )
        if call.function == "uuid":
            call.arguments((), ())
            return methods.uuid(self.draw(call))
        if call.function not in LAWS:
            return (
                self._rejection(call) if call.function == "rejection" else self._composition(call)
            )
        law = LAWS[call.function]
        given = call.arguments(law.parameters, (p for p in law.parameters if p not in law.defaults))
        arguments = [
            self.number(given.get(name) or exp.Literal.number(law.defaults[name]), law.name, name)
            for name in law.parameters
        ]
        return of_kind(law.value(self.draw(call), arguments), "integer" if law.whole else "double")

    def _composition(self, call: Call) -> exp.Expr:
        listed = "values" if call.function == "choice" else "expressions"
        if call.function == "choice":
            given = call.arguments((listed, "weights"), [listed])
        else:
            given = call.arguments(("weights", listed), ["weights", listed])
        items = call.items(listed, given[listed])
        weights = [literal(1.0) for _ in items]
        if "weights" in given:
            weights = self.numbers(call, "weights", given["weights"])
        if len(weights) != len(items):
            raise UsageError(
                f"{call.function}() has {len(items)} {listed} and {len(weights)} weights. "
                "Give one weight for each."
            )

        def value(node: exp.Expr, picked: exp.Expr) -> exp.Expr:
            return self._only(picked).value(node)

        values = [functools.partial(value, each) for each in items]
        return methods.composition(self.draw(call), weights, values)

    def _rejection(self, call: Call) -> exp.Expr:
        d, name = self.draw(call), call.function
        on_interval = len(call.node.expressions) != 3
        parameters = ("low", "high", "bound") if on_interval else ("proposal", "envelope")
        given = call.arguments(("density", *parameters), ("density", *parameters))
        if on_interval:
            low, high, bound = (self.number(given[each], name, each) for each in parameters)
            low, bound = FINITE.checked(d, "low", low), POSITIVE.checked(d, "bound", bound)
            high = self.lets.let(
                "high", d.case([_HIGH.refusal(d, "high", high, {"low": low})], high)
            )
        else:
            _check_envelope(given)

        def attempt(number: exp.Expr, is_open: exp.Expr) -> tuple[exp.Expr, ...]:
            inside = replace(self, masks=(), attempts=(*self.attempts, number))._only(is_open)
            each = inside.draw(call)
            if on_interval:
                u = each.uniforms("x")
                proposal = of_kind(d.sql(":a + (:b - :a) * :u", a=low, b=high, u=u), "double")
            else:
                proposal = inside.value(given["proposal"])
            x = of_kind(self.lets.add(self.lets.name("x"), proposal), kind_of(proposal))
            at_x = replace(inside, x=x)
            height = bound if on_interval else at_x.number(given["envelope"], name, "envelope")
            return x, at_x.number(given["density"], name, "density"), height, each.uniforms("u")

        wanted = d.q.sql(":one = 1", one=self._carried(self._masked(exp.Literal.number(1))))
        return methods.rejection(d, wanted, attempt)


def _is_x(column: exp.Column) -> bool:
    return not column.table and column.name.lower() == "x"


def _check_envelope(given: Mapping[str, exp.Expr]) -> None:
    """Refuse a bare c where c × the proposal's density is meant: it would bias the draw."""
    proposal = call_at(given["proposal"].unnest())
    is_flat = proposal is not None and proposal.function in ("uniform", "integers", "choice")
    if not any(map(call_at, given["proposal"].walk())):
        raise UsageError(
            "Write rejection(density, low, high, bound), or rejection(density, proposal, envelope) "
            "with a random proposal such as normal(0, 1)."
        )
    if not is_flat and not any(map(_is_x, given["envelope"].find_all(exp.Column))):
        raise UsageError(
            "In rejection(), envelope must be a multiple of the proposal's density, written in x, "
            "as in rejection(exp(-x * x / 2), exponential(1), 1.65 * exp(-x))."
        )


def _vector(places: Sequence[Compiler], call: Call) -> list[exp.Expr]:
    first, draws = places[0], [place.draw(call) for place in places]
    given = call.arguments(VECTORS[call.function], VECTORS[call.function])

    def sized(parameter: str, node: exp.Expr) -> exp.Expr:
        if (count := len(call.items(parameter, node))) != len(places):
            raise UsageError(
                f"In {call.function}(), {parameter} has {count} items for {len(places)} "
                f"columns. Give a name for each, as in 'a,b={call.function}(...)'."
            )
        return node

    def numbers(parameter: str, node: exp.Expr) -> list[exp.Expr]:
        return first.numbers(call, parameter, sized(parameter, node))

    if call.function == "simplex":
        return vectors.simplex(draws)
    if call.function == "dirichlet":
        return vectors.dirichlet(draws, numbers("alphas", given["alphas"]))
    if len(places) > limits.DIMENSIONS:
        raise UsageError(f"multinormal() is over the limit of {limits.DIMENSIONS} columns.")
    means = numbers("means", given["means"])
    rows = sized("covariance", given["covariance"]).expressions
    return vectors.multinormal(draws, means, [numbers("covariance", row) for row in rows])
