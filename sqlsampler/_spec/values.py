"""Checks the options of a call, each as the table says."""

import math
import numbers
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from sqlsampler import _limits
from sqlsampler._errors import UsageError, suggest
from sqlsampler._options import OPTIONS, options_of
from sqlsampler._spec.names import checked_text, parse_name, parse_names
from sqlsampler._spec.user_sql import UserSQL


def taken_by(entry_point: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options that an entry point takes. Any other that is set is refused."""
    taken = [option.name for option in options_of(entry_point)]
    for name, value in given.items():
        if name not in OPTIONS:
            raise UsageError(f"There is no option {name!r}. {suggest(name, taken)}")
        is_unset = (
            value is None or value is False or (isinstance(value, tuple | list) and not value)
        )
        if name not in taken and not is_unset:
            option = OPTIONS[name]
            if entry_point == "live" and option.is_taken_by("sql"):
                reason = option.why_not or "a live table does not take it"
                raise UsageError(
                    f"{option.flag} cannot be kept live: {reason}. "
                    "Leave it out, or use sqlsampler run."
                )
            if entry_point == "sqlalchemy" and name == "query":
                raise UsageError("Give the query as the source: sample(text(...).columns(...)).")
            others = filter(option.is_taken_by, ("run", "check", "generate", "assign", "live"))
            raise UsageError(
                f"There is no option {name!r} here. It belongs to {' and '.join(others) or 'sql'}."
            )
    return {name: value for name, value in given.items() if name in taken}


def parsed(name: str, given: Mapping[str, Any]) -> Any:
    """Return one option's value, checked. A choice that was left out is the default."""
    option, value = OPTIONS[name], given.get(name)
    if option.kind == "flag":
        return parse_flag(value, option.flag)
    if option.kind == "choice":
        return parse_choice(value, option.flag, option.choices)
    if option.kind == "names":
        return parse_names(value, option.flag)
    if option.kind == "texts":
        listed = value if isinstance(value, list | tuple) else [] if value is None else [value]
        return tuple(checked_text(each, option.flag) for each in listed)
    if option.kind == "count":
        return parse_count(value, option.flag, 1, _limits.DRAWS)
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


def parse_flag(value: object, option: str) -> bool:
    if value is not None and not isinstance(value, numbers.Integral):
        raise UsageError(f"{option} must be True or False, not {value!r}.")
    return bool(value)


def parse_count(value: object, option: str, least: int, most: int) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or int(value) < least:
        raise UsageError(f"{option} must be a whole number, {least} or more, not {value!r}.")
    if int(value) > most:
        raise UsageError(f"{option} is over the limit of {most:,}.")
    return int(value)


def parse_number(value: object, option: str) -> float:
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        try:
            if math.isfinite(value):
                return float(value)
        except OverflowError:
            pass
    raise UsageError(f"{option} must be a finite number.")


def parse_seed(value: object) -> str | None:
    """Return the seed as text. 42 and "42" are one seed."""
    if value is None:
        return None
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return str(int(value))
    if not isinstance(value, str):
        raise UsageError(f"--seed must be text or a whole number, not {value!r}.")
    if not value:
        raise UsageError("--seed is empty. Give it some text, or leave it out for a new draw.")
    return checked_text(value, "--seed")
