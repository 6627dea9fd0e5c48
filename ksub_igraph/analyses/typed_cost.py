"""The typed formulas' cost on a graph, which grows with the patterns that its colours make."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..batches import Run
from ..exact.formulas import four_vertices
from ..exact.formulas.counting import count_by_formulas, has_formulas
from ..exact.formulas.hubs import first_hub
from ..exact.formulas.pattern_keys import KeyLayout
from ..exact.formulas.typed import group_neighbors  # type: ignore
from ..graph.prepared import PreparedGraph
from ..graph.steps import clique_work, path_work, scan_work
from ..motifs.graphlets import GRAPHLETS

_WORK_PER_SCAN = {3: 1, 4: 4}
_WORK_PER_PRODUCT = 4
_WORK_PER_KEY, _WORK_PER_KEY_AND_PART = 2048, 256
_FEW_KEYS = 2**14
_MOST_SURVEY_WORK = 3 * 10**9


class TypedCost(NamedTuple):
    kernel_work: float
    keys: float  # about how many patterns will be met, each in any of its numberings

    @classmethod
    def of(cls, graph: PreparedGraph) -> "TypedCost":
        family, k, scans = graph.family, graph.family.k, scan_work(graph.index.offsets)
        colors = len(family.vertex_palette or [None])
        links = (1 + len(family.edge_palette or [None])) ** (1 + family.directed)
        products = _products(graph, colors * (links - 1))
        keys = min(colors**k * links ** math.comb(k, 2), products + scans)
        if keys > _FEW_KEYS and scans <= _MOST_SURVEY_WORK:
            keys = min(keys, max(_likely_keys(graph, scans), _star_keys(graph)))
        return cls(_WORK_PER_SCAN[k] * scans + _WORK_PER_PRODUCT * products, keys)

    @property
    def work(self) -> float:
        return self.kernel_work + _WORK_PER_KEY * self.keys


def _products(graph: PreparedGraph, attachments: int) -> float:
    """A bound on the times that a key is added to: for groups of neighbours, and for 4-cliques."""
    vertices = np.bincount(graph.index.degrees)
    degrees = np.arange(len(vertices), dtype=float)
    groups = np.minimum(degrees, attachments)
    if graph.family.k == 3:
        return float(vertices @ (groups * (groups + 1) / 2))
    cliques, _ = clique_work(*graph.ranked.lists)
    return cliques + float(vertices @ (groups**2 * (groups + 3 * degrees) / 6))


def _likely_keys(graph: PreparedGraph, scans: float) -> float:
    """A shape has as many as its colours allow, or as it has copies, whichever is fewer."""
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
    """How many different ones there are, with rare ones discounted (Hill's number of order ½)."""
    shares = np.bincount(codes, weights)
    return float(np.sqrt(shares / shares.sum()).sum() ** 2)


class Formulas(NamedTuple):
    graph: PreparedGraph
    work: float
    patterns: float
    kernel_work: float

    def tally(self, run: Run, *, examples: bool) -> Any:
        return count_by_formulas(
            self.graph, self.kernel_work, self.patterns, run, examples=examples
        )


def plain_work(graph: PreparedGraph) -> float:
    work = scan_work(graph.index.offsets)
    if graph.family.k < 5:
        return work
    lists = graph.ranked.lists
    wedges, words, closing = path_work(*lists, first_hub(lists))
    return work + 8 * wedges + words + closing + clique_work(*lists)[1]


def formulas_for(graph: PreparedGraph) -> Formulas | None:
    if not len(graph.index.neighbors) or not has_formulas(graph.family):
        return None
    slowdown = min(max(len(graph.index.neighbors) / 2e6, 1), 6)
    if graph.family.plain:
        work = plain_work(graph)
        return Formulas(graph, slowdown * work, 0, work)
    cost = TypedCost.of(graph)
    return Formulas(graph, slowdown * cost.work, cost.keys, cost.kernel_work)


def least_work(index: Any) -> float:
    return float(min(max(len(index.neighbors) / 2e6, 1), 6) * scan_work(index.offsets))
