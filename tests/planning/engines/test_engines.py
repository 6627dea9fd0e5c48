"""Every engine, for every output that it serves, against brute force."""

from collections import Counter
from contextlib import contextmanager
from functools import cache

import igraph as ig
import numpy as np
import pytest
from generators import random_colors, random_graph
from oracles import SIGNIFICANCE, all_states, brute_copies, classify_all, motif_key, p_value
from plans import offers_taken

import ksub_igraph as ks
from ksub_igraph.batches import Run
from ksub_igraph.graph.prepared import LabelOptions
from ksub_igraph.planning.planner import ENGINES, forcing, plan
from ksub_igraph.planning.query import Query
from ksub_igraph.tallies.by_class import ClassTally
from ksub_igraph.tallies.selection import select_classes

pytestmark = pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")

# Whether the graph is directed, its vertex and edge colours, and k.
KINDS = {
    "plain": (False, (0, 0), 4),
    "plain, k=5": (False, (0, 0), 5),
    "directed": (True, (0, 0), 3),
    "directed, k=4": (True, (0, 0), 4),
    "coloured": (False, (2, 2), 3),
}
BY_NAME = {engine.name: engine for engine in ENGINES}
DRAWN = {"samples": 50_000, "rng": 1}
SURE = {"confidence": 1 - 1e-6, **DRAWN}
NO_FORMULAS = [("formulas", "directed, k=4")]  # at each vertex


def each_engine(output, but=()):
    cases = [
        (engine.name, kind)
        for engine in ENGINES
        for kind in KINDS
        if output in engine.outputs and engine.name not in but and (engine.name, kind) not in but
        if (engine.name, kind) != ("chains", "plain, k=5")  # slow, and tests/samplers/ has its law
    ]
    return pytest.mark.parametrize(("engine", "kind"), cases)


@cache
def case(kind):
    """A graph, k, the options, the class of each state, and the two commonest classes."""
    directed, colors, k = KINDS[kind]
    graph = random_graph(9, 0.3 if directed else 0.5, 1, directed) + 1
    options = random_colors(graph, *colors)
    options = {name: own.tolist() for name, own in options.items() if own is not None}
    motifs = [row.motif for row in ks.census(graph, k, **options).rows[:2]]
    return graph, k, options, classify_all(graph, k, **options), motifs


@contextmanager
def running_on(engine, output=None):
    """It yields the options that the engine needs, and checks that it ran."""
    method = {"chains": "rss+", "populations": "population" if output == "samples" else "auto"}
    with forcing(engine), offers_taken() as offers:
        yield {"method": method.get(engine, "auto")}
    assert [offer.engine.name for offer in offers] == [engine]


def assert_holds(engine, found, expected):
    if BY_NAME[engine].method == "exact":
        assert (found.count, type(found.count)) == (expected, int)
    else:
        assert found.low <= expected <= found.high


def states_of(classes, motifs):
    keys = set(map(motif_key, motifs))
    return [state for state, key in classes.items() if key in keys]


@each_engine("total", but=("search", "pivoting", "probes", "leaving out"))
def test_the_total(engine, kind):
    graph, k, options, classes, _ = case(kind)
    with running_on(engine):
        found = ks.count(graph, k, **options, **SURE)
    assert_holds(engine, found, len(classes))
    assert found.high < 1.3 * found.low


@pytest.mark.parametrize("induced", [True, False])
@each_engine("total", but=("leaving out", "pivoting"))
def test_one_pattern(engine, kind, induced):
    graph, k, options, classes, [motif, _] = case(kind)
    if engine == "enumeration" and not induced:
        pytest.skip("it counts copies only in a census")
    counts = Counter(classes.values()) if induced else brute_copies(graph, k, **options)
    with running_on(engine):
        found = ks.count(graph, motif=motif, induced=induced, **options, **SURE)
    assert_holds(engine, found, counts[motif_key(motif)])
    assert found.high < 1.6 * found.low


