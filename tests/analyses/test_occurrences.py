"""Sampling and enumerating within a class, and counting by vertex."""

from concurrent.futures import ProcessPoolExecutor

import igraph as ig
import numpy as np
import pytest
from oracles import (
    SIGNIFICANCE,
    all_maps,
    classify_all,
    motif_key,
    p_value,
    preferential_graph,
    random_multigraph,
)

import ksub_igraph as ks
from ksub_igraph.planning import costs


def enumerated(graph, k, **options):
    blocks = ks.enumerate_subgraphs(graph, k, **options)
    return sorted(tuple(row) for rows in blocks for row in rows.tolist())


@pytest.mark.parametrize("method", ["auto", "tree", "rss+", "mcmc"])
def test_triangles_are_uniform(karate, method):
    rows = ks.sample(karate, 3, 2000, motif="triangle", method=method, rng=1)
    assert len(rows) == 2000
    assert p_value(rows, sorted(map(tuple, map(sorted, karate.cliques(3, 3))))) > SIGNIFICANCE


@pytest.mark.parametrize("method", ["tree", "exact"])
def test_several_classes_with_unequal_spanning_trees(karate, method):
    motifs = ["cycle", "diamond", "clique"]
    states = enumerated(karate, 4, motif=motifs)
    rows = ks.sample(karate, 4, 10_000, motif=motifs, method=method, rng=1)
    assert len(states) == 36 + 85 + 11
    assert p_value(rows, states) > SIGNIFICANCE


@pytest.mark.parametrize("directed", [False, True])
def test_directed_and_coloured_classes(directed):
    graph = random_multigraph(12, 50, 1, directed).simplify()
    kind = {"edge_color": [1 - 2 * (edge % 3 == 0) for edge in range(graph.ecount())]}
    classes = classify_all(graph, 3, **kind)
    for row in ks.census(graph, 3, **kind).rows[:6]:
        states = [state for state, key in classes.items() if key == motif_key(row.motif)]
        assert enumerated(graph, 3, motif=row.motif, **kind) == states
        rows = ks.sample(graph, 3, 2000, motif=row.motif, method="tree", rng=1, **kind)
        assert p_value(rows, states) > SIGNIFICANCE


@pytest.mark.parametrize("method", ["auto", "exact", "tree", "rss+", "mcmc"])
def test_an_absent_class_is_an_error(method):
    with pytest.raises(ks.NoSubgraphError, match="has no cycle of 4 vertices"):
        ks.sample(ig.Graph.Star(12), 4, motif="cycle", method=method, max_seconds=None)
    assert enumerated(ig.Graph.Star(12), 4, motif="cycle") == []


def test_an_absent_class_in_a_graph_too_large_to_enumerate(monkeypatch):
    for method in "auto", "tree":
        with pytest.raises(ks.NoSubgraphError, match="has no cycle"):
            ks.sample(ig.Graph.Star(10_000), 6, motif="cycle", method=method, max_seconds=None)
    monkeypatch.setattr(costs, "BUDGET", 999_999 * costs.tree_draw(7))
    ends = np.random.default_rng(1).integers(600, size=(20_000, 2)) + np.array([0, 600])
    two_sided = ig.Graph(ends.tolist()) + ig.Graph.Full(3) + [(0, 1200)]  # no proof sees past it
    with pytest.raises(ks.NoSubgraphError, match="no cycle turned up in 1,000,000 draws of 7 vert"):
        ks.sample(two_sided, 7, motif="cycle", method="tree", max_seconds=None)


def test_a_rare_class_in_a_large_graph():
    graph = ig.Graph.Star(5000) + [(1, 2)]  # noqa: RUF005
    assert ks.sample(graph, 3, 2, motif="triangle", rng=1).vertices.tolist() == [[0, 1, 2]] * 2


def test_each_vertex_of_an_out_star_takes_part_once(convert):
    result = ks.participation(convert(ig.Graph([(1, 0), (1, 2)], directed=True)), 3)
    assert result["021D"].tolist() == [1, 1, 1]
    assert result["021U"].tolist() == [0, 0, 0]


