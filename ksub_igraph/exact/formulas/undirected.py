"""Exact counts of the undirected classes without colours up to k=5."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Ids, Patterns
from ...backends.index import NeighborIndex
from ...batches import Run, report
from ...graph.prepared import PreparedGraph
from ...motifs.family import MotifFamily
from ...motifs.graphlets import GRAPHLETS
from ...motifs.motif import Motif
from ...tallies.base import ClassHits
from ...tallies.subpatterns import Subpatterns
from .._examples import find_examples
from . import five_vertices, four_vertices

_WORK_PER_ATTEMPT = 64  # so that a search in vain costs a fraction of the count
_LEAST_ATTEMPTS = 2**12


class Classes(NamedTuple):
    names: list[str]
    forms: Patterns
    to_induced: NDArray[Any]  # the matrix that turns copies into induced counts


@cache
def classes_of(k: int) -> Classes:
    family = MotifFamily(k)
    graphlets = [graphlet for graphlet in GRAPHLETS if graphlet.k == k]
    forms = family.forms([Motif(k, False, graphlet.edges) for graphlet in graphlets])
    one_copy = np.identity(len(forms), np.int64)
    inside = Subpatterns(family, ClassHits(forms, one_copy[0], np.zeros((len(forms), k), np.int32)))
    to_induced = np.column_stack([inside.induced(copies) for copies in one_copy])
    return Classes([graphlet.title for graphlet in graphlets], forms, to_induced.astype(object))


def count_classes(graph: PreparedGraph, work: float, run: Run, *, examples: bool) -> ClassHits:
    index, k, counts = graph.index, graph.family.k, _count(graph, work, run)
    found = counts.nonzero()[0]
    forms = classes_of(k).forms[found]
    rows = _search(index, forms, work) if examples else np.zeros(forms.shape, np.int32)
    return ClassHits(forms, counts[found], rows)


def _count(graph: PreparedGraph, work: float, run: Run) -> NDArray[Any]:
    k = graph.family.k
    if k == 5:
        copies = five_vertices.count_copies(graph, work, run)
    else:
        copies = four_vertices.count_copies(graph, work, run)
    names, _, to_induced = classes_of(k)
    return np.asarray(to_induced @ np.array([copies[name] for name in names], object))


def _search(index: NeighborIndex, forms: Patterns, work: float) -> Ids:
    """A row stays -1 if nothing turns up."""
    examples = np.full(forms.shape, -1, np.int32)
    attempts = max(int(work / _WORK_PER_ATTEMPT), _LEAST_ATTEMPTS)
    find_examples(index.offsets, index.neighbors, forms, examples, attempts, report)
    return examples
