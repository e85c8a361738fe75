"""Options that give a frame's column by its label or by its values, and not by its name."""

from collections.abc import Mapping
from typing import Any

from sqlsampler._errors import UsageError
from sqlsampler._frames.base import HeldFrame
from sqlsampler._options import OPTIONS, Option
from sqlsampler._spec.names import Name, folded, is_among, quoted


def with_values(frame: HeldFrame, options: Mapping[str, Any]) -> dict[str, Any]:
    """Add to `frame` each Series, array or list of values, and return options that name them."""

    def column(option: Option, value: Any) -> Any:
        if isinstance(value, tuple) and str(value) in frame.names:
            return Name(str(value), exact=True)
        return _added(frame, option, value) if _is_sequence(value) else value

    resolved, is_wide = dict(options), options.get("wide") or options.get("items") is not None
    for name, value in options.items():
        option = OPTIONS[name]
        # In a wide frame, the item and the weight are columns that are yet to be made.
        if not _is_sequence(value) or (is_wide and name in ("item", "weight")):
            continue
        if option.role not in (None, "wide", "shown") and option.kind != "text":
            is_listed = option.kind == "names" and _lists_columns(frame, value)
            resolved[name] = (
                [column(option, x) for x in value] if is_listed else column(option, value)
            )
    return resolved


def _is_sequence(value: object) -> bool:
    is_array = hasattr(value, "__array__") and hasattr(value, "__len__")
    return isinstance(value, list | tuple | range) or (is_array and getattr(value, "ndim", 1) > 0)


def _lists_columns(frame: HeldFrame, entries: Any) -> bool:
    """Tell a list of columns from the values of one, much as pandas' `groupby` does."""
    known = {folded(spelt) for name in frame.names for spelt in (name, quoted(name))}
    are_known = all(folded(str(x)) in known for x in entries)
    if not isinstance(entries, list | tuple | range):
        is_index = hasattr(entries, "inferred_type")
        are_labels = are_known and (is_index or all(isinstance(x, str) for x in entries))
        return are_labels and len(set(entries)) == len(entries)
    if isinstance(entries, tuple) and str(entries) in frame.names:
        return False
    texts = [x for x in entries if isinstance(x, str | Name)]
    if texts and (len(entries) != frame.height or frame.height == 1):
        return True
    return (
        are_known or any(folded(str(x)) in known for x in texts) or any(map(_is_sequence, entries))
    )


def _added(frame: HeldFrame, option: Option, values: Any) -> Name:
    try:
        if len(getattr(values, "shape", ())) > 1:
            raise ValueError("it has more than one dimension")
        column = frame.aligned(values)
    except (TypeError, ValueError) as error:
        raise UsageError(f"{option.flag} cannot be lined up with the rows: {error}.") from error
    if len(column) != frame.height:
        raise UsageError(
            f"{option.flag} needs a value for each of {frame.height:,} rows, not {len(column):,}."
        )
    label = getattr(values, "name", None)
    name = str(label) if label not in (None, "") else option.name
    if frame.names.count(name) == 1 and column.equals(frame.column(frame.names.index(name))):
        return Name(name, exact=True)
    # Only a group or an item is shown, so no other name may clash with the result's own.
    name = name if option.role in ("group", "identity") else f"{option.name} values"
    while is_among(name, frame.names):
        name += "_"
    frame.add(name, column)
    return Name(name, exact=True)
