"""The one-value laws, as the database functions and dbt's macros use them.

    for law in LAWS.values():
        law.name, law.parameters, law.defaults, law.summary
        law.whole       # the result is a 64-bit integer, and not a double
        law.stepwise    # it needs `steps`; if not, `expression` serves too

    q = Query(dialect, law.parameters)      # give it every name that the arguments use
    arguments = [q.value(Name(name)) for name in law.parameters]
    named, result = steps(q, law, arguments, unseeded(q))
    for each in named:                      # each.name := each.value; all are doubles
        render(each.value, dialect)

Arguments are numbers of any type, and are cast to doubles here. They are mentioned several times,
so each must be deterministic. An invalid one fails the query by the dialect's `fail`, naming the
function and the parameter, and a NULL one gives NULL. Every uniform is mentioned once, and a
step must be evaluated once, in order. A step reads earlier ones as unqualified columns.
"""

from collections.abc import Sequence

from sqlglot import exp

from sqlsampler._draw.stream import Field
from sqlsampler._generate.draw import Draw, Let, Lets, Uniforms, uniforms_of
from sqlsampler._generate.law import Law
from sqlsampler._generate.laws import LAWS
from sqlsampler._spec.spec import Stream
from sqlsampler._sql import nodes
from sqlsampler._sql.query import Query

__all__ = ["LAWS", "Law", "Let", "Uniforms", "expression", "fields", "steps", "unseeded"]


def steps(
    q: Query, law: Law, arguments: Sequence[exp.Expr], uniforms: Uniforms
) -> tuple[list[Let], exp.Expr]:
    """Return the named values in order, and the result that reads them."""
    lets = Lets(q, [])
    doubles = [nodes.native("double", each) for each in arguments]
    result = law.value(Draw(lets, law.name, uniforms), doubles)
    return [each for each in lets.items if isinstance(each, Let)], result


def expression(q: Query, law: Law, arguments: Sequence[exp.Expr], uniforms: Uniforms) -> exp.Expr:
    """Return the value of a law that is not `stepwise`."""
    named, result = steps(q, law, arguments, uniforms)
    assert not named, f"{law.name} is stepwise"
    return result


def unseeded(q: Query) -> Uniforms:
    return uniforms_of(q, Stream(), [], "")


def fields(seed: Field, keys: Sequence[Field], column: Field, label: str) -> list[Field]:
    """Return what `generate` hashes for a uniform of `column=law(...)`. `column` is in lower case.

    def uniforms(label):
        return stream.to_uniform(q, stream.hash_of(q, "md5", fields(seed, [key], column, label)))
    """
    return [seed, "v", *keys, column, "1", label]
