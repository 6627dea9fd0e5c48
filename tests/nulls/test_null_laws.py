"""Each null model is uniform over the graphs that it allows, and its p-values are calibrated."""

from collections import Counter
from itertools import combinations, permutations, product

import igraph as ig
import numpy as np
import pytest
from oracles import SIGNIFICANCE, preferential_graph, random_multigraph
from scipy import stats
from tiers import slow

import ksub_igraph as ks
from ksub_igraph.graph.prepared import LabelOptions, prepare
from ksub_igraph.nulls.models import NULL_MODELS


def make(edges, directed=False, signs=None, colors=None):
    """The graph and its options. Colours count from 1, so that each is its own label."""
    graph = ig.Graph(len(colors or ()), edges, directed)
    return graph, {"edge_color": signs, "vertex_color": colors}


def null_model(name, graph, kind):
    backend = ks.as_backend(graph)
    return NULL_MODELS[name](prepare(backend, 3, LabelOptions(**kind)), backend)


def contents(null):
    """The vertices' labels, and each arc's, both ways round in an undirected graph."""
    pairs = list(zip(null.index.owners.tolist(), null.index.neighbors.tolist(), strict=True))
    labels = [1] * len(pairs) if null.family.plain else null.slot_labels[:, 0].tolist()
    colors = tuple(null.vertex_labels.tolist()) if null.family.vertex_palette else None
    return colors, frozenset(
        (*pair, label) for pair, label in zip(pairs, labels, strict=True) if label
    )


def as_arcs(edges, labels, directed):
    arcs = {(*edge, label) for edge, label in zip(edges, labels, strict=True)}
    return frozenset(arcs if directed else arcs | {(v, u, label) for u, v, label in arcs})


def degrees(arcs):
    return Counter(u for u, _, _ in arcs), Counter(v for _, v, _ in arcs)


def ends(edges, directed):
    """Equal for graphs of equal degrees."""
    sources, targets = zip(*edges, strict=True)
    return (sorted(sources), sorted(targets)) if directed else sorted(sources + targets)


def what_is_kept(model, colors, arcs, sides):
    pairs = {(u, v) for u, v, _ in arcs}
    match model:
        case "degrees":
            return degrees(arcs)
        case "mutual":
            return degrees(arcs), Counter(u for u, v in pairs if (v, u) in pairs)
        case "bipartite":
            return degrees(arcs), all(sides[u] != sides[v] for u, v in pairs)
        case "colored-degrees":
            out = Counter((u, label, colors and colors[v]) for u, v, label in arcs)
            return out, Counter((v, label, colors and colors[u]) for u, v, label in arcs)
        case "shuffle-edge-colors" | "shuffle-vertex-colors":
            return pairs


def allowed_graphs(model, graph, kind):
    edges, directed = graph.get_edgelist(), graph.is_directed()
    signs, colors = kind["edge_color"] or [1] * len(edges), kind["vertex_color"]
    colors = colors and tuple(colors)
    sides = graph.vs["type"] if model == "bipartite" else None
    own = as_arcs(edges, signs, directed)
    if model == "shuffle-vertex-colors":
        return {(order, own) for order in permutations(colors)}
    pairs = (permutations if directed else combinations)(range(graph.vcount()), 2)
    own_ends = ends(edges, directed)
    shapes = [
        shape for shape in combinations(pairs, len(edges)) if ends(shape, directed) == own_ends
    ]
    labellings = set(permutations(signs)) if kind["edge_color"] else [signs]
    candidates = (as_arcs(*choice, directed) for choice in product(shapes, labellings))
    target = what_is_kept(model, colors, own, sides)
    return {(colors, a) for a in candidates if what_is_kept(model, colors, a, sides) == target}


def without(edges, missing):
    return [edge for edge in edges if edge not in missing]


