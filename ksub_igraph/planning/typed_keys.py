"""Estimates how many numbered patterns, or keys, a graph's directions and colours make."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..batches import Run
from ..exact.formulas import four_vertices
from ..exact.formulas.pattern_keys import KeyLayout
from ..exact.formulas.typed import group_neighbors
from ..graph.prepared import PreparedGraph
from ..graph.steps import clique_work
from ..motifs.graphlets import GRAPHLETS

_FEW_KEYS = 2**14  # so few cost less than a closer look would
_MOST_SCANS = 3 * 10**9  # the closer look counts the undirected shapes, here in some seconds


def keys_and_products(graph: PreparedGraph, scans: float) -> tuple[float, float]:
    """Return about how many keys the typed formulas will meet, and how often they add to one."""
    family, k = graph.family, graph.family.k
    colors = len(family.vertex_palette or [None])
    links = (1 + len(family.edge_palette or [None])) ** (1 + family.directed)
    products = _products(graph, colors * (links - 1))
    keys = min(colors**k * links ** math.comb(k, 2), products + scans)
    if keys > _FEW_KEYS and scans <= _MOST_SCANS:
        keys = min(keys, max(_likely_keys(graph, scans), _star_keys(graph)))
    return keys, products


def _products(graph: PreparedGraph, attachments: int) -> float:
    """Bound the times that a key is added to, for groups of neighbours and for 4-cliques."""
    vertices = np.bincount(graph.index.degrees)
    degrees = np.arange(len(vertices), dtype=float)
    groups = np.minimum(degrees, attachments)
    if graph.family.k == 3:
        return float(vertices @ (groups * (groups + 1) / 2))
    cliques, _ = clique_work(*graph.ranked.lists)
    return cliques + float(vertices @ (groups**2 * (groups + 3 * degrees) / 6))


def _likely_keys(graph: PreparedGraph, scans: float) -> float:
    """A shape has as many keys as its colours allow, or as it has copies, whichever is fewer."""
    k, layout = graph.family.k, KeyLayout.of(graph.family)
    colors, links = _variety(layout.colors(graph)), _variety(layout.links(graph.slot_labels))
    copies = four_vertices.count_copies(graph.unlabelled(), scans, Run(0))
    return sum(
        min(colors**k * links ** len(graphlet.edges), copies[graphlet.title])
        for graphlet in GRAPHLETS
        if graphlet.k == k
    )


def _star_keys(graph: PreparedGraph) -> float:
    """Colours that are rare in the graph still multiply where they meet at a hub."""
    index, leaves, layout = graph.index, graph.family.k - 1, KeyLayout.of(graph.family)
    colors, links = layout.colors(graph), layout.links(graph.slot_labels)
    starts, attachments, _, _ = group_neighbors(
        index.offsets, index.neighbors, links, colors, layout.color_bits, layout.link_bits
    )
    groups = np.diff(starts)
    stars = groups.astype(float) ** leaves / math.factorial(leaves)
    _, distinct = np.unique(attachments, return_inverse=True)
    leaf_variety = _variety(distinct, np.repeat(stars / np.maximum(groups, 1), groups))
    return float(min(_variety(colors, stars) * leaf_variety**leaves, stars.sum()))


def _variety(codes: NDArray[Any], weights: Floats | None = None) -> float:
    """Count the different codes, with rare ones discounted (Hill's number of order ½)."""
    shares = np.bincount(codes, weights)
    return float(np.sqrt(shares / shares.sum()).sum() ** 2)
