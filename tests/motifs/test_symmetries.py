"""Automorphism counts, against igraph's listing."""

import math

import numpy as np
from generators import multigraphs, repeatable
from hypothesis import given
from hypothesis import strategies as st

from ksub_igraph.motifs.symmetries import count_symmetries


@repeatable
@given(multigraphs(6, directed=True), st.randoms())
def test_symmetries_equal_igraphs(graph, random):
    graph = graph.copy().simplify()
    colors = [random.choice([1, 1, 1, 65_535]) for _ in graph.vs]
    edges = np.array([graph.get_adjacency().data], bool)
    [count] = count_symmetries(edges, np.array([colors], np.uint16))
    assert count == graph.count_isomorphisms_vf2(graph, colors, colors)


def test_a_clique_of_sixteen():
    [count] = count_symmetries(np.ones((1, 16, 16), bool), np.zeros((1, 16), np.uint16))
    assert count == math.factorial(16)
