import pickle
from concurrent.futures import ProcessPoolExecutor
from math import comb

import igraph as ig
import numpy as np
import pytest
from known_totals import KNOWN, subtrees, torus
from oracles import preferential_graph

import ksub_igraph as ks
from ksub_igraph.planning import costs


def test_the_oracle_for_trees():
    tree = preferential_graph(25, 1, 1)
    assert subtrees(tree, 7) == sum(map(len, ks.enumerate_subgraphs(tree, 7)))


@pytest.mark.parametrize(("k", "expected"), [(2, 78), (5, 11_740), (8, 880_772)])
@pytest.mark.parametrize("method", ["auto", "exact"])
def test_it_is_exact_where_that_is_cheap(convert, karate, method, k, expected):
    result = ks.count(convert(karate), k, method=method)
    assert (result.count, result.low, result.high) == (expected,) * 3
    assert (result.exact, result.method, result.motif) == (True, "exact", None)
    assert (type(result.count), int(result), float(result)) == (int, expected, expected)
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize("method", ["auto", "population"])
@pytest.mark.parametrize("graph", [ig.Graph(), ig.Graph(70), ig.Graph.Full(39) * 2])
def test_no_component_is_large_enough(graph, method):
    assert repr(ks.count(graph, 40, method=method)) == "0 (exact)"


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
@pytest.mark.parametrize("name", KNOWN)
def test_known_answers(name):
    graph, k, expected = KNOWN[name]()
    result = ks.count(graph, k, method="population", samples=2**13, confidence=0.999, rng=1)
    assert result.low <= expected <= result.high
    assert result.high < 2 * result.low or name == "bush that outlasts its broom"


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
@pytest.mark.parametrize("name", ["karate 12", "broom on a bush"])
def test_populations_are_unbiased_and_their_intervals_cover(name):
    graph, k, expected = KNOWN[name]()
    backend, options = ks.as_backend(graph), {"method": "population", "samples": 512, "threads": 1}
    runs = [ks.count(backend, k, rng=seed, **options) for seed in range(40)]
    counts = np.array([run.count for run in runs])
    assert abs(counts.mean() - expected) < 3.5 * counts.std() / np.sqrt(len(runs))
    assert sum(run.low <= expected <= run.high for run in runs) >= 35


@pytest.mark.parametrize(
    ("graph", "k", "method", "expected"),
    [
        (ig.Graph.Star(20_001), 9, "tree", comb(20_000, 8)),
        (ig.Graph.Full(50), 12, "population", comb(50, 12)),
        (ig.Graph.Star(100), 20, "population", comb(99, 19)),
    ],
)
def test_auto_takes_the_better_sampler_to_one_percent(graph, k, method, expected):
    result = ks.count(graph, k, rng=1)
    assert (result.method, result.exact) == (method, False)
    assert 0.99 * result.count <= result.low <= result.high <= 1.01 * result.count
    assert result.count == pytest.approx(expected, rel=0.02)


def test_the_default_stops_at_some_seconds_and_rtol_does_not(monkeypatch, karate):
    monkeypatch.setattr(costs, "BUDGET", 1)
    options = {"method": "tree", "rng": 1}
    short, full = ks.count(karate, 8, **options), ks.count(karate, 8, rtol=0.01, **options)
    assert short.high / short.count > 1.01 >= full.high / full.count


def test_one_seed_on_threads_and_processes():
    graph, options = preferential_graph(300, 2, 1), {"samples": 5000, "rng": 1}
    expected = ks.count(graph, 20, threads=1, **options)
    assert ks.count(graph, 20, threads=3, **options) == expected
    with ProcessPoolExecutor(2) as pool:
        assert ks.count(graph, 20, executor=pool, **options) == expected


def test_populations_that_disagree_get_a_warning():
    with pytest.warns(ks.AccuracyWarning, match="populations disagree"):
        ks.count(preferential_graph(2000, 4, 1), 64, samples=64, rng=1)


def test_counts_near_and_beyond_the_largest_float():
    result = ks.count(ig.Graph.Star(200_001), 64, samples=256, rng=1)
    assert result.low <= comb(200_000, 63) <= result.high < 1.5 * result.low
    with pytest.raises(ValueError, match=r"about 10\^3\d\d subgraphs"):
        ks.count(ig.Graph.Star(2_000_001), 64, samples=32)


def test_a_precision_out_of_reach_is_refused():
    with pytest.raises(ks.TooSlowError, match="loosen rtol"):
        ks.count(torus(30), 17, rtol=1e-6)


@pytest.mark.parametrize(
    ("k", "options", "message"),
    [
        (65, {}, "from 2 to 64"),
        (17, {"method": "exact"}, 'from 2 to 16, not 17; .*method="population"'),
        (17, {"method": "tree"}, "from 2 to 16"),
        (4, {"method": "mcmc"}, "choose one of 'auto', 'tree', 'exact', 'population'"),
        (4, {"samples": 9, "rtol": 0.1}, "only one"),
    ],
)
def test_bad_arguments(karate, k, options, message):
    with pytest.raises(ValueError, match=message):
        ks.count(karate, k, **options)
