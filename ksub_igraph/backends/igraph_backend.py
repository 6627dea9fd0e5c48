"""The default adapter for igraph, and what it shares with the live one."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import igraph as ig
import numpy as np

from ..arrays import Ids
from ..errors import BadTypeError
from ..limits import require_vertex_count
from ..storage.stored import Fields
from . import _igraph_memory
from .attributes import has_names
from .snapshot import (
    SNAPSHOT_ATTRIBUTES,
    SnapshotBackend,
    id_list,
    members_of,
    missing_attribute,
    require_same_size,
)

TESTED_LAYOUTS = frozenset({"0.10.2", "0.10.8", "0.11.8", "0.11.9", "1.0.0"})
"""The igraph versions whose private memory layout `_igraph_memory` is known to match."""


class IGraphAttributes:
    """Attributes, names and subgraphs, read from the user's graph as it is now."""

    _graph: ig.Graph
    _size: tuple[int, int]

    def _attach(self, graph: ig.Graph) -> None:
        if not isinstance(graph, ig.Graph):
            raise BadTypeError(
                f"{type(self).__name__} takes an igraph.Graph, not {type(graph).__name__}",
                advice="as_backend() picks the adapter for any supported graph",
            )
        require_vertex_count(graph.vcount())
        self._graph = graph
        self._size = self._live_size()

    def _live_size(self) -> tuple[int, int]:
        return self._graph.vcount(), self._graph.ecount()

    def _unchanged_graph(self) -> ig.Graph:
        require_same_size(self._size, self._live_size())
        return self._graph

    def vertex_values(self, attribute: Any) -> Sequence[Any]:
        return _values("vertex", self._unchanged_graph().vs, attribute)

    def edge_values(self, attribute: Any) -> Sequence[Any]:
        return _values("edge", self._unchanged_graph().es, attribute)

    def names(self, vertices: Sequence[int]) -> Sequence[Any]:
        graph = self._unchanged_graph()
        if graph.is_named() and isinstance(vertices, range) and vertices == range(graph.vcount()):
            return _values("vertex", graph.vs, "name")
        ids = id_list(vertices, graph.vcount())
        return _values("vertex", graph.vs.select(ids), "name") if graph.is_named() else ids

    def subgraph(self, vertices: Sequence[int]) -> ig.Graph:
        graph = self._unchanged_graph()
        return graph.induced_subgraph(members_of(vertices, graph.vcount()))


@has_names.register
def _has_names(backend: IGraphAttributes) -> bool:
    return bool(backend._graph.is_named()) or type(backend).names is not IGraphAttributes.names


def _values(owner: str, sequence: Any, attribute: Any) -> list[Any]:
    if attribute not in sequence.attributes():
        raise missing_attribute(owner, attribute, sequence.attributes())
    return list(sequence[attribute])


class IGraphBackend(IGraphAttributes, SnapshotBackend):
    """Answers for an `igraph.Graph` in compiled code, from a snapshot of its edges.

    Every function makes one when it is given an `igraph.Graph`. Make your own to pay for the
    snapshot once over many calls. That takes linear time, 8 bytes a vertex and 10 an edge, or
    18 an arc. After an exact count it also keeps the lists in order of degree, which take 20 bytes
    a vertex and 8 an edge.

    Parameters
    ----------
    graph : igraph.Graph
        Later changes to it do not reach the snapshot. Names, colours and subgraphs are read
        from it on demand, and raise an error once it has changed size.

    Examples
    --------
    >>> backend = ks.IGraphBackend(ig.Graph.Famous("Zachary"))
    >>> [ks.census(backend, k).total.count for k in (3, 4, 5)]
    [438, 2363, 11740]
    """

    _own_attributes = (*SNAPSHOT_ATTRIBUTES, "_graph")

    def __init__(self, graph: ig.Graph) -> None:
        self._attach(graph)
        # In igraph's sorted order an undirected graph's lists come out ascending by themselves.
        sources, targets = read_edges(graph, sort=not graph.is_directed())
        super().__init__(graph.vcount(), sources, targets, graph.is_directed())

    def _to_fields(self) -> Fields:
        return super()._to_fields() | {"graph": self._graph}

    def _from_fields(self, fields: Fields) -> None:
        super()._from_fields(fields)
        self._graph = fields["graph"]

    def _live_edges(self) -> tuple[Ids, Ids]:
        return read_edges(self._graph, sort=False)

    def edge_values(self, attribute: Any) -> Sequence[Any]:
        self._require_same_edges()
        return super().edge_values(attribute)


def read_edges(graph: ig.Graph, *, sort: bool) -> tuple[Ids, Ids]:
    """The edges' ends as `get_edgelist` gives them, unless `sort` allows any order."""
    ends = np.empty((2, graph.ecount()), np.int32)
    if ig.__version__ in TESTED_LAYOUTS and _copy_in_place(graph, sort, ends):
        # igraph stores an undirected edge's larger end first, and shows it last.
        return (ends[0], ends[1]) if sort or graph.is_directed() else (ends[1], ends[0])
    flat = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int32, ends.size)
    ends[:] = flat.reshape(-1, 2).T
    return ends[0], ends[1]


def _copy_in_place(graph: ig.Graph, sort: bool, ends: Ids) -> bool:
    capsule = ig.Graph.__graph_as_capsule(graph)
    return _igraph_memory.copy_edges(capsule, graph.vcount(), graph.is_directed(), sort, ends)
