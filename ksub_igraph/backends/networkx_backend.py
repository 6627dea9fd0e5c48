"""The adapter for NetworkX. It needs no import: the graph brings its own methods."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..arrays import Ids
from ..errors import BadTypeError, GraphChangedError
from ..storage import Fields
from .attributes import IGraph, build_igraph, keys_of
from .snapshot import SNAPSHOT_ATTRIBUTES, SnapshotBackend, id_list, members_of, missing_attribute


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

    _own_attributes = (*SNAPSHOT_ATTRIBUTES, "_graph", "_nodes")

    def __init__(self, graph: Any) -> None:
        if not hasattr(graph, "number_of_nodes"):
            raise BadTypeError(
                f"NetworkXBackend takes a NetworkX graph, not {type(graph).__name__}"
            )
        self._graph = graph
        self._nodes = list(graph)
        super().__init__(len(self._nodes), *self._live_edges(), graph.is_directed())

    def _to_fields(self) -> Fields:
        return super()._to_fields() | {"graph": self._graph, "nodes": self._nodes}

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

    def vertex_values(self, attribute: Any) -> Sequence[Any]:
        self._require_unchanged()
        return _values("vertex", [self._graph.nodes[node] for node in self._nodes], attribute)

    def edge_values(self, attribute: Any) -> Sequence[Any]:
        self._require_same_edges()
        return _values("edge", [data for _, _, data in self._graph.edges(data=True)], attribute)

    def names(self, vertices: Sequence[int]) -> Sequence[Any]:
        self._require_unchanged()
        return [self._nodes[vertex] for vertex in id_list(vertices, self.vertex_count)]

    def subgraph(self, vertices: Sequence[int]) -> IGraph:
        nodes = self.names(members_of(vertices, self.vertex_count))
        places = {node: place for place, node in enumerate(nodes)}
        edges = [edge for edge in self._graph.edges(nodes, data=True) if edge[1] in places]
        return build_igraph(
            [{**self._graph.nodes[node], "name": node} for node in places],
            [(places[source], places[target]) for source, target, _ in edges],
            [data for _, _, data in edges],
            directed=self.directed,
        )


def _values(owner: str, records: Sequence[Mapping[Any, Any]], attribute: Any) -> list[Any]:
    if records and not any(attribute in record for record in records):
        raise missing_attribute(owner, attribute, keys_of(records))
    return [record.get(attribute) for record in records]
