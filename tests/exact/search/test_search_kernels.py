"""The matcher and the pivoting against their twins, however they are paused and parted."""

import math
from functools import partial
from itertools import pairwise

import igraph as ig
import numpy as np
import pytest
import twins
from generators import color_options, painted, random_graph, random_piece
from kernel_inputs import each_graph, lists_of, never_stop
from oracles import Occurrences, labels_of, neighbor_sets, preferential_graph

import ksub_igraph as ks
from ksub_igraph.backends.indexed import index_of
from ksub_igraph.batches import Run
from ksub_igraph.exact.search import _pivoting
from ksub_igraph.exact.search._matcher import Matcher
from ksub_igraph.exact.search.cliques import count_cliques
from ksub_igraph.exact.search.plans import orders_for, plans_for
from ksub_igraph.graph.prepared import LabelOptions, PreparedGraph, prepare
from ksub_igraph.motifs.family import MotifFamily
from ksub_igraph.motifs.keys import resolve_roles


def all_plans(graph, pattern, induced):
    options = LabelOptions(**color_options(graph))
    labelled = prepare(ks.as_backend(graph), pattern.vcount(), options)
    labels = labelled.family.matrix(resolve_roles(pattern, labelled.family).sketch)
    matrix = tuple(map(tuple, labels.tolist()))
    plans = [plan for order in orders_for(matrix) for plan in plans_for(matrix, order, induced)]
    return labelled.ranked, plans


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
        occurrences = Occurrences(graph, pattern, induced)
        for plan in plans:
            rows = listed(ranked, plan)
            assert len(rows) == counted(ranked, plan) > 0
            occurrences.assert_are(rows)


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
    occurrences = Occurrences(graph, pattern, induced)
    for plan in plans[:3]:
        occurrences.assert_are(listed(ranked, plan))


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("pattern", [ig.Graph.Ring(5), ig.Graph.Star(5), ig.Graph.Famous("House")])
def test_probes_estimate_the_count_and_the_work(pattern, induced):
    ranked, plans = all_plans(preferential_graph(300, 4, 1), pattern, induced)
    for plan in plans[:3]:
        whole = Matcher(ranked, plan, 0, len(ranked.neighbors))
        count = whole.count(10**12)
        for split in (False, True):
            estimates = Matcher(ranked, plan, 0, len(ranked.neighbors)).probe(
                1, 50_000, split=split
            )
            assert estimates == pytest.approx((whole.work, count, 50_000), rel=0.2)


def test_splitting_heavy_probes_cuts_their_error_without_bias():
    grid = ig.Graph.Lattice([3, 3], circular=False)  # which few descents survive
    ranked, [plan, *_] = all_plans(preferential_graph(300, 4, 1), grid, True)
    count = Matcher(ranked, plan, 0, len(ranked.neighbors)).count(10**12)

    def estimates(split):
        """Each takes the same work, on average."""
        new = partial(Matcher, ranked, plan, 0, len(ranked.neighbors))
        probes = new().probe(0, max_work=2**21, split=split)[2]
        return np.array([new().probe(seed, probes, split=split)[1] for seed in range(100)])

    plain, split = estimates(False), estimates(True)
    assert abs(split.mean() - count) < 3.5 * split.std() / math.sqrt(len(split))
    assert split.std() < plain.std() / 1.5


def test_probes_see_many_symmetric_roles():
    ranked, plans = all_plans(ig.Graph.Star(41), ig.Graph.Star(16), True)
    for plan in plans[:2]:
        _, count, _ = Matcher(ranked, plan, 0, len(ranked.neighbors)).probe(1, 20_000)
        assert count == pytest.approx(math.comb(40, 15), rel=0.3)


def twin_rows(graph, pattern, induced, ranked, plan, start=0, stop=None):
    order = ranked.order.tolist()
    labels = twins.motifs.label_matrix(labels_of(graph).tolist(), order)
    slots = twins.backends.slots(twins.ranking.renumbered(neighbor_sets(graph), order))
    edges = set(slots[start:stop])
    rows = twins.search.matches(labels, labels_of(pattern).tolist(), induced, plan, edges)
    return [[order[vertex] for vertex in row] for row in rows]


