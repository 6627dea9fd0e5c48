"""Null graphs from the user's own function."""

from collections.abc import Callable
from typing import Any

from numpy.random import Generator

from ..arguments import wrong_type
from ..backends.registry import as_backend
from ..motifs.family import MotifFamily
from ..motifs.labelled import LabelledGraph, LabelOptions, label_graph


class UserModel:
    """The user's function from a graph and a generator to a null graph."""

    def __init__(
        self,
        function: Callable[[Any, Generator], Any],
        graph: Any,
        family: MotifFamily,
        options: LabelOptions,
    ) -> None:
        self._function, self._graph, self._family = function, graph, family
        self._options = options._replace(directed=family.directed)

    def __call__(self, rng: Generator) -> LabelledGraph:
        # A copy, since igraph's and graph-tool's rewiring works in place.
        given = self._graph.copy() if hasattr(self._graph, "copy") else self._graph
        null = self._function(given, rng)
        if null is None:
            raise wrong_type("null_model", "returned None", "it must return the null graph")
        return label_graph(as_backend(null), self._family.k, self._options, like=self._family)
