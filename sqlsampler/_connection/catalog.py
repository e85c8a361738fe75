"""A connection's catalog: matches the names that a user typed with the columns that exist."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from sqlsampler._connection.driver import Column, Driver
from sqlsampler._draw.each import as_one_table
from sqlsampler._draw.rows import given_weight
from sqlsampler._errors import EngineError, UsageError, suggest
from sqlsampler._plan.catalog import Catalog
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import Name, Table, folded, places_of
from sqlsampler._spec.spec import TableOrQuery
from sqlsampler._sql.query import Query


@dataclass(frozen=True, kw_only=True)
class Described(Catalog):
    """A table or a query, as its engine describes it."""

    driver: Driver
    columns: Sequence[str]
    kinds: Sequence[str]
    """Of each of `columns`."""

    def column(self, name: Name, option: str) -> Column:
        """Find a column by the engine's rule or, failing that, in any case."""
        stored = name.text if name.exact else self.driver.dialect.fold(name.text)
        found = places_of(Name(stored, exact=True), self.columns) or places_of(name, self.columns)
        label = self.table if isinstance(self.table, Table) else "the query"
        if len(found) > 1:
            raise UsageError(f"{option} {name.text!r} matches several columns of {label}.")
        if not found:
            hint = suggest(name.text, self.columns)
            raise UsageError(f"{option}: there is no column {name.text!r} in {label}. {hint}")
        return Column(self.columns[found[0]], self.kinds[found[0]])

    def find(self, name: Name, option: str) -> Name:
        return Name(self.column(name, option).name, exact=True)

    def names(self, names: Sequence[Name], option: str) -> tuple[Name, ...]:
        return tuple(self.find(name, option) for name in names)

    def kind(self, name: Name) -> str:
        return self.column(name, "").kind

    def among(self, words: Collection[str]) -> tuple[Name, ...]:
        known = set(map(folded, words))
        return tuple(Name(text, exact=True) for text in self.columns if folded(text) in known)

    def weight_kind(self, plan: Plan) -> str:
        if isinstance(plan.weight, Name):
            return self.column(plan.weight, "--weight").kind
        if not (plan.weight and self.driver.dialect.has("text_number")):
            return ""
        q, flat = Query(self.driver.dialect), as_one_table(plan, self.driver.dialect)
        select = q.sql(
            "SELECT :w AS weight FROM :t", w=given_weight(q, flat), t=q.table(flat.source)
        )
        return self.driver.columns(q.render(select))[0].kind

    def are_plain(self, plan: Plan) -> bool:
        if plan.each or not (plan.identity and self.driver.dialect.has("kernel_arg_max")):
            return False
        q = Query(self.driver.dialect, plan.words())
        read = q.read(plan.source, [*plan.keys, *plan.keep])
        select = q.sql("SELECT :columns FROM :t", columns=read, t=q.table(plan.source))
        return self.driver.are_plain(q.render(select))


def describe(driver: Driver, source: TableOrQuery, is_ours: bool = False) -> Described:
    if isinstance(source, Table) and not is_ours and not driver.exists(driver.written(source)):
        name, tables = source.parts[-1].text, driver.tables()
        hint = suggest(name, tables)
        if alike := [each for each in tables if each.casefold() == name.casefold() != each]:
            hint = f"""To keep its capitals, write it in double quotes: '"{alike[0]}"'."""
        raise UsageError(f"There is no table {str(source)!r}. {hint}")
    q = Query(driver.dialect)
    try:
        with driver.atomic():
            if isinstance(source, Table):
                columns = driver.table_columns(driver.written(source))
            else:
                columns = driver.columns(q.render(q.sql("SELECT * FROM :t", t=q.table(source))))
    except EngineError as error:
        if isinstance(source, Table):
            raise
        raise EngineError(f"--query failed. {error}") from error
    names, kinds = [x.name for x in columns], [x.kind for x in columns]
    return Described(driver=driver, table=source, columns=names, kinds=kinds, offered=names)


def redescribed(catalog: Described, query: TableOrQuery) -> Described:
    """Return the catalog of a source that is from now on read through a query."""
    found = describe(catalog.driver, query)
    return replace(catalog, table=query, columns=found.columns, kinds=found.kinds)
