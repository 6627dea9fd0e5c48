"""Every subgraph once, of all classes or of some."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import numpy as np

from ..arguments import as_k
from ..arrays import Counts
from ..backends.indexed import index_of
from ..backends.registry import backend_for
from ..estimators.size_estimate import SizeEstimate
from ..exact.enumeration import selected_blocks
from ..graph.prepared import LabelOptions
from ..motifs.keys import Key
from ..tallies.selection import select_classes
from .searching import searches_to_list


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
    options = LabelOptions(directed, vertex_color, edge_color)
    selection = select_classes(backend, k, motif, options)
    index = selection.graph.index if selection else index_of(backend)
    blocks = selected_blocks(index, k, selection)
    if selection and (
        searches := searches_to_list(selection.graph, selection.forms, SizeEstimate(index, k))
    ):
        blocks = chain.from_iterable(map(searches.blocks, searches.parts()))
    return (np.sort(rows).astype(np.int64) for rows in blocks if len(rows))
