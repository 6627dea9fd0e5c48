"""The result of sampling."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ..arguments import as_switch, is_integer
from ..arrays import Counts
from ..backends.attributes import IGraph, names_of, subgraph_of
from ..backends.names import VertexNames
from ..backends.protocol import GraphBackend
from ..display.notebook import html_table
from ..display.plain_text import rows_to_show
from ..errors import BadTypeError
from ..extras import require_extra
from ..results import Result
from ..storage import Fields

if TYPE_CHECKING:
    import pandas as pd

_ROWS_SHOWN = 10


@dataclass(frozen=True, eq=False, repr=False)
class Samples(Result):
    """Connected k-vertex subgraphs, drawn with replacement.

    It has a length, and indexing, iteration and `numpy.asarray` give the rows of `vertices`.

    Attributes
    ----------
    vertices : ndarray of shape (n, k)
        The graph's own vertex ids, each row ascending. Read-only.
    method : str
        The method that ran.
    steps : tuple of int
        The steps of each chain level, smallest states first. Empty where no chain ran.
    exact : bool
        Whether they are exactly uniform and independent: no chain ran, and no population.
    effective_size : float
        How many independent samples they are worth. That is their number, but for populations.

    Examples
    --------
    >>> graph = ig.Graph.Formula("ann - bob - cy")
    >>> samples = ks.sample(graph, 3, 2)
    >>> samples.vertices.tolist()
    [[0, 1, 2], [0, 1, 2]]
    >>> samples.names()[0]
    ['ann', 'bob', 'cy']
    >>> samples.subgraph(0).ecount()
    2
    """

    vertices: Counts
    method: str
    steps: tuple[int, ...]
    _source: GraphBackend = field(kw_only=True)
    _worth: float | None = field(default=None, kw_only=True)  # None if they are independent

    @property
    def effective_size(self) -> float:
        return self._worth or float(len(self))

    @property
    def exact(self) -> bool:
        return self.method != "population" and not self.steps

    def subgraph(self, index: int) -> IGraph:
        """The subgraph that row `index` induces, as an `igraph.Graph` with the graph's attributes.

        It reads the user's graph, and raises `RuntimeError` if that has changed size.
        """
        if not is_integer(index):
            raise BadTypeError(
                f"subgraph() takes the number of one row, not {index!r}", argument="index"
            )
        return subgraph_of(self._source, self.vertices[index].tolist())

    def names(self) -> list[list[Any]]:
        """The rows as vertex names, or as ids where the graph has no names.

        It reads the user's graph, and raises `RuntimeError` if that has changed size.
        """
        distinct, which = np.unique(self.vertices.ravel(), return_inverse=True)
        names = np.fromiter(names_of(self._source, distinct.tolist()), object, len(distinct))
        return list(names[which].reshape(self.vertices.shape).tolist())

    def to_dataframe(self, *, names: bool | None = None) -> "pd.DataFrame":
        """The rows as a pandas table, with columns ``v0``, ``v1`` and so on.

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
        return pandas.DataFrame(rows, columns=column_names(self))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.vertices, dtype) if copy else np.asarray(self.vertices, dtype)

    def __len__(self) -> int:
        return len(self.vertices)

    def __getitem__(self, index: Any) -> Any:
        return self.vertices[index]

    def __repr__(self) -> str:
        return f"{title_of(self)}\n{self.vertices}"

    def _repr_html_(self) -> str:
        shown = self.vertices[: rows_to_show(len(self), _ROWS_SHOWN)]
        rows = [list(map(str, row)) for row in shown.tolist()]
        return html_table(title_of(self), column_names(self), rows, len(self) - len(rows))

    def _to_fields(self) -> Fields:
        return {
            "vertices": self.vertices,
            "method": self.method,
            "steps": self.steps,
            "effective_size": self._worth,
            "backend": self._source,
        }

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(fields)
        vars(self)["_worth"] = vars(self).pop("effective_size", None)
        vars(self)["_source"] = vars(self).pop("backend")


def samples_of(
    backend: GraphBackend,
    vertices: Counts,
    method: str,
    steps: tuple[int, ...],
    worth: float | None,
) -> Samples:
    return Samples(vertices, method, steps, _source=backend, _worth=worth)


def column_names(samples: Samples) -> list[str]:
    return [f"v{column}" for column in range(samples.vertices.shape[1])]


def title_of(samples: Samples) -> str:
    count, k = samples.vertices.shape
    steps = f", steps {samples.steps}" if samples.steps else ""
    worth = f", worth {samples.effective_size:,.0f}" if samples.method == "population" else ""
    return f"{count:,} samples of {k} vertices ({samples.method}{steps}{worth})"
