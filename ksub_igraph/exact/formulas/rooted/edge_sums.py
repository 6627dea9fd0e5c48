"""Takes one sum on each edge for each of the 68 edge orbits, in the manner of `vertex_sums.py`."""

from collections.abc import Iterator

import numpy as np

from .dense_counts import DenseCounts
from .edge_graph import EdgeGraph, Values


def edge_sums(graph: EdgeGraph, degree: Values, counts: DenseCounts) -> Iterator[Values]:
    """Yield the sums in the orbits' order. Take only as many as `counts` was made for."""
    for sums in _arc_sums(graph, degree, counts):
        yield sums if sums.ndim == 1 else sums[0] + sums[1]


def _arc_sums(graph: EdgeGraph, degree: Values, counts: DenseCounts) -> Iterator[Values]:
    around, beside = graph.around, graph.beside
    on_edges, open_pairs, joined_pairs = counts.on_edges, counts.open_pairs, counts.joined_pairs

    def tail(values: Values) -> Values:
        return values[graph.ends]

    def onward(values: Values) -> Values:
        return around(vertices=values)

    def at_apexes(values: Values) -> Values:
        return np.array(beside(values[graph.ends[::-1]])[0])

    # With the degree less one, every sum is 0 on a lone edge, which has no orbit to calibrate by.
    branches = degree - (degree > 0)
    near, far = tail(branches), tail(branches)[::-1]
    triangles = on_edges["triangles"]
    yield near  # path
    yield triangles  # triangle

    two_steps, vertex_triangles = onward(branches), around(triangles)
    squares, cliques, diamonds = on_edges["squares"], on_edges["4-cliques"], triangles * triangles
    apex_branches, side_triangles = at_apexes(branches), beside(triangles)
    yield from (tail(two_steps), near[0] * far[0])  # path
    yield near * near  # star
    yield squares  # cycle
    yield from (tail(vertex_triangles), apex_branches, triangles * near)  # paw
    yield from (side_triangles, diamonds)  # diamond
    yield cliques  # clique

    # path
    yield from (tail(onward(two_steps)), tail(two_steps) * far)
    # fork
    yield from (tail(onward(branches * branches)), tail(branches * two_steps), near * near * far)
    # star
    yield near * near * near
    # bull
    yield tail(around(triangles, branches))
    yield from (triangles * near[0] * far[0], near * apex_branches)
    # tadpole
    yield from (tail(onward(vertex_triangles)), tail(vertex_triangles) * far)
    yield from (at_apexes(two_steps), triangles * tail(two_steps))
    # cricket
    yield tail(branches * vertex_triangles)
    yield from (at_apexes(branches * branches), triangles * near * near)
    # cycle
    yield on_edges["closed_walks"]
    # banner
    yield from (tail(counts.at_vertices["squares"]), on_edges["square_tails"], squares * near)
    # dart
    yield from (tail(around(diamonds)), beside(triangles * far))
    yield from (near * side_triangles, diamonds * near)
    # bowtie
    yield from (at_apexes(vertex_triangles), triangles * tail(vertex_triangles))
    # kite
    yield from (tail(graph.opposite(triangles)), beside(apex_branches))
    yield from (far * side_triangles, triangles * apex_branches)
    # K2,3
    yield open_pairs["any"]
    # house
    yield from (on_edges["far_roofs"], on_edges["side_roofs"], beside(squares), triangles * squares)
    # book
    yield from (joined_pairs["any"], diamonds * triangles)
    # lollipop
    yield from (tail(around(cliques)), joined_pairs["tails"], cliques * near)
    # gem
    yield from (beside(side_triangles[::-1]), beside(side_triangles))
    yield from (beside(triangles, triangles), triangles * side_triangles)
    # broken wheel
    yield from (open_pairs["apart"], open_pairs["on_edge"], open_pairs["inner_edge"])
    # house X
    yield from (joined_pairs["apart"], joined_pairs["inner_edge"])
    yield from (joined_pairs["on_edge"], triangles * cliques)
    # wheel
    yield from (open_pairs["end"], open_pairs["middle"])
    # K5-e
    yield from (joined_pairs["end"], joined_pairs["middle"])
    # clique
    yield on_edges["5-cliques"]
