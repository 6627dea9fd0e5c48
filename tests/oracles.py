"""Brute-force answers in plain Python, and the test that compares a sample with a law."""

import random
from collections import Counter
from itertools import chain, combinations, permutations

import igraph as ig
import numpy as np
from scipy import stats

SIGNIFICANCE = 1e-4  # hundreds of fixed-seed tests then all pass, with probability over 0.95


def neighbor_sets(graph):
    return [set(around) - {vertex} for vertex, around in enumerate(graph.get_adjlist("all"))]


def is_connected(around, vertices):
    first, *rest = vertices
    reached, unreached = [first], set(rest)
    for vertex in reached:
        reached += around[vertex] & unreached
        unreached -= around[vertex]
    return not unreached


def all_states(graph, k):
    """The connected k-sets as ascending tuples, in order."""
    around = neighbor_sets(graph)
    sets = {frozenset([vertex]) for vertex in range(graph.vcount())}
    for _ in range(k - 1):
        sets = {old | {new} for old in sets for member in old for new in around[member] - old}
    return sorted(tuple(sorted(members)) for members in sets)


def state_edges(states):
    """The pairs of positions of states that differ in one vertex."""
    by_face = {}
    for at, state in enumerate(states):
        for face in combinations(state, len(state) - 1):
            by_face.setdefault(face, []).append(at)
    return [pair for sharing in by_face.values() for pair in combinations(sharing, 2)]


def as_bytes(rows):
    """Each row as one value, which is far quicker to hash or sort than a tuple."""
    rows = np.ascontiguousarray(rows, np.int64)
    return rows.view(f"V{rows.itemsize * rows.shape[1]}").ravel().tolist()


def p_value(rows, states, law=None):
    """Of the chi-square test that `rows` follow `law`, or are uniform, over `states`."""
    position = {state: at for at, state in enumerate(as_bytes(states))}
    observed = np.bincount([position[row] for row in as_bytes(rows)], minlength=len(states))
    if len(states) == 1:
        return 1.0
    return stats.chisquare(observed, None if law is None else law * observed.sum()).pvalue


def class_key(vertices, arcs, vertex_colors):
    """The least description over all orders of the vertices. `arcs` maps a pair to its colour."""
    return min(
        (
            tuple(repr(vertex_colors[v]) for v in order) if vertex_colors else (),
            tuple(repr(arcs.get((u, v), "")) for u in order for v in order if u != v),
        )
        for order in permutations(vertices)
    )


def arcs_of(graph, directed, edge_colors):
    arcs = dict(zip(graph.get_edgelist(), edge_colors or [1] * graph.ecount(), strict=True))
    return arcs if directed else arcs | {(v, u): color for (u, v), color in arcs.items()}


def motif_key(motif):
    arcs = arcs_of(motif.to_igraph(), motif.directed, motif.edge_colors)
    return class_key(range(motif.k), arcs, motif.vertex_colors)


def classify_all(graph, k, directed=None, vertex_color=None, edge_color=None):
    """The class key of each state."""
    arcs = arcs_of(graph, graph.is_directed() if directed is None else directed, edge_color)
    return {state: class_key(state, arcs, vertex_color) for state in all_states(graph, k)}


def brute_census(graph, k, **kind):
    return dict(Counter(classify_all(graph, k, **kind).values()))


def copies_among(vertices, arcs, directed, vertex_colors=None):
    """The class key of each connected subgraph on all of these vertices."""
    pairs = (permutations if directed else combinations)(vertices, 2)
    edges = [pair for pair in pairs if pair in arcs]
    for size in range(len(vertices) - 1, len(edges) + 1):
        for chosen in combinations(edges, size):
            both_ways = {*chosen, *((v, u) for u, v in chosen)}
            around = {u: {v for v in vertices if (u, v) in both_ways} for u in vertices}
            if is_connected(around, vertices):
                kept = {pair: arcs[pair] for pair in (chosen if directed else both_ways)}
                yield class_key(vertices, kept, vertex_colors)


