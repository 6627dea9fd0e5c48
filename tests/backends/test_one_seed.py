"""One seed gives one result on every backend and thread count, and touches no global state."""

import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import igraph as ig
import numpy as np
import pytest
from conversions import outcome
from tiers import slow

import ksub_igraph as ks

pytestmark = pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")

METHODS = ["auto", "rss+", "rss", "psrw", "mcmc", "tree", "exact", "population"]
SAMPLERS = [ks.RSSPlus, ks.RSS, ks.PSRW, ks.MCMC, ks.TreeSampler, ks.PopulationSampler]
COLORS = [vertex % 3 for vertex in range(34)]
KINDS = {
    "plain": (False, {}),
    "directed": (True, {}),
    "coloured": (False, {"vertex_color": COLORS}),
    "directed-coloured": (True, {"vertex_color": COLORS}),
    "directions-ignored": (True, {"directed": False}),
}


def network(directed):
    """Karate in shuffled order, with loops and with parallel and opposite edges."""
    edges = np.random.default_rng(0).permuted(ig.Graph.Famous("Zachary").get_edgelist(), axis=1)
    edges = np.concatenate([edges, edges[:5], edges[5:25, ::-1], [(3, 3), (20, 20)]])
    return ig.Graph(np.random.default_rng(1).permutation(edges).tolist(), directed=directed)


def steps_for(method):
    return {"steps": 4} if method in ("rss+", "rss", "psrw", "mcmc") else {}


def by_method(graph, method):
    steps = steps_for(method) if method == "mcmc" else {}  # PSRW covers the slow convergence check
    return [
        outcome(ks.sample(graph, 4, 100, method=method, rng=1, **steps)),
        outcome(ks.census(graph, 4, method=method, samples=300, rng=1, **steps_for(method))),
    ]


def by_kind(graph, kind):
    options = {"rng": 2, **KINDS[kind][1]}
    results = []
    for method, samples in [("exact", None), ("tree", 500)]:
        options |= {"method": method, "samples": samples}
        results += [
            ks.census(graph, 3, **options),
            ks.significance(graph, 3, nulls=3, **options),
            ks.participation(graph, 3, **options),
        ]
    del options["samples"]
    results.append(ks.sample(graph, 3, 20, motif=results[0].rows[0].motif, **options))
    return list(map(outcome, results))


@cache
def on_igraph(calls, case, directed):
    return calls(network(directed), case)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_agrees_on_every_backend(convert, method):
    assert by_method(convert(network(False)), method) == on_igraph(by_method, method, False)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_class_agrees_on_every_backend(convert, kind):
    directed = KINDS[kind][0]
    assert by_kind(convert(network(directed)), kind) == on_igraph(by_kind, kind, directed)


@pytest.mark.parametrize("directed", [False, True])
def test_edge_colors_agree_on_every_backend(convert, directed):
    def colors(ends):
        return [(source + target) % 2 for source, target in ends]

    graph = network(directed)
    backend = ks.as_backend(convert(graph))
    ours = ks.census(backend, 3, edge_color=colors(zip(*backend.edges(), strict=True)))
    assert outcome(ours) == outcome(ks.census(graph, 3, edge_color=colors(graph.get_edgelist())))


@pytest.mark.parametrize(
    "method", [slow(name) if name == "population" else name for name in METHODS]
)
def test_the_thread_count_changes_nothing_and_the_seed_does(karate, method):
    def results(threads, rng):
        options = {"method": method, "rng": rng, "threads": threads, **steps_for(method)}
        rows = ks.sample(karate, 4, 20_000 if steps_for(method) else 70_000, **options)
        return outcome(rows), outcome(ks.census(karate, 4, samples=20_000, **options))

    assert results(1, rng=1) == results(2, rng=1) != results(2, rng=2)


def test_the_thread_count_changes_no_null_model_or_participation():
    def results(threads):
        graph, options = network(True), {"rng": 1, "threads": threads, "vertex_color": COLORS}
        shares = ks.participation(graph, 3, method="tree", samples=50_000, **options)
        return outcome(ks.significance(graph, 3, nulls=20, **options)), outcome(shares)

    assert results(1) == results(2)


@pytest.mark.parametrize("sampler_type", SAMPLERS)
@pytest.mark.parametrize("adapter", [ks.IGraphBackend, ks.LiveIGraphBackend])
def test_threads_can_share_a_sampler(karate, adapter, sampler_type):
    sampler = sampler_type(adapter(karate), 4, **steps_for(sampler_type.method))

    def draw(seed):
        return outcome(sampler.sample(500, rng=seed))

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(draw, range(6))) == list(map(draw, range(6)))


def test_global_random_state_is_neither_used_nor_changed(karate):
    def states():
        return random.getstate(), pickle.dumps(np.random.get_state())  # noqa: NPY002

    before = states()
    for method in METHODS:
        ks.sample(karate, 4, 10, method=method)
    ks.census(karate, 5, method="tree", samples=100)
    ks.significance(karate, 3, nulls=2)
    ks.participation(karate, 3, method="tree", samples=100)
    assert states() == before
    assert outcome(ks.sample(karate, 4, 50)) != outcome(ks.sample(karate, 4, 50))
