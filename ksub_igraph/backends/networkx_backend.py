"""The adapter for NetworkX. It needs no import: the graph brings its own methods."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Counts, Ids
from ..errors import BadTypeError, GraphChangedError
from ..storage.stored import Fields
from .attributes import IGraph, build_igraph, keys_of
from .index import NeighborIndex, spread_ranges
from .snapshot import SNAPSHOT_ATTRIBUTES, SnapshotBackend, id_list, members_of, missing_attribute


class _Outline(NamedTuple):
    """The graph as it was, with loops and parallel edges, to check a few vertices against."""

    degrees: Counts
    edge_codes: Counts


class NetworkXBackend(SnapshotBackend):
    """Answers for a NetworkX graph in compiled code, from a snapshot of its edges.

    Parameters
    ----------
    graph : networkx.Graph, DiGraph, MultiGraph or MultiDiGraph
        Vertex ids follow the order of ``graph.nodes``, and the nodes are their names. A sequence
        of edge colours follows the order of ``graph.edges``.

    Examples
    --------
    >>> import networkx as nx
    >>> ks.sample(nx.path_graph("abc"), 3).names()
    [['a', 'b', 'c']]
    """

    _own_attributes = (*SNAPSHOT_ATTRIBUTES, "_graph", "_nodes", "_outline")

    def __init__(self, graph: Any) -> None:
        if not hasattr(graph, "number_of_nodes"):
            raise BadTypeError(
                f"NetworkXBackend takes a NetworkX graph, not {type(graph).__name__}"
            )
        self._graph = graph
        self._nodes = list(graph)
        edges = self._live_edges()
        super().__init__(len(self._nodes), *edges, graph.is_directed())
        self._outline = self._outline_of(*edges)

    def _to_fields(self) -> Fields:
        # A view holds its filters and all that they hide, and closures cannot be pickled.
        is_view = getattr(self._graph, "frozen", False) and hasattr(self._graph, "_graph")
        graph = _copy_of(self._graph) if is_view else self._graph
        return super()._to_fields() | {"graph": graph, "nodes": self._nodes}

    def _from_fields(self, fields: Fields) -> None:
        super()._from_fields(fields)
        self._graph, self._nodes = fields["graph"], fields["nodes"]

    def _live_size(self) -> tuple[int, int]:
        return self._graph.number_of_nodes(), self._graph.number_of_edges()

    def _require_unchanged(self) -> None:
        super()._require_unchanged()
        if not all(map(self._graph.has_node, self._nodes)):
            raise GraphChangedError("the graph's nodes have changed", advice="make a new backend")

    def _live_edges(self) -> tuple[Ids, Ids]:
        ids = {node: vertex for vertex, node in enumerate(self._nodes)}
        ends = np.fromiter((ids[node] for edge in self._graph.edges() for node in edge), np.int32)
        return ends[0::2], ends[1::2]

    @cached_property
    def _outline(self) -> _Outline:
        """After unpickling it comes from the graph, once all of that is seen to be unchanged."""
        self._require_unchanged()
        edges = self._live_edges()
        outline = self._outline_of(*edges)
        if self._arcs and not np.array_equal(self._edge_codes(*self._arcs), outline.edge_codes):
            self._refuse_change()
        now = NeighborIndex(self.vertex_count, *edges).to_fields()
        if not all(map(np.array_equal, now.values(), self._index.to_fields().values())):
            self._refuse_change()
        return outline

    def _outline_of(self, sources: Ids, targets: Ids) -> _Outline:
        degrees = np.fromiter((degree for _, degree in self._graph.degree(self._nodes)), np.int64)
        return _Outline(degrees, self._edge_codes(sources, targets))

    def _edge_codes(self, sources: ArrayLike, targets: ArrayLike) -> Counts:
        """A number for each edge, ascending, so that those of one source stand together."""
        ends = np.array([sources, targets], np.int64)
        if not self.directed:
            ends = np.array([ends.min(axis=0), ends.max(axis=0)])
        return np.sort(ends[0] * self.vertex_count + ends[1])

    def _edge_codes_among(self, members: Counts) -> Counts:
        codes, count = self._outline.edge_codes, self.vertex_count
        starts, stops = codes.searchsorted([members * count, (members + 1) * count])
        leaving = codes[spread_ranges(starts, stops - starts)[1]]
        return leaving[np.isin(leaving % count, members, kind="sort")]

    def _refuse_change(self) -> NoReturn:
        self._require_unchanged()  # which says more, where it sees the change
        raise GraphChangedError("the graph's edges have changed", advice="make a new backend")

    def vertex_values(self, attribute: Any) -> Sequence[Any]:
        self._require_unchanged()
        return _values("vertex", [self._graph.nodes[node] for node in self._nodes], attribute)

    def edge_values(self, attribute: Any) -> Sequence[Any]:
        self._require_same_edges()
        return _values("edge", [data for _, _, data in self._graph.edges(data=True)], attribute)

    def names(self, vertices: Sequence[int]) -> Sequence[Any]:
        """It checks only these vertices, since NetworkX visits every node to count the edges."""
        ids = id_list(vertices, self.vertex_count)
        nodes = [self._nodes[vertex] for vertex in ids]
        # A node that is gone is left out of the degrees.
        degrees = [degree for _, degree in self._graph.degree(nodes)]
        if degrees != self._outline.degrees[ids].tolist():
            self._refuse_change()
        return nodes

    def subgraph(self, vertices: Sequence[int]) -> IGraph:
        members = np.array(members_of(vertices, self.vertex_count), np.int64)
        nodes = self.names(members.tolist())
        places = {node: place for place, node in enumerate(nodes)}
        edges = [edge for edge in self._graph.edges(nodes, data=True) if edge[1] in places]
        pairs = [(places[source], places[target]) for source, target, _ in edges]
        ends = members[np.array(pairs, np.intp).reshape(-1, 2)]
        if not np.array_equal(self._edge_codes(*ends.T), self._edge_codes_among(members)):
            self._refuse_change()
        return build_igraph(
            [{**self._graph.nodes[node], "name": node} for node in places],
            pairs,
            [data for _, _, data in edges],
            directed=self.directed,
        )


def _copy_of(view: Any) -> Any:
    """Where two opposite arcs show as one edge, the view's own `copy` may take the other's data."""
    graph = type(view)()
    graph.graph.update(view.graph)
    graph.add_nodes_from(view.nodes(data=True))
    keys = {"keys": True} if view.is_multigraph() else {}
    graph.add_edges_from(view.edges(data=True, **keys))
    return graph


def _values(owner: str, records: Sequence[Mapping[Any, Any]], attribute: Any) -> list[Any]:
    if records and not any(attribute in record for record in records):
        raise missing_attribute(owner, attribute, keys_of(records))
    return [record.get(attribute) for record in records]
