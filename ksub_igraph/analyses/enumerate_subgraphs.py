"""Every subgraph once, of all classes or of some."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import numpy as np

from ..arguments import as_k
from ..arrays import Counts
from ..backends.registry import backend_for
from ..graph.prepared import PLAIN, LabelOptions, prepare
from ..motifs.keys import Key
from ..planning.planner import plan
from ..planning.query import Query
from ..tallies.selection import select_classes


def enumerate_subgraphs(
    graph: Any,
    k: int,
    *,
    motif: Key | Iterable[Key] | None = None,
    directed: bool | None = None,
    vertex_color: Any = None,
    edge_color: Any = None,
) -> Iterator[Counts]:
    """Stream every connected k-vertex subgraph once.

    Parameters
    ----------
    graph, k, motif, directed, vertex_color, edge_color
        As in `sample`.

    Returns
    -------
    iterator of ndarray
        Arrays of shape (batch, k), each row ascending. There are none if nothing matches.

    Warns
    -----
    AccuracyWarning
        If `motif` has a colour that the graph lacks.

    Notes
    -----
    Time is about linear in the number of k-subgraphs of all classes, or that of `find` where a
    search for the motifs is cheaper. Memory is linear in the graph.

    Examples
    --------
    >>> karate = ig.Graph.Famous("Zachary")
    >>> sum(map(len, ks.enumerate_subgraphs(karate, 3, motif="triangle")))
    45
    """
    k, backend = as_k(k), backend_for(graph, directed)
    options = LabelOptions(directed, vertex_color, edge_color, graph)
    selection = select_classes(backend, k, motif, options)
    prepared = selection.graph if selection else prepare(backend, k, PLAIN)
    listing = plan(prepared, Query("rows").of_selection(selection)).listing()
    blocks = chain.from_iterable(map(listing.blocks, listing.parts()))
    return (np.sort(block.rows).astype(np.int64) for block in blocks if len(block.rows))
