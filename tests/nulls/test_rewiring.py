"""The law of the null models that swap edges."""

from itertools import combinations, permutations

import igraph as ig
import numpy as np
import pytest
from oracles import SIGNIFICANCE, p_value, preferential_graph, random_multigraph

import ksub_igraph as ks
from ksub_igraph.motifs.labelled import LabelOptions, label_graph
from ksub_igraph.nulls.rewiring import Rewiring


def rewired_arcs(graph, count, keep_mutual=False, **kind):
    """Each null graph as a map from its arcs, both ways if it is undirected, to their labels."""
    labelled = label_graph(ks.as_backend(graph), 3, LabelOptions(**kind))
    model, rng = Rewiring(labelled, keep_mutual), np.random.default_rng(1)
    for _ in range(count):
        null = model(rng)
        pairs = zip(null.index.owners.tolist(), null.index.neighbors.tolist(), strict=True)
        labels = [1] * len(null.index.neighbors) if null.family.plain else null.slot_labels[:, 0]
        yield {pair: label for pair, label in zip(pairs, labels, strict=True) if label}


def profile(arcs, keep_mutual):
    sources, targets = (sorted(ends) for ends in zip(*arcs, strict=True))
    return sources, targets, sorted(u for u, v in arcs if keep_mutual and (v, u) in arcs)


@pytest.mark.parametrize(
    ("edges", "directed", "keep_mutual"),
    [
        ([(0, 1), (0, 2), (0, 3), (1, 2), (3, 4), (4, 5)], False, False),
        ([(0, 1), (1, 2), (2, 0)], True, False),  # only a triangle's reversal moves it
        ([(0, 1), (1, 2), (2, 0), (0, 3), (3, 1), (1, 0)], True, False),
        ([(0, 1), (1, 0), (2, 3), (3, 2), (4, 0), (2, 4)], True, True),
        ([(0, 1), (1, 2), (2, 0), (3, 4), (4, 3)], True, True),
    ],
)
def test_swaps_are_uniform_over_the_degree_sequence(edges, directed, keep_mutual):
    graph = ig.Graph(edges, directed=directed)

    def as_arcs(pairs):
        return sorted(pairs if directed else [*pairs, *(pair[::-1] for pair in pairs)])

    pairs = (permutations if directed else combinations)(range(graph.vcount()), 2)
    target = profile(as_arcs(edges), keep_mutual)
    graphs = [
        sum(arcs, ())
        for arcs in map(as_arcs, combinations(pairs, len(edges)))
        if profile(arcs, keep_mutual) == target
    ]
    drawn = [sum(sorted(arcs), ()) for arcs in rewired_arcs(graph, 2500, keep_mutual)]
    assert len(graphs) > 1
    assert p_value(drawn, graphs) > SIGNIFICANCE


@pytest.mark.parametrize("keep_mutual", [False, True])
def test_swaps_keep_degrees_and_colours(keep_mutual):
    graph = random_multigraph(30, 250, 1, directed=True).simplify()
    colors = [1 + edge % 2 for edge in range(graph.ecount())]
    for arcs in rewired_arcs(graph, 3, keep_mutual, edge_color=colors):
        assert profile(arcs, keep_mutual) == profile(graph.get_edgelist(), keep_mutual)
        assert sorted(arcs.values()) == sorted(colors)
        assert len(arcs.keys() & graph.get_edgelist()) < 0.5 * graph.ecount()


@pytest.mark.parametrize("method", ["exact", "tree"])
def test_a_graph_from_the_null_model_has_nothing_significant(method):
    [arcs] = rewired_arcs(preferential_graph(60, 3, 1), 1)
    result = ks.significance(ig.Graph(list(arcs)), 4, nulls=300, method=method, samples=3000, rng=1)
    assert result.method == method
    assert min(row.q_value for row in result) > 0.05
