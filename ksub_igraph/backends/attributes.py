"""Uses the optional protocol where a backend has it, and does without where it does not."""

from collections.abc import Iterable, Mapping, Sequence
from functools import singledispatch
from typing import Any, TypeAlias, cast

import igraph as ig
import numpy as np
from numpy.typing import NDArray

from ..errors import BadValueError
from .protocol import AttributedBackend, GraphBackend

IGraph: TypeAlias = ig.Graph


def is_directed(backend: GraphBackend) -> bool:
    return bool(getattr(backend, "directed", False))


def with_member(backend: GraphBackend, member: str, purpose: str) -> AttributedBackend:
    """The backend, once it is known to have the optional member that `purpose` needs."""
    if not hasattr(backend, member):
        raise BadValueError(
            f"{purpose} needs the backend to define {member}(), and {type(backend).__name__} "
            "does not",
            advice="add that method, or leave the option out",
        )
    return cast(AttributedBackend, backend)


def names_of(backend: GraphBackend, vertices: Sequence[int]) -> Sequence[Any]:
    return backend.names(vertices) if hasattr(backend, "names") else vertices


@singledispatch
def has_names(backend: object) -> bool:
    """Whether the vertices' names are the user's, and not just their ids for want of any."""
    return hasattr(backend, "names")


@singledispatch
def hidden_vertices(backend: GraphBackend) -> list[int]:
    """The ids that only keep a place, for vertices that a filter has taken out of the graph."""
    return []


def subgraph_of(backend: GraphBackend, vertices: Sequence[int]) -> IGraph:
    if hasattr(backend, "subgraph"):
        return backend.subgraph(vertices)
    if is_directed(backend):
        ends = np.column_stack(with_member(backend, "edges", "a directed subgraph").edges())
        edges = np.searchsorted(vertices, ends[np.isin(ends, vertices).all(axis=1)]).tolist()
    else:
        bits = backend.adjacency([vertices])[0].tolist()
        edges = [(i, j) for j, row in enumerate(bits) for i in range(j) if row >> i & 1]
    named = [{"name": name} for name in names_of(backend, vertices)]
    return build_igraph(named, edges, directed=is_directed(backend))


def subgraph_in_order(backend: GraphBackend, vertices: list[int]) -> IGraph:
    ascending = sorted(vertices)
    graph = subgraph_of(backend, ascending)
    if vertices == ascending:
        return graph
    numbers = list(map(vertices.index, ascending))
    # Releases of igraph differ in which way `permute_vertices` reads its argument.
    ordered = build_igraph(
        [graph.vs[ascending.index(vertex)].attributes() for vertex in vertices],
        [(numbers[source], numbers[target]) for source, target in graph.get_edgelist()],
        [edge.attributes() for edge in graph.es],
        directed=graph.is_directed(),
    )
    for name in graph.attributes():
        ordered[name] = graph[name]
    return ordered


def build_igraph(
    vertices: Sequence[Mapping[Any, Any]],
    edges: Any,
    edge_attributes: Sequence[Mapping[Any, Any]] = (),
    *,
    directed: bool = False,
) -> IGraph:
    """An igraph graph from each vertex's attributes, pairs of positions, and each edge's."""
    graph = ig.Graph(n=len(vertices), edges=edges, directed=directed)
    for sequence, records in ((graph.vs, vertices), (graph.es, edge_attributes)):
        for key in keys_of(records):
            sequence[str(key)] = [record.get(key) for record in records]
    return graph


def python_values(array: NDArray[Any]) -> list[Any]:
    """`tolist` alone leaves long doubles as NumPy's, which make other colours than equal floats."""
    return list((array.astype(float) if array.dtype.kind == "f" else array).tolist())


def keys_of(records: Iterable[Mapping[Any, Any]]) -> list[Any]:
    return list(dict.fromkeys(key for record in records for key in record))
