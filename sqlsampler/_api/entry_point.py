"""Makes a function an entry point, which takes only the options that the table gives it."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, TypeVar, cast

from sqlsampler._options import OPTIONS
from sqlsampler._spec.values import taken_by

Function = TypeVar("Function", bound=Callable[..., Any])


def entry_point(name: str) -> Callable[[Function], Function]:
    """Give a wrong keyword our own error, which names the nearest or says why it does not apply."""

    def decorate(function: Function) -> Function:
        own = inspect.signature(function).parameters

        @functools.wraps(function)
        def call(*arguments: Any, **keywords: Any) -> Any:
            taken_by(name, {key: value for key, value in keywords.items() if key not in own})
            return function(*arguments, **{k: v for k, v in keywords.items() if k in own})

        return cast(Function, call)

    return decorate


def options_in(name: str, variables: dict[str, Any]) -> dict[str, Any]:
    """Pick an entry point's options from its function's `locals()`."""
    return {k: v for k, v in variables.items() if k in OPTIONS and OPTIONS[k].is_taken_by(name)}
