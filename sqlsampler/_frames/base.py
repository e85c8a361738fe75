"""What a draw needs of a frame. Each library's module fills it in."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

Column = Any
"""One column, as its library holds it."""


class HeldFrame(ABC):
    """A caller's frame, which is only ever read. Its columns go by their number."""

    names: list[str]
    """Its columns' names as text, then those of its index, and then those that were `added`."""
    width: int
    """How many of `names` are columns."""
    height: int

    added: Mapping[int, Column] = {}
    """Values that the caller gave beside the frame, one for each row."""

    def column(self, number: int) -> Column:
        return self.added[number] if number in self.added else self._own_column(number)

    def add(self, name: str, column: Column) -> None:
        self.added, self.names = {**self.added, len(self.names): column}, [*self.names, name]

    @abstractmethod
    def _own_column(self, number: int) -> Column: ...

    @abstractmethod
    def aligned(self, values: Any) -> Column:
        """Return a Series, an array or a list as a column. Another library's NaN is missing."""

    @abstractmethod
    def zone(self, number: int) -> object:
        """Return the time zone of one of its own columns, if that has one."""

    @abstractmethod
    def is_plain(self, column: Column) -> bool:
        """Whether its type alone shows that DuckDB reads it with no loss."""

    def to_sort(self, column: Column) -> Column:
        """Return a column that DuckDB sorts as its owner would, or else as text."""
        return column

    def loses_order(self, column: Column) -> bool:
        """Whether it has categories in an order of their own, which DuckDB is not told."""
        return False

    def eased(self, column: Column) -> Column:
        """Return the same values, in a type that DuckDB is likelier to know."""
        return column

    @abstractmethod
    def as_text(self, column: Column) -> Column:
        """Return text that is equal just where the values are, for a type that DuckDB lacks."""

    @abstractmethod
    def count_distinct(self, column: Column) -> int | None:
        """Count the values that are not missing, as the library groups them, if it can."""

    @abstractmethod
    def for_engine(self, columns: Mapping[str, Column], position: str | None = None) -> Any:
        """Return what DuckDB can register: `columns`, and the rows' numbers from 1."""

    @abstractmethod
    def fetch(self, connection: Any, select: str) -> dict[str, Column]:
        """Return the columns of a SELECT on DuckDB."""

    def fetch_rows(self, connection: Any, select: str) -> Column:
        """Return its only column, which serves as `rows`."""
        (rows,) = self.fetch(connection, select).values()
        return rows

    @abstractmethod
    def take(self, numbers: Sequence[int], rows: Column) -> list[Column]:
        """Return some columns at `rows`, which count from 0."""

    @abstractmethod
    def joined(self, columns: Mapping[str, Column]) -> Any:
        """Return a frame of the kind that the caller gave."""

    def whole_rows(
        self,
        numbers: Sequence[int],
        rows: Column,
        before: Mapping[str, Column],
        after: Mapping[str, Column],
    ) -> Any:
        """Return the frame's own rows, between other columns."""
        names = (self.names[number] for number in numbers)
        own = dict(zip(names, self.take(numbers, rows), strict=True))
        return self.joined({**before, **own, **after})

    def labelled(self, result: Any, rows: Column) -> Any:
        """Give a result the labels that its rows have in the frame, if the library has labels."""
        return result

    def as_given(self, result: Any) -> Any:
        """Return a Series for a Series, unless the result has other columns."""
        return result

    def lines_up(self, rows: Column) -> bool:
        """Whether a renumbered result of `rows` could be assigned to the frame as a column."""
        return False
