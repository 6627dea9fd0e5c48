"""`sample` and the tools around it: results, ordinary corner cases and bad input."""

import dataclasses
import math

import igraph as ig
import numpy as np
import pytest
from oracles import SMALL_GRAPHS, all_states, random_multigraph, state_edges

import ksub_igraph as ks

PAPER_METHODS = ["rss+", "rss", "psrw", "mcmc"]
METHODS = ["auto", "tree", "exact", *PAPER_METHODS]


def as_set(samples):
    return set(map(tuple, np.asarray(samples).tolist()))


def test_samples_refer_to_the_users_graph(karate):
    karate.vs["name"] = [f"member {vertex}" for vertex in range(34)]
    karate.es["weight"] = range(78)
    samples = ks.sample(karate, 5, 20, method="rss+", steps=[3, 4], rng=1)
    first = samples.vertices[0].tolist()
    assert (samples.method, samples.steps, len(samples)) == ("rss+", (3, 4), 20)
    assert np.asarray(samples) is samples.vertices
    assert samples.names()[0] == samples.subgraph(0).vs["name"] == karate.vs[first]["name"]
    assert sorted(samples.subgraph(0).es["weight"]) == karate.es.select(_within=first)["weight"]


def test_samples_are_frozen(karate):
    samples = ks.sample(karate, 3, 2)
    with pytest.raises(dataclasses.FrozenInstanceError):
        samples.method = "mcmc"
    with pytest.raises(ValueError, match="read-only"):
        samples.vertices[0, 0] = 1


@pytest.mark.parametrize(
    ("method", "sampler"),
    [
        *zip(PAPER_METHODS, [ks.RSSPlus, ks.RSS, ks.PSRW, ks.MCMC], strict=True),
        ("tree", ks.TreeSampler),
    ],
)
def test_a_sampler_gives_what_the_function_gives(karate, method, sampler):
    expected = ks.sample(karate, 4, 50, method=method, rng=1)
    assert np.array_equal(sampler(karate, 4).sample(50, rng=1), expected)
    assert not np.array_equal(sampler(karate, 4).sample(50, rng=2), expected)


def test_a_generator_moves_on(karate):
    rng = np.random.default_rng(1)
    assert not np.array_equal(ks.sample(karate, 4, 9, rng=rng), ks.sample(karate, 4, 9, rng=rng))


@pytest.mark.parametrize("method", METHODS)
class TestOrdinaryCorners:
    def test_no_samples(self, karate, method):
        samples = ks.sample(karate, 4, 0, method=method)
        assert (samples.vertices.shape, samples.names()) == ((0, 4), [])

    @pytest.mark.parametrize("k", [2, 3, 5])
    def test_one_state_beside_small_components(self, convert, method, k):
        graph = ig.disjoint_union([ig.Graph(1), ig.Graph.Ring(k), ig.Graph.Star(k - 1)])
        samples = ks.sample(convert(graph), k, 5, method=method, rng=1)
        assert as_set(samples) == {tuple(range(1, k + 1))}

    def test_loops_parallel_edges_and_directions_change_nothing(self, karate, method):
        edges = karate.get_edgelist()
        messy = [*edges, *edges[:9], *(edge[::-1] for edge in edges[5:30]), (0, 0), (7, 7)]
        expected = ks.sample(karate, 4, 200, method=method, rng=1)
        for directed in (False, True):
            graph = ig.Graph(messy, directed=directed)
            assert np.array_equal(ks.sample(graph, 4, 200, method=method, rng=1), expected)

    def test_numpy_integers(self, karate, method):
        samples = ks.sample(karate, np.int8(3), np.uint64(7), method=method, rng=np.int32(1))
        assert samples.vertices.shape == (7, 3)

    @pytest.mark.parametrize("graph", [ig.Graph(), ig.Graph(5), ig.Graph.Full(3) * 2])
    def test_no_subgraph(self, method, graph):
        with pytest.raises(ks.NoSubgraphError, match="largest component"):
            ks.sample(graph, 4, method=method)


@pytest.mark.parametrize("method", ["mcmc", "psrw", "rss+", "auto"])
def test_sixteen_vertices(karate, method):
    graph = ig.Graph.Ring(100_000) if method == "auto" else karate
    options = {} if method == "auto" else {"steps": 0 if method == "rss+" else 30}
    samples = ks.sample(graph, 16, 20, method=method, rng=1, **options)
    assert all(samples.subgraph(row).vcount() == 16 for row in range(20))
    assert all(samples.subgraph(row).is_connected() for row in range(20))


def test_auto_enumerates_where_the_tree_sampler_is_weak():
    samples = ks.sample(ig.Graph.Full(30), 8, 3000, rng=1)
    assert samples.method == "exact"
    assert np.bincount(samples.vertices.ravel()) == pytest.approx([800] * 30, abs=110)


def test_auto_refuses_rather_than_bias():
    with pytest.raises(ks.TooSlowError, match=r"projected.*population"):
        ks.sample(ig.Graph.Full(60), 16, 100)