TREE = [(0, 1), (0, 2), (0, 3), (1, 2), (3, 4), (4, 5)]
CYCLE = [(0, 1), (1, 2), (2, 0)]
K5, K6 = (list(combinations(range(count), 2)) for count in (5, 6))
CASES = {
    "undirected": ("degrees", make(TREE)),
    "only a reversal moves it": ("degrees", make(CYCLE, True)),
    "directed": ("degrees", make([*CYCLE, (0, 3), (3, 1), (1, 0)], True)),
    "signs move with their edges": ("degrees", make([(0, 1), (2, 3), (3, 4)], signs=[1, 1, 2])),
    "dense": ("degrees", make(without(K6, [(0, 1), (1, 2), (3, 4), (4, 5)]))),
    "dense arcs": (
        "degrees",
        make(without(permutations(range(4), 2), [(0, 1), (1, 2), (2, 3), (3, 0)]), True),
    ),
    "mutual pairs": ("mutual", make([(0, 1), (1, 0), (2, 3), (3, 2), (4, 0), (2, 4)], True)),
    "a pair and a cycle": ("mutual", make([*CYCLE, (3, 4), (4, 3)], True)),
    "two-mode": ("bipartite", make([(0, 1), (0, 3), (1, 2), (2, 5), (3, 4)])),
    "two-mode arcs": ("bipartite", make([(0, 1), (1, 2), (2, 3), (3, 0), (4, 1)], True)),
    "two-mode signs": ("bipartite", make([(0, 1), (2, 3), (4, 5)], signs=[1, 1, 2])),
    "dense two-mode": (
        "bipartite",
        make(without(product((0, 2, 4, 6), (1, 3, 5)), [(0, 1), (2, 3), (4, 5), (6, 5)])),
    ),
    "signed": ("colored-degrees", make(TREE, signs=[1, 2, 1, 1, 2, 1])),
    "signed and complete": ("colored-degrees", make(K5, signs=[1, 2, 2, 1, 1, 2, 2, 1, 2, 1])),
    "signed arcs": ("colored-degrees", make([*CYCLE, (3, 4), (0, 3)], True, [1, 1, 1, 1, 2])),
    "coloured": ("colored-degrees", make(TREE, colors=[1, 1, 2, 1, 2, 1])),
    "coloured arcs": (
        "colored-degrees",
        make([*CYCLE, (3, 4), (4, 1)], True, colors=[1, 1, 2, 1, 2]),
    ),
    "edge shuffle": ("shuffle-edge-colors", make(TREE[:5], signs=[1, 1, 2, 2, 3])),
    "arc shuffle": ("shuffle-edge-colors", make([*CYCLE, (1, 0)], True, [1, 1, 2, 3])),
    "vertex shuffle": ("shuffle-vertex-colors", make(CYCLE, colors=[1, 1, 2, 2, 3])),
}


def p_value_of_uniformity(model, allowed, count=2500):
    rng = np.random.default_rng(1)
    drawn = Counter(contents(model(rng).graph) for _ in range(count))
    assert drawn.keys() <= allowed
    return stats.chisquare([drawn[graph] for graph in allowed]).pvalue


@pytest.mark.parametrize("case", CASES)
def test_a_model_is_uniform_over_the_graphs_that_it_allows(case):
    name, (graph, kind) = CASES[case]
    graph.vs["type"] = [False, True]
    allowed = allowed_graphs(name, graph, kind)
    assert len(allowed) > 1
    assert p_value_of_uniformity(null_model(name, graph, kind), allowed) > SIGNIFICANCE


def test_the_test_fails_a_chain_that_has_not_mixed():
    graph, kind = make(TREE)
    model = null_model("degrees", graph, kind)
    model.attempts = 6
    assert p_value_of_uniformity(model, allowed_graphs("degrees", graph, kind)) < SIGNIFICANCE


def test_with_colours_the_moves_may_reach_only_some_graphs():
    graph, kind = make([(0, 1), (1, 2), (2, 3)], signs=[1, 2, 1])
    allowed = allowed_graphs("degrees", graph, kind)
    middle_keeps_its_sign = {(colors, arcs) for colors, arcs in allowed if (1, 2, 2) in arcs}
    assert len(middle_keeps_its_sign) < len(allowed)
    model = null_model("degrees", graph, kind)
    assert p_value_of_uniformity(model, middle_keeps_its_sign) > SIGNIFICANCE


