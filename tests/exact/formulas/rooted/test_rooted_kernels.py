"""The sums at each vertex and on each edge, against their twins."""

import igraph as ig
import numpy as np
import pytest
import twins
from kernel_inputs import each_graph, first_hubs, lists_of, never_stop
from oracles import neighbor_sets

from ksub_igraph.exact.formulas import _neighborhood
from ksub_igraph.exact.formulas.rooted import _edge_counts, _linear, _pair_sums


def words(seed, *shape):
    """So large that their sums and products wrap."""
    return np.random.default_rng(seed).integers(2**64, size=shape, dtype=np.uint64)


def added_in_parts(kernel, arguments, *shape):
    sums = np.zeros(shape, np.uint64)
    for part in range(3):
        kernel(*arguments, sums, part, 3, never_stop)
    return sums.tolist()


@each_graph
def test_the_numbers_of_the_edges(around):
    found = _linear.number_edges(*lists_of(around))
    assert tuple(array.tolist() for array in found) == twins.rooted.number_edges(around)


@each_graph
@pytest.mark.parametrize("spare_rows", [1, 1000])
def test_triangles_are_listed_on_from_a_full_block(around, spare_rows):
    _, firsts, ends = _linear.number_edges(*lists_of(around))
    block = np.empty((np.diff(firsts).max(initial=0) + spare_rows, 3), np.int32)
    marks, edge, found = np.full(len(around), -1, np.int32), 0, []
    for stop in ends.shape[1] // 2, ends.shape[1]:
        while edge < stop:
            count, edge = _linear.list_triangles(firsts, ends, edge, stop, marks, block)
            found += block[:count].tolist()
            assert (marks == -1).all()
        assert found == [row for row in twins.rooted.triangle_edges(around) if row[0] < stop]


@each_graph
def test_sums_of_given_values(around):
    _, _, ends = _linear.number_edges(*lists_of(around))
    triangles = np.array(twins.rooted.triangle_edges(around), np.int32).reshape(-1, 3)
    near, far, vertices = words(1, *ends.shape), words(2, *ends.shape), words(3, len(around))
    near_arcs, far_arcs = (twins.rooted.by_arc(around, rows.tolist()) for rows in (near, far))

    sums = np.zeros_like(vertices)
    _linear.add_around(ends, near, vertices, sums)
    assert sums.tolist() == twins.rooted.sums_around(around, near_arcs, vertices.tolist())

    sums = np.zeros_like(vertices)
    _linear.add_opposite(triangles, ends, near[0], sums)
    assert sums.tolist() == twins.rooted.sums_opposite(around, near[0].tolist())

    sums = np.zeros_like(near)
    _linear.add_beside(triangles, near, far, sums)
    expected = twins.rooted.sums_beside(around, near_arcs, far_arcs)
    assert twins.rooted.by_arc(around, sums.tolist()) == expected


@pytest.mark.parametrize("shift", [0, 5])
@pytest.mark.parametrize("width", [0, 1, 64, 65, 130])
def test_rows_are_combined_in_blocks(width, shift):
    matrix, table = words(1, 5, 5) * (words(2, 5, 5) % np.uint64(2)), words(3, 5, width)
    table[2, :64] = table[3, 64:] = 0  # a block skips its rows of zeros
    expected = twins.rooted.combined_rows(matrix.tolist(), shift, table.tolist())
    _linear.combine_rows(matrix, shift, table)
    assert table.tolist() == expected


@each_graph
def test_the_cliques_on_each_edge(around):
    _, firsts, ends = _linear.number_edges(*lists_of(around))
    arguments = firsts, ends[1], np.diff(firsts).max(initial=0)
    expected = [twins.rooted.cliques_on_edges(around, size) for size in (3, 4, 5)]
    for sizes in 1, 2, 3:
        found = added_in_parts(_edge_counts.add_cliques, arguments, sizes, ends.shape[1])
        assert found == expected[:sizes]


@each_graph
def test_the_cycles_on_each_edge_and_at_each_vertex(around):
    lists, edges = lists_of(around), twins.formulas.cliques(around, 2)
    numbered = *lists, _linear.number_edges(*lists)[0]
    on_edges = added_in_parts(_edge_counts.add_squares, (*numbered, True), len(edges))
    assert on_edges == twins.rooted.squares_on_edges(around)
    at_vertices = added_in_parts(_edge_counts.add_squares, (*numbered, False), len(around))
    assert at_vertices == twins.rooted.squares_at_vertices(around)
    triangles = np.array(twins.rooted.cliques_on_edges(around, 3), np.uint64)
    rows = added_in_parts(_edge_counts.add_cycles, (*numbered, triangles), 4, len(edges))
    expected = [twins.rooted.cycle_sums_on(around, *edge) for edge in edges]
    assert np.transpose(rows).tolist() == expected


def pair_sums(around, first_hub, by_edge):
    lists = lists_of(around)
    edge_of, _, ends = _linear.number_edges(*lists)
    hubs = _neighborhood.hub_masks(*lists[:2], first_hub), first_hub
    triples = _neighborhood.hub_triples(*hubs, never_stop)
    columns = _pair_sums.EDGE_COLUMNS if by_edge else _pair_sums.VERTEX_COLUMNS
    sums = np.zeros((2, ends.shape[1] if by_edge else len(around), len(columns)), np.uint64)
    for part in range(3):
        _pair_sums.PairSums(*lists, *hubs, never_stop).add(edge_of, triples, by_edge, sums, part, 3)
    return {
        (joined, root, columns[column]): int(sums[joined, root, column])
        for joined, root, column in np.argwhere(sums).tolist()
    }


@each_graph
def test_the_sums_over_pairs_that_share_three_neighbors(around):
    at_vertices = twins.rooted.pair_sums_at_vertices(around, _pair_sums.ROUGH_UNIT)
    on_edges = twins.rooted.pair_sums_on_edges(around)
    for first_hub in first_hubs(around):
        assert pair_sums(around, first_hub, by_edge=False) == at_vertices
        assert pair_sums(around, first_hub, by_edge=True) == on_edges


def test_a_pair_that_shares_enough_for_a_rough_sum():
    around = neighbor_sets(ig.Graph.Full_Bipartite(52, 2))
    expected = twins.rooted.pair_sums_at_vertices(around, _pair_sums.ROUGH_UNIT)
    assert expected[False, 52, "pair_any_roughly"]
    assert pair_sums(around, 52, by_edge=False) == expected
