"""Null graphs from the user's own function."""

from collections.abc import Callable, Mapping
from typing import Any

from numpy.random import Generator

from ..arguments import wrong_type
from ..backends.protocol import GraphBackend
from ..backends.registry import backend_for
from ..graph.color_sources import has_every_entry, list_entries
from ..graph.prepared import LabelOptions, prepare
from ..motifs.family import MotifFamily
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
        self._options = options._replace(directed=family.directed, given=None)
        # A null graph may lack the graph's names, and will have other edges.
        self._in_graph_order = {
            owner: list_entries(backend, owner, colors)
            for owner, colors in (("vertex", options.vertex_color), ("edge", options.edge_color))
            if isinstance(colors, Mapping)
        }

    def __call__(self, rng: Generator) -> NullGraph:
        # A copy, since igraph's and graph-tool's rewiring works in place.
        given = self._graph.copy() if hasattr(self._graph, "copy") else self._graph
        null = self._function(given, rng)
        if null is None:
            raise wrong_type("null_model", "returned None", "it must return the null graph")
        backend, options = backend_for(null, self._family.directed), self._options._asdict()
        for owner, in_order in self._in_graph_order.items():
            if not has_every_entry(backend, owner, options[f"{owner}_color"]):
                options[f"{owner}_color"] = in_order
        family, options["given"] = self._family, null
        return NullGraph(prepare(backend, family.k, LabelOptions(**options), like=family))
