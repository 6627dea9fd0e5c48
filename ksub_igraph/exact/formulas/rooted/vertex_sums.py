"""Takes one sum at each vertex for each of the 73 vertex orbits.

A sum counts the ways to lay its orbit's graphlet on the graph, with the vertex in that orbit. It
lets the graphlet's vertices coincide, and counts some ways more than once. `calibration.py` undoes
both.
"""

from collections.abc import Iterator

from .dense_counts import DenseCounts
from .edge_graph import EdgeGraph, Values


def vertex_sums(graph: EdgeGraph, degree: Values, counts: DenseCounts) -> Iterator[Values]:
    """Yield the sums in the orbits' order. Take only as many as `counts` was made for."""
    around, opposite = graph.around, graph.opposite
    on_edges, open_pairs, joined_pairs = counts.on_edges, counts.open_pairs, counts.joined_pairs

    def onward(values: Values) -> Values:
        return around(vertices=values)

    yield degree  # edge

    two_steps, wedges = onward(degree), degree * degree
    edge_triangles = on_edges["triangles"]
    triangles = around(edge_triangles)
    yield from (two_steps, wedges)  # path
    yield triangles  # triangle

    three_steps, star_leaves, stars = onward(two_steps), onward(wedges), wedges * degree
    squares = counts.at_vertices["squares"]
    paw_tails, paw_sides = onward(triangles), around(edge_triangles, degree)
    edge_diamonds = edge_triangles * edge_triangles
    diamond_tips, diamond_chords = opposite(edge_triangles), around(edge_diamonds)
    cliques = around(on_edges["4-cliques"])
    yield from (three_steps, degree * two_steps)  # path
    yield from (star_leaves, stars)  # star
    yield squares  # cycle
    yield from (paw_tails, paw_sides, degree * triangles)  # paw
    yield from (diamond_tips, diamond_chords)  # diamond
    yield cliques  # clique

    edge_squares, edge_cliques = on_edges["squares"], on_edges["4-cliques"]
    lower_degree, higher_degree = degree[graph.ends]
    apex_degrees = graph.beside(degree[graph.ends[::-1]])[0]
    side_triangles = graph.beside(edge_triangles)
    # path
    yield from (onward(three_steps), degree * three_steps, two_steps * two_steps)
    # fork
    yield from (onward(star_leaves), onward(degree * two_steps))
    yield from (degree * star_leaves, wedges * two_steps)
    # star
    yield from (onward(stars), degree * stars)
    # bull
    yield from (onward(paw_sides), opposite(lower_degree * higher_degree), degree * paw_sides)
    # tadpole
    yield from (onward(paw_tails), degree * paw_tails)
    yield from (around(edge_triangles, two_steps), triangles * two_steps)
    # cricket
    yield from (onward(degree * triangles), around(edge_triangles, wedges), wedges * triangles)
    # cycle
    yield around(on_edges["closed_walks"])
    # banner
    yield from (onward(squares), around(on_edges["square_tails"]))
    yield from (around(edge_squares, degree), degree * squares)
    # dart
    yield from (onward(diamond_chords), opposite(edge_triangles * (lower_degree + higher_degree)))
    yield from (around(edge_diamonds, degree), degree * diamond_chords)
    # bowtie
    yield from (around(edge_triangles, triangles), triangles * triangles)
    # kite
    yield from (onward(diamond_tips), opposite(apex_degrees))
    yield from (degree * diamond_tips, around(edge_triangles * apex_degrees))
    # K2,3
    yield from (open_pairs["any"], open_pairs["pair_any"])
    # house
    yield from (around(on_edges["far_roofs"]), opposite(edge_squares))
    yield around(edge_triangles * edge_squares)
    # book
    yield from (joined_pairs["any"], around(edge_diamonds * edge_triangles))
    # lollipop
    yield from (onward(cliques), around(edge_cliques, degree), degree * cliques)
    # gem
    yield opposite(side_triangles.sum(axis=0))
    yield around(edge_triangles * side_triangles[::-1])
    yield around(edge_triangles * side_triangles)
    # broken wheel
    yield from (open_pairs["apart"], open_pairs["pair_apart"], open_pairs["on_edge"])
    # house X
    yield from (joined_pairs["apart"], joined_pairs["on_edge"], joined_pairs["pair_apart"])
    # wheel
    yield from (open_pairs["pair_middle"], open_pairs["middle"])
    # K5-e
    yield from (joined_pairs["end"], joined_pairs["middle"])
    # clique
    yield around(on_edges["5-cliques"])
