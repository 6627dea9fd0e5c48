"""Tools that check a sampler against the whole of a small graph."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arguments import as_k
from ..arrays import Counts, Ids
from ..backends.attributes import IGraph
from ..backends.index import spread_ranges
from ..backends.registry import as_backend
from ..backends.validation import as_rows, require_states
from ..batches import DEFAULT_SECONDS, Run
from ..errors import BadValueError
from ..exact.enumeration import Enumeration
from ..graph.prepared import PLAIN, prepare
from ..limits import MAX_STATES, require_memory
from ..planning.costs import SHORT_BUDGET
from ..planning.planner import count_if_cheap, plan
from ..planning.query import EXACT, Query

_BYTES_PER_EDGE = 200  # while igraph builds the graph
_SMALLER = "use a smaller k or graph, or stream the subgraphs with enumerate_subgraphs()"


def state_graph(graph: Any, k: int) -> IGraph:
    """Return the graph whose vertices are the k-subgraphs, joined where they share k − 1 vertices.

    Parameters
    ----------
    graph : graph or backend
    k : int
        From 2 to 16.

    Returns
    -------
    igraph.Graph
        ``vs["vertices"]`` holds each subgraph as an ascending tuple, in lexicographic order.

    Notes
    -----
    Time and memory are linear in the result, which may have two million vertices at most.

    Examples
    --------
    >>> states = ks.state_graph(ig.Graph.Famous("Zachary"), 4)
    >>> states.vcount(), states.maxdegree(), states.vs[0]["vertices"]
    (2363, 94, (0, 1, 2, 3))
    """
    prepared = prepare(as_backend(graph), as_k(k), PLAIN)
    count = count_if_cheap(prepared, Query("total"), SHORT_BUDGET)
    if count is None or count > MAX_STATES:
        raise BadValueError(
            f"the state graph would pass its limit of {MAX_STATES:,} vertices", advice=_SMALLER
        )
    blocks = Enumeration(prepared, count).blocks((0, 1))
    states = np.sort(np.concatenate([block.rows for block in blocks]))
    states = states[np.lexsort(states.T[::-1])]
    edges = _neighbor_pairs(states)
    result = IGraph(n=len(states), edges=edges if len(edges) else [])
    result.vs["vertices"] = list(map(tuple, states.tolist()))
    return result


def _neighbor_pairs(states: Ids) -> Counts:
    """Two states are neighbours when they have a face, a subset of k - 1 vertices, in common."""
    k = states.shape[1]
    faces = np.concatenate([np.delete(states, column, axis=1) for column in range(k)])
    order = np.lexsort(faces.T)
    owners = np.tile(np.arange(len(states)), k)[order]
    is_first = np.diff(faces[order], axis=0, prepend=-1).any(axis=1)
    firsts = np.flatnonzero(is_first)[np.cumsum(is_first) - 1]
    earlier = np.arange(len(faces)) - firsts
    edge_count = int(earlier.sum())
    require_memory(_BYTES_PER_EDGE * edge_count, f"a state graph of {edge_count:,} edges", _SMALLER)
    _, partners = spread_ranges(firsts, earlier)
    return np.column_stack([owners[partners], owners.repeat(earlier)])


def uniformity_loss(graph: Any, samples: ArrayLike) -> float:
    """Return the paper's Loss: how far the samples' frequencies lie from uniform.

    Parameters
    ----------
    graph : graph or backend
    samples : Samples or array of shape (n, k)
        Connected sets of vertex ids, in any order.

    Returns
    -------
    float
        The total variation distance, from 0 to 1. It includes sampling noise: a perfect sampler
        that draws each subgraph m times on average scores about 0.4/√m.

    Notes
    -----
    It counts all the k-subgraphs, and raises `TooSlowError` if that would take over an hour.

    Examples
    --------
    >>> ks.uniformity_loss(ig.Graph.Ring(4), [[0, 1], [1, 2]])
    0.5
    """
    backend = as_backend(graph)
    rows = as_rows(samples, backend.vertex_count)
    k = as_k(rows.shape[1])
    if not len(rows):
        raise BadValueError("the loss of no samples is undefined", advice="pass at least one")
    rows = np.sort(rows)
    rows = rows[np.lexsort(rows.T)]
    firsts = np.flatnonzero(np.diff(rows, axis=0, prepend=-1).any(axis=1))
    require_states(backend.connected(rows[firsts]), rows[firsts])
    with Run(0, None, max_seconds=DEFAULT_SECONDS) as run:
        _, counted = plan(
            prepare(backend, k, PLAIN, run.threads), Query("total", EXACT), run
        ).total(run)
    # What some states have in excess, the others lack, so the excess alone is the distance.
    shares = np.diff(firsts, append=len(rows)) / len(rows)
    return float(np.maximum(shares - 1 / counted.total.count, 0).sum())
