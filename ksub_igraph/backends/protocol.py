"""What a sampler may ask of a graph."""

from collections.abc import Sequence
from typing import Any, Protocol, runtime_checkable

from numpy.typing import ArrayLike

from ..arrays import Bits, Counts, Flags, Ids


@runtime_checkable
class GraphBackend(Protocol):
    """The questions that samplers ask, thousands of rows at a time.

    A backend describes a simple undirected graph on the vertices ``0 .. vertex_count - 1``:
    loops are ignored, and parallel or opposite edges count once. It never draws a random number,
    so one seed gives one result on every backend. Several threads may call it at once.

    `SimpleBackend` derives all of these members from two, and `testing.check_backend` checks
    them against brute force.

    Examples
    --------
    >>> backend = ks.as_backend(ig.Graph.Ring(5))
    >>> isinstance(backend, ks.GraphBackend)
    True
    >>> backend.connected([[0, 1, 2], [0, 1, 3]]).tolist()
    [True, False]
    """

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""

    def degrees(self) -> Counts:
        """Each vertex's number of neighbours."""

    def components(self) -> Ids:
        """A label below `vertex_count` for each vertex, equal where a path joins two."""

    def neighbors(self, vertices: ArrayLike) -> tuple[Counts, Ids]:
        """The ascending neighbour lists of `vertices`, end to end, as ``(offsets, neighbors)``.

        The list of ``vertices[i]`` is ``neighbors[offsets[i]:offsets[i + 1]]``.
        """

    def neighbor_at(self, vertices: ArrayLike, positions: ArrayLike) -> Ids:
        """Entry ``positions[i]`` of the ascending neighbour list of ``vertices[i]``."""

    def adjacency(self, rows: ArrayLike) -> Bits:
        """The subgraphs that rows of up to 16 vertices induce.

        Bit j of ``result[r, i]`` is set when ``rows[r, i]`` and ``rows[r, j]`` are neighbours.
        A row is in any order, and may repeat a vertex.
        """

    def connected(self, rows: ArrayLike) -> Flags:
        """Whether each row's vertices are distinct and induce a connected subgraph."""

    def state_degrees(self, rows: ArrayLike) -> Counts:
        """For each connected row, how many connected sets differ from it in one vertex."""


class AttributedBackend(Protocol):
    """What else a backend may know. Each member is optional, and only its feature needs it."""

    @property
    def directed(self) -> bool:
        """Whether `edges` are arcs. A backend without this member is undirected."""

    def edges(self) -> tuple[ArrayLike, ArrayLike]:
        """The sources and targets of the edges as stored, loops and parallel ones included."""

    def vertex_values(self, attribute: Any) -> Sequence[Any]:
        """An attribute's value on each vertex, or None where it has none."""

    def edge_values(self, attribute: Any) -> Sequence[Any]:
        """An attribute's value on each of `edges`, or None where it has none."""

    def names(self, vertices: Sequence[int]) -> Sequence[Any]:
        """What the user calls these vertices."""

    def subgraph(self, vertices: Sequence[int]) -> Any:
        """The `igraph.Graph` that these ascending vertices induce, with their attributes."""
