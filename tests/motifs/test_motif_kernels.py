"""Canonical forms and tallies against their twins, and whole censuses."""

from itertools import accumulate, combinations, pairwise, product

import igraph as ig
import numpy as np
import pytest
import twins
from generators import multigraphs, repeatable, seeds
from hypothesis import given
from hypothesis import strategies as st
from kernel_inputs import each_graph, lists_of
from oracles import all_states, brute_census, counts_by_key, neighbor_sets

import ksub_igraph as ks
from ksub_igraph.graph.prepared import LabelOptions, prepare
from ksub_igraph.motifs._canonical import canonical
from ksub_igraph.motifs._kirchhoff import are_connected, spanning_trees
from ksub_igraph.motifs._patterns import PatternTable, label_matrices


def on_a_torus(steps):
    cells = list(product(range(4), repeat=2))
    edges = [(4 * x + y, 4 * ((x + a) % 4) + (y + b) % 4) for x, y in cells for a, b in steps]
    return ig.Graph(edges).simplify()


# Colour refinement cannot split these, and the first two are not even told apart by it.
SYMMETRIC = [
    on_a_torus([(0, 1), (1, 0), (1, 1)]),  # Shrikhande's graph
    on_a_torus([(0, 1), (0, 2), (1, 0), (2, 0)]),  # the rook's graph
    on_a_torus([(0, 1), (1, 0)]),
    ig.Graph.Ring(16),
    ig.Graph.Full_Bipartite(8, 8),
    (ig.Graph.Full(2) * 8).complementer(loops=False),
    (ig.Graph.Ring(5) * 2 + ig.Graph.Ring(6)).complementer(loops=False),
    (ig.Graph.Ring(3) * 2 + ig.Graph.Ring(5) * 2).complementer(loops=False),
    ig.Graph([(0, 15)] + [(0, leg) for leg in range(1, 8)] + [(v, v + 7) for v in range(1, 8)]),
]


def matrix_of(graph):
    return (np.array(graph.get_adjacency().data) > 0).astype(np.uint16)


def forms_of(matrices):
    return canonical(np.array(matrices, np.uint16).reshape(len(matrices), -1), len(matrices[0]))[0]


@repeatable
@given(multigraphs(9, directed=True), st.integers(1, 3), seeds)
def test_canonical_forms_equal_the_twins(graph, colors, seed):
    k, rng = graph.vcount(), np.random.default_rng(seed)
    matrix = matrix_of(graph) * rng.integers(1, colors + 1, (k, k), np.uint16)
    [form], [order] = canonical(matrix.reshape(1, -1), k)
    assert form.reshape(k, k).tolist() == twins.motifs.canonical(matrix.tolist())
    assert np.array_equal(matrix[np.ix_(order, order)].ravel(), form)


def test_all_graphs_on_six_vertices_fall_into_156_classes():
    pairs = list(combinations(range(6), 2))
    chosen = np.arange(2 ** len(pairs))[:, None] >> np.arange(len(pairs)) & 1
    bits = np.zeros((len(chosen), 6), np.uint16)
    for (u, v), present in zip(pairs, chosen.T.astype(np.uint16), strict=True):
        bits[:, u] |= present << v
        bits[:, v] |= present << u
    assert len(np.unique(canonical(bits, 6)[0], axis=0)) == 156


@pytest.mark.parametrize("seed", range(3))
def test_canonical_forms_agree_with_bliss_on_regular_graphs(seed):
    rng = np.random.default_rng(seed)
    circulants = [
        ig.Graph([(v, (v + step) % 16) for v in range(16) for step in steps]).simplify()
        for steps in combinations(range(1, 9), seed + 1)
    ]
    graphs, forms = SYMMETRIC + circulants, []
    for matrix in map(matrix_of, graphs):
        orders = [rng.permutation(16) for _ in range(8)]
        [form] = np.unique(forms_of([matrix[np.ix_(order, order)] for order in orders]), axis=0)
        forms.append(form.tobytes())
    for (graph, form), (other, other_form) in combinations(zip(graphs, forms, strict=True), 2):
        assert (form == other_form) == graph.isomorphic_bliss(other)


