"""Thinning out twins keeps every class, and leaves k of each kind."""

import igraph as ig
import numpy as np
import pytest
from generators import color_options, painted, random_graph

import ksub_igraph as ks
from ksub_igraph.graph.prepared import LabelOptions, prepare
from ksub_igraph.graph.twin_vertices import without_spare_twins


def kept_of(graph, k):
    options = LabelOptions(**color_options(graph))
    return without_spare_twins(prepare(ks.as_backend(graph), k, options)).tolist()


@pytest.mark.parametrize("k", [2, 3, 4])
@pytest.mark.parametrize(("directed", "colors"), [(False, (0, 0)), (True, (0, 0)), (False, (2, 2))])
def test_no_class_is_lost(directed, colors, k):
    core, rng = random_graph(3, 1, 1, directed), np.random.default_rng(1)
    ends = [(new, old) for new in range(3, 400) for old in range(2) if rng.random() < 0.6]
    graph = core + 397 + [pair[:: rng.choice([1, -1])] for pair in ends]
    graph = painted(graph, *colors, 1)
    smaller = graph.induced_subgraph(kept_of(graph, k))
    assert smaller.vcount() < 100
    motifs = [{row.motif for row in ks.census(g, k, **color_options(g))} for g in (graph, smaller)]
    assert motifs[0] == motifs[1]


def test_k_of_each_kind_are_left():
    assert kept_of(ig.Graph.Full_Bipartite(3, 50) + 9, 4) == [*range(7), *range(53, 57)]
    assert kept_of(ig.Graph.Ring(20), 2) == list(range(20))
