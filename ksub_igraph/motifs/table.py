"""A result with one row for each class, looked up by any key that names the class."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Protocol, TypeVar

from ..arrays import Patterns
from ..results import Result, html_table, require_extra, text_table
from .drawing import motif_svgs
from .keys import Key, resolve
from .kind import Kind
from .motif import Motif

if TYPE_CHECKING:
    import pandas as pd

ROWS_SHOWN = 30


class ClassRow(Protocol):
    __dataclass_fields__: ClassVar[dict[str, Any]]

    @property
    def motif(self) -> Motif: ...


Row = TypeVar("Row", bound=ClassRow)


@dataclass(frozen=True, eq=False, repr=False)
class ClassTable(Result, ABC, Generic[Row]):
    """Rows are made on demand, since a census at a large k has hundreds of thousands."""

    _row_type: ClassVar[Any]
    _kind: Kind = field(kw_only=True)
    _forms: Patterns = field(kw_only=True)  # in the order of the rows

    @abstractmethod
    def _rows(self, start: int, stop: int) -> list[Row]: ...

    @abstractmethod
    def _unseen_row(self, motif: Motif) -> Row: ...

    @abstractmethod
    def _title(self) -> str: ...

    @abstractmethod
    def _header(self) -> list[str]:
        """The printed columns after the motif's."""

    @abstractmethod
    def _cells(self, row: Row) -> list[str]: ...

    @property
    def k(self) -> int:
        """The number of vertices of each class."""
        return self._kind.k

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """One row for each class that was found."""
        return tuple(self._rows(0, len(self)))

    @cached_property
    def _position(self) -> dict[bytes, int]:
        return {form.tobytes(): at for at, form in enumerate(self._forms)}

    def _find(self, motif: Motif) -> int | None:
        form = self._kind.form(motif)
        return None if form is None else self._position.get(form.tobytes())

    def __getitem__(self, key: Key) -> Row:
        motif = resolve(key, self._kind)
        at = self._find(motif)
        return self._unseen_row(motif) if at is None else self._rows(at, at + 1)[0]

    def __contains__(self, key: Key) -> bool:
        return self._find(resolve(key, self._kind)) is not None

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self._forms)

    def to_dataframe(self) -> "pd.DataFrame":
        """The rows as a pandas table, with each motif's name, id and isoclass."""
        return require_extra("pandas", "pandas").DataFrame(self._records(), columns=self._columns())

    def _columns(self) -> list[str]:
        return ["motif", "id", "isoclass", *(column.name for column in fields(self._row_type)[1:])]

    def _records(self) -> list[tuple[Any, ...]]:
        names = self._columns()[3:]
        return [
            (row.motif.name, row.motif.id, row.motif.isoclass, *(getattr(row, n) for n in names))
            for row in self.rows
        ]

    def __repr__(self) -> str:
        return self._text(ROWS_SHOWN)

    def _text(self, limit: int) -> str:
        lines = [[str(row.motif), *self._cells(row)] for row in self._rows(0, limit)]
        return text_table(self._title(), ["motif", *self._header()], lines, len(self) - len(lines))

    def _repr_html_(self) -> str:
        rows = self._rows(0, ROWS_SHOWN)
        drawings = motif_svgs([row.motif for row in rows])
        lines = [
            [drawing, str(row.motif), *self._cells(row)]
            for drawing, row in zip(drawings, rows, strict=True)
        ]
        header = ["", "motif", *self._header()]
        return html_table(self._title(), header, lines, len(self) - len(lines))


def format_count(count: float) -> str:
    """Exact counts in full, and estimates to a precision that they might have."""
    if isinstance(count, int):
        return f"{count:,}"
    if 100 <= count < 1e9:
        return f"{count:,.0f}"
    return f"{count:.3g}" if count < 100 else f"{count:.4e}"
