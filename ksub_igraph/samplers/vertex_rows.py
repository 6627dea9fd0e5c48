"""What the results that are rows of vertices share."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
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
from ..machine.extras import require_extra
from ..storage.result import Result

if TYPE_CHECKING:
    import pandas as pd

_ROWS_SHOWN = 10


class VertexRows(Result, ABC):
    vertices: Counts
    _source: GraphBackend

    @abstractmethod
    def _title(self) -> str: ...

    def _column_names(self) -> Sequence[Any]:
        return numbered_columns(self.vertices.shape[1])

    def subgraph(self, index: int) -> IGraph:
        """The subgraph that row `index` induces, as an `igraph.Graph` with the graph's attributes.

        Its vertices are in the order of the row. It reads the user's graph, and raises
        `RuntimeError` if it sees that to have changed.
        """
        if not is_integer(index):
            raise BadTypeError(
                f"subgraph() takes the number of one row, not {index!r}", argument="index"
            )
        return subgraph_in_order(self._source, self.vertices[index].tolist())

    def names(self) -> list[list[Any]]:
        """The rows as vertex names, or as ids where the graph has no names.

        It reads the user's graph, and raises `RuntimeError` if it sees that to have changed.
        """
        distinct, which = np.unique(self.vertices.ravel(), return_inverse=True)
        names = np.fromiter(names_of(self._source, distinct.tolist()), object, len(distinct))
        return list(names[which].reshape(self.vertices.shape).tolist())

    def to_dataframe(self, *, names: bool | None = None) -> "pd.DataFrame":
        """The rows as a pandas table, with columns ``v0``, ``v1`` and so on, or a pattern's own.

        Parameters
        ----------
        names : bool, optional
            True gives the vertices by their names, and False by their ids. The default is ids,
            with a warning if the names are other numbers.
        """
        pandas = require_extra("pandas", "pandas")
        if names is None:
            VertexNames.read(self._source, self.vertices).warn_if_mistakable()
        rows = self.names() if as_switch("names", names) else self.vertices.copy()
        columns = pandas.Index(list(self._column_names()), tupleize_cols=False)
        return pandas.DataFrame(rows, columns=columns)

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
