"""The formulas against igraph, the enumerator and closed forms, whatever a census would choose."""

import math
import tracemalloc
from collections import Counter
from itertools import combinations

import igraph as ig
import numpy as np
import pytest
from generators import multigraphs, random_colors, random_graph, repeatable
from hypothesis import given
from hypothesis import strategies as st
from oracles import preferential_graph

import ksub_igraph as ks
from ksub_igraph.batches import Run
from ksub_igraph.exact import examples as finder
from ksub_igraph.exact import parts as sharing
from ksub_igraph.exact.enumeration import Enumeration
from ksub_igraph.exact.formulas import counting, hubs
from ksub_igraph.exact.formulas.counting import count_by_formulas
from ksub_igraph.graph.prepared import LabelOptions, prepare
from ksub_igraph.graph.steps import scan_work
from ksub_igraph.motifs.graphlets import GRAPHLETS
from ksub_igraph.planning.planner import forcing
from ksub_igraph.tallies.base import Block
from ksub_igraph.tallies.by_class import tally_blocks

DENSITIES = [0, 0.03, 0.1, 0.3, 0.6, 0.9, 0.99, 1]


def labelled(graph, k, **colors):
    return prepare(ks.as_backend(graph), k, LabelOptions(**colors))


def census_by_formulas(graph, k, **options):
    with forcing("formulas"):
        return ks.census(graph, k, **options)


def by_form(tally):
    return dict(zip(map(bytes, tally.forms), tally.hits.tolist(), strict=True))


def by_formulas(graph, threads=2):
    work = scan_work(graph.index.offsets)
    return count_by_formulas(graph, work, 0, Run(0, threads), examples=True)


def assert_examples_fit(graph, found):
    assert all(len(set(example)) == graph.family.k for example in found.examples.tolist())
    examples = tally_blocks(graph, [Block(found.examples, graph.index.adjacency(found.examples))])
    np.testing.assert_array_equal(examples.forms, found.forms)


def assert_equal_to_the_enumerator(graph, k, **colors):
    graph = labelled(graph, k, **colors)
    found = by_formulas(graph)
    visited = tally_blocks(graph, Enumeration(graph, 0).blocks((0, 1), weighted=True))
    assert by_form(found) == by_form(visited)
    assert_examples_fit(graph, found)


@pytest.fixture(params=["whole", "in parts"])
def parts(request, monkeypatch):
    if request.param == "in parts":
        monkeypatch.setattr(sharing, "_PART_WORK", (1, 2**14))


@pytest.fixture
def effort(monkeypatch):
    """How many graphs the formulas count, and how many steps the search for examples takes."""
    spent, count, search = Counter(), counting._count, finder.search

    def counting_graphs(*arguments):
        spent["counts"] += 1
        return count(*arguments)

    def counting_steps(*arguments):
        lacking, steps = search(*arguments)
        spent["steps"] += steps
        return lacking, steps

    monkeypatch.setattr(counting, "_count", counting_graphs)
    monkeypatch.setattr(finder, "search", counting_steps)
    return spent


def forbid_searches(monkeypatch):
    monkeypatch.setattr(finder, "_GLANCE_STEPS", 0)
    monkeypatch.setattr(finder, "_STEPS_PER_WORK", 0)


@pytest.mark.parametrize("density", DENSITIES)
@pytest.mark.parametrize(
    ("k", "directed"), [(3, False), (4, False), (5, False), (3, True), (4, True)]
)
def test_from_empty_to_complete_they_equal_igraph(parts, k, directed, density):
    graph = random_graph(36, density, k, directed)
    prepared = labelled(graph, k)
    found, expected = by_formulas(prepared), enumerate(graph.motifs_randesu(k))
    isoclasses = [prepared.family.motif(form).isoclass for form in found.forms]
    assert dict(zip(isoclasses, found.hits, strict=True)) == {c: n for c, n in expected if n > 0}
    assert_examples_fit(prepared, found)


