"""Each sampler's output against the law that it should have."""

import warnings
from functools import cache

import igraph as ig
import numpy as np
import pytest
from laws import Laws, laws_of, loss
from oracles import SIGNIFICANCE, SMALL_GRAPHS, all_states, p_value, preferential_graph
from tiers import slow

import ksub_igraph as ks
from ksub_igraph.backends.indexed import index_of
from ksub_igraph.samplers.trees.law import TreeLaw

SAMPLERS = {"rss+": ks.RSSPlus, "rss": ks.RSS, "psrw": ks.PSRW, "mcmc": ks.MCMC}
CASES = [
    (method, name)
    for method in SAMPLERS
    for name in SMALL_GRAPHS
    if name != "disconnected" or method.startswith("rss")
]


@cache
def states_of(name, k):
    return all_states(SMALL_GRAPHS[name], k)


def sample_size(states):
    """Enough to expose a loss of 0.075, as test_the_test_fails_a_slightly_wrong_sampler shows."""
    return max(10_000, 6 * len(states), int(700 * len(states) ** 0.5))


def enough_steps(method, name, k):
    """The fewest steps, by doubling, at which the exact loss is too small for the test to see."""
    levels = len(SAMPLERS[method](SMALL_GRAPHS[name], k, steps=0).steps)
    steps = 3
    while loss(laws_of(name, k).of(method, (steps,) * levels)) > 0.002:
        steps *= 2
    return steps


@pytest.mark.parametrize("k", [2, 3, 4, slow(5)])
@pytest.mark.parametrize(("method", "name"), CASES)
def test_chains_become_uniform(method, name, k):
    states, steps = states_of(name, k), enough_steps(method, name, k)
    rows = ks.sample(SMALL_GRAPHS[name], k, sample_size(states), method=method, steps=steps, rng=1)
    assert p_value(rows, states) > SIGNIFICANCE


@pytest.mark.parametrize("k", [2, 3, 4, 5, 6, slow(7)])
@pytest.mark.parametrize("name", SMALL_GRAPHS)
@pytest.mark.parametrize("method", ["tree", "exact"])
def test_exact_samplers_are_uniform(method, name, k):
    graph = SMALL_GRAPHS[name]
    if name == "karate" and k > 5:
        graph = graph.induced_subgraph(range(16))  # all of it has 230,202 states at k=7
    states = all_states(graph, k)
    # Where k nears the size of a clique or a path, a sample takes thousands of draws.
    affordable = int(2e7 * len(states) / TreeLaw(index_of(ks.as_backend(graph)), k).weight)
    n = max(min(sample_size(states), affordable), 6 * len(states))
    assert p_value(ks.sample(graph, k, n, method=method, rng=2), states) > SIGNIFICANCE


@pytest.mark.parametrize("k", [8, 9, 10])
def test_the_tree_sampler_is_uniform_with_deep_branches(k):
    graph = ig.Graph.Ring(14) + 2 + [(0, 14), (14, 15), (7, 9)]
    states = all_states(graph, k)
    assert p_value(ks.TreeSampler(graph, k).sample(25 * len(states), rng=3), states) > SIGNIFICANCE


@pytest.mark.parametrize("k", [3, 4, 5])
def test_the_test_fails_a_slightly_wrong_sampler(k):
    states = states_of("karate", k)
    rng = np.random.default_rng(4)
    law = np.where(np.arange(len(states)) % 2, 1.15, 0.85)
    rows = np.array(states)[rng.choice(len(states), sample_size(states), p=law / law.sum())]
    assert p_value(rows, states) < SIGNIFICANCE


@pytest.mark.parametrize("method", SAMPLERS)
def test_the_test_fails_chains_that_have_not_mixed(karate, method):
    states = states_of("karate", 4)
    rows = ks.sample(karate, 4, sample_size(states), method=method, steps=0, rng=5)
    assert p_value(rows, states) < SIGNIFICANCE