@pytest.mark.parametrize("k", [2, 3, 4, 5])
@pytest.mark.parametrize(("directed", "colors"), [(False, None), (True, None), (False, "ab" * 6)])
def test_participation_equals_brute_force(k, directed, colors):
    graph, kind = random_multigraph(12, 26, k, directed), {"vertex_color": colors and list(colors)}
    result, census = ks.participation(graph, k, **kind), ks.census(graph, k, **kind)
    columns = [motif_key(motif) for motif in result.motifs]
    expected = np.zeros((12, len(columns)))
    for state, key in classify_all(graph, k, **kind).items():
        expected[list(state), columns.index(key)] += 1
    assert result.exact
    assert not result.errors.any()
    np.testing.assert_array_equal(result.counts, expected)
    assert result.counts.sum(axis=0).tolist() == [k * census[m].count for m in result.motifs]


@pytest.mark.parametrize("method", ["tree", "rss+"])
def test_estimates_are_as_far_off_as_their_errors_say(method):
    graph = preferential_graph(400, 4, 1)
    exact = ks.participation(graph, 4, motifs=["star", "path", "paw"], threads=2)
    estimated = ks.participation(
        graph, 4, motifs=exact.motifs, method=method, samples=100_000, rng=1
    )
    z = (estimated.counts - exact.counts) / estimated.errors
    assert (exact.method, estimated.method, estimated.exact) == ("exact", method, False)
    assert 0.9 < z.std() < 1.15
    assert abs(z.mean()) < 0.2


def test_chosen_columns_keep_their_order(karate):
    result = ks.participation(karate, 4, motifs=["clique", 4, ig.Graph.Ring(4)])
    assert [motif.name for motif in result.motifs] == ["clique", "star", "cycle"]
    assert result.counts.sum(axis=0).tolist() == [44, 4 * 1098, 4 * 36]
    with pytest.raises(KeyError, match="add it to motifs="):
        result["paw"]
    with pytest.warns(ks.AccuracyWarning, match="a colour that the graph lacks"):
        signed = ks.participation(karate, 2, motifs=["edge:e[0]", "edge:e[1]"], edge_color=[1] * 78)
    assert signed.counts.T.tolist() == [[0] * 34, karate.degree()]


def test_participation_without_subgraphs():
    assert ks.participation(ig.Graph(3), 3).counts.shape == (3, 0)
    assert ks.participation(ig.Graph(), 3, motifs="path", method="tree").counts.shape == (0, 1)


def test_an_array_too_large_for_memory_is_refused():
    graph = preferential_graph(300, 8, 1) + 3_000_000
    with pytest.raises(ValueError, match="pick fewer columns with motifs="):
        ks.participation(graph, 9, rng=1)


@pytest.mark.parametrize("method", ["tree", "rss+"])
def test_a_class_too_rare_to_hit_is_refused_by_projection(method):
    graph = ig.Graph.Star(10**6) + [(1, 2)]  # noqa: RUF005
    with pytest.raises(ks.TooSlowError, match=r"about .* (days|hours|minutes).*too rare"):
        ks.sample(graph, 3, motif="triangle", method=method, max_seconds=100, rng=1)


def test_triangles_by_vertex_are_exact_beyond_enumeration():
    graph = preferential_graph(20_000, 3, 1) + 1 + [(20_000, leaf) for leaf in range(20_000)]
    result = ks.participation(graph, 3, motifs=["triangle", "path"], threads=2)
    assert result.exact
    assert np.array_equal(result["triangle"], np.bincount(np.ravel(graph.list_triangles())))
    assert result["path"].sum() == 3 * ks.census(graph, 3)["path"].count


def test_estimates_from_few_hits_are_a_warning(karate):
    with pytest.warns(ks.AccuracyWarning, match="many zeros are false"):
        ks.participation(preferential_graph(5000, 3, 1), 4, method="tree", samples=2000, rng=1)
    with pytest.warns(ks.AccuracyWarning, match="worth only about"):
        ks.participation(karate, 14, motifs="star", method="tree", samples=10_000, rng=1)


