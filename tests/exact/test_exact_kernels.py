"""The walker, the ranking and the undirected formulas, against their twins."""

from collections import Counter

import numpy as np
import pytest
import twins
from generators import multigraphs, random_graph, repeatable, seeds
from hypothesis import given
from hypothesis import strategies as st
from kernel_inputs import each_graph, first_hubs, lists_of, never_stop
from oracles import all_states, labels_of, neighbor_sets

import ksub_igraph as ks
from ksub_igraph.backends.indexed import index_of
from ksub_igraph.batches import report
from ksub_igraph.exact._examples import find_examples
from ksub_igraph.exact._walker import Walker
from ksub_igraph.exact.formulas import _cycles, _neighborhood, _neighborhood_sums
from ksub_igraph.exact.formulas.undirected import classes_of
from ksub_igraph.graph import _ranking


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
    index, around = index_of(ks.as_backend(graph)), neighbor_sets(graph)
    order = np.random.default_rng(seed).permutation(graph.vcount()).astype(np.int32)
    ranked = _ranking.renumber(index.offsets, index.neighbors, order)
    sums = [_cycles.edge_sums(*ranked, part, parts, report) for part in range(parts)]
    cliques = [_cycles.cliques(*ranked, 4, part, parts, report) for part in range(parts)]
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
def test_renumbering_by_degree(around):
    offsets, neighbors, _ = lists_of(around)
    order = _ranking.by_degree(offsets).tolist()
    assert order == twins.ranking.by_degree(around)
    values, moved = np.arange(len(neighbors), dtype=np.uint32), np.empty(len(neighbors), np.uint32)
    lists = _ranking.renumber(offsets, neighbors, np.array(order, np.int32), values, moved)
    ranked, old_slots = twins.ranking.renumbered(around, order), twins.backends.slots(around)
    assert tuple(array.tolist() for array in lists) == twins.ranking.ranked_lists(ranked)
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
    return np.sum([kernel(*arguments, part, 3, never_stop) for part in range(3)], axis=0).tolist()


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
            values, own = visitor.visit(part, 3)
            sums.update(dict(zip(names, values, strict=True)))
            _neighborhood_sums.fill_slots(lists[0], part, 3, own, triangles)
        of_hubs = _neighborhood_sums.hub_triple_sums(*hubs, never_stop)
        of_hubs = dict(zip(names[-3:], of_hubs, strict=True))
        assert (sums, of_hubs) == twins.formulas.neighborhood_sums(around, first_hub)
        assert triangles.tolist() == slot_triangles(around)


@pytest.mark.parametrize("density", [0.2, 0.5, 0.8, 1])
@pytest.mark.parametrize("k", [3, 4, 5])
def test_an_example_is_found_of_just_the_classes_that_occur(k, density):
    graph, forms = random_graph(8, density, k) + 1, classes_of(k).forms
    labels, lists = labels_of(graph).tolist(), lists_of(neighbor_sets(graph))[:2]
    examples = np.full(forms.shape, -1, np.int32)
    find_examples(*lists, forms, examples, 0, never_stop)
    assert (examples == -1).all()
    find_examples(*lists, forms, examples, 10_000, never_stop)
    for form, example in zip(forms.tolist(), examples.tolist(), strict=True):
        pattern = [[row >> column & 1 for column in range(k)] for row in form]
        occurrences = list(map(sorted, twins.search.maps(labels, pattern, induced=True)))
        assert sorted(example) in occurrences if occurrences else example[0] == -1