@pytest.mark.parametrize("k", [4, 5, 6])
def test_cliques(k):
    graph = random_graph(14, 0.8, 1)
    with running_on("pivoting"):
        assert ks.count(graph, k, motif="clique").count == len(graph.cliques(k, k)) > 0


@pytest.mark.parametrize("k", range(7, 14))
def test_sets_that_leave_out_a_few_vertices(k):
    graph = ig.disjoint_union([random_graph(13, 0.25, 1), ig.Graph.Ring(9), ig.Graph.Star(8)])
    graph = graph.permute_vertices(np.random.default_rng(1).permutation(30).tolist())
    with forcing("leaving out"):
        assert ks.count(graph, k).count == len(all_states(graph, k))


@pytest.mark.parametrize("induced", [True, False])
@each_engine("classes")
def test_the_classes(engine, kind, induced):
    graph, k, options, classes, _ = case(kind)
    counts = Counter(classes.values()) if induced else brute_copies(graph, k, **options)
    effort = {"confidence": 1 - 1e-6, "rtol": 0.3} if "and" in engine else SURE
    with running_on(engine) as method:
        census = ks.census(graph, k, induced=induced, **options, **method, **{"rng": 1} | effort)
    assert {motif_key(row.motif) for row in census} == set(counts)
    for row in census:
        assert_holds(engine, row, counts[motif_key(row.motif)])
        assert not induced or classes[row.example] == motif_key(row.motif)


@each_engine("vertices", but=NO_FORMULAS)
def test_the_vertices(engine, kind):
    graph, k, options, classes, motifs = case(kind)
    expected = [np.bincount(np.ravel(states_of(classes, [m])), minlength=10) for m in motifs]
    with running_on(engine) as method:
        found = ks.participation(graph, k, motifs=motifs, **options, **method, **DRAWN)
    assert found.exact == (BY_NAME[engine].method == "exact") == (not found.errors.any())
    assert (abs(found.counts - np.transpose(expected)) <= 5 * found.errors).all()


@each_engine("rows")
def test_an_engine_that_lists_can_feed_any_tally(engine, kind):
    graph, k, options, classes, motifs = case(kind)
    selection = select_classes(ks.as_backend(graph), k, motifs, LabelOptions(**options))
    tally, family = ClassTally(selection.graph), selection.graph.family
    with running_on(engine):
        plan(selection.graph, Query("rows").of_selection(selection)).feed(tally, Run(0))
    forms, hits, _ = tally.hits()
    found = dict(zip(map(family.motif, forms), hits.tolist(), strict=True))
    assert found == {motif: len(states_of(classes, [motif])) for motif in motifs}


@each_engine("rows")
def test_the_rows(engine, kind):
    graph, k, options, classes, motifs = case(kind)
    with running_on(engine):
        rows = np.concatenate(list(ks.enumerate_subgraphs(graph, k, motif=motifs, **options)))
    assert sorted(map(tuple, rows.tolist())) == states_of(classes, motifs)


@each_engine("matches")
def test_the_matches(engine, kind):
    graph, _, options, classes, [motif, _] = case(kind)
    with running_on(engine):
        rows = ks.find(graph, motif=motif, **options).vertices
    assert sorted(map(tuple, np.sort(rows).tolist())) == states_of(classes, [motif])


@each_engine("samples")
def test_the_samples(engine, kind):
    graph, k, options, classes, motifs = case(kind)
    with running_on(engine, "samples") as method:
        samples = ks.sample(graph, k, 3000, motif=motifs, rng=1, **options, **method)
    assert p_value(samples, states_of(classes, motifs)) > SIGNIFICANCE


def test_every_output_of_every_engine_is_tested_here():
    tested = {"total", "classes", "vertices", "rows", "matches", "samples"}
    others = {(own.name, output) for own in ENGINES for output in own.outputs - tested}
    assert others == {("formulas", "orbits")}  # tests/analyses/test_orbits.py has its brute force
