"""Decides what a call to `live` must do, given what the database holds."""

import contextlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from sqlsampler._connection.audit import Audit
from sqlsampler._connection.catalog import describe
from sqlsampler._connection.tables import exact
from sqlsampler._draw.build import draw
from sqlsampler._errors import DataError, EngineError, UsageError
from sqlsampler._live import rules
from sqlsampler._live.scoring import Scoring
from sqlsampler._live.triggers import Live, Place, Triggers, Work
from sqlsampler._plan.bind import bind
from sqlsampler._spec.names import Table, parse_table, quoted
from sqlsampler._spec.parse import parse_spec
from sqlsampler._spec.user_sql import UserSQL
from sqlsampler._sql.query import Query

_RENEWED = {
    Work.KEEP: "What kept {!r} current was missing or out of date, and was built anew.",
    **dict.fromkeys(
        (Work.REFILL, Work.REPLACE), "{!r} no longer matched its source, and was built anew."
    ),
}


@dataclass(frozen=True)
class LiveCall:
    source: str | None
    into: str
    overwrite: bool
    drop: bool
    options: Mapping[str, Any]


class Change:
    """One call, and what the catalog held when it began."""

    def __init__(self, triggers: Triggers, call: LiveCall) -> None:
        if call.drop and call.overwrite:
            raise UsageError("Give either --overwrite or --drop, not both.")
        self._triggers, self._driver, self._call = triggers, triggers.driver, call
        self._into = triggers.place(parse_table(call.into, "--into"))
        self._target = triggers.find(self._into)
        self._stored = triggers.stored(self._into)
        self._before = Place(*json.loads(self._stored)["source"]) if self._stored else None

    def script(self) -> tuple[list[str], list[str]]:
        """Return statements and notes. They will run elsewhere, so none is left out as done."""
        if self._call.drop:
            return self._removal(must_exist=bool(self._target.kind)), []
        live = self._live()
        self._check(live)
        work = Work.REPLACE if self._call.overwrite else Work.CREATE
        return [*self._triggers.hold(live), *self._building(live, work)], self._notes(live)

    def apply(self) -> list[str]:
        """Make the change, and return what the user should know."""
        triggers, call = self._triggers, self._call
        if call.drop:
            triggers.execute(self._removal(must_exist=True))
            return []
        live = self._live()
        if call.overwrite or not self._stored:
            self._check(live)
            if not call.overwrite:
                self._refuse_existing(live)
            triggers.execute(triggers.hold(live))
            return self._build(live, Work.REPLACE if call.overwrite else Work.CREATE)
        if changed := rules.differences(self._stored, rules.record(live.scoring.plan, live.source)):
            raise UsageError(
                f"{call.into!r} is already live, with another {' and '.join(changed)}. "
                "Add --overwrite to replace it."
            )
        with triggers.as_created(self._into):
            self._check(live)
            return self._renew(live)

    def _live(self) -> Live:
        driver = self._driver
        spec = parse_spec(self._call.source, driver.dialect, self._call.options)
        rules.check(spec)
        plan = bind(spec, driver.dialect, describe(driver, spec.source))
        assert isinstance(plan.source, Table)
        source = self._triggers.place(plan.source)
        if source == self._into:
            raise UsageError("--into names the source itself. Choose another name.")
        plan = plan.reading(self._triggers.reference(source))
        q = Query(driver.dialect, plan.words())
        sql, notes = q.render(draw(q, plan)), spec.notes(driver.dialect.sqlglot)
        return Live(self._into, source, Scoring(driver.dialect, plan), sql, notes)

    def _check(self, live: Live) -> None:
        self._triggers.check_source(live.source)
        sql = live.scoring.plan.weight
        if isinstance(sql, UserSQL) and (reason := self._triggers.why_unstable(live.source, sql)):
            raise UsageError(
                f"--weight-sql {reason}, so a weight could change with no write to its row. "
                "Store the weight in a column."
            )

    def _refuse_existing(self, live: Live) -> None:
        if self._target.kind:
            raise UsageError(
                f"The table {self._call.into!r} exists. Add --overwrite to replace it."
            )
        if any(self._triggers.taken(self._into, live.source, None).values()):
            raise UsageError(
                f"Parts of an earlier live table {self._call.into!r} remain. "
                "Add --overwrite to replace them."
            )

    def _renew(self, live: Live) -> list[str]:
        """Mend what is wrong with an existing live table, and no more."""
        triggers, fits = self._triggers, False
        if self._target.kind:
            held, wanted = (
                [column.name for column in self._driver.columns(select)]
                for select in (f"SELECT * FROM {triggers.sql(self._into)}", live.draw)
            )
            if extra := set(map(str.casefold, held)) - set(map(str.casefold, wanted)):
                raise UsageError(
                    f"{self._call.into!r} has a column {min(extra)!r}, which live did not make. "
                    "Add --overwrite to replace the table."
                )
            fits = held == wanted and triggers.fits(live)
        if fits and triggers.is_intact(live) and triggers.has_current_state(live):
            triggers.execute([live.scoring.refuse_duplicates()])
            if triggers.is_current(live):
                return []
        triggers.execute(triggers.hold(live))
        work = Work.REPLACE if not fits else Work.KEEP if triggers.is_current(live) else Work.REFILL
        return [*self._build(live, work), _RENEWED[work].format(self._call.into)]

    def _build(self, live: Live, work: Work) -> list[str]:
        triggers, notes = self._triggers, self._notes(live)
        statements = self._building(live, work)
        with contextlib.ExitStack() as stack:
            if work is Work.REPLACE and self._target.kind:
                stack.enter_context(triggers.tables.noting(exact(*self._into), live.draw, notes))
            triggers.execute(statements)
        try:
            triggers.try_writes(live)
        except (DataError, EngineError) as error:
            raise UsageError(
                f"Writes to {live.source.name!r} would fail, so nothing was changed. {error}"
            ) from error
        return notes

    def _building(self, live: Live, work: Work) -> list[str]:
        triggers, into = self._triggers, self._into
        if work is Work.REPLACE:
            self._refuse_blockers()
        elif work is Work.REFILL:
            self._refuse(triggers.referrers(into))
        statements = [
            *triggers.build(live, work, self._before),
            triggers.store(into, rules.record(live.scoring.plan, live.source)),
        ]
        for part, is_ours in triggers.taken(into, live.source, self._before).items():
            name = triggers.own_name(into, part)
            if not is_ours and any(quoted(name) in each for each in statements):
                raise UsageError(
                    f"The live table {self._call.into!r} needs the name {name!r}, which is taken. "
                    "Give --into another name."
                )
        return statements

    def _removal(self, must_exist: bool) -> list[str]:
        if must_exist and not self._stored:
            raise UsageError(f"{self._call.into!r} is not a live table, so nothing was dropped.")
        self._refuse_blockers()
        return self._triggers.drop(self._into, self._before)

    def _refuse_blockers(self) -> None:
        self._triggers.tables.refuse_live_parts(self._target)
        self._refuse(self._triggers.tables.blockers(self._target))

    def _refuse(self, blockers: Iterable[str]) -> None:
        if self._call.drop:
            outcome = "so it is not dropped. Remove that first"
        elif self._call.overwrite:
            outcome = "so it is not replaced. Name another table"
        else:
            outcome = "but no longer matches its source. Remove that, and run this again"
        for blocker in blockers:
            raise UsageError(f"--into {str(self._target.table)!r} {blocker}, {outcome}.")

    def _notes(self, live: Live) -> list[str]:
        audit = Audit(self._driver, live.scoring.plan)
        audit.refuse_alike_keys()
        return [*filter(None, [self._triggers.note]), *live.notes, *audit.key_notes()]