@repeatable
@given(multigraphs(14), st.integers(0, 8), st.integers(1, 14))
def test_five_vertices_with_any_hubs(graph, hub_degree, most_hubs):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(hubs, "_HUB_DEGREE", hub_degree)
        patch.setattr(hubs, "_MAX_HUBS", most_hubs)
        np.testing.assert_array_equal(
            census_by_formulas(graph, 5).to_list(), graph.motifs_randesu(5)
        )


@pytest.mark.parametrize("hub_degree", [0, 60, 1000])
def test_five_vertices_where_rows_span_several_words(monkeypatch, hub_degree):
    monkeypatch.setattr(hubs, "_HUB_DEGREE", hub_degree)
    graph = random_graph(150, 0.02, 1) | random_graph(75, 0.9, 2)
    graph.add_edges([(hub, other) for hub in (0, 1, 2) for other in range(hub + 75, 150)])
    assert_equal_to_the_enumerator(graph, 5)


@pytest.mark.parametrize("density", [0.1, 0.5, 0.95])
@pytest.mark.parametrize("colors", [(1, 1), (2, 0), (0, 2), (3, 3), (0, 7), (12, 0)])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("k", [3, 4])
def test_coloured_classes_equal_the_enumerators(k, directed, colors, density):
    graph = random_graph(20, density, k, directed)
    assert_equal_to_the_enumerator(graph, k, **random_colors(graph, *colors))


@pytest.mark.parametrize("k", [3, 4])
def test_coloured_classes_around_hubs(parts, k):
    graph = preferential_graph(300, 3, 1) | random_graph(70, 0.97, 1)
    assert_equal_to_the_enumerator(graph, k, **random_colors(graph, 2, 2))


@pytest.mark.parametrize("shape", GRAPHLETS[9:], ids=lambda graphlet: graphlet.title)
@pytest.mark.parametrize("search", ["usual", "hopeless"])
def test_the_example_of_a_class_that_occurs_once(monkeypatch, shape, search):
    if search == "hopeless":
        forbid_searches(monkeypatch)
    needle = ig.Graph(shape.edges)
    hay = ig.Graph.Ring(9) if shape.title == "clique" else ig.Graph.Full(7)
    row = census_by_formulas(hay * 100 + needle + hay * 100, 5)[needle]
    assert (row.count, row.example) == (1, tuple(100 * hay.vcount() + at for at in range(5)))


def planted(hay, shapes, apart):
    """With one copy of each shape, as new components or on vertices that the graph has."""
    graph, rng = hay.copy(), np.random.default_rng(2)
    for shape in shapes:
        if apart:
            graph += ig.Graph(shape.edges)
        else:
            graph.add_edges(
                rng.choice(hay.vcount(), shape.k, replace=False)[np.array(shape.edges)].tolist()
            )
    # `permute_vertices` takes the inverse permutation before igraph 1.0, which is another graph.
    new_ids = np.argsort(rng.permutation(graph.vcount()))
    return ig.Graph(graph.vcount(), new_ids[np.array(graph.get_edgelist())].tolist())


HAYSTACKS = {
    "random": lambda: ig.Graph(
        np.random.default_rng(1).integers(40_000, size=(100_000, 2)).tolist()
    ),
    "tree": lambda: preferential_graph(100_000, 1, 1),
    "grid": lambda: ig.Graph.Lattice([220, 220], circular=False),
}


@pytest.mark.parametrize("apart", [True, False])
@pytest.mark.parametrize("hay", HAYSTACKS)
@pytest.mark.parametrize("k", [3, 4, 5])
def test_examples_of_rare_classes_cost_less_than_reading_the_graph(effort, k, hay, apart):
    shapes = [shape for shape in GRAPHLETS if shape.k == k]
    graph = labelled(planted(HAYSTACKS[hay](), shapes, apart), k)
    found = by_formulas(graph)
    assert len(found.forms) == len(shapes)
    assert_examples_fit(graph, found)
    assert effort["counts"] == 1
    assert effort["steps"] < len(graph.index.neighbors)


