"""Turns a table with a column for each item into one with a row for each."""

from dataclasses import replace

from sqlsampler._errors import UsageError
from sqlsampler._files.cells import Cells, FileLoad, literal
from sqlsampler._files.roles import Roles, unnamed
from sqlsampler._spec.names import Name, is_among

_INDEX = (unnamed(0), "Unnamed: 0", "__index_level_0__")
"""What the labels of a frame's rows are called once pandas or R has saved them."""


def wide_roles(load: FileLoad, made: tuple[Name, Name]) -> Roles:
    """Return what the file itself must hold, where the item and the weight are `made` from it."""
    roles, items = load.roles, load.options.items
    held = tuple(name for name in roles.required if not is_among(name.text, made))
    if not items or roles.kept is None:
        return Roles(keys=(*held, *items))
    others = tuple(name for name in roles.named if not is_among(name.text, made))
    return Roles(keys=(*held, *items), texts=others, kept=())


def lengthen(cells: Cells, made: tuple[Name, Name], load: FileLoad) -> Cells:
    """Take --items, or else every column that the call does not name, for the items."""
    named = [name for name in load.roles.named if not is_among(name.text, made)]
    given = load.options.items
    items = {
        column: name
        for column, name in cells.names.items()
        if (is_among(name, given) if given else not is_among(name, named))
    }
    held = {column: name for column, name in cells.names.items() if column not in items}
    for column, name in list(items.items()):
        if is_among(name, named):
            raise UsageError(f"--items names {name!r}, which another option names too.")
        if name in _INDEX and not given and not load.options.no_header:
            del items[column]
            load.notes.append(
                f"The column {name!r} of {load.label} had no name of its own, and was left out "
                "as the rows' labels. If it is an item, name it with --items."
            )
    if not items:
        raise UsageError(f"--wide finds no columns for items in {load.label}.")
    for name in cells.names.values():
        if is_among(name, made):
            raise UsageError(
                f"{load.label} already has a column {name!r}. Leave out --wide, or give "
                "--item and --weight new names for the columns that it makes."
            )
    labels = list(items.values())
    are_texts = all(cells.stored.get(column) == "TEXT" for column in items)
    selected = [
        *held,
        f"UNNEST([{', '.join(map(literal, labels))}]) AS item",
        f"UNNEST([{', '.join(items)}]) AS weight",
    ]

    def place(index: int) -> str:
        row, item = divmod(index, len(labels))
        return f"{cells.place(row)}, under {labels[item]!r},"

    return replace(
        cells,
        table=load.create(f"SELECT {', '.join(selected)} FROM {cells.table}"),
        names={**held, "item": made[0].text, "weight": made[1].text},
        place=place,
        stored={**cells.stored, "weight": "TEXT" if are_texts else ""},
    )
