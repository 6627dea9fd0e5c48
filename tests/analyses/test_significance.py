"""The statistics drawn from null graphs."""

import math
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
    row = ks.significance(ig.Graph.Star(6), 3, nulls=50, rng=1)["path"]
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
        ks.significance(ig.Graph.Ring(12), 3, method="psrw", nulls=20, samples=10, rng=1)
