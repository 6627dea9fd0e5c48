"""The compiled null models, against their twins."""

import numpy as np
import twins
from generators import multigraphs, repeatable, seeds
from hypothesis import given
from hypothesis import strategies as st

from ksub_igraph.nulls._swaps import Swapper


@repeatable
@given(multigraphs(8), st.sampled_from(["undirected", "directed", "mixed"]), seeds)
def test_the_swapper(graph, sort, seed):
    edges = [edge[:: 1 if sum(edge) % 2 else -1] for edge in graph.simplify().get_edgelist()]
    two_way = {"undirected": len(edges), "directed": 0, "mixed": len(edges) // 3}[sort]
    ends = np.array(edges, np.int32).reshape(-1, 2)
    Swapper(ends, two_way, sort == "directed").run(300, seed)
    assert ends.tolist() == twins.rewire(edges, two_way, sort == "directed", 300, seed)
