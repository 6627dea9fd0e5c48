"""The index and its queries, against their twins."""

import igraph as ig
import numpy as np
import pytest
import twins
from generators import multigraphs, repeatable
from hypothesis import given
from hypothesis import strategies as st
from kernel_inputs import each_graph, lists_of
from oracles import is_connected, neighbor_sets, random_multigraph

import ksub_igraph as ks
from ksub_igraph.backends import _index, _queries
from ksub_igraph.backends._igraph_memory import copy_edges
from ksub_igraph.backends.igraph_backend import TESTED_LAYOUTS
from ksub_igraph.backends.indexed import index_of
from ksub_igraph.graph.prepared import PreparedGraph
from ksub_igraph.motifs.family import MotifFamily

# Isolated vertices select the path: bit rows, lists beside a matrix, or lists beside a filter.
PADDING = st.sampled_from([0, 3000, 5000])


@repeatable
@given(multigraphs(20, directed=True))
def test_the_index(graph):
    around, ends = neighbor_sets(graph), np.array(graph.get_edgelist(), np.int32).reshape(-1, 2)
    lists = _index.neighbor_lists(graph.vcount(), *ends.T.copy())
    assert tuple(array.tolist() for array in lists) == twins.backends.neighbor_lists(around)
    assert _index.components(*lists).tolist() == twins.backends.components(around)
    slots = twins.backends.slots(around)
    assert index_of(ks.as_backend(graph)).owners.tolist() == [owner for owner, _ in slots]
    pairs = [(u, v) for u in range(len(around)) for v in range(len(around))]
    found = _index.slots(*lists, *np.array(pairs, np.int32).T.copy())
    assert found.tolist() == [slots.index(pair) if pair in slots else -1 for pair in pairs]


@repeatable
@given(st.lists(st.integers(-2, 9), min_size=1, max_size=40), st.integers(0, 10))
def test_the_check_of_ids(values, stop):
    array = np.array(values, np.int32)
    assert _index.are_ids(array, stop) == twins.backends.are_ids(values, stop)
    for unfit in array.astype(np.int64), array.astype(">i4"), array.repeat(4)[::2]:
        assert not _index.are_ids(unfit, stop)


@each_graph
def test_mirrored_values_and_degeneracy(around):
    offsets, neighbors, _ = lists_of(around)
    values, counted = np.arange(len(neighbors), dtype=np.uint16), np.ones(len(neighbors), np.uint8)
    moved = _index.mirrored(offsets, neighbors, values)
    assert moved.tolist() == twins.backends.mirrored(around, values.tolist())
    if around:
        found = _index.degeneracy(offsets, neighbors, counted, len(around))
        assert found == twins.backends.degeneracy(around)


@pytest.mark.parametrize("sort", [False, True])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("edge_count", [0, 1, 60])
def test_edges_copied_from_igraphs_memory(edge_count, directed, sort):
    if ig.__version__ not in TESTED_LAYOUTS:
        pytest.skip("this igraph takes the public path")
    graph, ends = random_multigraph(9, edge_count, 1, directed), np.empty((2, edge_count), np.int32)
    assert copy_edges(graph.__graph_as_capsule(), 9, directed, sort, ends)
    expected = twins.backends.stored_edges(graph.get_edgelist(), directed, sort)
    assert list(map(tuple, ends.T.tolist())) == expected


@each_graph
def test_the_queries_at_every_slot(around):
    offsets, neighbors, _ = lists_of(around)
    queries, slots = _queries.Queries(offsets, neighbors), twins.backends.slots(around)
    rows = np.array(slots, np.int32).reshape(-1, 2)
    positions = (np.arange(len(rows)) - offsets[rows[:, 0]]).astype(np.int32)
    assert queries.neighbor_at(rows[:, 0].copy(), positions).tolist() == [v for _, v in slots]
    bits = np.zeros(rows.shape, np.uint16)
    assert not _queries.connected(rows, bits).any()
    queries.add_edges(rows, bits)
    assert bits.tolist() == [twins.backends.adjacency(around, slot) for slot in slots]
    assert _queries.connected(rows, bits).all()
    degrees = queries.state_degrees(rows, bits)
    assert degrees.tolist() == [twins.backends.state_degree(around, slot) for slot in slots]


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
    assert backend.adjacency(rows).tolist() == [
        twins.backends.adjacency(around, row) for row in rows
    ]
    assert backend.connected(rows).tolist() == [
        len(set(row)) == k and is_connected(around, row) for row in rows
    ]
    assert backend.state_degrees(states).tolist() == [
        twins.backends.state_degree(around, s) for s in states
    ]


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
    smaller = PreparedGraph(index, MotifFamily(2)).among(kept.nonzero()[0]).index
    slots = kept[index.owners] & kept[index.neighbors]
    subgraph = graph.induced_subgraph(kept.nonzero()[0].tolist())
    expected = index_of(ks.as_backend(subgraph))
    assert smaller.offsets.tolist() == expected.offsets.tolist()
    assert smaller.neighbors.tolist() == expected.neighbors.tolist()
    assert index.degeneracy(most, slots) == smaller.degeneracy(most)
