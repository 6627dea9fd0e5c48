"""The counts at each vertex and edge, against enumeration and closed forms."""

import tracemalloc
from collections import Counter
from functools import cache
from itertools import combinations, permutations
from math import comb

import igraph as ig
import numpy as np
import pytest
from generators import multigraphs, random_colors, random_graph, repeatable
from hypothesis import given
from hypothesis import strategies as st
from oracles import preferential_graph
from scipy import sparse

import ksub_igraph as ks
from ksub_igraph.exact import parts as sharing
from ksub_igraph.exact.formulas import hubs
from ksub_igraph.exact.formulas.rooted import edge_graph, orbit_counts, triples
from ksub_igraph.motifs.graphlets import GRAPHLETS, orbits_up_to
from ksub_igraph.planning.planner import forcing

ROOTS = ["vertices", "edges"]


@cache
def roles_by_edges(size, of, induced):
    """For each root and each graph on `size` vertices, as bits, the root's count of each orbit."""
    bit = {pair: 1 << at for at, pair in enumerate(combinations(range(size), 2))}
    orbits, graphs = orbits_up_to(5, of), np.arange(2 ** len(bit))
    found = set()
    for number, orbit in enumerate(orbits):
        graphlet = GRAPHLETS[orbit.graphlet]
        for order in permutations(range(size)) if graphlet.k == size else ():
            edges = sum(bit[tuple(sorted((order[u], order[v])))] for u, v in graphlet.edges)
            found.add((tuple(sorted(order[v] for v in orbit.roots[0])), edges, number))
    tables = {root: np.zeros((len(graphs), len(orbits)), np.int64) for root, _, _ in found}
    for root, edges, number in found:
        tables[root][graphs == edges if induced else graphs & edges == edges, number] += 1
    return tables


def enumerated(graph, k, of, induced, edges):
    count = graph.vcount()
    joined = np.array(graph.get_adjacency().data, bool).reshape(count, count)
    counts = np.zeros((count if edges is None else count**2, len(orbits_up_to(5, of))), np.int64)
    for size in range(2, k + 1):
        for rows in ks.enumerate_subgraphs(graph, size):
            pairs = enumerate(combinations(rows.T, 2))
            bits = sum(joined[u, v].astype(int) << at for at, (u, v) in pairs)
            for root, table in roles_by_edges(size, of, induced).items():
                places = rows[:, root] @ ([1] if edges is None else [count, 1])
                entries = np.ones(len(rows), np.int64), (places, bits)
                counts += sparse.csr_matrix(entries, (len(counts), len(table))) @ table
    counts = counts[:, : len(orbits_up_to(k, of))]
    return counts if edges is None else counts[np.sort(edges) @ [count, 1]]


def assert_equal_to_enumeration(graph, k, of, induced=True):
    result = ks.orbits(graph, k, of=of, induced=induced, threads=2)
    assert result.counts.dtype == np.int64
    np.testing.assert_array_equal(result.counts, enumerated(graph, k, of, induced, result.edges))


@pytest.fixture(params=["whole", "in parts"])
def parts(request, monkeypatch):
    if request.param == "in parts":
        monkeypatch.setattr(sharing, "_PART_WORK", (1, 2**14))
        monkeypatch.setattr(sharing, "_WORK_PER_SUM", 0)
        monkeypatch.setattr(edge_graph, "_BLOCK_ROWS", 1)
        monkeypatch.setattr(triples, "_PAIRS_AT_ONCE", 50)


@pytest.mark.parametrize("density", [0, 0.05, 0.15, 0.3, 0.6, 0.9, 0.98, 1])
@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("of", ROOTS)
def test_from_empty_to_complete(parts, of, induced, density):
    for k in range(2 + (of == "edges"), 6):
        assert_equal_to_enumeration(random_graph(22, density, k), k, of, induced)


@repeatable
@given(multigraphs(12), st.sampled_from(ROOTS), st.integers(0, 8), st.integers(1, 12))
def test_with_any_hubs(graph, of, hub_degree, most_hubs):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(hubs, "_HUB_DEGREE", hub_degree)
        patch.setattr(hubs, "_MAX_HUBS", most_hubs)
        assert_equal_to_enumeration(graph, 5, of)


@pytest.mark.slow
@pytest.mark.parametrize("of", ROOTS)
def test_where_rows_span_several_words(monkeypatch, of):
    graph = random_graph(90, 0.02, 1) | random_graph(30, 0.8, 2)
    graph.add_edges([(hub, other) for hub in (0, 1, 2) for other in range(hub + 30, 90)])
    result = ks.orbits(graph, 5, of=of)
    np.testing.assert_array_equal(result.counts, enumerated(graph, 5, of, True, result.edges))
    for hub_degree in (0, 60):
        monkeypatch.setattr(hubs, "_HUB_DEGREE", hub_degree)
        np.testing.assert_array_equal(ks.orbits(graph, 5, of=of).counts, result.counts)


