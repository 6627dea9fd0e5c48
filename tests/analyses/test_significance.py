"""The statistics drawn from null graphs."""

import math
import re
import warnings

import igraph as ig
import numpy as np
import pytest
from oracles import random_multigraph

import ksub_igraph as ks

few_nulls = pytest.mark.filterwarnings("ignore:.*nulls are too few")


def test_four_triangles(convert):
    result = ks.significance(convert(ig.Graph.Full(3) * 4), 3, nulls=200, rng=1)
    triangle, path = result["triangle"], result["path"]
    assert (triangle.count, path.count, path.p_value) == (4, 0, 1)
    assert triangle.z > 0 > path.z
    assert triangle.profile == pytest.approx(-path.profile) == pytest.approx(math.sqrt(0.5))


@few_nulls
def test_statistics_against_known_nulls():
    stars = iter([ig.Graph.Star(size) for size in (3, 4, 5, 3)])  # 1, 3, 6 and 1 paths
    graph = ig.Graph.Full(3) + ig.Graph.Star(4)
    result = ks.significance(graph, 3, nulls=4, null_model=lambda *_: next(stars), threads=1)
    path, triangle = result["path"], result["triangle"]
    std = np.std([1, 3, 6, 1], ddof=1)
    assert (path.null_mean, path.null_std, path.z) == pytest.approx((2.75, std, 0.25 / std))
    assert (path.p_value, path.q_value, path.profile) == pytest.approx((3 / 5, 3 / 5, 1))
    assert (triangle.null_mean, triangle.null_std, triangle.z) == (0, 0, math.inf)
    assert (triangle.p_value, triangle.q_value) == pytest.approx((1 / 5, 2 / 5))
    assert math.isnan(triangle.profile)


def test_a_graph_that_cannot_be_rewired_has_no_variance():
    with pytest.warns(ks.AccuracyWarning, match="hardly differ"):
        row = ks.significance(ig.Graph.Star(6), 3, nulls=50, null_model="degrees", rng=1)["path"]
    assert (row.count, row.null_mean, row.null_std, row.p_value) == (10, 10, 0, 1)
    assert math.isnan(row.z)


def test_sampling_noise_is_not_significance(karate):
    result = ks.significance(
        karate, 5, nulls=500, null_model=lambda graph, _: graph, method="tree", samples=2000, rng=1
    )
    assert min(row.q_value for row in result) > 0.05
    assert max(abs(row.z) for row in result) < 3


@few_nulls
def test_a_callable_works_on_a_copy_and_keeps_the_colours(karate):
    karate.vs["side"] = [vertex % 2 for vertex in range(34)]

    def shuffle_sides(graph, rng):
        graph.vs["side"] = rng.permutation(graph.vs["side"])
        return graph

    result = ks.significance(
        karate, 2, nulls=60, null_model=shuffle_sides, vertex_color="side", rng=1
    )
    assert karate.vs["side"] == [0, 1] * 17
    assert result["edge:v[0,1]"].null_mean == pytest.approx(78 * 17 / 33, rel=0.05)


def test_too_few_nulls_is_a_warning(karate):
    with pytest.warns(ks.AccuracyWarning, match="pass nulls=120 or more"):
        ks.significance(karate, 4, nulls=100, rng=1)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        ks.significance(karate, 4, nulls=120, rng=1)


def test_a_graph_without_subgraphs():
    assert ks.significance(ig.Graph(4), 3, nulls=5).rows == ()


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"nulls": 1}, ValueError, "2 or more"),
        ({"null_model": "random"}, ValueError, "'degrees', 'mutual'"),
        ({"null_model": lambda graph, rng: None}, TypeError, "must return the null graph"),
        ({"alternative": "both"}, ValueError, "'two-sided'"),
        ({"groups": ["path"]}, TypeError, "must map names to lists of keys"),
        ({"groups": {"none": []}}, ValueError, "name at least one"),
        ({"groups": {"odd": ["square"]}}, KeyError, "no 3-vertex class is called"),
        ({"null_model": "bipartite"}, ValueError, "vertex 0 has a cycle of odd length"),
        ({"null_model": "shuffle-edge-colors"}, ValueError, "pass edge_color"),
        ({"null_model": "shuffle-vertex-colors"}, ValueError, "pass vertex_color"),
        ({"nulls": 10**10}, ks.TooSlowError, "fewer nulls"),
    ],
)
def test_bad_input(karate, arguments, error, message):
    with pytest.raises(error, match=message):
        ks.significance(karate, 3, **arguments)


def test_classes_that_would_outgrow_the_memory_are_refused_early(monkeypatch):
    monkeypatch.setattr("ksub_igraph.limits._machine_memory", lambda: 10**9)
    graph = random_multigraph(300, 3000, 1, directed=True)
    with pytest.raises(ValueError, match="classes that the nulls are projected to hold"):
        ks.significance(graph, 10, samples=3000, rng=1)


