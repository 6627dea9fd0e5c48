"""The swapper, against its twin."""

import numpy as np
import pytest
import twins
from generators import multigraphs, repeatable, seeds
from hypothesis import given
from oracles import random_multigraph

import ksub_igraph as ks
from ksub_igraph.graph.prepared import LabelOptions, prepare
from ksub_igraph.nulls._swaps import Swapper
from ksub_igraph.nulls.edge_groups import group_edges


def assert_equals_the_twin(graph, model, attempts, seed):
    rng = np.random.default_rng(seed)
    signs = rng.integers(2, size=graph.simplify().ecount())
    labelled = prepare(ks.as_backend(graph), 2, LabelOptions(edge_color=signs))
    options = {
        "degrees": {},
        "mutual": {"keep_mutual": True},
        "signs": {"by_edge_color": True},
        "parts": {"by_edge_color": True, "parts": rng.integers(2, size=graph.vcount())},
    }
    ends, _, *rules = group_edges(labelled, **options[model])
    swapper = Swapper(ends, *rules)
    changes = swapper.run(attempts, seed)
    bounds, sorts, *switches = rules
    expected = twins.nulls.rewire(ends.tolist(), bounds.tolist(), sorts, *switches, attempts, seed)
    assert (swapper.ends().tolist(), changes) == expected
    assert swapper.rows_of(swapper.ends()).tolist() == list(range(len(ends)))


@pytest.mark.parametrize("model", ["degrees", "mutual", "signs", "parts"])
@repeatable
@given(multigraphs(8, directed=True), seeds)
def test_the_swapper(model, graph, seed):
    assert_equals_the_twin(graph, model, 300, seed)


@pytest.mark.parametrize("directed", [False, True])
def test_the_swapper_on_a_table_so_full_that_buckets_overflow(directed):
    graph = random_multigraph(400, 9000, 1, directed).simplify()
    graph.delete_edges(range(2**13 - 1, graph.ecount()))
    assert_equals_the_twin(graph, "signs", 60_000, 1)
