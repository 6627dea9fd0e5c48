"""The walker, the ranking and the undirected formulas, against their twins."""

from collections import Counter
from itertools import permutations

import igraph as ig
import numpy as np
import pytest
import twins
from generators import multigraphs, painted, random_graph, repeatable, seeds
from hypothesis import given
from hypothesis import strategies as st
from kernel_inputs import each_graph, first_hubs, lists_of, never_stop
from oracles import all_states, labels_of, neighbor_sets

import ksub_igraph as ks
from ksub_igraph.backends.indexed import index_of
from ksub_igraph.batches import report
from ksub_igraph.exact._examples import search
from ksub_igraph.exact._walker import Walker
from ksub_igraph.exact.formulas import _cycles, _neighborhood, _neighborhood_sums
from ksub_igraph.exact.formulas.undirected import classes_of
from ksub_igraph.graph import _ranking
from ksub_igraph.graph.ranked import RankedGraph
from ksub_igraph.motifs.family import MotifFamily


@repeatable
@given(multigraphs(), st.integers(2, 10), st.integers(1, 4), st.integers(1, 30), st.booleans())
def test_the_walker(graph, k, parts, capacity, merge):
    index, around, states = (
        index_of(ks.as_backend(graph)),
        neighbor_sets(graph),
        all_states(graph, k),
    )
    rows, total, counted = [], 0, 0
    for part in range(parts):
        walker, counter = (
            Walker(index.offsets, index.neighbors, k, part, parts, merge) for _ in "ab"
        )
        while not walker.finished:
            block, bits, weights = walker.take(capacity)
            assert bits.tolist() == [
                twins.backends.adjacency(around, row) for row in block.tolist()
            ]
            rows += map(tuple, np.sort(block).tolist())
            total += weights.sum()
        while not counter.finished:
            counted += counter.count(capacity)
    assert total == counted == len(states)
    assert set(rows) <= set(states) if merge else sorted(rows) == states


@repeatable
@given(multigraphs(14), st.integers(1, 3), seeds)
def test_cycle_sums_hold_under_any_order(graph, parts, seed):
    around = neighbor_sets(graph)
    order = np.random.default_rng(seed).permutation(graph.vcount()).tolist()
    ranked = lists_of(twins.ranking.renumbered(around, order))
    sums = [_cycles.edge_sums(*ranked, part, parts, report)[0] for part in range(parts)]
    cliques = [_cycles.cliques(*ranked, 4, part, parts, report)[0] for part in range(parts)]
    assert np.sum(sums, axis=0).tolist() == twins.formulas.edge_sums(around)
    expected = [len(twins.formulas.cliques(around, size)) for size in (3, 4)]
    assert np.sum(cliques, axis=0).tolist() == expected


@pytest.mark.parametrize("capacity", [1, 1000])
@pytest.mark.parametrize("k", [2, 3, 4])
def test_the_walker_merges_only_sets_with_the_same_directions(k, capacity):
    graph = random_graph(10, 0.3, k, directed=True)
    around, labels = neighbor_sets(graph), labels_of(graph).tolist()
    directions = [labels[u][v] | labels[v][u] << 1 for u, v in twins.backends.slots(around)]
    walker = Walker(*lists_of(around)[:2], k, 0, 1, True, np.array(directions, np.uint8))

    def form(row):
        return twins.typed.least_form(twins.motifs.label_matrix(labels, row))

    found = Counter()
    while not walker.finished:
        rows, _, weights = walker.take(capacity)
        for row, weight in zip(rows.tolist(), weights.tolist(), strict=True):
            found[form(row)] += weight
    assert found == Counter(map(form, all_states(graph, k)))


