"""The samplers' compiled choices, against their twins."""

import numpy as np
import pytest
import twins
from generators import multigraphs, repeatable, seeds
from hypothesis import given
from hypothesis import strategies as st
from kernel_inputs import each_graph, lists_of
from oracles import neighbor_sets

import ksub_igraph as ks
from ksub_igraph.samplers import _draws
from ksub_igraph.samplers.states import vertex_table

weights = st.one_of(st.just(0.0), st.floats(1e-3, 1e3), st.floats(1e-30, 1e30))


def test_the_random_stream_is_splitmix64():
    random = twins.randomness.Random(0)
    assert [random.word(), random.word()] == [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4]


@repeatable
@given(st.lists(weights, min_size=1, max_size=40).filter(any))
def test_alias_tables(masses):
    law = twins.samplers.alias_law(vertex_table(np.array(masses)).tolist())
    expected = [mass / sum(masses) for mass in masses]
    assert [law.get(item, 0) for item in range(len(masses))] == pytest.approx(expected, abs=1e-9)


@each_graph
def test_an_alias_table_for_each_list(around):
    offsets, neighbors, _ = lists_of(around)
    masses = np.random.default_rng(1).uniform(0.1, 10, len(around))
    entries, sums = np.empty((len(neighbors), 3), np.int32), np.empty(len(around))
    _draws.alias_tables(offsets, neighbors, masses, entries, sums)
    for vertex, own in enumerate(around):
        assert sums[vertex] == pytest.approx(sum(masses[v] for v in own))
        law = twins.samplers.alias_law(entries[offsets[vertex] : offsets[vertex + 1]].tolist())
        assert law == pytest.approx({v: masses[v] / sums[vertex] for v in own}, abs=1e-9)


@repeatable
@given(multigraphs(connected=True), seeds)
def test_forks(graph, seed):
    degrees = ks.as_backend(graph).degrees()
    table = vertex_table(degrees.astype(float))
    drawn = _draws.forks(table, degrees, 30, seed)
    assert drawn.T.tolist() == twins.samplers.forks(table.tolist(), degrees.tolist(), 30, seed)


@repeatable
@given(multigraphs(17, connected=True), st.integers(2, 16), seeds)
def test_swaps_and_parent_pairs(graph, k, seed):
    backend, around = ks.as_backend(graph), neighbor_sets(graph)
    states = np.array([graph.bfs(start)[0][:k] for start in range(graph.vcount())], np.int32)
    origins = np.arange(len(states), dtype=np.int64).repeat(4)
    before, degrees = states[origins].tolist(), backend.degrees()
    drawn = _draws.swaps(states, origins, degrees, seed)
    assert drawn.T.tolist() == twins.samplers.swaps(before, degrees.tolist(), seed)
    vertices, positions, anchors, dropped = drawn
    newcomers = backend.neighbor_at(vertices, positions)
    after = _draws.swapped(states, origins, dropped, newcomers)
    assert after.tolist() == list(map(twins.samplers.swapped, before, dropped, newcomers))
    first_valid = {}
    for at, swap in enumerate(zip(before, anchors, dropped, newcomers, strict=True)):
        if twins.samplers.valid_swap(around, *swap):
            first_valid.setdefault(origins[at], at)
    valid = _draws.valid_swaps(states, origins, anchors, dropped, after, backend.adjacency(after))
    assert valid.tolist() == list(first_valid.values())
    pairs = _draws.parent_pairs(backend.adjacency(states))
    assert pairs.tolist() == [
        twins.samplers.parent_pairs(around, state) for state in states.tolist()
    ]


@repeatable
@given(st.lists(st.tuples(weights, st.lists(weights, max_size=6)), max_size=9), seeds)
def test_run_chains(chains, seed):
    current, offers = [weight for weight, _ in chains], [len(offered) for _, offered in chains]
    offered = [weight for _, proposals in chains for weight in proposals]
    states = np.full((len(chains), 1), -1, np.int32)
    proposals = np.arange(len(offered), dtype=np.int32)[:, None]
    _draws.run_chains(
        states, np.array(current), np.array(offers, np.int64), proposals, np.array(offered), seed
    )
    expected = twins.samplers.run_chains(current, offers, offered, seed)
    assert states.ravel().tolist() == [-1 if end is None else end for end in expected]
