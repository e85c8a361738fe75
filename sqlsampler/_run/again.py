"""A loop over seeds on one small frame, which would spend most of its time outside the draw.

A call that gave no warning is remembered by a digest of the values that it read. If it comes again,
with any seed, those values stay in the engine and its query is written for the last time.
"""

import contextlib
import hashlib
import pickle
import re
import uuid
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sqlsampler import _compiled, _frames
from sqlsampler._connection.call import Call, calling
from sqlsampler._connection.reuse import reuse_notes, uniforms_sql
from sqlsampler._engines.duckdb.driver import DuckDB
from sqlsampler._frames.base import HeldFrame
from sqlsampler._run import sample
from sqlsampler._run.draw import open_draw
from sqlsampler._run.job import execute
from sqlsampler._run.output import Destination, Job
from sqlsampler._run.sources.base import Inputs, ignores_index, is_light
from sqlsampler._run.sources.frames import Frame
from sqlsampler._spec import abilities
from sqlsampler._spec.file_options import parse_reading
from sqlsampler._spec.values import is_given, parse_seed

_MOST_CALLS = 8
_PLAIN_SEED = re.compile(r"[\w ./:+-]*", re.ASCII)
"""What stands in a literal as it is."""
_ANY_SEED = uuid.uuid4().hex
"""The seed for which a query is written. No name of a caller's holds it."""


class _Written:
    """A draw's queries, and a connection of its own that holds a copy of their table."""

    def __init__(self, given: Any, options: Mapping[str, Any]) -> None:
        options = {**options, "seed": None if options.get("seed") is None else _ANY_SEED}
        self._driver = driver = DuckDB.light()
        driver.use_plugin()
        reading, renumbers = parse_reading(options), ignores_index(options)
        inputs = Inputs(driver, contextlib.ExitStack(), True, reading, False, renumbers)
        plan, source, each, _ = open_draw(given, options, inputs)
        assert isinstance(source, Frame)
        job = sample.job_of(plan, source, each, is_sorted=True)
        asked = Destination.parse(options).deliver(inputs, job, source.question)
        self._names, self._select = asked
        self._uniforms = uniforms_sql(driver, plan, None)
        self._source = source.stored()

    def draw(self, frame: HeldFrame, seed: str | None, call: Call) -> Any:
        def seeded(select: str) -> str:
            return select.replace(_ANY_SEED, seed or "")

        uniforms = self._driver.rows(seeded(self._uniforms)) if self._uniforms else []
        call.notes += reuse_notes(seed, uniforms)
        return self._source.holding(frame).answer(self._names, seeded(self._select))


@dataclass
class _Known:
    numbers: Sequence[int]
    """Those of the columns that it read."""
    digest: bytes | None
    written: _Written | None = None


_calls: dict[object, _Known] = {}
"""The oldest is first. One that is under way is taken out, so threads share no connection."""


def run_sample(given: Any, options: Mapping[str, Any]) -> Any:
    asked = {name: value for name, value in options.items() if is_given(name, value)}
    seed = parse_seed(asked.pop("seed", None))
    is_served = asked.keys() <= abilities.REPEATED and all(map(_is_plain, asked.values()))
    if not (is_served and _PLAIN_SEED.fullmatch(seed or "") and is_light(given, options)):
        return sample.run_sample(given, options)
    frame = _frames.held(given)
    shape = (type(given), frame.height, frame.width, *frame.names)
    key = (repr(asked), seed is None, _compiled.is_off(), shape)
    known = _calls.pop(key, None)
    if known and known.digest == _digest(frame, known.numbers):
        with calling(is_brief=True) as call:
            known.written = known.written or _Written(given, options)
            result = known.written.draw(frame, seed, call)
    else:
        result, known = _first(given, options, frame)
    if known and known.digest:
        _calls[key] = known
        for old in list(_calls)[:-_MOST_CALLS]:
            _calls.pop(old, None)
    return result


def _first(given: Any, options: Mapping[str, Any], frame: HeldFrame) -> tuple[Any, _Known | None]:
    jobs: list[Job] = []

    def prepare(*arguments: Any) -> Job:
        jobs.append(sample.prepare(*arguments))
        return jobs[0]

    result, source = execute(prepare, given, options, None), jobs[0].source
    assert isinstance(source, Frame)
    if source.inputs.notes or source.has_given_values:
        return result, None
    return result, _Known(source.numbers, _digest(frame, source.numbers))


def _digest(frame: HeldFrame, numbers: Sequence[int]) -> bytes | None:
    columns = list(map(frame.column, numbers))
    are_plain = all(map(frame.is_plain, columns))
    return hashlib.blake2b(pickle.dumps(columns)).digest() if are_plain else None


def _is_plain(value: object) -> bool:
    """Whether its `repr` tells all that it is."""
    if isinstance(value, list | tuple):
        return all(type(each) is str for each in value)
    return type(value) in (str, int, float, bool)