@pytest.mark.parametrize(
    ("method", "k", "losses"),
    [
        ("rss", 4, [0.09833, 0.05669, 0.03277, 0.00653, 0.00051, 0.00001]),
        ("rss+", 4, [0.13397, 0.08386, 0.05297, 0.01381, 0.00157, 0.00002]),
        ("rss", 5, [0.16703, 0.09166, 0.05134, 0.01001, 0.00085, 0.00002]),
        ("rss+", 5, [0.22596, 0.15330, 0.11095, 0.04919, 0.01507, 0.00182]),
    ],
)
def test_the_exact_laws_have_the_known_losses(method, k, losses):
    laws = [laws_of("karate", k).of(method, (steps,) * (k - 3)) for steps in (0, 1, 2, 5, 10, 20)]
    assert list(map(loss, laws)) == pytest.approx(losses, abs=6e-6)


@pytest.mark.parametrize("steps", [slow(0), 1, slow(2)])
@pytest.mark.parametrize("k", [4, 5])
@pytest.mark.parametrize("method", SAMPLERS)
def test_short_chains_follow_their_exact_law_and_not_the_next(karate, method, k, steps):
    laws = laws_of("karate", k)
    rows = ks.sample(karate, k, 300_000, method=method, steps=steps, rng=6)
    assert p_value(rows, laws.states, laws.of(method, rows.steps)) > SIGNIFICANCE
    one_more = laws.of(method, [steps + 1] * len(rows.steps))
    assert p_value(rows, laws.states, one_more) < SIGNIFICANCE


def test_each_level_takes_its_own_steps(karate):
    laws = laws_of("karate", 5)
    rows = ks.sample(karate, 5, 200_000, method="rss+", steps=(0, 4), rng=7)
    assert p_value(rows, laws.states, laws.of("rss+", (0, 4))) > SIGNIFICANCE
    assert p_value(rows, laws.states, laws.of("rss+", (4, 0))) < SIGNIFICANCE


@pytest.mark.parametrize("epsilon", [0.05, 1e-4])
@pytest.mark.parametrize("k", [2, 3, 4, 5])
@pytest.mark.parametrize(("method", "name"), CASES)
def test_automatic_steps_keep_the_true_loss_under_epsilon(method, name, k, epsilon):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        sampler = SAMPLERS[method](SMALL_GRAPHS[name], k, epsilon=epsilon)
    assert not caught or name == "barbell"
    assert caught or loss(laws_of(name, k).of(method, sampler.steps)) < epsilon


@pytest.mark.slow
@pytest.mark.parametrize("method", SAMPLERS)
def test_automatic_steps_allow_for_a_hub_that_few_edges_lead_to(method):
    ring = ig.Graph.Ring(3000 if method.startswith("rss") else 12)
    graph = ig.Graph.Star(14) + ring + [(1, 14)]
    steps = SAMPLERS[method](graph, 5).steps
    assert loss(Laws(graph, 5).of(method, steps)) < 0.01


@pytest.mark.parametrize("method", ["mcmc", "psrw"])
def test_a_walk_that_cannot_mix_in_time_warns(method):
    with pytest.warns(ks.AccuracyWarning, match="convergence check"):
        SAMPLERS[method](ig.Graph.Ring(2000), 3)


@pytest.mark.parametrize("method", [*SAMPLERS, "tree", "exact"])
def test_successive_samples_are_independent(method):
    graph, options = SMALL_GRAPHS["star"], {"steps": 40} if method in SAMPLERS else {}
    states = all_states(graph, 4)
    rows = ks.sample(graph, 4, 60_000, method=method, rng=8, **options).vertices
    pairs = [first + second for first in states for second in states]
    assert p_value(rows.reshape(-1, 8), pairs) > SIGNIFICANCE


@pytest.mark.parametrize("method", ["rss+", "tree", "exact"])
def test_uniform_on_a_graph_too_large_for_the_bit_matrix(method):
    graph = preferential_graph(40, 2, seed=1) + 5000
    states = all_states(graph, 4)
    rows = ks.sample(graph, 4, sample_size(states), method=method, epsilon=1e-3, rng=9)
    assert p_value(rows, states) > SIGNIFICANCE


@pytest.mark.parametrize("method", [*SAMPLERS, "tree", "exact"])
def test_every_backend_is_uniform(convert, method):
    kite = ig.Graph.Famous("Krackhardt_Kite")
    options = {"steps": 20 if method.startswith("rss") else 120} if method in SAMPLERS else {}
    rows = ks.sample(convert(kite), 4, 1500, method=method, rng=10, **options)
    assert p_value(rows, all_states(kite, 4)) > SIGNIFICANCE
