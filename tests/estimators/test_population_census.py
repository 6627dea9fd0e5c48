"""Censuses by populations, alone and beside tree draws, against exact counts."""

import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from math import comb

import igraph as ig
import numpy as np
import pytest
from generators import random_colors
from oracles import preferential_graph
from tiers import slow

import ksub_igraph as ks
from ksub_igraph.estimators import population_census
from ksub_igraph.planning import costs
from ksub_igraph.planning.planner import forcing
from ksub_igraph.samplers.population import levels

quiet = pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")

HUBS = preferential_graph(400, 3, 1)
ARCS = HUBS.as_directed("acyclic") + [(end, start) for start, end in HUBS.get_edgelist()[::4]]
CASES = {
    "hubs": (HUBS, 5, {}),
    "karate": (ig.Graph.Famous("Zachary"), 6, {}),
    "directed": (ARCS, 4, {}),
    "coloured": (HUBS, 4, random_colors(HUBS, 2, 2)),
    "copies": (HUBS, 5, {"induced": False}),
}


@pytest.fixture
def _no_exact_count():
    with forcing("tree draws and populations", "tree draws", "populations"):
        yield


def many_runs(graph, k, options, runs, **method):
    """The exact count and share of each class, and each run's six numbers for it."""
    backend = ks.as_backend(graph)
    exact = ks.census(backend, k, method="exact", **options).rows
    numbers = []
    for seed in range(runs):
        census = ks.census(backend, k, rng=seed, threads=1, **options, **method)
        found = {row.motif: row for row in census}
        assert found.keys() <= {row.motif for row in exact}
        rows = (found.get(row.motif) or census[row.motif] for row in exact)
        numbers.append([list(vars(row).values())[1:-1] for row in rows])
    return np.array([(row.count, row.frequency) for row in exact]).T, np.array(numbers)


def z_scores(truth, counts):
    return (counts.mean(axis=0) - truth) / (counts.std(axis=0) / len(counts) ** 0.5 + 1e-9)


def assert_unbiased_and_covered(truth, numbers):
    z = z_scores(truth[0], numbers[..., 0])
    assert np.abs(z).max() < 5.5
    assert (z**2).mean() < 2
    for own, (low, high) in zip(truth, [numbers.T[1:3], numbers.T[4:6]], strict=True):
        assert ((own * (1 + 1e-12) >= low.T) & (own <= high.T * (1 + 1e-12))).mean() > 0.93


@quiet
@pytest.mark.parametrize("name", [name if name == "hubs" else slow(name) for name in CASES])
def test_counts_are_unbiased_and_intervals_cover(name):
    assert_unbiased_and_covered(*many_runs(*CASES[name], 25, method="population", samples=8000))


@quiet
def test_shares_among_parents_that_do_not_add_up_are_found_out(monkeypatch):
    right = levels.Level.parents_rates
    monkeypatch.setattr(levels.Level, "parents_rates", lambda *given: 1.02 * right(*given))
    truth, numbers = many_runs(*CASES["hubs"], 10, method="population", samples=8000)
    assert (z_scores(truth[0], numbers[..., 0]) ** 2).mean() > 10


@quiet
@pytest.mark.usefixtures("_no_exact_count")
def test_the_better_of_both_is_unbiased_too(monkeypatch):
    monkeypatch.setattr(population_census, "DEFAULT_PARTICLES", 4000)
    monkeypatch.setattr(population_census, "DEFAULT_DRAWS", 100_000)
    truth, both = many_runs(*CASES["hubs"], 25)
    assert_unbiased_and_covered(truth, both)
    _, alone = many_runs(*CASES["hubs"], 3, method="population", samples=4000)
    _, trees = many_runs(*CASES["hubs"], 3, method="tree", samples=100_000)
    widths = [np.median(own[..., 2] - own[..., 1], axis=0) for own in (both, alone, trees)]
    assert widths[0][0] < 0.7 * widths[1][0]
    assert widths[0][-1] < 0.7 * widths[2][-1]


@pytest.mark.parametrize("k", [2, 3, 5, 8])
@pytest.mark.parametrize("directed", [False, True])
def test_with_room_for_every_subgraph_the_counts_are_right(k, directed):
    graph = ig.Graph.Famous("Krackhardt_Kite") + ig.Graph.Full(2) + ig.Graph(1)
    graph = graph.as_directed("acyclic") if directed else graph
    census = ks.census(graph, k, method="population", samples=10**6, rng=1)
    exact = ks.census(graph, k)
    assert (census.method, census.exact, census.samples) == ("population", False, 10**6)
    assert "1,000,000 particles" in repr(census)
    assert {row.motif: row.count for row in census} == {row.motif: row.count for row in exact}
    for row in census:
        assert exact[graph.induced_subgraph(row.example)].motif == row.motif