def brute_copies(graph, k, vertex_color=None, edge_color=None):
    directed = graph.is_directed()
    arcs = arcs_of(graph, directed, edge_color)
    found = (copies_among(state, arcs, directed, vertex_color) for state in all_states(graph, k))
    return dict(Counter(chain.from_iterable(found)))


def labels_of(graph):
    """A matrix of each edge's "color" plus one, with each vertex's on the diagonal."""
    matrix = np.zeros((graph.vcount(),) * 2, int)
    colors = graph.es["color"] if "color" in graph.es.attributes() else [0] * graph.ecount()
    for (source, target), color in zip(graph.get_edgelist(), colors, strict=True):
        matrix[source, target] = color + 1
    matrix = matrix if graph.is_directed() else np.maximum(matrix, matrix.T)
    np.fill_diagonal(matrix, graph.vs["color"] if "color" in graph.vs.attributes() else 0)
    return matrix


def all_maps(graph, pattern, induced):
    """Each way to put a pattern's vertices on a graph's, by trying every vertex in every place."""
    has, wants, rows = labels_of(graph), labels_of(pattern), np.empty((1, 0), int)
    for new in range(len(wants)):
        vertices = np.flatnonzero(has.diagonal() == wants[new, new])
        rows = np.column_stack([rows.repeat(len(vertices), axis=0), np.tile(vertices, len(rows))])
        for old in range(new):
            rows = rows[rows[:, old] != rows[:, new]]
            for u, v in (old, new), (new, old):
                if induced or wants[u, v]:
                    rows = rows[has[rows[:, u], rows[:, v]] == wants[u, v]]
    return rows


def images(rows, pattern):
    """The edges that each row covers, which tell occurrences apart whatever their symmetries."""
    rows, edges = np.asarray(rows), np.array(pattern.get_edgelist())
    ends = rows[:, edges] if pattern.is_directed() else np.sort(rows[:, edges])
    return as_bytes(np.sort(ends[..., 0].astype(np.int64) << 32 | ends[..., 1]))


class Occurrences:
    def __init__(self, graph, pattern, induced):
        maps = all_maps(graph, pattern, induced)
        self.pattern, self.maps = pattern, set(as_bytes(maps))
        self.images = sorted(set(images(maps, pattern)))

    def assert_are(self, rows):
        """Each row is a map of the pattern, and each occurrence has just one row."""
        assert set(as_bytes(rows)) <= self.maps
        assert sorted(images(rows, self.pattern)) == self.images


def assert_all_occurrences(rows, graph, pattern, induced):
    Occurrences(graph, pattern, induced).assert_are(rows)


def counts_by_key(census):
    return {motif_key(row.motif): row.count for row in census.rows}


def random_multigraph(vertex_count, edge_count, seed, directed=False):
    """It has loops and parallel edges, by chance."""
    ends = np.random.default_rng(seed).integers(vertex_count, size=(edge_count, 2))
    return ig.Graph(n=vertex_count, edges=ends.tolist(), directed=directed)


def preferential_graph(vertex_count, m, seed):
    ig.set_random_number_generator(random.Random(seed))
    try:
        return ig.Graph.Barabasi(vertex_count, m)
    finally:
        ig.set_random_number_generator(random)


def barbell(size):
    return (ig.Graph.Full(size) * 2) + [(size - 1, size)]


SMALL_GRAPHS = {
    "karate": ig.Graph.Famous("Zachary"),
    "star": ig.Graph.Star(9),
    "path": ig.Graph.Ring(10, circular=False),
    "clique": ig.Graph.Full(7),
    "barbell": barbell(5),
    # With an isolated vertex, and a component that is a single state at each k from 2 to 5.
    "disconnected": ig.disjoint_union(
        [ig.Graph.Famous("Krackhardt_Kite"), *map(ig.Graph.Star, range(1, 8)), ig.Graph.Full(6)]
    ),
}
