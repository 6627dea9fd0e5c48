"""Counts the orbits of given vertices or edges, and undoes any wrapping of the sums."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....arrays import Counts, Ids
from ....backends.index import NeighborIndex
from ....batches import Run, report
from ....graph.prepared import PreparedGraph
from ....limits import require_memory
from ....messages import Argument, Message
from ....motifs.graphlets import orbits_up_to
from .calibration import MODULUS, Calibration, calibration_for, sums_of
from .dense_counts import DenseCounts, count_dense
from .edge_graph import EdgeGraph, Values

_WORKING_BYTES = {2: 60, 3: 100, 4: 180, 5: 400}  # for each vertex and edge, by k, on two threads
_FLOATS_FROM = 2**63  # int64 ends here


def count_orbits(
    prepared: PreparedGraph, induced: bool, work: float, run: Run, edges: Ids | None = None
) -> NDArray[Any]:
    """Return a row for each orbit, and a column for each vertex or each row of ends in `edges`.

    They are int64, or float64 if a count is too large for that.
    """
    index, k = prepared.index, prepared.family.k
    of = "vertices" if edges is None else "edges"
    advice = Message("use a smaller ", Argument("k"), " or a part of the graph")
    require_memory(memory_for(index, k, of), f"the orbits of the graph's {of}", advice, "k")
    graph, calibration = EdgeGraph(prepared), calibration_for(k, of, induced)
    dense = count_dense(graph, k, of, work, run)
    places = graph.ranks if edges is None else graph.places_of(edges)
    table = np.empty((len(orbits_up_to(k, of)), len(places)), np.uint64)
    for row, sums in zip(table, sums_of(graph, k, of, dense), strict=True):
        row[:] = sums
        report()
    calibration.apply(table)
    large = _large_roots(graph, k, of)
    wraps = _count_wraps(graph, k, of, dense, calibration, table[:, large], large)
    return _unwrapped(table.view(np.int64), places, large, wraps)


def memory_for(index: NeighborIndex, k: int, of: str) -> int:
    vertices, edges = index.vertex_count, len(index.neighbors) // 2
    result = 8 * len(orbits_up_to(k, of)) * (vertices if of == "vertices" else edges)
    return result + _WORKING_BYTES[k] * (vertices + edges)


def _large_roots(graph: EdgeGraph, k: int, of: str) -> Counts:
    """Find the roots whose counts could reach `MODULUS`, by the product of the degrees."""
    degrees, largest = graph.degrees, float(graph.degrees.max(initial=0))
    if 2 * largest ** (k - 1) < MODULUS:
        return np.empty(0, np.int64)
    if of == "vertices":
        return np.flatnonzero(degrees * largest ** (k - 2) >= MODULUS)
    return np.flatnonzero(2 * degrees[graph.ends[1]] * largest ** (k - 3) >= MODULUS)


def _count_wraps(
    graph: EdgeGraph,
    k: int,
    of: str,
    dense: DenseCounts,
    calibration: Calibration,
    residues: Values,
    roots: Counts,
) -> Values:
    """Say how often each count has wrapped. The same formulas in floats are near enough."""
    if not len(roots):
        return np.zeros(residues.shape)
    sums = np.array([sums[roots] for sums in sums_of(graph, k, of, dense.as_floats(), float)])
    return np.asarray(np.rint((calibration.roughly(sums) - residues) / MODULUS))


def _unwrapped(table: Counts, places: Counts, large: Counts, wraps: Values) -> NDArray[Any]:
    """Complete the counts and put them in the order of `places`, within the table's own memory."""
    result = table.view(np.float64) if wraps.max(initial=0) * MODULUS >= _FLOATS_FROM else table
    for row, residues, own_wraps in zip(result, table, wraps, strict=True):
        counts = residues.astype(result.dtype, copy=False)
        counts[large] += own_wraps.astype(result.dtype) * result.dtype.type(MODULUS)
        row[:] = counts[places]
    return result