@each_graph
@pytest.mark.parametrize("share", [0, 0.5, 1])
def test_renumbering_by_degree_from_both_ends(around, share):
    offsets, neighbors, splits = lists_of(around)
    order, new_offsets, firsts = _ranking.by_degree(offsets)
    assert order.tolist() == twins.ranking.by_degree(around)
    assert _ranking.max_degree(offsets) == max(map(len, around), default=0)
    values, moved = np.arange(len(neighbors), dtype=np.uint32), np.empty(len(neighbors), np.uint32)
    lists, ranks, cut = np.empty_like(neighbors), range(len(around)), int(share * len(around))
    lasts = firsts + _ranking.count_neighbors(offsets, neighbors, order)
    for own in (ranks[:cut], firsts), (ranks[cut:][::-1], lasts):
        _ranking.transpose(
            offsets, neighbors, order, *own, lists, splits, values, moved, never_stop
        )
    ranked = twins.ranking.renumbered(around, order.tolist())
    old_slots, found = twins.backends.slots(around), (new_offsets, lists, splits)
    assert tuple(array.tolist() for array in found) == twins.ranking.ranked_lists(ranked)
    assert [old_slots[at] for at in moved] == [
        (order[v], order[u]) for u, v in twins.backends.slots(ranked)
    ]


@each_graph
def test_the_measures_of_work(around):
    lists = lists_of(around)
    assert _ranking.scan_work(lists[0]) == twins.ranking.scan_work(around)
    assert _ranking.clique_work(*lists) == pytest.approx(twins.ranking.clique_work(around))
    for first_hub in first_hubs(around):
        assert _ranking.path_work(*lists, first_hub) == twins.ranking.path_work(around, first_hub)


def summed_over_parts(kernel, *arguments):
    sums = [kernel(*arguments, part, 3, never_stop)[0] for part in range(3)]
    return np.sum(sums, axis=0).tolist()


def slot_triangles(around):
    return [twins.formulas.triangles_on(around, *slot) for slot in twins.backends.slots(around)]


@each_graph
def test_cycles_and_cliques(around):
    lists, triangles = lists_of(around), np.array(slot_triangles(around), np.int32)
    assert summed_over_parts(_cycles.edge_sums, *lists) == twins.formulas.edge_sums(around)
    cycle_sums = summed_over_parts(_cycles.cycle_sums, *lists, triangles)
    assert cycle_sums == twins.formulas.cycle_sums(around)
    for k in 3, 4, 5:
        expected = [len(twins.formulas.cliques(around, size)) for size in (3, k)]
        assert summed_over_parts(_cycles.cliques, *lists, k) == expected


@each_graph
def test_the_hubs_masks_and_triples(around):
    for first_hub in first_hubs(around):
        masks = _neighborhood.hub_masks(*lists_of(around)[:2], first_hub)
        assert masks.tolist() == twins.formulas.hub_masks(around, first_hub)
        shared = _neighborhood.hub_triples(masks, first_hub, never_stop)
        found = {triple: shared[triple] for triple in map(tuple, np.argwhere(shared).tolist())}
        assert found == twins.formulas.hub_triples(around, first_hub)


@each_graph
def test_the_sums_over_neighborhoods(around):
    lists, names = lists_of(around), _neighborhood_sums.SUMS
    for first_hub in first_hubs(around):
        hubs = _neighborhood.hub_masks(*lists[:2], first_hub), first_hub
        visitor = _neighborhood_sums.NeighborhoodSums(*lists, *hubs, never_stop)
        sums, triangles = Counter(), np.full(len(lists[1]), -1, np.int32)
        for part in range(3):
            (values, _), own = visitor.visit(part, 3)
            sums.update(dict(zip(names, values, strict=True)))
            _neighborhood_sums.fill_slots(lists[0], part, 3, own, triangles)
        of_hubs = _neighborhood_sums.hub_triple_sums(*hubs, never_stop)
        of_hubs = dict(zip(names[-3:], of_hubs, strict=True))
        assert (sums, of_hubs) == twins.formulas.neighborhood_sums(around, first_hub)
        assert triangles.tolist() == slot_triangles(around)


@each_graph
def test_a_vertex_is_marked_for_the_sums_that_it_adds_to(around):
    lists, triangles = lists_of(around), np.array(slot_triangles(around), np.int32)
    hubs = np.zeros(len(around), np.uint64), len(around)
    visitor = _neighborhood_sums.NeighborhoodSums(*lists, *hubs, never_stop)
    for kernel in [
        lambda *part: _cycles.edge_sums(*lists, *part, never_stop),
        lambda *part: _cycles.cycle_sums(*lists, triangles, *part, never_stop),
        lambda *part: _cycles.cliques(*lists, 4, *part, never_stop),
        lambda *part: visitor.visit(*part)[0],
    ]:
        alone = [kernel(vertex, len(around))[0] for vertex in range(len(around))]
        marks = [sum(1 << at for at, value in enumerate(sums) if value) for sums in alone]
        assert kernel(1, 2)[1].tolist() == marks[1::2]


