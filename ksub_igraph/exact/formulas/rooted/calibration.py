"""Turns the sums at each root into orbit counts.

Each sum counts connected patterns of at most k vertices at the root, so on every graph it is the
same combination of the root's orbit counts. The graphlets themselves show which: on them the sums
can be computed and the counts are known, and one linear solve gives the matrix between the two.
"""

from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from ....arrays import Counts
from ....backends.index import NeighborIndex
from ....batches import Run
from ....graph.prepared import PreparedGraph
from ....motifs.family import MotifFamily
from ....motifs.graphlets import GRAPHLETS, LARGEST_K, counts_in_graphlets, orbits_up_to
from . import _linear
from .dense_counts import DenseCounts, count_dense
from .edge_graph import EdgeGraph, Values
from .edge_sums import edge_sums
from .vertex_sums import vertex_sums

# 48 is a denominator of every entry of the matrix, as `calibration_for` asserts. Modulo 2⁶⁴ its odd
# factor has an inverse, and its power of two costs the top bits.
_SHIFT, _ODD_FACTOR = 4, 3
_DENOMINATOR = _ODD_FACTOR << _SHIFT

MODULUS = 2 ** (64 - _SHIFT)


class Calibration(NamedTuple):
    numerators: Counts

    def apply(self, sums: Values) -> None:
        """Replace the uint64 sums, a row for each orbit, by the counts modulo `MODULUS`."""
        inverse = np.uint64(pow(_ODD_FACTOR, -1, 2**64))
        _linear.combine_rows(self.numerators.view(np.uint64) * inverse, _SHIFT, sums)

    def roughly(self, sums: Values) -> Values:
        """Return the counts from sums that are floats. They neither wrap nor cancel exactly."""
        return np.asarray(self.numerators @ sums / _DENOMINATOR)


def sums_of(
    graph: EdgeGraph, k: int, of: str, counts: DenseCounts, dtype: type = np.uint64
) -> Iterator[Values]:
    formulas = vertex_sums if of == "vertices" else edge_sums
    return islice(formulas(graph, graph.degrees.astype(dtype), counts), len(orbits_up_to(k, of)))


@cache
def calibration_for(k: int, of: str, induced: bool) -> Calibration:
    sums, counts = _sums_in_graphlets(k, of), counts_in_graphlets(k, of, induced)
    solution = np.linalg.solve(sums.T, _DENOMINATOR * counts.T).T
    numerators = np.ascontiguousarray(np.rint(solution), np.int64)
    assert np.array_equal(numerators @ sums, _DENOMINATOR * counts), "the solve has rounded"
    return Calibration(numerators)


def _sums_in_graphlets(k: int, of: str) -> Counts:
    """Take each sum at one root of each orbit, in a graph whose components are the graphlets."""
    edges = [
        (LARGEST_K * number + u, LARGEST_K * number + v)
        for number, graphlet in enumerate(GRAPHLETS)
        for u, v in graphlet.edges
    ]
    index = NeighborIndex(LARGEST_K * len(GRAPHLETS), *zip(*edges, strict=True))
    graph = EdgeGraph(PreparedGraph(index, MotifFamily(k)))
    roots = [np.add(orbit.roots[0], LARGEST_K * orbit.graphlet) for orbit in orbits_up_to(k, of)]
    places = graph.places_of(np.array(roots, np.int32))
    counts = count_dense(graph, k, of, 0, Run(0))
    return np.array([sums[places] for sums in sums_of(graph, k, of, counts)], np.int64)