@few_nulls
def test_counts_from_few_draws_are_a_warning(karate):
    with pytest.warns(ks.AccuracyWarning, match="worth only about"):
        ks.significance(karate, 13, nulls=2, method="tree", samples=5000, rng=1)


def test_a_walk_on_a_null_that_falls_apart_says_so():
    with pytest.raises(ValueError, match="a null graph has fallen"):
        ks.significance(ig.Graph.Ring(13), 3, method="psrw", nulls=20, samples=10, rng=1)


@few_nulls
@pytest.mark.parametrize(
    ("alternative", "path", "triangle", "both"),
    [("greater", 2, 1, 2), ("less", 8, 8 + 1, 8), ("two-sided", 4, 2, 4)],
)
def test_each_alternative_and_a_group_against_known_nulls(alternative, path, triangle, both):
    stars = iter([ig.Graph.Star(size) for size in [3] * 7 + [5]])  # one path seven times, then 6
    result = ks.significance(
        ig.Graph.Full(3) + ig.Graph.Star(4),
        3,
        nulls=8,
        null_model=lambda *_: next(stars),
        alternative=alternative,
        groups={"all": ["path", "triangle", "path"]},
        threads=1,
    )
    rows = [result["path"], result["triangle"], result.groups["all"]]
    assert [row.p_value * 9 for row in rows] == pytest.approx([path, triangle, both])
    assert (rows[2].count, rows[2].null_mean) == (4, 13 / 8)
    assert (result.null_model, result.alternative) == ("custom", alternative)
    # Benjamini and Hochberg's rule, over three tests and not two.
    low, middle, high = sorted(row.p_value for row in rows)
    assert min(row.q_value for row in rows) == pytest.approx(min(3 * low, 1.5 * middle, high))


def test_a_two_sided_p_is_at_most_one(karate):
    result = ks.significance(karate, 3, null_model=lambda g, _: g, alternative="two-sided")
    assert [row.p_value for row in result] == [1, 1]


def test_an_anti_motif_is_significant_when_asked_for_and_is_marked(karate):
    assert ks.significance(karate, 4, rng=1)["path"].p_value > 0.99
    for alternative in ("less", "two-sided"):
        result = ks.significance(karate, 4, alternative=alternative, rng=1)
        title, _, *lines = str(result).splitlines()
        assert f"null model: degrees; alternative: {alternative}" in title
        assert [line.split()[0] for line in lines if line.endswith("*")] == ["path"]
        assert result.rows[0] == result["path"]
        assert result._repr_html_().count(">*<") == 1


@pytest.mark.slow
def test_z_of_sampled_counts_has_a_standard_deviation_of_one():
    def random_graph(_, rng):
        return ig.Graph(40, rng.integers(40, size=(160, 2)).tolist())

    rng, options = np.random.default_rng(1), {"method": "tree", "samples": 150, "threads": 1}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ks.AccuracyWarning)
        z = [
            ks.significance(
                random_graph(None, rng), 3, nulls=30, null_model=random_graph, rng=rng, **options
            )["triangle"].z
            for _ in range(200)
        ]
    # Student's t with 29 degrees of freedom has 1.05, and counting the noise twice gave 0.76.
    assert np.std(z) == pytest.approx(1.05, abs=0.15)


@few_nulls
def test_a_class_that_no_null_draw_hits_has_a_finite_z():
    result = ks.significance(
        ig.Graph.Full(3) + ig.Graph.Star(30),
        3,
        nulls=5,
        null_model=lambda *_: ig.Graph.Star(30),
        method="tree",
        samples=2000,
        rng=1,
    )
    assert 0 < result["triangle"].z < 10


@pytest.mark.slow
@pytest.mark.parametrize(
    ("k", "directed", "colors", "alternative"),
    [(4, True, None, "greater"), (3, True, [0, 1] * 6, "less"), (6, False, None, "two-sided")],
)
def test_the_advised_number_of_nulls_is_enough(k, directed, colors, alternative):
    graph = random_multigraph(12, 18, 1, directed)
    options = {"vertex_color": colors, "alternative": alternative, "rng": 1}
    with pytest.warns(ks.AccuracyWarning, match="too few") as caught:
        first = ks.significance(graph, k, nulls=10, **options)
    advised = int(re.search(r"nulls=(\d+)", caught[0].message.advice)[1])
    second = ks.significance(graph, k, nulls=advised, **options)
    assert len(second) > len(first)
    assert (1 + (alternative == "two-sided")) * len(second) / (advised + 1) < 0.05


def test_endless_classes_get_no_number_of_nulls(karate):
    with pytest.warns(ks.AccuracyWarning, match="too few.*smaller k or fewer colours"):
        ks.significance(karate, 5, nulls=5, vertex_color=range(34), rng=1)


@few_nulls
def test_a_group_of_colours_that_the_graph_lacks_is_a_warning(karate):
    groups = {"text": 'triangle:e["1","1","1"]'}
    with pytest.warns(ks.AccuracyWarning, match="'text' has a colour that the graph lacks"):
        ks.significance(karate, 3, nulls=2, edge_color=[1, -1] * 39, groups=groups, rng=1)
