"""What the planner takes, and what it tells of its choice."""

import logging
import re
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from math import comb

import igraph as ig
import numpy as np
import pytest
from generators import random_colors, random_graph
from oracles import preferential_graph
from plans import engine_for, offers_taken

import ksub_igraph as ks
from ksub_igraph.cli import main
from ksub_igraph.planning import costs
from ksub_igraph.planning.planner import forcing


def web():
    joined = np.random.default_rng(1).random((30, 80)) < 0.15
    graph = ig.Graph(110, (np.argwhere(joined) + np.array([0, 30])).tolist())
    graph.vs["type"] = [False] * 30 + [True] * 80
    return graph


GRAPHS = {
    "karate": lambda: ig.Graph.Famous("Zachary"),
    "no edges": lambda: ig.Graph(9),
    "web": web,
    "molecules": lambda: ig.Graph.Lattice([2, 12], circular=False) * 500,
    "torus": lambda: ig.Graph.Lattice([80, 80]),
    "arcs": lambda: random_graph(300, 0.025, 1, directed=True),
    "hubs": lambda: preferential_graph(3000, 4, 1),
    "hubs, directed": lambda: preferential_graph(3000, 4, 1).as_directed("acyclic"),
    "star and clique": lambda: ig.Graph.Star(5001) + ig.Graph.Full(12) + [(1, 5001)],
    "dense": lambda: random_graph(150, 0.5, 1),
    "complete": lambda: ig.Graph.Full(50),
    "ladder": lambda: ig.Graph.Lattice([2, 20_000]),
    "cliques": lambda: ig.Graph.Full(20) * 20,
    "three hubs": lambda: ig.Graph.Full_Bipartite(3, 100_000),
    "two sides": lambda: (
        ig.Graph.Bipartite(
            [0] * 600 + [1] * 600,
            (
                np.random.default_rng(1).integers(600, size=(20_000, 2)) + np.array([0, 600])
            ).tolist(),
        )
        + ig.Graph.Full(3)
    ),
}


@cache
def backend(name):
    return ks.as_backend(GRAPHS[name]())


def many_colors(vertices, edges):
    return random_colors(GRAPHS["hubs"](), vertices, edges)


