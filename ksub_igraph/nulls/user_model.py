"""Null graphs from the user's own function."""

from collections.abc import Callable, Mapping
from typing import Any

from numpy.random import Generator

from ..arguments import wrong_type
from ..backends.protocol import GraphBackend
from ..backends.registry import as_backend
from ..motifs.color_sources import names_every_vertex, read_colors
from ..motifs.family import MotifFamily
from ..motifs.labelled import LabelOptions, label_graph
from .null_graph import NullGraph


class UserModel:
    """The user's function from a graph and a generator to a null graph."""

    def __init__(
        self,
        function: Callable[[Any, Generator], Any],
        graph: Any,
        backend: GraphBackend,
        family: MotifFamily,
        options: LabelOptions,
    ) -> None:
        self._function, self._graph, self._family = function, graph, family
        self._options = options._replace(directed=family.directed)
        self._by_position = None  # for a null that has the graph's vertices without their names
        if isinstance(options.vertex_color, Mapping):
            colors = read_colors(backend, "vertex", options.vertex_color, backend.vertex_count)
            self._by_position = self._options._replace(vertex_color=colors)

    def __call__(self, rng: Generator) -> NullGraph:
        # A copy, since igraph's and graph-tool's rewiring works in place.
        given = self._graph.copy() if hasattr(self._graph, "copy") else self._graph
        null = self._function(given, rng)
        if null is None:
            raise wrong_type("null_model", "returned None", "it must return the null graph")
        backend, options = as_backend(null), self._options
        if self._by_position and not names_every_vertex(backend, options.vertex_color):
            options = self._by_position
        return NullGraph(label_graph(backend, self._family.k, options, like=self._family))
