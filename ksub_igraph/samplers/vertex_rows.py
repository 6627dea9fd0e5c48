"""What the results that are rows of vertices share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ..arguments import as_switch, is_integer
from ..arrays import Counts
from ..backends.attributes import IGraph, names_of, subgraph_in_order
from ..backends.names import VertexNames
from ..backends.protocol import GraphBackend
from ..display.notebook import html_table
from ..display.plain_text import rows_to_show
from ..errors import BadTypeError
from ..limits import require_memory
from ..machine.extras import require_extra
from ..storage.result import Result

if TYPE_CHECKING:
    import pandas as pd

_ROWS_SHOWN = 10
_ROWS_AT_ONCE = 2**16  # a step of well under a second, after which Ctrl-C is heard
_BYTES_PER_LIST = 72  # CPython's, with its place in the outer list and without its items


class VertexRows(Result, ABC):
    vertices: Counts
    _source: GraphBackend

    @abstractmethod
    def _title(self) -> str: ...

    def _column_names(self) -> Sequence[Any]:
        return numbered_columns(self.vertices.shape[1])

    def subgraph(self, index: int) -> IGraph:
        """Return the subgraph that row `index` induces, as an `igraph.Graph` with its attributes.

        Its vertices are in the order of the row. It reads the user's graph, and raises
        `RuntimeError` if it sees that to have changed.
        """
        if not is_integer(index):
            raise BadTypeError(
                f"subgraph() takes the number of one row, not {index!r}", argument="index"
            )
        return subgraph_in_order(self._source, self.vertices[index].tolist())

    def names(self) -> list[list[Any]]:
        """Return the rows as vertex names, or as ids where the graph has no names.

        It reads the user's graph, and raises `RuntimeError` if it sees that to have changed.
        """
        self._require_room("lists of names", _BYTES_PER_LIST, copies=1)
        ids = self._distinct_ids()
        names = np.fromiter(names_of(self._source, ids.tolist()), object, len(ids))
        return [row for block in self._blocks() for row in names[ids.searchsorted(block)].tolist()]

    def to_dataframe(self, *, names: bool | None = None) -> "pd.DataFrame":
        """Return a pandas table, with the columns ``v0``, ``v1`` and so on, or a pattern's own.

        Parameters
        ----------
        names : bool, optional
            True gives the vertices by their names, and False by their ids. The default is ids,
            with a warning if the names are other numbers.
        """
        pandas = require_extra("pandas", "pandas")
        if names is None:
            VertexNames.read(self._source, self._distinct_ids()).warn_if_mistakable()
        columns = pandas.Index(list(self._column_names()), tupleize_cols=False)
        if as_switch("names", names):
            self._require_room("a DataFrame of names", _BYTES_PER_LIST, copies=3)
            return pandas.DataFrame(self.names(), columns=columns)
        # The rows were allowed half of the memory, so one copy is all that there is room for.
        return pandas.DataFrame(self.vertices.copy(), columns=columns, copy=False)

    def _blocks(self) -> Iterator[Counts]:
        return (self.vertices[at : at + _ROWS_AT_ONCE] for at in range(0, len(self), _ROWS_AT_ONCE))

    def _distinct_ids(self) -> Counts:
        is_used = np.zeros(self.vertices.max(initial=-1) + 1, bool)
        for block in self._blocks():
            is_used[block] = True
        return np.flatnonzero(is_used)

    def _require_room(self, view: str, bytes_per_row: int, copies: int) -> None:
        require_memory(
            (1 + copies) * self.vertices.nbytes + bytes_per_row * len(self),
            f"these {len(self):,} rows and {view}",
            "index an array of the graph's names with a slice of .vertices at a time",
        )

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.vertices, dtype) if copy else np.asarray(self.vertices, dtype)

    def __len__(self) -> int:
        return len(self.vertices)

    def __getitem__(self, index: Any) -> Any:
        return self.vertices[index]

    def __repr__(self) -> str:
        return f"{self._title()}\n{self.vertices}"

    def _repr_html_(self) -> str:
        shown = self.vertices[: rows_to_show(len(self), _ROWS_SHOWN)]
        rows = [list(map(str, row)) for row in shown.tolist()]
        header = list(map(str, self._column_names()))
        return html_table(self._title(), header, rows, len(self) - len(rows))


def numbered_columns(k: int) -> list[str]:
    return [f"v{column}" for column in range(k)]
