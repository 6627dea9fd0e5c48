"""The walker and the cycle counts, against their twins."""

import numpy as np
import twins
from generators import multigraphs, repeatable, seeds
from hypothesis import given
from hypothesis import strategies as st
from oracles import all_states, neighbor_sets

import ksub_igraph as ks
from ksub_igraph.backends.indexed import index_of
from ksub_igraph.batches import report
from ksub_igraph.exact import _cycles, _ranking
from ksub_igraph.exact._walker import Walker


@repeatable
@given(multigraphs(), st.integers(2, 10), st.integers(1, 4), st.integers(1, 30), st.booleans())
def test_the_walker(graph, k, parts, capacity, merge):
    index, around, states = (
        index_of(ks.as_backend(graph)),
        neighbor_sets(graph),
        all_states(graph, k),
    )
    rows, total, counted = [], 0, 0
    for part in range(parts):
        walker, counter = (
            Walker(index.offsets, index.neighbors, k, part, parts, merge) for _ in "ab"
        )
        while not walker.finished:
            block, bits, weights = walker.take(capacity)
            assert bits.tolist() == [twins.adjacency(around, row) for row in block.tolist()]
            rows += map(tuple, np.sort(block).tolist())
            total += weights.sum()
        while not counter.finished:
            counted += counter.count(capacity)
    assert total == counted == len(states)
    assert set(rows) <= set(states) if merge else sorted(rows) == states


@repeatable
@given(multigraphs(14), st.integers(1, 3), seeds)
def test_cycle_sums_hold_under_any_order(graph, parts, seed):
    index, around = index_of(ks.as_backend(graph)), neighbor_sets(graph)
    order = np.random.default_rng(seed).permutation(graph.vcount()).astype(np.int32)
    ranked = _ranking.renumber(index.offsets, index.neighbors, order)
    sums = [_cycles.edge_sums(*ranked, part, parts, report) for part in range(parts)]
    cliques = [_cycles.cliques(*ranked, 4, part, parts, report) for part in range(parts)]
    assert np.sum(sums, axis=0).tolist() == twins.edge_sums(around)
    assert np.sum(cliques, axis=0).tolist() == [twins.cliques(around, 3), twins.cliques(around, 4)]
