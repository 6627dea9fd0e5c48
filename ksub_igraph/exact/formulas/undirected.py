"""Counts the undirected classes without colours exactly, up to k=5."""

from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Patterns
from ...batches import Run
from ...graph.prepared import PreparedGraph
from ...motifs.family import MotifFamily
from ...motifs.graphlets import GRAPHLETS
from ...motifs.motif import Motif
from ...tallies.base import ClassHits
from ...tallies.subpatterns import Subpatterns
from ..examples import Counted, Leads, Rows
from . import five_vertices, four_vertices
from .sums import Sums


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


def count_classes(graph: PreparedGraph, work: float, run: Run) -> Counted:
    formulas = five_vertices if graph.family.k == 5 else four_vertices
    names, forms, to_induced = classes_of(graph.family.k)
    sums = formulas.take_sums(graph, work, run)
    copies = formulas.copies_from(graph, sums)
    counts = to_induced @ np.array([copies[name] for name in names], object)
    found = counts.nonzero()[0]
    leading = [formulas.LEADING_SUMS.get(names[row]) for row in found.tolist()]
    leads = partial(_leads, sums, leading)
    return Counted(forms[found], counts[found], work, leads, sums.slot_triangles)


def _leads(sums: Sums, leading: list[str | None], rows: Rows) -> Leads:
    """A lead is one vertex that added to its class's leading sum, in any role."""
    vertices = [sums.vertices(leading[row]) for row in rows]
    starts = np.cumsum([0, *map(len, vertices)], dtype=np.int64)
    leads = np.full((starts[-1], 4), -1, np.int32)
    leads[:, 0] = np.concatenate(vertices)
    return Leads(starts, leads)
