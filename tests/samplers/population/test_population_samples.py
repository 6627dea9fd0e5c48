"""The law of the population method's samples, against enumeration and known answers."""

from math import comb

import igraph as ig
import numpy as np
import pytest
from generators import random_graph
from known_totals import KNOWN
from oracles import all_states, barbell, p_value, preferential_graph
from scipy import stats

import ksub_igraph as ks
from ksub_igraph.samplers.population import growth, large_sets

GRAPHS = {
    "karate": (ig.Graph.Famous("Zachary"), 7),
    "components": (ig.Graph.Full(9) + ig.Graph.Ring(40) + ig.Graph.Star(10) + ig.Graph.Full(5), 6),
    "barbell with a tail": (barbell(7) + ig.Graph.Tree(15, 2) + [(0, 14)], 9),
}


def traits(graph, rows):
    """Whether each vertex is in a row, and whether the row has each number of edges."""
    members = np.zeros((len(rows), graph.vcount()), bool)
    np.put_along_axis(members, rows, True, axis=1)
    ends = np.array(graph.get_edgelist()).T
    edges = (members[:, ends[0]] & members[:, ends[1]]).sum(axis=1)
    return np.column_stack([members, edges[:, None] == np.arange(comb(rows.shape[1], 2) + 1)])


def least_p_value(graph, k):
    """Over each vertex's inclusion rate and each edge count's rate, with Bonferroni's factor."""
    rates = traits(graph, np.concatenate(list(ks.enumerate_subgraphs(graph, k)))).mean(axis=0)
    samples = ks.sample(graph, k, 20_000, method="population", rng=1)
    size = round(samples.effective_size)
    hits = np.rint(size * traits(graph, samples.vertices).mean(axis=0))
    tails = np.minimum(stats.binom.cdf(hits, size, rates), stats.binom.sf(hits - 1, size, rates))
    return 2 * len(rates) * tails.min()


def fix_particles(monkeypatch, particles):
    for end in ("_LEAST", "_MOST"):
        monkeypatch.setattr(growth, f"{end}_PARTICLES", particles)
    for name in ("_PARTICLES_PER_SAMPLE", "_MOST_PARTICLES_PER_SAMPLE"):
        monkeypatch.setattr(growth, name, 0)


@pytest.fixture(params=["with moves", "by weights alone"])
def moves(request, monkeypatch):
    """Moves would mend wrong weights on a small graph, and so hide them."""
    if request.param == "by weights alone":
        monkeypatch.setattr(large_sets, "_MOVES_PER_MEMBER", 0)
        monkeypatch.setattr(large_sets, "_LAST_MOVES_PER_MEMBER", 0)
    monkeypatch.setattr(large_sets, "_TREE_K", 3)  # or tree draws would give these small sets


@pytest.mark.parametrize("name", GRAPHS)
def test_inclusion_rates_and_edge_counts(moves, name):
    assert least_p_value(*GRAPHS[name]) > 1e-3


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
@pytest.mark.parametrize("name", GRAPHS)
def test_they_are_wrong_without_the_division_among_parents(moves, monkeypatch, name):
    monkeypatch.setattr(large_sets, "_shared_among_parents", lambda weights, _: weights)
    assert least_p_value(*GRAPHS[name]) < 1e-6


@pytest.mark.parametrize("k", [2, 3, 5, 11])
def test_each_state_is_equally_likely(k):
    graph = random_graph(12, 0.35, 1)
    rows = ks.sample(graph, k, 20_000, method="population", rng=1).vertices
    # The test takes its rows to be independent, which holds for a small part of them.
    assert p_value(rows[:5000], all_states(graph, k)) > 1e-3


@pytest.mark.parametrize("directed", [False, True])
def test_each_occurrence_of_some_classes_is_equally_likely(directed):
    graph = preferential_graph(40, 3, 1)
    graph = graph.as_directed("acyclic") if directed else graph
    found = [row.motif for row in ks.census(graph, 5) if 20 < row.count < 400][:2]
    states = sorted(map(tuple, np.concatenate([*ks.enumerate_subgraphs(graph, 5, motif=found)])))
    rows = ks.sample(graph, 5, 10_000, method="population", motif=found, rng=1).vertices
    assert p_value(rows, states) > 1e-3


def test_a_class_that_tree_draws_would_never_hit():
    graph = ig.Graph.Star(100_000) + ig.Graph.Full(9) + [(1, 100_000)]
    samples = ks.sample(graph, 8, 200, method="population", motif="clique", rng=1)
    assert p_value(samples.vertices - 100_000, all_states(ig.Graph.Full(9), 8)) > 1e-3