@quiet
def test_rare_classes_beside_a_hub():
    graph = ig.Graph.Star(5001) + ig.Graph.Full(12) + [(1, 5001)]
    census = ks.census(graph, 7, rng=1)
    assert (census.method, census.samples) == ("tree+population", 10**6)
    assert census["clique"].count == pytest.approx(comb(12, 7), rel=0.1)
    assert census["star"].count == pytest.approx(comb(5000, 6), rel=0.001)
    assert census.total.count == pytest.approx(sum(row.count for row in census))
    unseen, by_trees = census["cycle"], ks.census(graph, 7, samples=10**6, rng=1)
    assert (by_trees.method, "clique" in by_trees) == ("tree", False)
    assert (unseen.count, unseen.example) == (0, None)
    assert unseen.high == pytest.approx(by_trees["cycle"].high)


@pytest.mark.usefixtures("_no_exact_count")
def test_auto_adds_no_population_where_trees_suffice(karate):
    assert ks.census(karate, 4, rng=1).method == "tree"
    assert ks.census(HUBS, 6, max_seconds=14, rng=1).method == "tree"
    assert ks.census(HUBS, 5, rtol=0.1, min_frequency=0.001, rng=1).method == "tree"


@pytest.mark.usefixtures("_no_exact_count")
@pytest.mark.parametrize("method", [slow("auto"), "population"])
def test_rtol_for_every_class(method):
    census = ks.census(HUBS, 6, method=method, rtol=0.1, min_frequency=0, rng=1)
    assert "population" in census.method
    assert len(census) == len(ks.census(HUBS, 6, method="exact"))
    assert all(0.9 * row.count <= row.low <= row.high <= 1.1 * row.count for row in census)


def test_rtol_says_how_far_it_got(monkeypatch):
    monkeypatch.setattr(costs, "WORK_PER_SECOND_ALLOWED", costs.POPULATION_STEP)
    message = r"\d+ of the \d+ classes found are within rtol.*: u6-"
    with pytest.warns(ks.AccuracyWarning, match=message):
        census = ks.census(HUBS, 6, method="population", rtol=0.03, min_frequency=0, rng=1)
    assert census.samples == 65_536
    with pytest.raises(ks.TooSlowError, match="loosen rtol"):
        ks.census(HUBS, 6, method="population", rtol=1e-5, rng=1)


def test_rtol_keeps_its_counts_when_time_runs_out(monkeypatch):
    grow = population_census.PopulationCensus._grow

    def only_once(*arguments):
        monkeypatch.setattr(population_census.PopulationCensus, "_grow", too_slow)
        grow(*arguments)

    def too_slow(*_):
        raise ks.TooSlowError

    monkeypatch.setattr(population_census.PopulationCensus, "_grow", only_once)
    with pytest.warns(ks.AccuracyWarning, match="would take too long"):
        assert ks.census(HUBS, 6, method="population", rtol=0.03, min_frequency=0, rng=1).rows


def test_rtol_does_not_wait_for_tree_draws_that_mostly_fail():
    census = ks.census(ig.Graph.Full(20), 8, method="population", rtol=0.1, rng=1)
    assert (census.samples, census["clique"].count) == (65_536, pytest.approx(comb(20, 8), rel=0.1))


def test_a_warning_where_a_few_particles_carry_a_class():
    with pytest.warns(ks.AccuracyWarning, match=r"a few particles carry \d+ of the \d+ classes"):
        ks.census(HUBS, 7, method="population", samples=500, rng=1)


@quiet
@pytest.mark.parametrize("samples", [1, 31, 33])
def test_fewer_particles_than_populations(karate, samples):
    census = ks.census(karate, 5, method="population", samples=samples, rng=1)
    assert census.samples == samples
    assert census.total.low <= census.total.count <= census.total.high > 0


@quiet
def test_one_seed_on_threads_and_processes():
    options = {"method": "population", "samples": 5000, "rng": 1}
    expected = ks.census(ARCS, 5, threads=1, **options).rows
    assert ks.census(ARCS, 5, threads=3, **options).rows == expected
    with ProcessPoolExecutor(2) as pool:
        assert ks.census(ARCS, 5, executor=pool, **options).rows == expected


@quiet
def test_memory_does_not_grow_with_the_effort(monkeypatch):
    monkeypatch.setattr(population_census, "_LARGEST_POPULATION", 2**10)
    peaks = []
    for samples in (2**15, 2**15, 2**18):  # the first call also loads modules
        tracemalloc.start()
        ks.census(HUBS, 5, method="population", samples=samples, threads=1, rng=1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.2 * peaks[1]


@quiet
def test_significance_by_populations():
    options = {"nulls": 12, "groups": {"dense": ["diamond", "clique"]}, "rng": 1}
    graph = ig.Graph.Watts_Strogatz(1, 200, 3, 0)
    result = ks.significance(graph, 4, method="population", samples=2000, **options)
    assert (result.method, result.exact) == ("population", False)
    assert result["clique"].count == pytest.approx(200, rel=0.2)
    assert min(result["clique"].z, result.groups["dense"].z) > 5


def test_what_it_cannot_do(karate):
    for call in (ks.census, ks.significance):
        with pytest.raises(ValueError, match=r'at most 8 .* method="tree"'):
            call(karate, 9, method="population")
    with pytest.raises(ValueError, match="cannot be the population method"):
        ks.participation(karate, 4, method="population")
    assert not ks.census(ig.Graph.Ring(4), 5, method="population").rows