def test_membership_takes_any_key(karate):
    result = ks.participation(karate, 3, motifs="triangle")
    assert "triangle" in result
    assert ig.Graph.Star(3) not in result
    with pytest.raises(KeyError, match="could mean several"):
        _ = "triangle" in ks.census(karate, 3, vertex_color=[0, 1] * 17)


def test_each_class_of_an_estimated_participation_is_judged_on_its_own():
    graph = preferential_graph(400, 3, 1)
    options = {"method": "tree", "samples": 100_000, "rng": 1}
    exact = ks.participation(graph, 4, method="exact")
    with pytest.warns(ks.AccuracyWarning, match="many zeros are false") as caught:
        result = ks.participation(graph, 4, **options)
    named = str(caught[0].message).partition(" many entries")[0]
    assert "star" not in named
    for motif in exact.motifs:
        missed = np.mean(result[motif][exact[motif] > 0] == 0)
        assert motif.name in named or missed < 0.1
    assert "cycle" in named


def test_a_class_that_no_draw_hit_has_doubtful_zeros():
    graph, options = ig.Graph.Star(30), {"method": "tree", "samples": 20_000, "rng": 1}
    with pytest.warns(ks.AccuracyWarning, match="no draw hit triangle at k=3"):
        assert not ks.participation(graph, 3, **options)["triangle"].any()
    with pytest.warns(ks.AccuracyWarning, match="for triangle, "):
        ks.participation(graph, 3, motifs=["path", "triangle"], **options)


@pytest.fixture
def beside_a_hub():
    """A small graph with many classes, and a star that puts enumeration and draws out of reach."""
    small = random_multigraph(14, 45, 1)
    return small, small + ig.Graph.Star(20_000)


def dense_classes(graph):
    return [row.motif for row in ks.census(graph, 6) if len(row.motif.edges) > 7][:3]


def test_an_enumeration_searches_where_that_is_cheaper(beside_a_hub):
    small, graph = beside_a_hub
    motifs = dense_classes(small)
    maps = np.concatenate([all_maps(small, motif.to_igraph(), True) for motif in motifs])
    states = sorted(set(map(tuple, np.sort(maps).tolist())))
    assert enumerated(graph, 6, motif=motifs) == states
    assert all(rows.dtype == np.int64 for rows in ks.enumerate_subgraphs(graph, 6, motif=motifs))


@pytest.mark.parametrize("method", ["auto", "exact"])
def test_searched_samples_are_uniform(beside_a_hub, method):
    small, graph = beside_a_hub
    motifs = dense_classes(small)
    rows = ks.sample(graph, 6, 20_000, motif=motifs, method=method, rng=1, max_seconds=60)
    assert (rows.method, rows.exact) == ("exact", True)
    assert p_value(rows, enumerated(small, 6, motif=motifs)) > SIGNIFICANCE


def test_searched_samples_are_uniform_over_many_parts_on_any_threads(monkeypatch):
    monkeypatch.setattr("ksub_igraph.exact.search.occurrences._LEAST_PART_WORK", 1)
    graph = preferential_graph(1000, 4, 1)
    options = {"motif": "clique", "method": "exact", "rng": 1}
    rows = ks.sample(graph, 4, 20_000, threads=1, **options)
    assert p_value(rows, sorted(map(tuple, map(sorted, graph.cliques(4, 4))))) > SIGNIFICANCE
    with ProcessPoolExecutor(2) as pool:
        assert np.array_equal(ks.sample(graph, 4, 20_000, executor=pool, **options), rows)


def test_a_common_class_is_still_drawn_by_trees():
    assert ks.sample(preferential_graph(5000, 4, 1), 6, 10, motif="star", rng=1).method == "tree"


@pytest.mark.parametrize("method", ["auto", "exact"])
def test_a_participation_searches_where_that_is_cheaper(beside_a_hub, method):
    small, graph = beside_a_hub
    motifs = [*dense_classes(small), "clique"]
    result = ks.participation(graph, 6, motifs=motifs, method=method, max_seconds=60)
    everything = ks.participation(small, 6)
    assert result.exact
    assert not result.counts[14:].any()
    assert result.counts[:14].T.tolist() == [everything[motif].tolist() for motif in motifs]
