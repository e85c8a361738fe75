"""pandas, Polars and Arrow data: some columns go to the engine, and rows come back by position."""

import importlib
from typing import Any, cast

from sqlsampler._frames.base import HeldFrame

_KINDS = {
    "pandas": ("DataFrame", "Series"),
    "polars": ("DataFrame", "LazyFrame", "Series"),
    "pyarrow": ("Table", "RecordBatch", "RecordBatchReader", "Dataset"),
}


def library_of(value: object) -> str | None:
    kinds = ((kind.__module__.partition(".")[0], kind.__name__) for kind in type(value).__mro__)
    return next((library for library, name in kinds if name in _KINDS.get(library, ())), None)


def held(value: Any) -> HeldFrame:
    module = importlib.import_module(f"{__name__}.in_{library_of(value)}")
    return cast(HeldFrame, module.FRAME(value))
