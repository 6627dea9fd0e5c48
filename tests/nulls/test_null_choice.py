"""Null models that fit the data: sides, signs and dense graphs."""

import random
from itertools import combinations

import igraph as ig
import numpy as np
import pytest
from conversions import CONVERSIONS, import_graph_tool, outcome, to_graph_tool

import ksub_igraph as ks

stuck = pytest.mark.filterwarnings("ignore:the null graphs hardly differ")
few_nulls = pytest.mark.filterwarnings("ignore:.*nulls are too few")


def two_mode(seed, left=20, right=30):
    graph = ig.Graph(left + right)
    pairs = np.argwhere(np.random.default_rng(seed).random((left, right)) < 0.2) + np.array(
        [0, left]
    )
    graph.add_edges(pairs.tolist())
    graph.vs["type"] = [False] * left + [True] * right
    return graph


def test_no_other_two_mode_graph_has_a_complete_ones_degrees():
    with pytest.warns(ks.AccuracyWarning, match="hardly differ.*'bipartite' changes 0%"):
        result = ks.significance(ig.Graph.Full_Bipartite(4, 4), 4, rng=1)
    assert (result.null_model, result["cycle"].null_mean, result["cycle"].p_value) == (
        "bipartite",
        36,
        1,
    )


def test_random_two_mode_graphs_have_motifs_only_under_the_wrong_model():
    def with_a_motif(**options):
        results = (
            ks.significance(two_mode(seed), 4, nulls=150, rng=seed, **options) for seed in range(10)
        )
        return sum(min(row.q_value for row in result) < 0.05 for result in results)

    assert with_a_motif() <= 2
    assert with_a_motif(null_model="degrees") >= 9


@few_nulls
@pytest.mark.parametrize("library", ["igraph", "live", "networkx", "graph-tool"])
@pytest.mark.parametrize(("attribute", "sides"), [("type", (True, False)), ("bipartite", (0, 1))])
def test_every_library_can_declare_its_sides(library, attribute, sides):
    graph = two_mode(1)
    expected = ks.significance(graph, 4, nulls=20, rng=1)
    graph.vs[attribute] = [sides[side] for side in graph.vs["type"]]
    if attribute != "type":
        del graph.vs["type"]
    assert outcome(ks.significance(CONVERSIONS[library](graph), 4, nulls=20, rng=1)) == outcome(
        expected
    )


@few_nulls
@pytest.mark.parametrize("types", [None, [False] * 25 + [True] * 25, ["a", "b", "c"], [[1]]])
def test_a_bipartite_graph_that_does_not_say_so_is_asked_and_both_answers_work(types):
    graph, options = two_mode(1), {"nulls": 20, "rng": 1}
    declared = ks.significance(graph, 4, **options)
    del graph.vs["type"]
    if types:
        graph.vs["type"] = types
    with pytest.warns(ks.AccuracyWarning, match='null_model="bipartite".*null_model="degrees"'):
        auto = ks.significance(graph, 4, **options)
    assert outcome(auto) == outcome(ks.significance(graph, 4, null_model="degrees", **options))
    assert outcome(declared) == outcome(
        ks.significance(graph, 4, null_model="bipartite", **options)
    )


@few_nulls
def test_sides_that_an_edge_does_not_cross_are_not_kept():
    graph = two_mode(1) + [(0, 1), (1, 2), (0, 2)]  # noqa: RUF005
    assert ks.significance(graph, 3, nulls=5, rng=1).null_model == "degrees"


@few_nulls
def test_the_sides_of_several_components_are_a_guess_unless_the_arcs_tell():
    edges, options = [(0, 1), (0, 2), (4, 3), (5, 3)], {"null_model": "bipartite", "nulls": 20}
    with pytest.warns(ks.AccuracyWarning, match="2 components are taken"):
        ks.significance(ig.Graph(edges), 3, **options)
    assert len(ks.significance(ig.Graph(edges, directed=True), 3, **options)) == 2


@few_nulls
def test_a_snapshot_that_has_outlived_its_graph_still_has_nulls():
    graph = two_mode(1)
    backend = ks.as_backend(graph)
    graph.delete_vertices()
    with pytest.warns(ks.AccuracyWarning, match="does not declare"):
        assert ks.significance(backend, 3, nulls=5, rng=1).null_model == "degrees"


