"""Every plan, however it is paused and parted, against brute force."""

import math
from itertools import pairwise

import igraph as ig
import numpy as np
import pytest
from generators import color_options, painted, random_graph, random_piece
from oracles import assert_all_occurrences, preferential_graph

import ksub_igraph as ks
from ksub_igraph.backends.indexed import index_of
from ksub_igraph.batches import Run
from ksub_igraph.exact.search._matcher import Matcher
from ksub_igraph.exact.search.cliques import count_cliques
from ksub_igraph.exact.search.plans import orders_for, plans_for
from ksub_igraph.exact.search.search_graph import SearchGraph
from ksub_igraph.motifs.keys import resolve_roles
from ksub_igraph.motifs.labelled import LabelOptions, label_graph


def all_plans(graph, pattern, induced):
    options = LabelOptions(**color_options(graph))
    labelled = label_graph(ks.as_backend(graph), pattern.vcount(), options)
    labels = labelled.family.matrix(resolve_roles(pattern, labelled.family).sketch)
    matrix = tuple(map(tuple, labels.tolist()))
    plans = [plan for order in orders_for(matrix) for plan in plans_for(matrix, order, induced)]
    return SearchGraph.of(labelled), plans


def listed(ranked, plan, cuts=(), capacity=10**4, max_work=10**9, afresh=False):
    blocks = []
    for start, stop in pairwise([0, *cuts, len(ranked.neighbors)]):
        matcher = Matcher(ranked, plan, start, stop)
        while not matcher.finished:
            blocks.append(matcher.take(capacity, max_work))
            if afresh and not matcher.finished:
                matcher = Matcher(ranked, plan, start, stop, matcher.cursor)
    return np.concatenate(blocks)


def counted(ranked, plan, cuts=(), max_work=10**9):
    total = 0
    for start, stop in pairwise([0, *cuts, len(ranked.neighbors)]):
        matcher = Matcher(ranked, plan, start, stop)
        while not matcher.finished:
            total += matcher.count(max_work)
    return total


def with_hubs(size, density, seed, directed):
    """Their lists are long enough to be looked up, where others are scanned."""
    graph = random_graph(size, density, seed, directed)
    graph.add_edges([(0, v) for v in range(1, size)] + [(v, 1) for v in range(2, size, 2)])
    return graph.simplify()


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("colors", [(0, 0), (2, 0), (0, 2), (2, 2)])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("k", "size"), [(2, 9), (3, 60), (4, 36), (5, 18), (7, 11)])
def test_every_plan_finds_each_occurrence_once(k, size, directed, colors, induced):
    for seed in range(3):
        graph = painted(with_hubs(size, 2.2 / size, seed, directed), *colors, seed)
        pattern = random_piece(graph, k, seed, 1 if induced else 0.6)
        ranked, plans = all_plans(graph, pattern, induced)
        for plan in plans:
            rows = listed(ranked, plan)
            assert len(rows) == counted(ranked, plan) > 0
            assert_all_occurrences(rows, graph, pattern, induced)


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("k", [2, 3, 4, 5])
def test_pauses_and_parts_leave_the_rows_and_their_order(k, induced):
    graph = with_hubs(12, 0.25, k, False)
    for motif in ks.all_motifs(k):
        ranked, plans = all_plans(graph, motif.to_igraph(), induced)
        cuts = range(3, len(ranked.neighbors), 5)
        for plan in plans[:2]:
            rows = listed(ranked, plan)
            assert np.array_equal(listed(ranked, plan, cuts, capacity=7, afresh=True), rows)
            assert np.array_equal(listed(ranked, plan, max_work=1), rows)
            assert counted(ranked, plan, cuts, max_work=1) == len(rows)


@pytest.mark.parametrize("induced", [True, False])
def test_sixteen_vertices_with_more_sets_than_bits(induced):
    graph = painted(random_graph(18, 0.5, 1), 2, 0, 1)
    pattern = random_piece(graph, 16, 1, 1 if induced else 0.9)
    ranked, plans = all_plans(graph, pattern, induced)
    assert len(plans[0].steps) > 32
    for plan in plans[:3]:
        assert_all_occurrences(listed(ranked, plan), graph, pattern, induced)


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("pattern", [ig.Graph.Ring(5), ig.Graph.Star(5), ig.Graph.Famous("House")])
def test_probes_estimate_the_count_and_the_work(pattern, induced):
    ranked, plans = all_plans(preferential_graph(300, 4, 1), pattern, induced)
    for plan in plans[:3]:
        whole = Matcher(ranked, plan, 0, len(ranked.neighbors))
        count = whole.count(10**12)
        estimates = Matcher(ranked, plan, 0, len(ranked.neighbors)).probe(1, 50_000)
        assert estimates == pytest.approx((whole.work, count, 50_000), rel=0.2)


def test_probes_see_many_symmetric_roles():
    ranked, plans = all_plans(ig.Graph.Star(41), ig.Graph.Star(16), True)
    for plan in plans[:2]:
        _, count, _ = Matcher(ranked, plan, 0, len(ranked.neighbors)).probe(1, 20_000)
        assert count == pytest.approx(math.comb(40, 15), rel=0.3)


def cliques_of(graph, k, max_work=math.inf):
    return count_cliques(index_of(ks.as_backend(graph)), k, Run(0, 2), "", max_work)


@pytest.mark.parametrize(("size", "density"), [(12, 0.9), (26, 0.75), (60, 0.4), (260, 0.3)])
def test_pivoting_counts_what_igraph_lists(size, density):
    graph = random_graph(size, density, 1)
    by_size = np.bincount(list(map(len, graph.cliques())), minlength=16)
    assert [cliques_of(graph, k) for k in range(2, 16)] == by_size[2:16].tolist()


@pytest.mark.parametrize("k", [3, 17, 40, 64])
def test_pivoting_beyond_64_bits(k):
    assert cliques_of(ig.Graph.Full(130), k) == math.comb(130, k)
    # Without five disjoint edges, by inclusion and exclusion.
    graph = ig.Graph.Full(129) - [(2 * at, 2 * at + 1) for at in range(5)]
    terms = (
        (-1) ** j * math.comb(5, j) * math.comb(129 - 2 * j, k - 2 * j)
        for j in range(6)
        if 2 * j <= k
    )
    assert cliques_of(graph, k) == sum(terms)


def test_pivoting_gives_up_past_its_work():
    assert cliques_of(random_graph(150, 0.9, 1), 20, max_work=10**6) is None