def test_auto_draws_trees_on_a_large_graph():
    assert ks.sample(ig.Graph.Star(10_000), 6, 10).method == "tree"


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"k": 1}, ValueError, "from 2 to 16"),
        ({"k": 17}, ValueError, "from 2 to 16"),
        ({"k": 3.0}, TypeError, "integer"),
        ({"k": True}, TypeError, "integer"),
        ({"n": -1}, ValueError, "0 or more"),
        ({"n": 1e3}, TypeError, "integer"),
        ({"n": 10**13}, ValueError, "memory.*several calls"),
        ({"method": "fast"}, ValueError, r"'rss\+', 'rss', 'psrw', 'mcmc', 'tree', 'exact'"),
        ({"graph": {0: [1]}}, TypeError, "igraph.Graph"),
        ({"graph": "edges.txt"}, TypeError, "read_graph"),
        ({"steps": 5}, ValueError, "takes no steps"),
        ({"method": "rss", "steps": -1}, ValueError, "0 or more"),
        ({"method": "rss", "steps": 2.5}, TypeError, "steps must be"),
        ({"method": "rss", "steps": "many"}, ValueError, "steps must be"),
        ({"method": "rss", "steps": (1, 2)}, ValueError, "1 chain level"),
        ({"epsilon": 0}, ValueError, "between 0 and 1"),
        ({"epsilon": math.nan}, ValueError, "between 0 and 1"),
        ({"rng": "seed"}, TypeError, "rng must be"),
        ({"threads": 0}, ValueError, "1 or more"),
        ({"max_seconds": 0}, ValueError, "positive"),
        ({"directed": True}, ValueError, "needs a directed graph"),
        ({"vertex_color": "club"}, ValueError, "no vertex attribute"),
        ({"method": "mcmc", "steps": "bound", "epsilon": 0.05}, ks.TooSlowError, "projected"),
        ({"method": "rss+", "steps": "bound", "k": 9}, ks.TooSlowError, "years"),
        ({"method": "mcmc", "steps": 10**30}, ks.TooSlowError, "years"),
    ],
)
def test_bad_input(karate, arguments, error, message):
    with pytest.raises(error, match=message):
        ks.sample(**{"graph": karate, "k": 4, **arguments})


@pytest.mark.parametrize("method", ["mcmc", "psrw"])
def test_walks_refuse_several_components(method):
    with pytest.raises(ValueError, match=r"2 components.*giant\(\)"):
        ks.sample(ig.Graph.Ring(4) + ig.Graph.Ring(9), 4, method=method)


@pytest.mark.parametrize(("k", "count"), [(2, 78), (3, 438), (4, 2363), (5, 11_740), (6, 54_185)])
def test_enumeration(convert, karate, k, count):
    rows = np.concatenate(list(ks.enumerate_subgraphs(convert(karate), k)))
    assert len(rows) == len(as_set(rows)) == count
    assert k > 4 or sorted(as_set(rows)) == all_states(karate, k)


def test_enumeration_streams_and_checks_its_arguments_at_once():
    assert len(next(ks.enumerate_subgraphs(ig.Graph.Star(100_000), 8))) > 0
    assert list(ks.enumerate_subgraphs(ig.Graph(3), 2)) == []
    with pytest.raises(ValueError, match="k must be"):
        ks.enumerate_subgraphs(ig.Graph(3), 1)


@pytest.mark.parametrize("k", [2, 3, 4, 12])
def test_state_graph(k):
    graph = random_multigraph(11, 18, seed=k)
    states, expected = ks.state_graph(graph, k), all_states(graph, k)
    assert states.vs["vertices"] == expected
    assert sorted(states.get_edgelist()) == sorted(state_edges(expected))


def test_a_state_graph_past_the_limit_is_refused():
    with pytest.raises(ValueError, match="2,000,000 vertices"):
        ks.state_graph(ig.Graph.Star(10_000), 4)


def test_the_loss_is_the_distance_from_uniform(karate):
    states = all_states(karate, 3)
    assert ks.uniformity_loss(karate, states) == pytest.approx(0)
    assert ks.uniformity_loss(karate, [states[0], states[0][::-1]]) == pytest.approx(437 / 438)
    with pytest.raises(ValueError, match="not a connected set"):
        ks.uniformity_loss(karate, [[0, 1, 26]])


def test_the_bounds_are_the_papers(karate):
    log = math.log
    expected = {
        "mcmc": 24 * 17**4 * (5 + 3) * 34 * (4 * log(34) + log(20)) / 2,
        "psrw": 6 * 3 * 17**4 * (5 + 2) * 34 * (3 * log(34) + log(3) + log(17) + log(20)) / 2,
        "rss": 2 * 3 * 17 * (log(3) + log(17) + 3 * log(34) + log(20)),
        "rss+": 2 * 3 * 17 * (3 * log(3) + log(17) + 3 * log(34) + log(20)),
    }
    for method, bound in expected.items():
        assert ks.mixing_time_bound(karate, 4, method, epsilon=0.05) == pytest.approx(bound)
    assert expected["mcmc"] == pytest.approx(4.66e9, rel=1e-3)
    assert ks.mixing_time_bound(karate, 3, "rss") == 0
    assert ks.RSS(karate, 5, steps="bound").steps == tuple(
        math.ceil(ks.mixing_time_bound(karate, k, "rss")) for k in (4, 5)
    )


def test_a_large_graphs_bound_never_understates_its_diameter():
    def with_diameter(diameter):
        return 2 * 2**2 * (diameter + 1) * 10_000 * (2 * math.log(10_000) + math.log(100)) / 2

    bound = ks.mixing_time_bound(ig.Graph.Ring(10_000), 2, "mcmc")
    assert with_diameter(5000) <= bound <= with_diameter(10_000)
    assert ks.mixing_time_bound(SMALL_GRAPHS["karate"], 16, "mcmc") > 2**64