def test_signed_degrees_explain_two_signed_cliques():
    graph, options = ig.Graph.Full(5) * 2, {"edge_color": [1] * 10 + [-1] * 10, "rng": 1}
    with pytest.warns(ks.AccuracyWarning, match='hardly differ.*"shuffle-edge-colors"'):
        row = ks.significance(graph, 3, null_model="colored-degrees", **options)[
            "triangle:e[1,1,1]"
        ]
    assert (row.null_mean, row.p_value) == (10, 1)
    groups = {
        "balanced": ["triangle:e[1,1,1]", "triangle:e[1,-1,-1]"],
        "all +": "triangle:e[1,1,1]",
    }
    shuffled = ks.significance(graph, 3, null_model="shuffle-edge-colors", groups=groups, **options)
    assert shuffled.groups["balanced"].null_mean == pytest.approx(10, abs=0.25)
    assert shuffled.groups["all +"].null_mean == pytest.approx(20 * 120 / 1140, abs=0.15)
    assert shuffled.groups["all +"].q_value < 0.05


@few_nulls
def test_vertices_that_a_filter_hides_take_no_part_in_a_shuffle():
    graph = ig.Graph.Ring(4) + 20
    graph.vs["side"] = [0, 1]
    view = import_graph_tool().GraphView(to_graph_tool(graph), vfilt=np.arange(24) < 4)
    result = ks.significance(
        view, 2, vertex_color="side", null_model="shuffle-vertex-colors", rng=1
    )
    assert result["edge:v[0,1]"].null_mean == pytest.approx(4 * 2 / 3, abs=0.1)


@few_nulls
def test_a_nearly_complete_graph_mixes_as_its_complement_does():
    missing = ig.Graph.Full(3) * 20
    dense = ks.significance(missing.complementer(loops=False), 3, nulls=400, rng=1)["triangle"]
    sparse = ks.significance(missing, 3, nulls=400, rng=2)["triangle"]
    # With the degrees fixed, each triangle of the complement is one fewer in the graph.
    assert dense.count - dense.null_mean == pytest.approx(sparse.null_mean - 20, abs=0.15)


@few_nulls
def test_a_dense_signed_graph_gets_the_attempts_that_it_needs():
    graph = (ig.Graph.Full(3) * 8).complementer(loops=False)
    signs = [1 if source < 7 else -1 for source, _ in graph.get_edgelist()]
    rng = np.random.default_rng(1)

    def reference(_, __):
        """The limit: the shapes that the complement gives, with the signs in any order."""
        shape = ig.Graph.Full(3) * 8
        shape.rewire(n=2000)
        shape = shape.complementer(loops=False)
        shape.es["sign"] = rng.permutation(signs)
        return shape

    graph.es["sign"] = signs
    options = {"edge_color": "sign", "nulls": 150, "rng": 1, "threads": 1}
    ig.set_random_number_generator(random.Random(1))
    limit = ks.significance(graph, 3, null_model=reference, **options)["triangle:e[-1,-1,-1]"]
    ig.set_random_number_generator(random)
    row = ks.significance(graph, 3, **options)["triangle:e[-1,-1,-1]"]
    assert row.count - limit.null_mean > 10 * limit.null_std
    assert row.null_mean == pytest.approx(limit.null_mean, abs=0.5 * limit.null_std)


@stuck
@few_nulls
def test_a_graph_too_dense_for_the_cap_is_a_warning():
    graph = ig.Graph(list(combinations(range(40), 2)))
    graph.delete_edges([(vertex, vertex + 1) for vertex in range(0, 40, 2)])
    with pytest.warns(ks.AccuracyWarning, match=r"only about one swap in [\d,]+ succeeds"):
        ks.significance(graph, 3, nulls=2, edge_color=np.arange(graph.ecount()) % 2, rng=1)


@few_nulls
def test_two_colours_that_every_edge_joins_are_the_sides():
    graph = ig.Graph.Ring(6) + ig.Graph.Full(2) * 3
    options = {"null_model": "bipartite", "nulls": 50, "rng": 1}
    [row] = ks.significance(graph, 2, vertex_color=list("uiuiuiiuiuiu"), **options)
    assert row.count == row.null_mean == 9
    with pytest.warns(ks.AccuracyWarning, match="4 components are taken"):
        ks.significance(graph, 2, vertex_color=list("abc") * 4, **options)
