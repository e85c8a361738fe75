"""Checks the options of a call, each as the table says."""

import datetime
import difflib
import itertools
import math
import numbers
from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from typing import Any

from sqlsampler import _limits
from sqlsampler._errors import UsageError, suggest
from sqlsampler._options import OPTIONS, options_of
from sqlsampler._spec.names import checked_text, parse_name, parse_names
from sqlsampler._spec.user_sql import UserSQL

_ELSEWHERE = {
    "seed": "random_state random_seed rng set_seed",
    "fraction": "frac prop test_size train_size",
    "weight": "weights p prob weight_by",
    "n": "size k n_samples num_samples",
    "by": "stratify strata stratify_by_column group_by groupby",
    "cluster": "groups",
    "replace": "with_replacement withReplacement replacement",
    "arms": "frac prop test_size train_size weights p prob variants",
    "where": "filter subset condition predicate mask",
    "db": "con conn connection engine database url",
    "output": "out path file filename",
    "into": "table destination",
    "rows": "n size n_samples",
    "replicates": "reps times repeats n_resamples",
}
"""What pandas, NumPy, scikit-learn and others call our options."""


def meant_by(word: str, names: Collection[str]) -> str | None:
    """Return the option that another library calls by a word, or that it may be a slip for."""
    usual = (name for name, words in _ELSEWHERE.items() if name in names and word in words.split())
    near = difflib.get_close_matches(word.lower(), names, n=1, cutoff=0.75)
    return next(itertools.chain(usual, near), None)


def taken_by(entry_point: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options that an entry point takes. Any other that is set is refused."""
    taken = [option.name for option in options_of(entry_point)]
    for name, value in given.items():
        if name not in OPTIONS:
            meant = meant_by(name, taken)
            hint = f"Did you mean {meant!r}?" if meant else "The function's help() lists them."
            raise UsageError(f"There is no option {name!r}. {hint}")
        if name not in taken and is_given(name, value):
            option = OPTIONS[name]
            if entry_point == "live" and (option.is_taken_by("sql") or option.why_not):
                reason = option.why_not or "a live table does not take it"
                raise UsageError(
                    f"{option.flag} cannot be kept live: {reason}. "
                    "Leave it out, or use sqlsampler run."
                )
            if entry_point.startswith("sqlalchemy") and name == "query":
                raise UsageError("Give the query as the source: sample(text(...).columns(...)).")
            others = filter(
                option.is_taken_by, ("run", "check", "generate", "assign", "live", "verify")
            )
            raise UsageError(
                f"There is no option {name!r} here. It belongs to {' and '.join(others) or 'sql'}."
            )
    return {name: value for name, value in given.items() if name in taken}


def is_given(name: str, value: object) -> bool:
    """Whether an option's value is other than its default."""
    is_empty = isinstance(value, tuple | list) and not value
    return not (value is None or value is (name in OPTIONS and OPTIONS[name].is_on) or is_empty)


def parsed(name: str, given: Mapping[str, Any]) -> Any:
    """Return one option's value, checked. A choice that was left out is the default."""
    option = OPTIONS[name]
    value: Any = given.get(name)
    if option.kind == "flag":
        return option.is_on if value is None else parse_flag(value, option.flag)
    if option.kind == "choice":
        return parse_choice(value, option.flag, option.choices)
    if option.kind == "names":
        return parse_names(value, option.flag)
    if option.kind == "texts":
        if option.role and (isinstance(value, list | tuple | range) or hasattr(value, "__array__")):
            value = [str(x) if isinstance(x, numbers.Integral) else x for x in value]
        listed = value if isinstance(value, list | tuple) else [] if value is None else [value]
        return tuple(checked_text(each, option.flag) for each in listed)
    if option.kind == "count":
        least = 0 if name in ("n", "total", "at_least") else 1
        return parse_count(value, option.flag, least, _limits.DRAWS)
    if value is None or option.kind == "any" or isinstance(value, UserSQL):
        return value
    parse = {"number": parse_number, "name": parse_name, "text": checked_text}[option.kind]
    return parse(value, option.flag)


def parse_choice(value: object, option: str, choices: Sequence[str]) -> str:
    """Return one of `choices`. The first is the default."""
    if value is None:
        return choices[0]
    if not isinstance(value, str) or value not in choices:
        raise UsageError(f"{option} cannot be {value!r}. {suggest(str(value), choices)}")
    return value


def plain(value: Any) -> Any:
    """Return a NumPy scalar as Python's. A narrow float is the shortest decimal that gives it."""
    if getattr(value, "shape", None) != () or type(value).__module__ != "numpy":
        return value
    return float(str(value)) if value.dtype.kind == "f" else value.item()


def _whole(value: Any) -> int | None:
    is_number = isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool)
    try:
        return whole if is_number and (whole := int(value)) == value else None
    except (OverflowError, ValueError):
        return None


def parse_flag(value: object, option: str) -> bool:
    value = plain(value)
    if value is not None and not isinstance(value, numbers.Integral):
        raise UsageError(f"{option} must be True or False, not {value!r}.")
    return bool(value)


def parse_count(value: object, option: str, least: int, most: int) -> int | None:
    if value is None:
        return None
    if (count := _whole(plain(value))) is None or count < least:
        raise UsageError(f"{option} must be a whole number, {least} or more, not {value!r}.")
    if count > most:
        raise UsageError(f"{option} is over the limit of {most:,}.")
    return count


def parse_number(value: object, option: str) -> float:
    value = plain(value)
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        try:
            if math.isfinite(value):
                return float(value)
        except OverflowError:
            pass
    raise UsageError(f"{option} must be a finite number.")


def parse_amount(value: object, option: str) -> float:
    """Return a number, with all its digits if it is whole."""
    number = parse_number(value, option)
    return number if (whole := _whole(plain(value))) is None or whole >= 2**63 else whole


def parse_seed(value: object) -> str | None:
    """Return the seed as text. 42 and "42" are one seed, and so are a date and its ISO text."""
    if value is None:
        return None
    if isinstance(value, datetime.date) or type(value).__name__ == "datetime64":
        # NumPy and pandas spell a missing date NaT.
        return parse_seed(str(value).replace(" ", "T").replace("NaT", ""))
    if (whole := _whole(value)) is not None:
        return str(whole)
    if hasattr(value, "random"):
        raise UsageError(
            "--seed cannot be a generator, since the engine draws the numbers. "
            "Take a seed from it, as in seed=int(rng.random() * 2**53)."
        )
    if not isinstance(value, str):
        raise UsageError(f"--seed must be text or a whole number, or a date, not {value!r}.")
    if not value:
        raise UsageError("--seed is empty. Give it some text, or leave it out for a new draw.")
    return checked_text(value, "--seed")