DECISIONS = [
    # Exact counts take the cheapest engine.
    (ks.census, "hubs", 5, {}, "formulas"),
    (ks.census, "hubs, directed", 4, {}, "formulas"),
    (ks.census, "hubs, directed", 4, many_colors(2, 2), "formulas"),
    (ks.census, "hubs, directed", 4, many_colors(3000, 0) | {"method": "exact"}, "enumeration"),
    (ks.census, "hubs, directed", 4, many_colors(0, 90) | {"method": "exact"}, "enumeration"),
    (ks.census, "karate", 8, {}, "enumeration"),
    (ks.census, "no edges", 3, {"method": "tree"}, "proof of absence"),
    (ks.count, "karate", 34, {}, "leaving out"),
    (ks.count, "karate", 31, {}, "leaving out"),
    (ks.count, "karate", 27, {}, "leaving out"),
    (ks.count, "karate", 27, {"samples": 1000}, "populations"),
    (ks.count, "karate", 27, {"max_seconds": 3}, "populations"),
    (ks.count, "cliques", 10, {}, "enumeration"),
    (ks.count, "karate", 35, {"method": "population"}, "proof of absence"),
    (ks.count, "hubs", 5, {"motif": "path"}, "formulas"),
    (ks.count, "hubs", 6, {"motif": "cycle"}, "search"),
    (ks.count, "dense", 3, {"motif": "triangle"}, "formulas"),
    (ks.count, "dense", 7, {"motif": "clique"}, "pivoting"),
    (ks.participation, "hubs", 5, {}, "formulas"),
    (ks.participation, "hubs", 6, {"motifs": "clique"}, "search"),
    (ks.orbits, "hubs", 4, {}, "formulas"),
    (ks.enumerate_subgraphs, "hubs", 5, {"motif": "clique"}, "search"),
    (ks.enumerate_subgraphs, "hubs", 5, {}, "enumeration"),
    # They are exact where that takes seconds.
    (ks.census, "arcs", 5, {}, "enumeration"),
    (ks.census, "web", 6, {"vertex_color": "type"}, "enumeration"),
    (ks.participation, "molecules", 8, {}, "enumeration"),
    (ks.census, "molecules", 14, {}, "enumeration"),
    (ks.significance, "web", 5, {"vertex_color": "type"}, "enumeration"),
    # Fewer seconds are allowed for each of many nulls, for a set effort and by a time limit.
    (ks.significance, "arcs", 5, {}, "tree draws"),
    (ks.census, "karate", 8, {"samples": 1000}, "enumeration"),
    (ks.census, "torus", 9, {}, "enumeration"),
    (ks.census, "torus", 9, {"samples": 1000}, "tree draws"),
    (ks.census, "torus", 9, {"max_seconds": 3}, "tree draws"),
    (ks.census, "dense", 5, {"max_seconds": 0.001, "samples": 1}, "formulas"),
    # More are allowed where the estimate that was asked for would take as long.
    (ks.census, "dense", 6, {"samples": 10**6}, "tree draws"),
    (ks.census, "dense", 6, {"samples": 10**10}, "enumeration"),
    (ks.census, "dense", 6, {"rtol": 0.1, "min_frequency": 0.01}, "tree draws"),
    (ks.census, "dense", 6, {"rtol": 1e-4}, "enumeration"),
    # An estimate takes the engine that suits the graph.
    (ks.census, "star and clique", 7, {}, "tree draws and populations"),
    (ks.census, "star and clique", 7, {"max_seconds": 10}, "tree draws"),
    (ks.census, "hubs", 9, {}, "tree draws"),
    (ks.participation, "hubs", 7, {}, "tree draws"),
    (ks.count, "hubs", 9, {}, "tree draws"),
    (ks.count, "complete", 12, {}, "populations"),
    (ks.count, "torus", 20, {}, "populations"),
    (ks.count, "complete", 12, {"motif": "cycle", "induced": False}, "tree draws"),
    (ks.count, "dense", 12, {"motif": "cycle"}, "probes"),
    # Samples are exact by any engine, so the cheapest is taken.
    (ks.sample, "karate", 4, {"n": 10}, "enumeration"),
    (ks.sample, "hubs", 6, {"n": 10}, "tree draws"),
    (ks.sample, "molecules", 14, {"n": 1000}, "enumeration"),
    (ks.sample, "ladder", 16, {"max_seconds": 2}, "tree draws"),  # neither cost is known
    (ks.sample, "hubs", 6, {"motif": "star"}, "tree draws"),
    (ks.sample, "star and clique", 6, {"motif": "clique"}, "search"),
    # A long search for a pattern that cannot occur is never begun.
    (ks.find, "three hubs", 5, {"motif": "path", "limit": 1}, "proof of absence"),
    (ks.find, "three hubs", 9, {"motif": "path", "induced": False}, "proof of absence"),
    (ks.sample, "three hubs", 5, {"motif": "path"}, "proof of absence"),
    (ks.enumerate_subgraphs, "three hubs", 5, {"motif": "path"}, "proof of absence"),
    (ks.count, "three hubs", 6, {"motif": "cycle"}, "proof of absence"),
    (ks.participation, "three hubs", 6, {"motifs": ["path", "cycle"]}, "proof of absence"),
    (ks.find, "three hubs", 6, {"motif": "cycle", "induced": False, "limit": 1}, "search"),
    (ks.find, "two sides", 7, {"motif": "cycle"}, "proof of absence"),
    (ks.count, "two sides", 15, {"motif": "cycle", "induced": False}, "proof of absence"),
]


@pytest.mark.parametrize(
    ("call", "graph", "k", "options", "engine"),
    DECISIONS,
    ids=[f"{call.__name__}-{graph}-{k}-{'-'.join(own)}" for call, graph, k, own, _ in DECISIONS],
)
def test_the_engine_that_is_taken(call, graph, k, options, engine):
    assert engine_for(call, backend(graph), k, **options) == engine


def test_a_directed_census_of_the_worm_at_five_is_exact(data):
    assert engine_for(ks.census, ks.read_graph(data / "celegansneu.net"), 5) == "enumeration"


