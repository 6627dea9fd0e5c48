"""Finds one occurrence of each class that the formulas have counted.

A backtracking search tries a few vertices at random, which finds the common classes, and then the
leads: places where the count met a copy of the class. Those take turns with all the other vertices,
for about as long as the count took. A class that is still lacking is searched for in the same way
in a part of the graph that, by a count, still holds it. So the finder always ends.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..arrays import Counts, Flags, Ids, Patterns
from ..batches import Run, report
from ..graph.prepared import PreparedGraph
from ..tallies.by_class import RunningTally
from ._examples import search

Rows: TypeAlias = NDArray[np.intp]

_GLANCE_STEPS = 2**15  # about a tenth of a millisecond, which no caller will miss
_LEAST_ALLOWANCE = 2**8  # fewer steps than these seldom get through one lead
_STEPS_PER_WORK = 0.5  # a step takes about 5 ns, so a search in vain costs a count or two
# Leads are the likelier way, but all may be false. So they take turns with every vertex, for these
# growing shares of the budget.
_ROUNDS = [
    (share if has_leads else share / 2, has_leads)
    for share in (1 / 64, 1 / 8, 1)
    for has_leads in (True, False)
]
_SET_GROWTH = 1.3  # each set then holds two to four times as many occurrences as the last


class Leads(NamedTuple):
    """Leads are places to search from. Class i has ``rows[starts[i]:starts[i + 1]]``.

    A row has two vertices of the ranked graph, and then the vertex of the class's form that each
    stands for. Any entry but the first is -1 if it is not known.
    """

    starts: Counts
    rows: Ids


class Counted(NamedTuple):
    """A count gives the classes of a graph, and what it learnt on its way about where they lie."""

    forms: Patterns
    hits: NDArray[np.int64 | np.object_]
    work: float  # the count's projected nanoseconds
    leads: Callable[[Rows], Leads]  # for these ascending rows of `forms`
    triangles: Ids | None = None  # on each slot of the ranked graph


def find_examples(
    graph: PreparedGraph,
    counted: Counted,
    rows: Rows,
    count: Callable[[PreparedGraph], Counted],
    run: Run,
) -> Ids:
    """Return an occurrence of the class in each of these ascending rows of `counted`."""
    k, size = graph.family.k, graph.index.vertex_count
    if size == k:
        return np.arange(k, dtype=np.int32)[None]
    examples, lacking = _search(graph, counted, rows)
    if not len(lacking):
        return examples
    for kept in _smaller_sets(size, k, min(counted.hits[rows[lacking]])):
        vertices = kept.nonzero()[0].astype(np.int32)
        smaller = graph.among(vertices)
        if not len(smaller.index.neighbors):
            continue
        with run.unseen():
            inside = count(smaller)
        places = RunningTally(graph.family, counted.forms[rows[lacking]]).number(inside.forms)
        useful = np.flatnonzero(places < len(lacking))
        if len(useful):
            found = find_examples(smaller, inside, useful, count, run)
            examples[lacking[places[useful]]] = vertices[found]
            lacking = np.delete(lacking, places[useful])
        if not len(lacking):
            break
    return examples


def _search(graph: PreparedGraph, counted: Counted, rows: Rows) -> tuple[Ids, Rows]:
    """Return the examples in the user's numbering, and the places of those that were not found."""
    ranked, matrices = graph.ranked, graph.family.matrices(counted.forms.take(rows, 0))
    examples, lacking = np.full(matrices.shape[:2], -1, np.int32), len(rows)

    def look(leads: Leads | None, allowance: float) -> int:
        steps = int(allowance)
        return search(ranked, counted.triangles, matrices, leads, steps, report, examples)[0]

    if lacking * _LEAST_ALLOWANCE <= _GLANCE_STEPS:
        lacking = look(None, _GLANCE_STEPS / max(lacking, 1))
    # To narrow the graph for c classes costs over √c counts, so they may search about that long.
    budget = _GLANCE_STEPS + _STEPS_PER_WORK * counted.work
    for share, has_leads in _ROUNDS:
        if not lacking:
            break
        leads = counted.leads(rows[examples[:, 0] < 0]) if has_leads else None
        lacking = look(leads, share * budget / math.sqrt(lacking))
    return ranked.order.take(examples), (examples[:, 0] < 0).nonzero()[0]


def _smaller_sets(size: int, k: int, occurrences: int) -> Iterator[Flags]:
    """Yield sets of vertices that are likely to hold an occurrence, then k + 1 of which one must.

    A share p of the vertices holds a share p^k of the occurrences.
    """
    ranks = np.random.default_rng(size).permutation(size)
    kept = max(int(size * (1 / occurrences) ** (1 / k)), k)
    while (kept := math.ceil(kept * _SET_GROWTH)) < size * k / (k + 1):
        yield ranks < kept
    for dropped in range(k + 1):  # an occurrence misses at least one of k + 1 groups
        yield ranks % (k + 1) != dropped
