"""How often each vertex or edge plays each role in the graphlets."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ..arguments import as_choice, as_flag, is_integer, wrong_type, wrong_value
from ..arrays import Ids
from ..backends.attributes import is_directed
from ..backends.igraph_backend import IGraphAttributes
from ..backends.index import NeighborIndex
from ..backends.indexed import index_of
from ..backends.names import VertexNames
from ..backends.protocol import GraphBackend
from ..backends.registry import as_backend
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..display.notebook import html_table
from ..display.plain_text import format_count, rows_to_show, text_table
from ..errors import GraphChangedError, warn_accuracy
from ..exact.rooted.orbit_counts import count_orbits
from ..extras import require_extra
from ..messages import Argument, Message, Phrase
from ..motifs.graphlets import GRAPHLETS, LARGEST_K, ROOT_KINDS, orbits_up_to
from ..motifs.sketch import MotifKeyError
from ..results import Result
from ..storage import Fields

if TYPE_CHECKING:
    import pandas as pd


class OrbitError(MotifKeyError, IndexError):
    """A number past the last orbit. As an `IndexError`, it also ends a loop over the columns."""


@dataclass(frozen=True, eq=False, repr=False)
class Orbits(Result):
    """For each vertex or edge, the subgraphs in which it lies in each orbit.

    ``result[orbit]`` is one orbit's column, and ``numpy.asarray(result)`` is `counts`.

    Attributes
    ----------
    counts : ndarray of shape (vertices or edges, orbits)
        Read-only, with the columns in ORCA's order. It is int64, or float64 if not `exact`.
    edges : ndarray of shape (edges, 2), or None
        The ends of each row's edge. It is None where the rows are vertices.
    k, induced
        As they were asked for.
    exact : bool
        False only if a count has reached 2⁶³. Those above 2⁵³ are then rounded.

    Examples
    --------
    >>> graph = ig.Graph.Famous("Zachary")
    >>> graph.vs["triangles"] = ks.orbits(graph, 3)[3].tolist()
    >>> graph.vs[0]["triangles"]
    18
    """

    counts: NDArray[Any]
    edges: Ids | None
    k: int
    induced: bool
    _names: VertexNames = field(kw_only=True)

    @property
    def exact(self) -> bool:
        return self.counts.dtype.kind == "i"

    def __getitem__(self, orbit: int) -> NDArray[Any]:
        if not is_integer(orbit):
            advice = "index .counts for rows or slices, or use participation() for whole classes"
            raise wrong_type("orbit", f"must be an orbit's number, not {orbit!r}", advice)
        if not 0 <= orbit < self.counts.shape[1]:
            raise OrbitError(
                f"there is no orbit {orbit}: at k={self.k}, those of {_root_kind(self)} run from 0 "
                f"to {self.counts.shape[1] - 1}"
            )
        return self.counts[:, orbit].copy()

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.counts, dtype) if copy else np.asarray(self.counts, dtype)

    def to_dataframe(self, *, names: bool | None = None) -> "pd.DataFrame":
        """`counts` as a pandas table, indexed by vertex or by an edge's source and target.

        Parameters
        ----------
        names : bool, optional
            True gives the vertices by their names, and False by their ids. The default is ids,
            with a warning if the names are other numbers.
        """
        pandas = require_extra("pandas", "pandas")
        by_name = self._names.are_wanted(names)

        def level(name: str, ids: NDArray[Any]) -> Any:
            labels = list(map(self._names.of, ids.tolist())) if by_name else ids.astype(np.int64)
            return pandas.Index(labels, name=name, tupleize_cols=False)

        if self.edges is None:
            index = level("vertex", np.arange(len(self.counts)))
        else:
            ends = level("source", self.edges[:, 0]), level("target", self.edges[:, 1])
            index = pandas.MultiIndex.from_arrays(ends)
        return pandas.DataFrame(self.counts, index, copy=True).rename_axis(columns="orbit")

    def __repr__(self) -> str:
        return text_table(*self._summary())

    def _repr_html_(self) -> str:
        return html_table(*self._summary())

    def _summary(self) -> tuple[str, list[str], list[list[str]], int]:
        of = _root_kind(self)
        orbits = orbits_up_to(self.k, of) if len(self.counts) else ()
        rows = []
        for number, orbit in enumerate(orbits[: rows_to_show(len(orbits))]):
            counts = self.counts[:, number]
            leader = int(counts.argmax())
            ends = [leader] if self.edges is None else self.edges[leader].tolist()
            place = "–".join(str(self._names.of(end)) for end in ends) if counts[leader] else ""
            rows.append(
                [
                    f"{number:<2} in G{orbit.graphlet} ({GRAPHLETS[orbit.graphlet].title})",
                    f"{np.count_nonzero(counts):,}",
                    format_count(counts[leader].item()),
                    place,
                ]
            )
        return title_of(self), ["orbit", of, "most", "at"], rows, len(orbits) - len(rows)

    def _to_fields(self) -> Fields:
        public = {name: getattr(self, name) for name in ("counts", "edges", "k", "induced")}
        return public | {"names": self._names.to_plain()}

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(
            {name: fields[name] for name in ("counts", "edges", "k", "induced")},
            _names=VertexNames(*fields["names"]),
        )


def _root_kind(result: Orbits) -> str:
    return "vertices" if result.edges is None else "edges"


def title_of(result: Orbits) -> str:
    rows, columns = result.counts.shape
    return (
        f"{rows:,} {_root_kind(result)} in {columns} orbit{'s' * (columns > 1)}, of "
        f"{'subgraphs' if result.induced else 'copies'} up to k={result.k} "
        f"({'exact' if result.exact else 'rounded'})"
    )


def orbits(
    graph: Any,
    k: int = 4,
    *,
    of: str = "vertices",
    induced: bool = True,
    rng: Seed = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = None,
    max_seconds: float | None = DEFAULT_SECONDS,
) -> Orbits:
    """Count exactly, for each vertex or edge, the subgraphs in which it has each role.

    A role is an orbit of a graphlet, such as the centre of a star or the chord of a diamond. A
    vertex's row is its graphlet degree vector.

    Parameters
    ----------
    graph
        Any supported graph or backend. Loops are ignored, and parallel edges count once.
    k : int
        The largest graphlets. From 2 to 5 there are 1, 4, 15 and 73 orbits of vertices, and from
        3 to 5 there are 2, 12 and 68 of edges.
    of : {"vertices", "edges"}
        The rows. Those of a simple undirected igraph graph follow its edge ids. Any other graph
        has a row for each joined pair, ascending.
    induced : bool
        False counts copies, whatever other edges join their vertices.
    rng, threads, executor, progress, max_seconds
        As in `sample`. Nothing here is random.

    Returns
    -------
    Orbits

    Warns
    -----
    AccuracyWarning
        If the graph is directed, since orbits take no account of that, or if a count reaches 2⁶³.

    Notes
    -----
    The numbering is that of Hočevar and Demšar's ORCA (Bioinformatics 2014). It takes two to ten
    times as long as an exact `census`, and memory is linear in the graph.

    Examples
    --------
    >>> ks.orbits(ig.Graph.Star(4), 3).counts.tolist()
    [[3, 0, 3, 0], [1, 2, 0, 0], [1, 2, 0, 0], [1, 2, 0, 0]]
    >>> ks.orbits(ig.Graph.Famous("Zachary"), 5, of="edges").counts.shape
    (78, 68)
    """
    of, induced = as_choice("of", of, ROOT_KINDS), as_flag("induced", induced)
    k = _as_graphlet_size(k, of)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = as_backend(graph)
        if is_directed(backend):
            warn_accuracy(
                "orbits take no account of direction, so each arc counts as an edge",
                Message(Phrase.DROP_DIRECTIONS),
            )
        index = index_of(backend)
        edges = _edge_rows(backend, index) if of == "edges" else None
        counts = count_orbits(index, k, induced, run, edges).T
    result = Orbits(counts, edges, k, induced, _names=VertexNames.read(backend))
    if not result.exact:
        warn_accuracy(
            f"a count of {counts.max():.3g} does not fit a 64-bit integer, so all the counts are "
            "floats, and those above 2⁵³ are rounded",
            Message("for integers, use a smaller ", Argument("k")),
        )
    return result


def _as_graphlet_size(k: Any, of: str) -> int:
    least = 3 if of == "edges" else 2
    complaint = f"must be an integer from {least} to {LARGEST_K} for the orbits of {of}, not {k!r}"
    if not is_integer(k):
        raise wrong_type("k", complaint)
    if not least <= k <= LARGEST_K:
        advice = "participation counts larger classes at each vertex" if k > LARGEST_K else None
        raise wrong_value("k", complaint, advice)
    return int(k)


def _edge_rows(backend: GraphBackend, index: NeighborIndex) -> Ids:
    if isinstance(backend, IGraphAttributes) and not is_directed(backend):
        first, second = index.as_edges(*backend.edges())  # type: ignore[attr-defined]
        if 2 * len(first) == len(index.neighbors):  # so there is no loop and no parallel edge
            _require_the_same_edges(index, first, second)
            return np.column_stack([first, second])
    owners = index.owners
    rising = owners < index.neighbors
    return np.column_stack([owners[rising], index.neighbors[rising]])


def _require_the_same_edges(index: NeighborIndex, first: Ids, second: Ids) -> None:
    slots = index.slots(np.minimum(first, second), np.maximum(first, second))
    if slots.min(initial=0) < 0 or np.bincount(slots).max(initial=0) > 1:
        raise GraphChangedError("the graph's edges have changed", advice="make a new backend")
