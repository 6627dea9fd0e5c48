"""The null models by name, and the choice that "auto" makes."""

from collections.abc import Callable

from ..backends.protocol import GraphBackend
from ..errors import warn_accuracy
from ..graph.prepared import PreparedGraph
from ..graph.sides import is_bipartite
from ..messages import Message, Setting
from .edge_groups import group_edges
from .null_graph import NullModel
from .rewiring import Rewiring
from .shuffles import EdgeShuffle, VertexShuffle
from .sides import declared_sides, find_sides


def _degrees(graph: PreparedGraph, _: GraphBackend) -> NullModel:
    return Rewiring(graph, group_edges(graph))


def _mutual(graph: PreparedGraph, _: GraphBackend) -> NullModel:
    return Rewiring(graph, group_edges(graph, keep_mutual=True))


def _bipartite(graph: PreparedGraph, backend: GraphBackend) -> NullModel:
    return Rewiring(graph, group_edges(graph, parts=find_sides(graph, backend)))


def _colored_degrees(graph: PreparedGraph, _: GraphBackend) -> NullModel:
    colors = graph.vertex_labels if graph.family.vertex_palette else None
    return Rewiring(graph, group_edges(graph, parts=colors, by_edge_color=True))


NULL_MODELS: dict[str, Callable[[PreparedGraph, GraphBackend], NullModel]] = {
    "degrees": _degrees,
    "mutual": _mutual,
    "bipartite": _bipartite,
    "colored-degrees": _colored_degrees,
    "shuffle-edge-colors": EdgeShuffle,
    "shuffle-vertex-colors": VertexShuffle,
}
NULL_MODEL_CHOICES = ("auto", *NULL_MODELS)


def choose_null_model(graph: PreparedGraph, backend: GraphBackend) -> str:
    if not is_bipartite(graph.index):
        return "degrees"
    if declared_sides(backend, graph.index) is not None:
        return "bipartite"
    warn_accuracy(
        "the graph is bipartite but does not declare its sides, so the null graphs may join any "
        "two vertices, and even cycles then look like motifs",
        Message(
            "pass ",
            Setting("null_model", "bipartite"),
            " if it has two kinds of vertex, or else ",
            Setting("null_model", "degrees"),
        ),
        argument="null_model",
    )
    return "degrees"
