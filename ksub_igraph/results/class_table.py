"""A class table has one row for each class, which any key that names the class looks up."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Protocol, TypeVar

import numpy as np

from ..arrays import Counts, Patterns
from ..batches import reporting
from ..display.notebook import html_table
from ..display.plain_text import rows_to_show, text_table
from ..limits import fits_memory, require_memory
from ..machine.extras import require_extra
from ..motifs.family import MotifFamily
from ..motifs.keys import Key, resolve
from ..motifs.lacking_colors import warn_of_lack
from ..motifs.motif import Motif, caption_of, svgs_of
from ..storage.result import Result
from ..storage.stored import Fields

if TYPE_CHECKING:
    import pandas as pd

FEWER_CLASSES = "the result has very many classes: try a smaller k, fewer colours or fewer samples"

_ROWS_AT_ONCE = 2**10  # enough to spread NumPy's cost for a call, and a few megabytes at most
# The bytes for a class, for each of its vertices and for each of its edges. They are rounded up
# from tracemalloc's peaks at k from 4 to 16, with and without directions and colours.
_ROW_BYTES, _TABLE_BYTES = (800, 40, 72), (500, 40, 16)
_CLASSES_SIZED = 32  # to learn their mean number of edges within about a tenth
_ONE_AT_A_TIME = "loop over the result, which makes one row at a time, or look classes up by key"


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
        """Name the printed columns after the motif's."""

    @abstractmethod
    def _cells(self, row: Row) -> list[str]: ...

    def _sum_rows(self) -> dict[str, Any]:
        """Return the rows that stand for several classes, by their printed names."""
        return {}

    def _to_fields(self) -> Fields:
        return {"family": self._family.to_fields(), "forms": self._forms}

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(_family=MotifFamily(**fields["family"]), _forms=fields["forms"])

    @property
    def k(self) -> int:
        """Each class has this many vertices."""
        return self._family.k

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """Each class that was found has one row. If they outgrow the memory, loop over `self`."""
        _require_room(self, _ROW_BYTES, "rows", _ONE_AT_A_TIME)
        return tuple(_first_rows(self, len(self)))

    @cached_property
    def _hashes(self) -> tuple[Counts, Counts]:
        """Return the forms' hashes, ascending, and their rows. A dict would copy every form."""
        hashes = np.fromiter((hash(form.tobytes()) for form in self._forms), np.int64, len(self))
        order = hashes.argsort()
        return hashes[order], order

    def _find(self, motif: Motif) -> int | None:
        if (form := self._family.form(motif)) is None:
            return None
        (hashes, order), wanted = self._hashes, form.tobytes()
        alike = order[
            hashes.searchsorted(hash(wanted)) : hashes.searchsorted(hash(wanted), "right")
        ]
        return next((at for at in alike.tolist() if self._forms[at].tobytes() == wanted), None)

    def __getitem__(self, key: Key) -> Row:
        motif = resolve(key, self._family)
        warn_of_lack([motif], self._family)
        at = self._find(motif)
        return self._unseen_row(motif) if at is None else self._rows(at, at + 1)[0]

    def __contains__(self, key: Key) -> bool:
        return self._find(resolve(key, self._family)) is not None

    def __iter__(self) -> Iterator[Row]:
        if "rows" in vars(self) or fits_memory(_bytes_with(self, _ROW_BYTES)):
            return iter(self.rows)
        return _first_rows(self, len(self))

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
    if shown == len(table):
        _require_room(table, _TABLE_BYTES, "aligned table", "write it as CSV or JSON")
    classes = ((caption_of(row.motif), row) for row in _first_rows(table, shown))
    named = chain(table._sum_rows().items(), classes)
    lines = [[name, *table._cells(row)] for name, row in named]
    return text_table(table._title(), ["motif", *table._header()], lines, len(table) - shown)


def as_dataframe(table: ClassTable[Any]) -> "pd.DataFrame":
    pandas = require_extra("pandas", "pandas")
    _require_room(table, _TABLE_BYTES, "DataFrame", _ONE_AT_A_TIME)
    records = chain(records_of(table), sum_records_of(table))
    cells = [tuple(record.values()) for record in records]
    return pandas.DataFrame(cells, columns=column_names(table))


def column_names(table: ClassTable[Any]) -> list[str]:
    return ["motif", "id", "isoclass", *_own_columns(table), "title"]


def records_of(table: ClassTable[Any]) -> Iterator[dict[str, Any]]:
    """Yield each row by its `column_names`, with only a few in memory at a time."""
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


def _require_room(table: ClassTable[Any], costs: tuple[int, ...], view: str, advice: str) -> None:
    what = f"this result of {len(table):,} classes and its {view}"
    require_memory(_bytes_with(table, costs), what, advice)


def _bytes_with(table: ClassTable[Any], costs: tuple[int, ...]) -> float:
    """Estimate the memory that the table takes together with Python objects for all its rows."""
    if len(table) <= _ROWS_AT_ONCE:
        return 0  # as many as any loop holds
    per_class, per_vertex, per_edge = costs
    some = table._forms[:: len(table) // _CLASSES_SIZED]
    edges = sum(len(table._family.motif(form).edges) for form in some) / len(some)
    return table._forms.nbytes + len(table) * (per_class + per_vertex * table.k + per_edge * edges)


def _own_columns(table: ClassTable[Any]) -> list[str]:
    return [column.name for column in fields(table._row_type) if column.name != "motif"]
