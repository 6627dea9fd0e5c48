"""The index and its queries, against their twins."""

import igraph as ig
import numpy as np
import twins
from generators import multigraphs, repeatable
from hypothesis import given
from hypothesis import strategies as st
from oracles import is_connected, neighbor_sets

import ksub_igraph as ks
from ksub_igraph.backends.indexed import index_of

# Isolated vertices select the path: bit rows, lists beside a matrix, or lists beside a filter.
PADDING = st.sampled_from([0, 3000, 5000])


@repeatable
@given(multigraphs(20, directed=True))
def test_the_index(graph):
    index, lists = index_of(ks.as_backend(graph)), list(map(sorted, neighbor_sets(graph)))
    slots = [(u, v) for u, neighbors in enumerate(lists) for v in neighbors]
    assert list(zip(index.owners, index.neighbors, strict=True)) == slots
    labels = graph.connected_components("weak").membership
    assert index.components.tolist() == [labels.index(label) for label in labels]
    pairs = [(u, v) for u in range(len(lists)) for v in range(len(lists))]
    found = index.slots(*np.array(pairs, np.int32).T.copy())
    assert found.tolist() == [slots.index(pair) if pair in slots else -1 for pair in pairs]


@repeatable
@given(multigraphs(17, connected=True), st.integers(2, 16), st.integers(0, 90), PADDING)
def test_the_queries(graph, k, leaves, padding):
    count, k = graph.vcount(), min(k, graph.vcount())
    states = [graph.bfs(start)[0][:k] for start in range(count)]
    rows = states + np.random.default_rng(k).integers(count, size=(300, k)).tolist()
    graph.add_vertices(leaves)
    graph.add_edges([(0, count + leaf) for leaf in range(leaves)])
    around = neighbor_sets(graph)
    backend = ks.as_backend(graph + padding)
    assert backend.adjacency(rows).tolist() == [twins.adjacency(around, row) for row in rows]
    assert backend.connected(rows).tolist() == [
        len(set(row)) == k and is_connected(around, row) for row in rows
    ]
    assert backend.state_degrees(states).tolist() == [twins.state_degree(around, s) for s in states]


def test_the_sieves_false_alarms_are_all_caught():
    graph = ig.Graph.Lattice([200, 200])
    pairs = np.random.default_rng(0).integers(40_000, size=(200_000, 2))
    expected = np.array(graph.get_eids(pairs.tolist(), error=False)) >= 0
    assert np.array_equal(ks.as_backend(graph).adjacency(pairs)[:, 1], expected)


@repeatable
@given(multigraphs(20), st.integers(1, 6), st.randoms())
def test_degeneracy_and_restriction(graph, most, random):
    index = index_of(ks.as_backend(graph))
    assert index.degeneracy(most) == min(max(graph.copy().simplify().coreness()), most)
    kept = np.array([random.random() < 0.7 for _ in graph.vs])
    smaller, slots = index.restricted(kept)
    subgraph = graph.induced_subgraph(kept.nonzero()[0].tolist())
    expected = index_of(ks.as_backend(subgraph))
    assert smaller.offsets.tolist() == expected.offsets.tolist()
    assert smaller.neighbors.tolist() == expected.neighbors.tolist()
    assert index.degeneracy(most, slots) == smaller.degeneracy(most)