@repeatable
@given(st.integers(1, 9), st.lists(st.integers(0, 200), max_size=4), seeds)
def test_the_table(width, block_sizes, seed):
    rng, table, size = np.random.default_rng(seed), PatternTable(width, 1), sum(block_sizes)
    columns = (
        rng.integers(2, size=(size, width), dtype=np.uint16),
        rng.integers(9, size=size),
        rng.integers(99, size=(size, 1), dtype=np.int32),
    )
    entries = []
    for start, stop in pairwise([0, *accumulate(block_sizes)]):
        entries += table.add(*(column[start:stop] for column in columns)).tolist()
    contents = list(zip(*(column.tolist() for column in table.contents()), strict=True))
    assert (entries, contents) == twins.motifs.pattern_table(*(own.tolist() for own in columns))


@each_graph
@pytest.mark.parametrize("k", [2, 16])
def test_the_labels_and_connection_of_any_rows(around, k):
    rng, (offsets, neighbors, _) = np.random.default_rng(k), lists_of(around)
    k, slots = min(k, len(around)), twins.backends.slots(around)
    labels = np.diag(rng.integers(2**16, size=len(around), dtype=np.uint16))
    for slot in slots:
        labels[slot] = rng.integers(1, 2**16)
    slot_labels = np.array([(labels[u, v], labels[v, u]) for u, v in slots], np.uint16)
    rows = [rng.permutation(len(around))[:k].tolist() for _ in range(20)]
    bits = np.array([twins.backends.adjacency(around, row) for row in rows], np.uint16)
    arrays = offsets, neighbors, labels.diagonal().copy(), slot_labels.reshape(-1, 2)
    found = label_matrices(*arrays, np.array(rows, np.int32), bits).reshape(len(rows), k, k)
    assert found.tolist() == [twins.motifs.label_matrix(labels.tolist(), row) for row in rows]
    if k:
        expected = list(map(twins.motifs.is_connected_pattern, bits.tolist()))
        assert are_connected(bits).tolist() == expected


@repeatable
@given(multigraphs(directed=True, connected=True))
def test_label_matrices(graph):
    count, backend = graph.vcount(), ks.as_backend(graph)
    rows = np.arange(count, dtype=np.int32)[None, ::-1].copy()
    labelled = prepare(backend, count, LabelOptions(vertex_color=range(count)))
    expected = matrix_of(graph)
    np.fill_diagonal(expected, range(1, count + 1))
    assert np.array_equal(
        labelled.patterns(rows, backend.adjacency(rows)), [expected.ravel()[::-1]]
    )


@repeatable
@given(multigraphs(8, directed=True), st.integers(2, 5), st.booleans(), st.booleans(), st.data())
def test_a_census_equals_brute_force_under_any_numbering(graph, k, vertices, edges, data):
    kind = {"directed": data.draw(st.booleans()) and graph.is_directed()}
    if vertices:
        graph.vs["color"] = kind["vertex_color"] = [
            data.draw(st.sampled_from("ab")) for _ in graph.vs
        ]
    if edges:
        pairs = [edge if kind["directed"] else tuple(sorted(edge)) for edge in graph.get_edgelist()]
        color_of = {pair: data.draw(st.integers(-1, 1)) for pair in sorted(set(pairs))}
        kind["edge_color"] = [color_of[pair] for pair in pairs]
    census = ks.census(graph, k, **kind)
    assert counts_by_key(census) == brute_census(graph, k, **kind)
    relabelled = graph.permute_vertices(data.draw(st.permutations(range(graph.vcount()))))
    again = ks.census(relabelled, k, **kind | ({"vertex_color": "color"} if vertices else {}))
    assert {row.motif: row.count for row in again} == {row.motif: row.count for row in census}


@repeatable
@given(multigraphs(7, connected=True), st.integers(2, 6))
def test_spanning_trees(graph, k):
    states, around = all_states(graph, min(k, graph.vcount()))[:5], neighbor_sets(graph)
    counts = spanning_trees(ks.as_backend(graph).adjacency(states))
    assert counts.tolist() == [twins.motifs.spanning_trees(around, state) for state in states]


@pytest.mark.parametrize("k", [2, 9, 16])
def test_cayleys_formula(k):
    clique = np.array([[(2**k - 1) ^ (1 << vertex) for vertex in range(k)]], np.uint16)
    assert spanning_trees(clique)[0] == pytest.approx(k ** (k - 2), rel=1e-13)
