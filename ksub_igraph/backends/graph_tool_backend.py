"""The adapter for graph-tool. It needs no import: the graph brings its own methods."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..arrays import Counts
from ..errors import BadTypeError
from ..storage.stored import Fields
from .attributes import IGraph, build_igraph, has_names, hidden_vertices, python_values
from .snapshot import SNAPSHOT_ATTRIBUTES, SnapshotBackend, id_list, members_of, missing_attribute


class GraphToolBackend(SnapshotBackend):
    """Answers for a graph-tool graph in compiled code, from a snapshot of its edges.

    Parameters
    ----------
    graph : graph_tool.Graph or GraphView
        Ids are the graph's own: a vertex that a filter hides keeps its id and has no edges.
        Colours are property maps, or the names of internal ones.
    names : VertexPropertyMap or str, optional
        The vertices' names. By default the internal property ``"name"``, if there is one.

    Examples
    --------
    >>> from graph_tool import collection                           # doctest: +SKIP
    >>> ks.census(collection.data["karate"], 3)["triangle"].count   # doctest: +SKIP
    45
    """

    _own_attributes = (*SNAPSHOT_ATTRIBUTES, "_graph", "_names")

    def __init__(self, graph: Any, *, names: Any = None) -> None:
        if not hasattr(graph, "vertex_properties"):
            raise BadTypeError(
                f"GraphToolBackend takes a graph-tool graph, not {type(graph).__name__}"
            )
        self._graph = graph
        if names is None and "name" in graph.vertex_properties:
            names = "name"
        self._names = None if names is None else self._property("vertex", names, "names")
        vertex_count = graph.num_vertices(ignore_filter=True)
        super().__init__(vertex_count, *self._live_edges(), graph.is_directed())

    def _to_fields(self) -> Fields:
        return super()._to_fields() | {"graph": self._graph, "names": self._names}

    def _from_fields(self, fields: Fields) -> None:
        super()._from_fields(fields)
        self._graph, self._names = fields["graph"], fields["names"]

    def _live_size(self) -> tuple[int, int]:
        return self._graph.num_vertices(), self._graph.num_edges()

    def _live_edges(self) -> tuple[Counts, Counts]:
        ends = self._graph.get_edges().reshape(-1, 2)
        return ends[:, 0], ends[:, 1]

    def _property(self, owner: str, attribute: Any, argument: str | None = None) -> Any:
        internal = getattr(self._graph, f"{owner}_properties")
        if isinstance(attribute, str) and attribute in internal:
            return internal[attribute]
        if hasattr(attribute, "key_type") and attribute.key_type() == owner[0]:
            return self._graph.own_property(attribute)
        raise missing_attribute(owner, attribute, internal.keys(), argument)

    def vertex_values(self, attribute: Any) -> Sequence[Any]:
        self._require_unchanged()
        values = self._property("vertex", attribute)
        visible = self._graph.get_vertices()
        if values.a is None:
            shown = [_plain(values[vertex]) for vertex in visible]
        else:
            shown = python_values(np.asarray(values.a)[visible])
        # A hidden vertex is in no subgraph. It borrows a visible value, so as to add no colour.
        result = [shown[0] if shown else 0] * self.vertex_count
        for vertex, value in zip(visible.tolist(), shown, strict=True):
            result[vertex] = value
        return result

    def edge_values(self, attribute: Any) -> Sequence[Any]:
        self._require_same_edges()
        values = self._property("edge", attribute)
        if values.a is None:
            return [_plain(values[edge]) for edge in self._graph.edges()]
        edge_ids = self._graph.get_edges([self._graph.edge_index]).reshape(-1, 3)[:, 2]
        return python_values(np.asarray(values.a)[edge_ids])

    def names(self, vertices: Sequence[int]) -> Sequence[Any]:
        self._require_unchanged()
        ids = id_list(vertices, self.vertex_count)
        if self._names is None:
            return ids
        return [_plain(self._names[vertex]) for vertex in ids]

    def subgraph(self, vertices: Sequence[int]) -> IGraph:
        vertices = members_of(vertices, self.vertex_count)
        names = self.names(vertices)
        places = {vertex: place for place, vertex in enumerate(vertices)}
        edges = {
            self._graph.edge_index[edge]: edge
            for vertex in vertices
            for edge in self._graph.vertex(vertex).out_edges()
            if int(edge.target()) in places
        }.values()
        return build_igraph(
            [
                {**_record(self._graph.vertex_properties, vertex), "name": name}
                for vertex, name in zip(vertices, names, strict=True)
            ],
            [(places[int(edge.source())], places[int(edge.target())]) for edge in edges],
            [_record(self._graph.edge_properties, edge) for edge in edges],
            directed=self.directed,
        )


@has_names.register
def _has_names(backend: GraphToolBackend) -> bool:
    return backend._names is not None


@hidden_vertices.register
def _hidden_vertices(backend: GraphToolBackend) -> list[int]:
    return list(
        np.setdiff1d(np.arange(backend.vertex_count), backend._graph.get_vertices()).tolist()
    )


def _record(properties: Any, key: Any) -> dict[str, Any]:
    return {name: _plain(values[key]) for name, values in properties.items()}


def _plain(value: Any) -> Any:
    """graph-tool's vectors point into the graph's memory, so they leave as tuples."""
    return tuple(value) if type(value).__name__.startswith("Vector_") else value
