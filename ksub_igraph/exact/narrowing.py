"""Finds examples of classes too rare for a search, by counting ever smaller parts of the graph."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.random import Generator

from ..arrays import Flags, Ids
from ..graph.prepared import PreparedGraph
from ..tallies.base import ClassHits
from ..tallies.by_class import RunningTally

_SET_GROWTH = 1.3


def complete_examples(
    graph: PreparedGraph, tally: ClassHits, count: Callable[[PreparedGraph], ClassHits]
) -> Ids:
    """The tally's examples, with those filled in that begin with -1. `count` may leave some too."""
    examples, k, size = tally.examples, graph.family.k, graph.index.vertex_count
    lacking = examples[:, 0] < 0
    if not lacking.any():
        return examples
    if size == k:
        return np.arange(k, dtype=np.int32)[None]
    examples, rng = examples.copy(), np.random.default_rng(size)
    for kept in _smaller_sets(size, k, min(tally.hits[lacking]), rng):
        smaller, rows = graph.among(kept.nonzero()[0].astype(np.int32)), lacking.nonzero()[0]
        found = count(smaller)
        places = RunningTally(graph.family, first=tally.forms[rows]).number(found.forms)
        useful = (places < len(rows)).nonzero()[0]
        rows = rows[places[useful]]
        examples[rows] = kept.nonzero()[0][complete_examples(smaller, found.take(useful), count)]
        lacking[rows] = False
        if not lacking.any():
            break
    return examples


def _smaller_sets(size: int, k: int, occurrences: int, rng: Generator) -> Iterator[Flags]:
    """First sets that are likely to hold an occurrence, and then some of which one must."""
    ranks = rng.permutation(size)
    kept = max(int(size * (1 / occurrences) ** (1 / k)), k)
    while (kept := math.ceil(kept * _SET_GROWTH)) < size * k / (k + 1):
        yield ranks < kept
    for dropped in range(k + 1):  # an occurrence misses at least one of k + 1 groups
        yield ranks % (k + 1) != dropped