def as_igraph(null, sides):
    colors, arcs = contents(null)
    arcs = [arc for arc in sorted(arcs) if null.family.directed or arc[0] < arc[1]]
    signs = [label for _, _, label in arcs] if null.family.edge_palette else None
    graph = ig.Graph(len(sides), [arc[:2] for arc in arcs], null.family.directed)
    graph.vs["type"] = sides
    return graph, {"edge_color": signs, "vertex_color": colors}


@pytest.mark.filterwarnings("ignore:.*nulls are too few")
@pytest.mark.parametrize(
    ("name", "directed", "key"),
    [
        ("degrees", False, "triangle"),
        slow("mutual", True, "030T"),
        slow("bipartite", False, "cycle"),
        slow("colored-degrees", False, "triangle:e[1,1,2]"),
        slow("shuffle-edge-colors", False, "triangle:e[1,1,2]"),
        slow("shuffle-vertex-colors", False, "triangle:v[1,1,2]"),
    ],
)
def test_p_values_are_uniform_on_graphs_from_the_model_itself(name, directed, key):
    graph, sides = random_multigraph(20, 130, 1, directed).simplify(), [False, True] * 10
    if name == "bipartite":
        graph.delete_edges([edge for edge in graph.es if sum(edge.tuple) % 2 == 0])
    kind = {
        "edge_color": np.resize([1, 2], graph.ecount()) if ":e" in key else None,
        "vertex_color": [1, 2] * 10 if ":v" in key else None,
    }
    model, rng, ranks = null_model(name, graph, kind), np.random.default_rng(1), []
    for _ in range(150):
        null, own_kind = as_igraph(model(rng).graph, sides)
        options = {"nulls": 4, "null_model": name, "rng": rng.integers(2**32), **own_kind}
        at_least, at_most = (
            round(
                5
                * ks.significance(null, 3 + (key == "cycle"), alternative=way, **options)[
                    key
                ].p_value
            )
            for way in ("greater", "less")
        )
        ranks.append(rng.integers(5 - at_most, at_least))  # ties are broken at random
    assert stats.chisquare(np.bincount(ranks, minlength=5)).pvalue > SIGNIFICANCE


@pytest.mark.parametrize("name", ["degrees", "mutual", "colored-degrees"])
def test_swaps_keep_what_they_say_on_a_larger_graph(name):
    graph = random_multigraph(30, 250, 1, directed=True).simplify()
    signs, colors = np.resize([1, 2], graph.ecount()).tolist(), (1, 2, 3) * 10
    own = as_arcs(graph.get_edgelist(), signs, directed=True)
    model = null_model(name, graph, {"edge_color": signs, "vertex_color": colors})
    null_colors, arcs = contents(model(np.random.default_rng(1)).graph)
    assert null_colors == colors
    assert what_is_kept(name, colors, arcs, None) == what_is_kept(name, colors, own, None)
    assert sorted(label for _, _, label in arcs) == sorted(signs)
    assert len(arcs & own) < 0.5 * len(own)


@pytest.mark.parametrize("method", ["exact", "tree"])
def test_graphs_from_the_null_model_have_discoveries_only_by_chance(method):
    model, rng = null_model("degrees", preferential_graph(60, 3, 1), {}), np.random.default_rng(1)
    graphs, with_a_discovery = 25, 0
    for _ in range(graphs):
        graph, _ = as_igraph(model(rng).graph, [False] * 60)
        result = ks.significance(graph, 3, nulls=60, method=method, samples=2000, rng=rng)
        assert result.method == method
        with_a_discovery += min(row.q_value for row in result) < 0.05
    assert stats.binom.sf(with_a_discovery - 1, graphs, 0.05) > SIGNIFICANCE
