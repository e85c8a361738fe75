"""Asks both questions, and puts the answers together."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from sqlsampler import _limits
from sqlsampler._check import plot as plotting
from sqlsampler._check.data import Inspection, refusal
from sqlsampler._check.expect import Expectation, expect
from sqlsampler._check.facts import Draws, Finding, Tally
from sqlsampler._check.pools import Comparison, Pool, compare
from sqlsampler._check.report import Report
from sqlsampler._check.trial import Trial, is_ranked, plan, run_trial
from sqlsampler._connection.audit import labelled
from sqlsampler._connection.server import check_uniform
from sqlsampler._draw import faults
from sqlsampler._draw.build import draw
from sqlsampler._draw.choosers import as_one_table
from sqlsampler._errors import DataError
from sqlsampler._run.job import Job, open_job
from sqlsampler._run.output import refuse_input_file
from sqlsampler._run.sample import refuse_excess
from sqlsampler._spec.names import POSITION
from sqlsampler._spec.spec import Spec
from sqlsampler._spec.values import parse_count
from sqlsampler._sql.query import Query
from sqlsampler._wording import spoken

FALSE_ALARM = 1e-6
BUDGET = 5_000_000
_LEAST_BUDGET = 10_000
_ITEMS_SHOWN, _FAILURES_SHOWN = 10, 5
_WIDE_MARGIN = 0.05


def run_check(source: Any, options: Mapping[str, Any]) -> Report:
    budget = parse_count(options.get("budget"), "--budget", _LEAST_BUDGET, _limits.DRAWS) or BUDGET
    picture = None if options.get("plot") is None else plotting.destination(options["plot"])
    with open_job(source, options, lenient=True) as job:
        # What `run` would refuse on this engine is refused here too.
        q = Query(job.driver.dialect, job.spec.words())
        select = draw(q, job.spec)
        check_uniform(job.driver, q.finish(select))
        if picture:
            refuse_input_file(picture, "--plot", job.inputs, q.finish(select))
        report, trial = _ask(job, budget)
    comparison = None
    if trial:
        spec = (
            replace(job.spec, by=trial.spec.by, each=None) if job.spec.reads_chooser else job.spec
        )
        report, comparison = _judge(report, spec, trial)
    if picture and comparison:
        plotting.write(picture, report, comparison)
    elif picture:
        report.notes.append("No plot was written, because there are no draws to show.")
    return replace(
        report,
        findings=[replace(each, advice=spoken(each.advice)) for each in report.findings],
        notes=[spoken(each) for each in report.notes],
        untested=[spoken(each) for each in report.untested],
    )


def _ask(job: Job, budget: int) -> tuple[Report, Trial | None]:
    """Do all the work that needs the engine."""
    spec, inspection = job.spec, Inspection(job.driver, job.spec)
    states = inspection.states()
    rows, findings = sum(states.values()), list(inspection.findings(states))
    report = Report(job.driver.dialect.title, rows, findings, None, None, [*job.inputs.notes], [])
    if faults.ELIGIBLE not in states:
        advice = "No row can be chosen." if rows else "The source has no rows."
        findings.append(Finding.of("nothing_to_draw", "fail", 1, advice, []))
        return replace(report, untested=["The draws, since there is nothing to draw."]), None
    # Faults in the data are already reported. The engine is tried as if they were mended.
    failed = {finding.name for finding in findings if finding.status == "fail"}
    repeats = {"duplicate_items", *["duplicate_each_keys"] * spec.reads_chooser} & failed
    mended = replace(
        as_one_table(spec, job.driver.dialect),
        skip_invalid=spec.skip_invalid or "invalid_weights" in failed,
        sum_duplicates=spec.sum_duplicates or bool(repeats),
    )
    try:
        shape = inspection.shape()
        report = replace(report, shape=shape)
        findings += inspection.allocation()
        with job.driver.atomic():
            refuse_excess(job)
        if spec.all:
            return replace(report, untested=["The draws, since --all makes none."]), None
        if spec.nests and repeats:
            return replace(report, untested=["The draws, until the data is mended."]), None
        if spec.greedy:
            return replace(report, untested=["The draws, since --greedy has no noise."]), None
        with job.driver.atomic():
            chosen = plan(mended, rows, shape, budget)
            return report, run_trial(job.driver, chosen, budget)
    except DataError as error:
        findings.append(refusal(error))
        return replace(report, untested=["The draws, until the data is mended."]), None


def _judge(report: Report, spec: Spec, trial: Trial) -> tuple[Report, Comparison | None]:
    expectation = expect(trial)
    if not expectation.places:
        return replace(report, untested=["The draws, since no sampled group asks for any."]), None
    comparison = compare(replace(spec, item=spec.item or (POSITION,)), expectation, FALSE_ALARM)

    def tally(pool: Pool) -> Tally:
        low, high = pool.count.interval(comparison.allowed)
        return Tally(pool.label, pool.observed, pool.count.expected, low, high)

    # A group that gives too few rows or too many has failed, with no need for statistics.
    miscounts = [
        Tally(f"rows from {_group_name(spec, entry.keys)}", given, owed, owed, owed)
        for entry, given, owed in expectation.totals
        if given != owed
    ]
    items = comparison.items
    if len(items) > _ITEMS_SHOWN:
        items = sorted(items, key=lambda pool: -pool.count.expected)[:_ITEMS_SHOWN]
    worst = [*miscounts, *map(tally, comparison.failures[:_FAILURES_SHOWN])]
    draws = Draws(
        ok=not worst,
        method=spec.method,
        randomness=f"the {spec.stream.hash} hash" if spec.seeded else "its own random numbers",
        sampled_rows=sum(len(entry.weights) for entry in trial.entries),
        sampled_groups=len(expectation.totals),
        sampled_items=len(comparison.items),
        draws=sum(given for _, given, _ in expectation.totals),
        tests=comparison.tests,
        false_alarm=FALSE_ALARM,
        margin=comparison.margin,
        items=[tally(pool) for pool in items],
        failed=len(miscounts) + len(comparison.failures),
        failures=worst[:_FAILURES_SHOWN],
    )
    report = replace(report, draws=draws)
    return replace(report, untested=list(_gaps(spec, trial, expectation, report))), comparison


def _group_name(spec: Spec, keys: tuple[object, ...]) -> str:
    return labelled(spec.by, keys[: len(spec.by)]) or "the table"


def _gaps(spec: Spec, trial: Trial, expectation: Expectation, report: Report) -> Iterator[str]:
    """Say what a pass does not vouch for."""
    assert report.draws
    draws, tried = report.draws, trial.spec
    if draws.sampled_rows < report.rows:
        yield f"Draws from the other {report.rows - draws.sampled_rows:,} rows."
    if all(cell.chance in (0, 1) for group in expectation.places[0] for cell in group.cells):
        yield "The randomness, since every sampled item is certain or impossible."
    elif draws.margin > _WIDE_MARGIN:
        yield "Small biases, which so few draws cannot show. A greater --budget makes more."
    if spec.size != tried.size:
        yield f"Your number of draws: each sample had {tried.size:,}."
    if is_ranked(tried) and any(owed > 2 * expectation.samples for *_, owed in expectation.totals):
        yield "The law of the third draw and later ones, which were only counted."
    if tried.sum_duplicates != spec.sum_duplicates:
        yield "The duplicates as they stand: their weights were added up first."
    if spec.cluster:
        yield "The rows of each cluster: only the clusters were counted."
    if spec.each:
        yield "The keys of --each: consecutive integers stood in for them."
    if unread := [name for name in spec.added_columns if name not in ("replicate", "draw")]:
        yield f"The values of {' and '.join(unread)}."
    yield "Independence between groups, and between the items of one sample."
