"""The result of sampling."""

from dataclasses import dataclass, field

from ..arrays import Counts
from ..backends.protocol import GraphBackend
from ..storage.stored import Fields
from .vertex_rows import VertexRows


@dataclass(frozen=True, eq=False, repr=False)
class Samples(VertexRows):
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

    def _title(self) -> str:
        return title_of(self)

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


def title_of(samples: Samples) -> str:
    count, k = samples.vertices.shape
    steps = f", steps {samples.steps}" if samples.steps else ""
    worth = f", worth {samples.effective_size:,.0f}" if samples.method == "population" else ""
    return f"{count:,} samples of {k} vertices ({samples.method}{steps}{worth})"
