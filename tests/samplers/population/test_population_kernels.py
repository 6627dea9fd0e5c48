"""The kernels against their plain twins."""

from collections import Counter

import igraph as ig
import numpy as np
import pytest
import twins
from generators import multigraphs, random_colors, random_graph, repeatable
from hypothesis import given
from hypothesis import strategies as st
from oracles import all_states, neighbor_sets

import ksub_igraph as ks
from ksub_igraph.backends.indexed import index_of
from ksub_igraph.graph.prepared import LabelOptions, prepare
from ksub_igraph.samplers.population import hub_rows
from ksub_igraph.samplers.population._large_sets import LargeSets
from ksub_igraph.samplers.population._offspring import Offspring
from ksub_igraph.samplers.population.surroundings import Surroundings


@repeatable
@given(multigraphs(70, connected=True), st.integers(0, 2**64 - 1), st.sampled_from([0, 3, 100]))
def test_large_sets(graph, seed, hub_degree):
    index, around = index_of(ks.as_backend(graph)), neighbor_sets(graph)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(hub_rows, "_LEAST_DEGREE", hub_degree)
        sets = LargeSets(index.offsets, index.neighbors, hub_rows.HubRows.of(index), seed)
    k, random, members = min(graph.vcount(), 64), twins.randomness.Random(seed), [0]
    rows, bits = np.zeros((1, k), np.int32), np.zeros((1, k), np.uint64)
    for size in range(2, k + 1):
        assert sets.grow(rows, bits, size - 1) == twins.population.grow_set(around, members, random)
        degree_sum, edges = sets.move(rows, bits, size, 5)
        for _ in range(5):
            twins.population.move_set(around, members, random)
        assert rows[0, :size].tolist() == members
        assert bits[0, :size].tolist() == twins.backends.adjacency(around, members)
        assert degree_sum == sum(len(around[vertex]) for vertex in members)
        assert edges == graph.copy().simplify().induced_subgraph(members).ecount()


@pytest.fixture(params=[0, 7, 100], ids=["all hubs", "some hubs", "no hubs"])
def _hubs(request, monkeypatch):
    monkeypatch.setattr(hub_rows, "_LEAST_DEGREE", request.param)


def particles_of(directed, colors, size):
    graph = random_graph(16, 0.25 if directed else 0.4, 1, directed)
    options = LabelOptions(**random_colors(graph, *colors))
    labelled = prepare(ks.as_backend(graph), size + 1, options)
    rng = np.random.default_rng(1)
    states = all_states(graph, size) if size > 1 else [(vertex,) for vertex in range(16)]
    rows = rng.permuted(rng.permutation(states)[:30], axis=1).astype(np.int32)
    parents = rows, np.arange(len(rows), dtype=np.int32), 1 + rng.random(len(rows))
    return labelled, neighbor_sets(graph), parents


def offspring_in(labelled):
    offspring = Surroundings(labelled).offspring()
    assert isinstance(offspring, Offspring)
    return offspring


def child_pattern(labelled, row, vertex):
    rows = np.array([[*row, vertex]], np.int32)
    return labelled.patterns(rows, labelled.index.adjacency(rows)).tobytes()


KINDS = [(False, (0, 0)), (True, (0, 0)), (False, (2, 0)), (True, (2, 3))]


@pytest.mark.usefixtures("_hubs")
@pytest.mark.parametrize(("directed", "colors"), KINDS)
@pytest.mark.parametrize("size", [1, 2, 4, 7])
def test_the_sums_over_a_particles_children(directed, colors, size):
    labelled, around, (rows, classes, weights) = particles_of(directed, colors, size)
    sizes, reaches = Counter(), Counter()
    for parent, row in enumerate(rows.tolist()):
        for vertex, reach in twins.population.children(around, row).items():
            sizes[parent, child_pattern(labelled, row, vertex)] += 1
            reaches[parent, child_pattern(labelled, row, vertex)] += reach
    sums = offspring_in(labelled).add_up(rows, classes, weights, True)
    assert len(sums) == len(sizes)
    for _, weight, score, parent, vertex in sums.tolist():
        key = parent, child_pattern(labelled, rows[parent], vertex)
        assert weight == pytest.approx(weights[parent] * sizes[key])
        assert score == pytest.approx(weights[parent] * np.sqrt(sizes[key] * reaches[key]))


@pytest.mark.usefixtures("_hubs")
@pytest.mark.parametrize(("directed", "colors"), KINDS)
@pytest.mark.parametrize("by_reach", [False, True])
def test_each_child_is_picked_with_its_stated_chance(directed, colors, by_reach):
    labelled, around, parents = particles_of(directed, colors, 3)
    offspring = offspring_in(labelled)
    count = len(offspring.add_up(*parents, by_reach))
    rates = np.random.default_rng(1).uniform(0.05, 0.5, count)
    classes, starts, times = np.arange(count, dtype=np.int32) % 3, 400, Counter()
    for start in (np.arange(starts) + 0.5) / starts:
        times.update(offspring.pick(*parents, rates, classes, np.full(3, start)).tolist())
    children = [twins.population.children(around, row) for row in parents[0].tolist()]
    assert sorted(pick[:2] for pick in times) == [
        (parent, vertex) for parent, own in enumerate(children) for vertex in sorted(own)
    ]
    assert all(abs(seen - starts * pick[-1]) <= 1.001 for pick, seen in times.items())


def test_a_hub_with_many_types_of_neighbour():
    graph = ig.Graph.Star(500) | ig.Graph.Full(3)
    colors = {"vertex_color": np.arange(500) % 150}
    found = ks.census(graph, 2, method="population", rng=1, **colors)
    assert {row.motif: row.count for row in found} == {
        row.motif: row.count for row in ks.census(graph, 2, **colors)
    }