def searched(graph, matrices, leads=None, allowance=10**7, by_triangles=False, labelled=False):
    """The examples, in the ranked numbering. Each lead is given to every class."""
    order = twins.ranking.by_degree(neighbor_sets(graph))
    around = twins.ranking.renumbered(neighbor_sets(graph), order)
    ranked = RankedGraph(np.array(order, np.int32), *lists_of(around))
    if labelled:
        labels = np.array(ranked_labels(graph), np.uint16)
        arcs = np.array([(labels[v, u], labels[u, v]) for u, v in twins.backends.slots(around)])
        ranked = ranked._replace(
            labels=arcs.view(np.uint32).ravel(), colors=labels.diagonal().copy()
        )
    triangles = np.array(slot_triangles(around), np.int32) if by_triangles else None
    if leads is not None:
        starts = len(leads) * np.arange(len(matrices) + 1)
        leads = starts, np.array(leads * len(matrices), np.int32).reshape(-1, 4)
    examples = np.full(matrices.shape[:2], -1, np.int32)
    lacking, _ = search(ranked, triangles, matrices, leads, allowance, never_stop, examples)
    assert lacking == (examples[:, 0] < 0).sum()
    return examples.tolist()


def ranked_labels(graph):
    order = twins.ranking.by_degree(neighbor_sets(graph))
    return twins.motifs.label_matrix(labels_of(graph).tolist(), order)


def assert_among(example, maps):
    assert tuple(example) in map(tuple, maps) if maps else example[0] == -1


@pytest.mark.parametrize("by_triangles", [False, True])
@pytest.mark.parametrize("density", [0.2, 0.5, 0.8, 1])
@pytest.mark.parametrize("k", [3, 4, 5])
def test_an_example_is_found_of_just_the_classes_that_occur(k, density, by_triangles):
    graph, matrices = random_graph(8, density, k) + 1, MotifFamily(k).matrices(classes_of(k).forms)
    maps = [
        list(twins.search.maps(ranked_labels(graph), m, induced=True)) for m in matrices.tolist()
    ]
    for nothing in {"allowance": 0}, {"leads": []}:
        assert np.max(searched(graph, matrices, **nothing)) == -1
    for example, own in zip(
        searched(graph, matrices, by_triangles=by_triangles), maps, strict=True
    ):
        assert_among(example, own)
    for vertex in range(graph.vcount()):
        examples = searched(graph, matrices, [(vertex, -1, -1, -1)], by_triangles=by_triangles)
        for example, own in zip(examples, maps, strict=True):
            assert_among(example, [row for row in own if vertex in row])


@pytest.mark.parametrize("k", [2, 3, 4, 5])
def test_any_vertex_of_an_occurrence_leads_to_it(k):
    for matrix in MotifFamily(k).matrices(classes_of(k).forms):
        graph = ig.Graph.Adjacency(matrix.tolist(), mode="undirected")
        for vertex in range(k):
            [example] = searched(graph, matrix[None], [(vertex, -1, -1, -1)], by_triangles=True)
            assert_among(
                example,
                list(twins.search.maps(ranked_labels(graph), matrix.tolist(), induced=True)),
            )
            assert sorted(example) == list(range(k))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("k", [3, 4])
def test_a_lead_of_two_vertices_in_a_coloured_graph(k, directed):
    graph = painted(random_graph(7, 0.5, k, directed), 2, 2, k)
    labels = ranked_labels(graph)
    matrices = np.array(
        [twins.motifs.label_matrix(labels_of(graph).tolist(), row) for row in all_states(graph, k)],
        np.uint16,
    )
    maps = [list(twins.search.maps(labels, matrix, induced=True)) for matrix in matrices.tolist()]
    for u, v in permutations(range(graph.vcount()), 2):
        examples = searched(graph, matrices, [(u, v, 2, 0)], labelled=True)
        for example, own in zip(examples, maps, strict=True):
            assert_among(example, [row for row in own if (row[2], row[0]) == (u, v)])