def test_an_absent_pattern_gives_each_calls_empty_answer():
    graph = backend("three hubs")
    assert len(ks.find(graph, 5, motif="path", limit=1)) == 0
    assert list(ks.enumerate_subgraphs(graph, 5, motif="path")) == []
    assert repr(ks.count(graph, 6, motif="cycle")) == "0 (exact)"
    assert not ks.participation(graph, 6, motifs="path").counts.any()
    for method in "auto", "exact", "tree":
        with pytest.raises(ks.NoSubgraphError, match="has no path"):
            ks.sample(graph, 5, motif="path", method=method)


def test_formulas_prove_an_absence_where_there_are_no_twins():
    # A complete bipartite graph less a matching has no two vertices alike, and no cycle of five.
    graph = ig.Graph.Full_Bipartite(300, 300) - [(v, 300 + v) for v in range(300)]
    graph = graph + ig.Graph.Full(3) + [(0, 600)]  # or its two sides would prove it
    assert engine_for(ks.find, graph, motif="cycle", k=5) == "proof of absence"


def test_only_the_absent_patterns_are_left_out():
    graph = GRAPHS["three hubs"]() + ig.Graph.Ring(6)
    rows = ks.enumerate_subgraphs(graph, 6, motif=["path", ig.Graph.Full(6), "cycle"])
    assert engine_for(ks.find, graph, 6, motif="path") == "proof of absence"
    assert next(rows).tolist() == [list(range(100_003, 100_009))]


def test_a_count_of_nearly_all_vertices_is_exact(karate):
    assert repr(ks.count(karate, 34)) == "1 (exact)"
    assert ks.count(karate, 33).count == 34 - len(karate.articulation_points())
    assert ks.count(ig.Graph.Full(66), 64).count == comb(66, 2)


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
def test_engines_that_follow_one_another_share_one_budget(monkeypatch):
    """Pivoting gives up, populations find no clique, and tree draws bound the count."""
    monkeypatch.setattr(costs, "BUDGET", 1e7)
    with offers_taken() as offers:
        result = ks.count(random_graph(900, 0.25, 1), 8, motif="clique", rng=1)
    assert offers[0].engine.name == "pivoting"
    assert len(offers) > 1
    assert not result.exact
    assert sum(offer.allowance for offer in offers) <= 1.25 * costs.BUDGET


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
def test_nulls_with_far_more_subgraphs_than_the_graph_are_sampled():
    result = ks.significance(
        ig.Graph.Full(9) * 100, 8, nulls=3, samples=1000, rng=1, max_seconds=60
    )
    assert result.method == "tree"


def test_one_plan_serves_all_the_nulls(karate):
    with offers_taken() as offers, forcing("enumeration"):
        assert ks.significance(karate, 4, nulls=200, rng=1).exact
    assert len(offers) == 2  # for the graph, and for one null


@pytest.mark.parametrize(("method", "is_exact"), [("auto", True), ("tree", False)])
def test_nulls_are_counted_where_the_graph_itself_has_no_subgraph(method, is_exact):
    with ProcessPoolExecutor(1) as pool:
        options = {"nulls": 200, "samples": 500, "rng": 1, "alternative": "less", "executor": pool}
        result = ks.significance(ig.Graph.Full(3) * 6, 4, method=method, **options)
    assert (result.exact, result["path"].count) == (is_exact, 0)
    assert result["path"].null_mean > 10


def test_the_log_gives_each_offer_and_the_choice(caplog):
    with caplog.at_level(logging.INFO, "ksub_igraph"):
        ks.census(backend("hubs"), 5)
    [record] = caplog.records
    assert (record.name, record.levelname) == ("ksub_igraph", "INFO")
    pattern = r"plan for classes of all 5-vertex .*formulas [\d.]+ ms, enumeration over .*; taking"
    assert re.match(pattern + " formulas$", record.message)


def test_the_command_shows_its_plan_only_if_asked(capsys):
    for arguments, is_shown in (["--verbose"], True), ([], False):
        assert main(["count", "-k", "34", *arguments]) == 0
        assert ("taking leaving out\n" in capsys.readouterr().err) == is_shown
