"""Confidence intervals cover the truth at their stated rate, and are not much wider than that."""

import warnings

import igraph as ig
import numpy as np
import pytest
from oracles import preferential_graph
from scipy import special, stats
from tiers import slow

import ksub_igraph as ks
from ksub_igraph.estimators.binomial import upper_beta_quantile

RUNS = 400
FEWEST_COVERED = stats.binom.ppf(1e-4, RUNS, 0.95)  # 362


def coverage(graph, k, classes, **options):
    """For the counts and shares of the classes at these ranks, and the total: runs that cover."""
    backend = ks.as_backend(graph)
    truth = ks.census(backend, k, method="exact")
    rows = [truth.rows[rank] for rank in classes]
    covered = []
    for seed in range(RUNS):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ks.AccuracyWarning)
            census = ks.census(backend, k, rng=seed, threads=1, **options)
        pairs = [(census[row.motif], row) for row in rows]
        covered.append(
            [got.low <= row.count <= got.high for got, row in pairs]
            + [got.frequency_low <= row.frequency <= got.frequency_high for got, row in pairs]
            + [census.total.low <= truth.total.count <= census.total.high]
        )
    return np.sum(covered, axis=0)


@pytest.mark.parametrize(
    "options",
    [
        {"method": "tree", "samples": 3000},
        slow({"method": "tree", "rtol": 0.05, "min_frequency": 0.01}),
        slow({"method": "rss+", "samples": 500, "steps": 30}),
    ],
    ids=str,
)
def test_common_and_rare_classes(options):
    k = 4 if options["method"] == "rss+" else 5
    covered = coverage(preferential_graph(60, 3, 1), k, [0, 1, 3, -3, -1], **options)
    assert covered.min() >= FEWEST_COVERED
    assert covered[[0, 1, 5, 6]].max() < 396  # the common classes' intervals are not padded


@pytest.mark.slow
@pytest.mark.parametrize("samples", [300, 10_000])
def test_a_clique_rich_graph_at_k_8(samples):
    """Nearly all draws land in the cliques, while sparse subgraphs are much of the total."""
    tails = [(vertex % 14, vertex) for vertex in range(22, 34)]
    graph = ig.Graph.Full(12) + ig.Graph.Full(10) + 12 + [(11, 12), *tails]
    covered = coverage(graph, 8, [0, 1, 5, 20, -1], method="tree", samples=samples)
    assert covered.min() >= FEWEST_COVERED


def test_few_draws_carrying_the_total_is_a_warning():
    with pytest.warns(ks.AccuracyWarning, match="worth only about") as caught:
        census = ks.census(ig.Graph.Full(40), 9, method="tree", samples=20_000, rng=1)
    assert caught[0].filename == __file__
    assert census.total.low <= 273_438_880 <= census.total.high


def test_a_higher_confidence_widens_the_intervals(karate):
    narrow, wide = (
        ks.census(karate, 4, method="tree", samples=9000, confidence=confidence, rng=1)["star"]
        for confidence in (0.6827, 0.9973)
    )
    assert wide.high - wide.low == pytest.approx(3 * (narrow.high - narrow.low), rel=0.03)


@pytest.mark.parametrize("tail", [0.4, 0.025, 1e-6])
def test_the_cap_on_an_upper_quantile_leaves_a_right_one_alone(tail):
    a, b = np.meshgrid(np.geomspace(1, 1e5, 40), np.geomspace(0.01, 1e6, 40))
    found = upper_beta_quantile(a, b, tail)
    is_capped = found != special.betaincinv(a, b, 1 - tail)
    # A cap that lies above the true quantile has replaced a wrong answer.
    assert (special.betainc(b, a, 1 - found)[is_capped] < tail).all()


def test_an_upper_quantile_far_out_in_the_tail_is_near_the_truth():
    tail, b = 2.0**-53, np.geomspace(100, 1e10, 500)
    truth = -np.expm1(np.log(tail) / b)
    assert (upper_beta_quantile(np.ones_like(b), b, tail) < 3 * truth).all()
