"""A result with one row for each class, looked up by any key that names the class."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Protocol, TypeVar

from ..arrays import Patterns
from ..batches import reporting
from ..display.notebook import html_table
from ..display.plain_text import rows_to_show, text_table
from ..machine.extras import require_extra
from ..motifs.family import MotifFamily
from ..motifs.keys import Key, resolve
from ..motifs.motif import Motif, caption_of, svgs_of
from ..storage.result import Result
from ..storage.stored import Fields

if TYPE_CHECKING:
    import pandas as pd

FEWER_CLASSES = "the result has very many classes: try a smaller k, fewer colours or fewer samples"

_ROWS_AT_ONCE = 2**10


class ClassRow(Protocol):
    __dataclass_fields__: ClassVar[dict[str, Any]]

    @property
    def motif(self) -> Motif: ...


Row = TypeVar("Row", bound=ClassRow)


@dataclass(frozen=True, eq=False, repr=False)
class ClassTable(Result, ABC, Generic[Row]):
    """Rows are made on demand, since a census at a large k has hundreds of thousands."""

    _row_type: ClassVar[Any]
    _family: MotifFamily = field(kw_only=True)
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

    def _sum_rows(self) -> dict[str, Any]:
        """Rows that stand for several classes, by their printed names."""
        return {}

    def _to_fields(self) -> Fields:
        return {"family": self._family.to_fields(), "forms": self._forms}

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(_family=MotifFamily(**fields["family"]), _forms=fields["forms"])

    @property
    def k(self) -> int:
        """The number of vertices of each class."""
        return self._family.k

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """One row for each class that was found."""
        return tuple(self._rows(0, len(self)))

    @cached_property
    def _position(self) -> dict[bytes, int]:
        return {form.tobytes(): at for at, form in enumerate(self._forms)}

    def _find(self, motif: Motif) -> int | None:
        form = self._family.form(motif)
        return None if form is None else self._position.get(form.tobytes())

    def __getitem__(self, key: Key) -> Row:
        motif = resolve(key, self._family)
        at = self._find(motif)
        return self._unseen_row(motif) if at is None else self._rows(at, at + 1)[0]

    def __contains__(self, key: Key) -> bool:
        return self._find(resolve(key, self._family)) is not None

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self._forms)

    def __repr__(self) -> str:
        return as_text(self, rows_to_show(len(self)))

    def _repr_html_(self) -> str:
        rows = self._rows(0, rows_to_show(len(self)))
        drawings = svgs_of([row.motif for row in rows])
        lines = [
            [drawing, caption_of(row.motif), *self._cells(row)]
            for drawing, row in zip(drawings, rows, strict=True)
        ]
        sums = [["", name, *self._cells(row)] for name, row in self._sum_rows().items()]
        header = ["", "motif", *self._header()]
        return html_table(self._title(), header, sums + lines, len(self) - len(lines))


def as_text(table: ClassTable[Any], limit: int) -> str:
    shown = min(limit, len(table))
    classes = ((caption_of(row.motif), row) for row in _first_rows(table, shown))
    named = chain(table._sum_rows().items(), classes)
    lines = [[name, *table._cells(row)] for name, row in named]
    return text_table(table._title(), ["motif", *table._header()], lines, len(table) - shown)


def as_dataframe(table: ClassTable[Any]) -> "pd.DataFrame":
    pandas = require_extra("pandas", "pandas")
    records = chain(records_of(table), sum_records_of(table))
    cells = [tuple(record.values()) for record in records]
    return pandas.DataFrame(cells, columns=column_names(table))


def column_names(table: ClassTable[Any]) -> list[str]:
    return ["motif", "id", "isoclass", *_own_columns(table), "title"]


def records_of(table: ClassTable[Any]) -> Iterator[dict[str, Any]]:
    """Each row by its `column_names`, with only a few in memory at a time."""
    names = _own_columns(table)
    for row in _first_rows(table, len(table)):
        yield motif_record(row.motif, **{name: getattr(row, name) for name in names})


def sum_records_of(table: ClassTable[Any]) -> Iterator[dict[str, Any]]:
    for title, row in table._sum_rows().items():
        numbers = {name: getattr(row, name) for name in _own_columns(table)}
        yield {"motif": title, "id": None, "isoclass": None, **numbers, "title": title}


def motif_record(motif: Motif, **numbers: Any) -> dict[str, Any]:
    """The title comes last, since programs may read the other columns by position."""
    labels = {"motif": motif.name, "id": motif.id, "isoclass": motif.isoclass}
    return {**labels, **numbers, "title": motif.title}


def _first_rows(table: ClassTable[Row], count: int) -> Iterator[Row]:
    for start in range(0, count, _ROWS_AT_ONCE):
        yield from reporting(table._rows(start, min(start + _ROWS_AT_ONCE, count)))


def _own_columns(table: ClassTable[Any]) -> list[str]:
    return [column.name for column in fields(table._row_type) if column.name != "motif"]
