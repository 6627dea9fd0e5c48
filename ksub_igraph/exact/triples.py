"""How many paths and triangles contain each vertex."""

from functools import partial

import numpy as np
import scipy

from ..arrays import Counts
from ..backends.index import NeighborIndex
from ..batches import Run, report
from ..motifs.family import MotifFamily
from ..motifs.tally import Tally
from ..motifs.vertex_tally import VertexHits
from . import _cycles
from .ranked import Lists, RankedGraph, in_parts, part_count, scan_work
from .undirected import classes_of


def has_vertex_formulas(family: MotifFamily) -> bool:
    return family.plain and family.k == 3


def triples_by_vertex(index: NeighborIndex, run: Run) -> VertexHits:
    ranked, parts = RankedGraph.of(index), part_count(scan_work(index), index.vertex_count)
    triangles, degrees = np.empty(index.vertex_count, np.int64), index.degrees
    triangles[ranked.order] = sum(in_parts(partial(_triangles, ranked.lists), parts, run))
    onward = np.cumsum(np.concatenate([[0], degrees[index.neighbors] - 1]))[index.offsets]
    # Pairs of edges that meet at the vertex or lead away from it. A triangle holds three.
    paths = degrees * (degrees - 1) // 2 + np.diff(onward) - 3 * triangles
    found = np.array([paths.any(), triangles.any()])
    counts, forms = np.stack([paths, triangles])[found], classes_of(3).forms[found]
    tally = Tally(forms, counts.sum(axis=1) // 3, np.zeros((len(counts), 3), np.int32))
    return VertexHits(tally, scipy.sparse.coo_matrix(counts))


def _triangles(lists: Lists, part: int, parts: int) -> Counts:
    by_vertex = np.zeros(len(lists[2]), np.int64)
    _cycles.cliques(*lists, 3, part, parts, report, by_vertex)
    return by_vertex
