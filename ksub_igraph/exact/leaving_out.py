"""Counts the k-subgraphs of components that are hardly larger than k.

Such a component has few sets of k vertices, so each is tested for whether it is connected. Growing
the sets, as enumeration does, would pass through far more sets of half the size.
"""

import math
from itertools import combinations, islice

import numpy as np

from ..arrays import Flags, Ids
from ..batches import SMALLER_ADVICE, projected, report
from ..graph.prepared import PreparedGraph

_SETS_AT_ONCE = 2**12  # their arrays stay in the processor's cache


def count_by_leaving_out(graph: PreparedGraph) -> int:
    k, labels = graph.family.k, graph.index.components
    sizes = np.bincount(labels)
    total, large = int(np.count_nonzero(sizes == k)), np.flatnonzero(sizes > k)
    by_component, starts = labels.argsort(kind="stable").astype(np.int32), sizes.cumsum() - sizes
    with projected(sum(math.comb(size, k) for size in sizes[large].tolist()), SMALLER_ADVICE):
        for start, size in zip(starts[large], sizes[large], strict=True):
            total += _count_in(graph, by_component[start : start + size])
    return total


def _count_in(graph: PreparedGraph, vertices: Ids) -> int:
    size, (offsets, neighbors) = len(vertices), graph.index.lists(vertices)
    closed_adjacency = np.identity(size, np.float32)
    closed_adjacency[np.arange(size).repeat(np.diff(offsets)), vertices.searchsorted(neighbors)] = 1
    total, choices = 0, combinations(range(size), size - graph.family.k)
    while left_out := list(islice(choices, _SETS_AT_ONCE)):
        members = np.ones((len(left_out), size), bool)
        np.put_along_axis(members, np.array(left_out), False, axis=1)
        reached: Flags = members & (members.cumsum(axis=1) == 1)
        while not np.array_equal(wider := (reached @ closed_adjacency > 0) & members, reached):
            reached = wider
        total += int((reached == members).all(axis=1).sum())
        report(len(left_out))
    return total
