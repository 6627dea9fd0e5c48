"""Seeded graphs, Hypothesis strategies for graphs, and settings that make every run the same."""

import igraph as ig
import numpy as np
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

repeatable = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
seeds = st.integers(0, 2**64 - 1)


@st.composite
def multigraphs(draw, max_vertices=10, directed=False, connected=False):
    count = draw(st.integers(2, max_vertices))
    vertices = st.integers(0, count - 1)
    size = draw(st.integers(0, 4 * count))
    edges = draw(st.lists(st.tuples(vertices, vertices), min_size=size, max_size=size))
    if connected:
        edges += [(vertex, draw(st.integers(0, vertex - 1))) for vertex in range(1, count)]
    return ig.Graph(n=count, edges=edges, directed=draw(st.booleans()) if directed else False)


def random_graph(size, density, seed, directed=False):
    joined = np.random.default_rng(seed).random((size, size)) < density
    np.fill_diagonal(joined, False)
    return ig.Graph(size, np.argwhere(joined if directed else np.triu(joined)).tolist(), directed)


def random_colors(graph, vertex_colors, edge_colors):
    rng = np.random.default_rng(1)
    return {
        "vertex_color": rng.integers(vertex_colors, size=graph.vcount()) if vertex_colors else None,
        "edge_color": rng.integers(edge_colors, size=graph.ecount()) if edge_colors else None,
    }


def painted(graph, vertex_colors, edge_colors, seed):
    """With so many random colours, if any, in the attributes "color"."""
    rng = np.random.default_rng(seed)
    for sequence, count in (graph.vs, vertex_colors), (graph.es, edge_colors):
        if count:
            sequence["color"] = rng.integers(count, size=len(sequence)).tolist()
    return graph


def color_options(graph):
    sequences = {"vertex_color": graph.vs, "edge_color": graph.es}
    return {name: "color" for name, own in sequences.items() if "color" in own.attributes()}


def random_piece(graph, k, seed, share_of_edges=1.0):
    """A connected pattern that has a copy in the graph, in a random numbering."""
    rng, members = np.random.default_rng(seed), [graph.es[0].source]
    while len(members) < k:
        around = sorted({v for u in members for v in graph.neighbors(u)} - set(members))
        members.append(int(rng.choice(around)))
    piece = graph.induced_subgraph(members)
    tree = piece.spanning_tree(return_tree=False)
    spare = [edge for edge in range(piece.ecount()) if edge not in tree]
    piece.delete_edges([edge for edge in spare if rng.random() > share_of_edges])
    return piece.permute_vertices(rng.permutation(k).tolist())