def test_thousands_of_rare_coloured_classes_cost_a_few_steps_each(effort):
    graph = preferential_graph(2000, 4, 1).as_directed("acyclic")
    graph = labelled(graph, 4, **random_colors(graph, 3, 3))
    found = by_formulas(graph)
    assert (found.hits == 1).sum() > 1000
    assert_examples_fit(graph, found)
    assert effort["counts"] == 1
    assert effort["steps"] < 500 * len(found.forms)


@pytest.mark.parametrize(("k", "colors"), [(5, (0, 0)), (4, (3, 2))])
def test_examples_are_the_same_on_any_threads(parts, k, colors):
    graph = planted(preferential_graph(2000, 2, 1), GRAPHLETS[9:], apart=False)
    graph = labelled(graph, k, **random_colors(graph, *colors))
    np.testing.assert_array_equal(by_formulas(graph, 1).examples, by_formulas(graph, 3).examples)


def test_the_example_of_a_directed_star_that_is_seldom_induced():
    pairs = [pair for pair in combinations(range(60), 2) if not set(pair) <= {17, 31, 44}]
    assert_equal_to_the_enumerator(ig.Graph(pairs, directed=True), 4)


@pytest.mark.parametrize("colors", [(0, 0), (2, 2)])
@pytest.mark.parametrize("k", [3, 4])
def test_typed_examples_without_any_search(monkeypatch, k, colors):
    forbid_searches(monkeypatch)
    graph = random_graph(9, 0.4, 1, directed=True) + 2
    assert_equal_to_the_enumerator(graph, k, **random_colors(graph, *colors))


@pytest.mark.parametrize("sides", [(2, 30_000), (300, 300)])
def test_an_example_among_countless_copies_that_are_not_induced(sides):
    whole, damaged = (
        ig.Graph.Full_Bipartite(few, many, directed=True, mode="out")
        for few, many in (sides, np.add(sides, 2))
    )
    damaged.delete_edges([5])
    graph = whole + damaged
    census = census_by_formulas(graph, 4, max_seconds=60)
    assert len(census) == 4
    for row in census:
        assert graph.induced_subgraph(row.example).isoclass() == row.motif.isoclass


def test_rare_colours_that_meet_at_a_hub_are_sampled():
    graph = ig.Graph.Ring(200_000) + ig.Graph.Star(1001)
    colors = [0] * 200_001 + list(range(1, 1001))
    assert ks.census(graph, 4, vertex_color=colors, samples=10_000, rng=1).method == "tree"


def test_a_star_of_five_million_leaves():
    [row] = ks.census(ig.Graph.Star(5_000_001), 5)
    assert (row.motif.name, row.count) == ("star", math.comb(5_000_000, 4))


def test_a_directed_star_beyond_64_bits():
    [row] = ks.census(ig.Graph.Star(5_000_001, "out"), 4)
    assert row.count == math.comb(5_000_000, 3) > 2**64


def test_two_hubs_with_the_same_neighbours():
    size = 200_000
    census = ks.census(ig.Graph.Full_Bipartite(2, size), 5)
    assert {row.motif: row.count for row in census} == {
        census["star"].motif: 2 * math.comb(size, 4),
        census[ig.Graph.Full_Bipartite(2, 3)].motif: math.comb(size, 3),
    }


def test_memory_is_linear_in_the_edges():
    def peak(size):
        backend = ks.as_backend(preferential_graph(size, 4, 1))
        tracemalloc.start()
        assert ks.census(backend, 5, threads=1).exact
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(100_000) < 11 * peak(10_000)


@pytest.mark.slow
def test_a_count_of_hours_is_sampled_or_refused():
    graph = ks.as_backend(random_graph(2500, 0.7, 1))
    assert ks.census(graph, 5, samples=10_000, rng=1).method == "tree"
    with pytest.raises(ks.TooSlowError, match="too dense"):
        ks.census(graph, 5, method="exact", max_seconds=60)
