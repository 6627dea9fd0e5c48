"""The draws of trees, against their twin."""

import numpy as np
import pytest
import twins
from generators import multigraphs, repeatable
from hypothesis import given
from hypothesis import strategies as st
from oracles import neighbor_sets

import ksub_igraph as ks
from ksub_igraph.backends.indexed import index_of
from ksub_igraph.samplers.trees._trees import Grower
from ksub_igraph.samplers.trees.law import TreeLaw


@repeatable
@given(multigraphs(40, connected=True), st.integers(2, 16), st.integers(0, 2**63))
def test_tree_draws(graph, k, first_seed):
    k, index = min(k, graph.vcount()), index_of(ks.as_backend(graph))
    law, twin = TreeLaw(index, k), twins.samplers.Trees(neighbor_sets(graph), k)
    assert law.weight == pytest.approx(sum(twin.ways(v, k - 1) for v in range(graph.vcount())))
    assert isinstance(law._grower, Grower)
    tables = [table.tolist() for table in law._tables]
    for seed in range(first_seed, first_seed + 10):
        row, edges = twin.draw(law._roots.tolist(), tables, index.offsets, seed)
        rows, bits = law._grower.grow(1, seed)
        assert rows.tolist() == ([row] if len(set(row)) == k else [])
        tree = neighbor_sets(type(graph)(edges))
        assert bits.tolist() == [twins.backends.adjacency(tree, range(k))] * len(rows)
    for rows, bits in law.draws(700, np.random.default_rng(first_seed)):
        assert ks.as_backend(graph).connected(rows).all()
        assert np.array_equal(bits, index.adjacency(rows))