@pytest.mark.parametrize(("of", "own"), [("vertices", 1), ("edges", 2)])
def test_cliques_whose_rows_span_several_words(of, own):
    """Without a perfect matching, a clique picks at most one end of each missing edge."""
    graph = ~(ig.Graph.Full(2) * 70)
    assert set(ks.orbits(graph, 5, of=of).counts[:, -1]) == {comb(70 - own, 5 - own) << 5 - own}


def nonzero(row):
    return {orbit: count for orbit, count in enumerate(row.tolist()) if count}


@pytest.mark.parametrize("leaves", [40_000, 121_000])
def test_counts_just_below_the_limit_are_integers(leaves):
    result = ks.orbits(ig.Graph.Star(leaves + 1), 5)
    assert result.exact
    assert nonzero(result.counts[0]) == {
        orbit: comb(leaves, size) for size, orbit in enumerate([0, 2, 7, 23], 1)
    }


def test_small_counts_stay_right_beside_one_that_is_too_large():
    leaves = 150_000
    graph = ig.Graph.Full_Bipartite(2, leaves) + ig.Graph.Famous("House")
    with pytest.warns(ks.AccuracyWarning, match="does not fit a 64-bit integer"):
        result = ks.orbits(graph, 5)
    expected = {0: leaves, 1: leaves, 2: comb(leaves, 2), 7: comb(leaves, 3), 8: comb(leaves, 2)}
    expected |= {23: comb(leaves, 4), 50: comb(leaves, 3)}
    assert nonzero(result.counts[0]) == pytest.approx(expected, rel=1e-15)
    np.testing.assert_array_equal(result.counts[-5:], ks.orbits(ig.Graph.Famous("House"), 5))


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("of", ROOTS)
def test_the_formulas_in_floats_restore_any_wrapped_count(monkeypatch, of, induced):
    graph = ig.Graph.Full_Bipartite(3, 3000) | preferential_graph(3003, 3, 1)
    expected = ks.orbits(graph, 5, of=of, induced=induced).counts
    apply, modulus = orbit_counts.Calibration.apply, 2**32

    def apply_and_wrap(calibration, sums):
        apply(calibration, sums)
        sums %= np.uint64(modulus)

    monkeypatch.setattr(orbit_counts.Calibration, "apply", apply_and_wrap)
    monkeypatch.setattr(orbit_counts, "MODULUS", modulus)
    assert expected.max() > modulus
    np.testing.assert_array_equal(ks.orbits(graph, 5, of=of, induced=induced).counts, expected)


@pytest.mark.parametrize("of", ROOTS)
@pytest.mark.parametrize("k", [3, 4, 5])
@pytest.mark.parametrize("degree", [1, 20])
def test_memory_is_within_what_is_allowed_for(k, of, degree):
    backend = ks.as_backend(preferential_graph(100_000 // degree, degree, 1))
    ks.orbits(ig.Graph(), k, of=of)
    tracemalloc.start()
    result = ks.orbits(backend, k, of=of, threads=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.counts.nbytes < peak < orbit_counts.memory_for(backend._index, k, of)


def participation_by(engine, graph, k, **options):
    with forcing(engine):
        return ks.participation(graph, k, **options)


def columns(result):
    return {motif: result[motif].tolist() for motif in result.motifs}


@pytest.mark.parametrize("density", [0.05, 0.4, 1])
@pytest.mark.parametrize("k", [2, 3, 4, 5])
def test_participation_by_orbits(k, density):
    graph = random_graph(25, density, k)
    expected = participation_by("enumeration", graph, k)
    assert columns(participation_by("formulas", graph, k)) == columns(expected)


@pytest.mark.parametrize("density", [0.05, 0.4, 1])
@pytest.mark.parametrize("colors", [(0, 0), (1, 1), (2, 0), (0, 2), (3, 3), (12, 0)])
@pytest.mark.parametrize("directed", [False, True])
def test_participation_in_typed_triples(parts, directed, colors, density):
    graph = random_graph(16, density, 1, directed)
    options = random_colors(graph, *colors)
    expected = participation_by("enumeration", graph, 3, **options)
    assert columns(participation_by("formulas", graph, 3, **options)) == columns(expected)
    rarest = expected.motifs[-2:]
    chosen = participation_by("formulas", graph, 3, motifs=rarest, **options)
    np.testing.assert_array_equal(chosen.counts, expected.counts[:, -2:])


def test_participation_around_a_hub_visits_no_star():
    leaves = 200_000
    graph = ig.Graph.Star(leaves + 1, "out")
    colors = np.arange(leaves + 1) % 2
    result = ks.participation(graph, 3, vertex_color=colors, max_seconds=60)
    assert result.exact
    assert Counter(result.counts[0]) == {(leaves // 2) ** 2: 1, comb(leaves // 2, 2): 2}
    with pytest.warns(ks.AccuracyWarning, match="rounded"):
        plain = ks.participation(graph, 5, directed=False, max_seconds=60)
    assert plain["star"][:2].tolist() == pytest.approx(
        [comb(leaves, 4), comb(leaves - 1, 3)], 1e-15
    )
