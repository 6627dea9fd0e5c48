"""Counts what no sum over neighbours or triangles gives: cliques, cycles and shared triples."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....arrays import Ids
from ....batches import Run, report
from ....graph.ranked import Lists
from ....messages import Argument, Message
from ...parts import add_parts, part_count
from .. import _neighborhood
from ..hubs import Hubs, hubs_of
from . import _edge_counts, _pair_sums
from .edge_graph import EdgeGraph, Values

_ADVICE = Message("the graph is too dense to count in that time: try a smaller ", Argument("k"))

_Kernel = Callable[..., None]


class DenseCounts(NamedTuple):
    """The counts go by name, as `_edge_counts.pyx` and `_pair_sums.pyx` define them."""

    on_edges: dict[str, Values]
    at_vertices: dict[str, Values]
    open_pairs: dict[str, Values]  # for the kind of root that was asked for
    joined_pairs: dict[str, Values]

    def as_floats(self) -> "DenseCounts":
        floats = [{name: values.astype(float) for name, values in own.items()} for own in self]
        result = DenseCounts(*floats)
        if "pair_any" in result.open_pairs:  # it may have wrapped
            rough = result.open_pairs["pair_any_roughly"]
            result.open_pairs["pair_any"] = rough * _pair_sums.ROUGH_UNIT
        return result


def count_dense(graph: EdgeGraph, k: int, of: str, work: float, run: Run) -> DenseCounts:
    """Count what the orbits of up to k vertices need. The longest stage is first, and is shown."""
    counts = DenseCounts({}, {}, {}, {})
    edges, numbered = graph.edge_count, (*graph.lists, graph.edge_of)

    def total(kernel: _Kernel, *shape: int, shown: bool = False) -> NDArray[np.uint64]:
        parts = part_count(work, graph.vertex_count)
        return add_parts(partial(kernel, check=report), shape, parts, work, run, _ADVICE, shown)

    if k == 5:
        hubs, by_edge = hubs_of(graph.lists), of == "edges"
        triples = _neighborhood.hub_triples(*hubs, report)
        names = _pair_sums.EDGE_COLUMNS if by_edge else _pair_sums.VERTEX_COLUMNS
        kernel = partial(_add_pair_sums, graph.lists, graph.edge_of, hubs, triples, by_edge)
        tables = total(kernel, 2, edges if by_edge else graph.vertex_count, len(names), shown=True)
        counts.open_pairs.update(zip(names, tables[0].T, strict=True))
        counts.joined_pairs.update(zip(names, tables[1].T, strict=True))
    if k == 4 and of == "vertices":
        kernel = partial(_edge_counts.add_squares, *numbered, False)
        counts.at_vertices["squares"] = total(kernel, graph.vertex_count, shown=True)
    elif k >= 4:
        kernel = partial(_edge_counts.add_squares, *numbered, True)
        counts.on_edges["squares"] = total(kernel, edges, shown=k == 4)
        counts.at_vertices["squares"] = graph.around(counts.on_edges["squares"])
    if k >= 3:
        kernel = partial(_edge_counts.add_cliques, graph.firsts, graph.ends[1], graph.most_higher)
        cliques = total(kernel, k - 2, edges, shown=k == 3)
        counts.on_edges.update(zip(("triangles", "4-cliques", "5-cliques"), cliques, strict=False))
    if k == 5:
        triangles = counts.on_edges["triangles"]
        cycles = total(partial(_edge_counts.add_cycles, *numbered, triangles), 4, edges)
        names = "closed_walks", "square_tails", "far_roofs", "side_roofs"
        counts.on_edges.update(zip(names, cycles, strict=True))
        graph.keep_triangles(int(triangles.sum()) // 3)
    return counts


def _add_pair_sums(
    lists: Lists,
    edge_of: Ids,
    hubs: Hubs,
    hub_triples: Ids,
    by_edge: bool,
    sums: NDArray[np.uint64],
    part: int,
    parts: int,
    check: Callable[[], object],
) -> None:
    visitor = _pair_sums.PairSums(*lists, *hubs, check)
    visitor.add(edge_of, hub_triples, by_edge, sums, part, parts)