@pytest.mark.parametrize("motif", ["clique", 'path:v["x","x","x","x","x","x"]'])
def test_an_absent_class(karate, motif):
    colors = {} if motif == "clique" else {"vertex_color": [1] * 34}
    with pytest.raises(ks.NoSubgraphError, match=r"(?=.*has no).* of 6 vertices"):
        ks.sample(karate, 6, method="population", motif=motif, **colors)


def test_the_mean_edges_of_karates_12_subgraphs(karate):
    samples = ks.sample(karate, 12, 20_000, method="population", rng=1)
    edges = np.array([karate.induced_subgraph(row).ecount() for row in samples.vertices.tolist()])
    assert abs(edges.mean() - 15.1295) < 3 * edges.std() / np.sqrt(samples.effective_size)


def test_the_star_beside_the_lattice_gets_its_share():
    graph, k, total = KNOWN["star beside a lattice"]()
    samples = ks.sample(graph, k, 2000, method="population", rng=1)
    share, size = comb(60, 15) / total, samples.effective_size
    assert size > 1500
    in_star = (samples.vertices[:, 0] >= 90_000).mean()
    assert abs(in_star - share) < 3 * np.sqrt(share * (1 - share) / size)


@pytest.mark.parametrize("k", [17, 40, 64])
def test_large_sets_are_connected_and_ascending(monkeypatch, convert, k):
    monkeypatch.setattr(growth, "_LEAST_PARTICLES", 2**10)
    monkeypatch.setattr(growth, "_LEAST_WORTH", 1)
    graph = preferential_graph(200, 2, 1) + ig.Graph.Full(k - 1) + ig.Graph(3)
    rows = ks.PopulationSampler(convert(graph), k).sample(20, rng=1).vertices
    assert (np.diff(rows) > 0).all()
    assert all(graph.induced_subgraph(row).is_connected() for row in rows.tolist())


def test_a_set_as_large_as_its_component(karate):
    samples = ks.sample(karate + ig.Graph.Full(5), 34, 3, method="population", rng=1)
    assert samples.vertices.tolist() == [list(range(34))] * 3
    assert samples.effective_size == 3
    with pytest.raises(ks.NoSubgraphError, match="largest component has 34"):
        ks.PopulationSampler(karate, 35)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
@pytest.mark.parametrize("particles", [2**9, 2**12])
def test_the_effective_size_foretells_the_spread_of_a_mean(monkeypatch, particles):
    fix_particles(monkeypatch, particles)
    graph = ig.Graph.Star(20) + ig.Graph.Lattice([4, 4]) + ig.Graph.Full(18)
    sampler, degrees = ks.PopulationSampler(graph, 11), np.array(graph.degree())
    runs = [sampler.sample(400, rng=seed, threads=1) for seed in range(60)]
    sums = np.array([degrees[run.vertices].sum(axis=1) for run in runs])
    foretold = np.mean([sums.var() / run.effective_size for run in runs])
    assert 0.4 < sums.mean(axis=1).var(ddof=1) / foretold < 1.5


def test_populations_that_disagree_get_a_warning(monkeypatch):
    fix_particles(monkeypatch, 64)
    with pytest.warns(ks.AccuracyWarning, match="populations disagree"):
        samples = ks.sample(preferential_graph(500, 3, 1), 20, 1000, method="population", rng=1)
    assert samples.effective_size < 100


@pytest.mark.parametrize(
    ("method", "k", "exact"),
    [
        ("auto", 4, True),
        ("tree", 4, True),
        ("rss+", 3, True),
        ("rss+", 4, False),
        ("mcmc", 3, False),
    ],
)
def test_the_labels_of_other_methods(karate, method, k, exact):
    samples = ks.sample(karate, k, 7, method=method, rng=1)
    assert (samples.exact, samples.effective_size) == (exact, 7)


def test_auto_stays_exact_and_names_this_method():
    graph = ig.Graph.Full(60)
    with pytest.raises(ks.TooSlowError, match='method="population"'):
        ks.sample(graph, 16, 1000, max_seconds=1)
    with pytest.raises(ValueError, match=r'from 2 to 16, not 17; .*method="population"'):
        ks.sample(graph, 17)
    with pytest.raises(ValueError, match="from 2 to 64, not 65"):
        ks.sample(graph, 65, method="population")
    with pytest.raises(ValueError, match="at most 8"):
        ks.sample(graph, 9, method="population", motif="clique")