def assert_the_matcher_equals_its_twin(graph, pattern, induced, rng):
    ranked, plans = all_plans(graph, pattern, induced)
    size = len(ranked.neighbors)
    for plan in plans[0], plans[-1]:
        whole = twin_rows(graph, pattern, induced, ranked, plan)
        stumbled = Matcher(ranked, plan, 0, size).stumble(1, 5, 10**4).tolist()
        assert all(row in whole for row in stumbled)
        start, stop = sorted(rng.integers(size + 1, size=2).tolist())
        part = twin_rows(graph, pattern, induced, ranked, plan, start, stop)
        for bounds, expected in ((0, size), whole), ((start, stop), part):
            capacity, max_work = rng.choice([1, 3, 1000]), rng.choice([1, 100, 10**9])
            matcher, rows = Matcher(ranked, plan, *bounds), []
            while not matcher.finished:
                rows += matcher.take(capacity, max_work).tolist()
                if not matcher.finished and rng.random() < 0.5:
                    matcher = Matcher(ranked, plan, *bounds, matcher.cursor)
            assert rows == expected
            matcher, count = Matcher(ranked, plan, *bounds), 0
            while not matcher.finished:
                count += matcher.count(max_work)
            assert count == len(expected)


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("colors", [(0, 0), (2, 2)])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("k", "size"), [(2, 5), (3, 24), (4, 10), (6, 8)])
def test_the_matcher_gives_its_twins_rows_in_order(k, size, directed, colors, induced):
    for seed in range(2):
        graph = painted(with_hubs(size, 2.2 / size, seed, directed), *colors, seed)
        pattern = random_piece(graph, k, seed, 1 if induced else 0.6)
        assert_the_matcher_equals_its_twin(graph, pattern, induced, np.random.default_rng(seed))


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize(
    "graph",
    [ig.Graph(1), ig.Graph(5), ig.Graph(5, [(1, 3)]), ig.Graph.Star(7), ig.Graph.Full(5)],
    ids=["one vertex", "no edges", "one edge", "star", "clique"],
)
def test_the_matcher_where_it_finds_nothing_or_everything(graph, induced):
    for pattern in ig.Graph.Full(2), ig.Graph.Star(4), ig.Graph.Ring(4), ig.Graph.Full(4):
        assert_the_matcher_equals_its_twin(graph, pattern, induced, np.random.default_rng(1))


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("pattern", [ig.Graph.Ring(4), ig.Graph.Star(4), ig.Graph.Full(6)])
def test_random_descents_reach_every_row_and_estimate_their_number(pattern, induced):
    graph = with_hubs(9, 0.3, 1, False)
    ranked, [plan, *_] = all_plans(graph, pattern, induced)
    rows = twin_rows(graph, pattern, induced, ranked, plan)
    stumbled = Matcher(ranked, plan, 0, len(ranked.neighbors)).stumble(1, 20_000, 10**7)
    assert np.unique(stumbled, axis=0).tolist() == sorted(rows)
    _, count, _ = Matcher(ranked, plan, 0, len(ranked.neighbors)).probe(1, 100_000)
    assert count == pytest.approx(len(rows), rel=0.05)


@each_graph
@pytest.mark.parametrize("k", [3, 4, 5, 7, 8])
def test_pivoting_counts_its_twins_cliques_in_each_part(around, k):
    lists, cliques = lists_of(around), twins.formulas.cliques(around, k)
    for part in range(3):
        count, work = _pivoting.count_cliques(*lists, k, part, 3, 10**9, never_stop)
        assert count == sum(lowest % 3 == part for lowest, *_ in cliques)
        assert _pivoting.count_cliques(*lists, k, part, 3, work, never_stop) == (count, work)
        if work:
            assert _pivoting.count_cliques(*lists, k, part, 3, work - 1, never_stop)[0] is None


def cliques_of(graph, k, max_work=math.inf):
    return count_cliques(
        PreparedGraph(index_of(ks.as_backend(graph)), MotifFamily(k)), Run(0, 2), "", max_work
    )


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
