"""How often each vertex or edge plays each role in the graphlets."""

from typing import Any

import numpy as np

from ..arguments import as_choice, as_flag, is_integer, quoted, wrong_type, wrong_value
from ..arrays import Ids
from ..backends.attributes import is_directed
from ..backends.igraph_backend import IGraphAttributes
from ..backends.index import NeighborIndex
from ..backends.protocol import GraphBackend
from ..backends.registry import as_backend
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..errors import GraphChangedError, warn_accuracy
from ..exact.formulas.rooted.orbit_counts import count_orbits
from ..graph.prepared import PLAIN, prepare
from ..messages import Message, Phrase
from ..motifs.graphlets import LARGEST_K, ROOT_KINDS
from ..planning.planner import plan
from ..planning.query import Query
from ..results.orbits import Orbits, as_orbits


def orbits(
    graph: Any,
    k: int = 4,
    *,
    of: str = "vertices",
    induced: bool = True,
    rng: Seed = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = None,
    max_seconds: float | None = DEFAULT_SECONDS,
) -> Orbits:
    """Count exactly, for each vertex or edge, the subgraphs in which it has each role.

    A role is an orbit of a graphlet, such as the centre of a star or the chord of a diamond. A
    vertex's row is its graphlet degree vector.

    Parameters
    ----------
    graph
        Any supported graph or backend. Loops are ignored, and parallel edges count once.
    k : int
        The largest graphlets. From 2 to 5 there are 1, 4, 15 and 73 orbits of vertices, and from
        3 to 5 there are 2, 12 and 68 of edges.
    of : {"vertices", "edges"}
        The rows. Those of a simple undirected igraph graph follow its edge ids. Any other graph
        has a row for each joined pair, ascending.
    induced : bool
        False counts copies, whatever other edges join their vertices.
    rng, threads, executor, progress, max_seconds
        As in `sample`. Nothing here is random.

    Returns
    -------
    Orbits

    Warns
    -----
    AccuracyWarning
        If the graph is directed, since orbits take no account of that, or if a count reaches 2⁶³.

    Notes
    -----
    The numbering is that of Hočevar and Demšar's ORCA (Bioinformatics 2014). It takes two to ten
    times as long as an exact `census`, and memory is linear in the graph.

    Examples
    --------
    >>> ks.orbits(ig.Graph.Star(4), 3).counts.tolist()
    [[3, 0, 3, 0], [1, 2, 0, 0], [1, 2, 0, 0], [1, 2, 0, 0]]
    >>> ks.orbits(ig.Graph.Famous("Zachary"), 5, of="edges").counts.shape
    (78, 68)
    """
    of, induced = as_choice("of", of, ROOT_KINDS), as_flag("induced", induced)
    k = _as_graphlet_size(k, of)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = as_backend(graph)
        if is_directed(backend):
            warn_accuracy(
                "orbits take no account of direction, so each arc counts as an edge",
                Message(Phrase.DROP_DIRECTIONS),
            )
        prepared = prepare(backend, k, PLAIN, run.threads)
        edges = _edge_rows(backend, prepared.index) if of == "edges" else None
        work = plan(prepared, Query("orbits", induced=induced), run).offer.shared_work
        counts = count_orbits(prepared, induced, work, run, edges).T
    return as_orbits(backend, counts, edges, k, induced)


def _as_graphlet_size(k: Any, of: str) -> int:
    least = 3 if of == "edges" else 2
    complaint = (
        f"must be an integer from {least} to {LARGEST_K} for the orbits of {of}, not {quoted(k)}"
    )
    if not is_integer(k):
        raise wrong_type("k", complaint)
    if not least <= k <= LARGEST_K:
        advice = "participation counts larger classes at each vertex" if k > LARGEST_K else None
        raise wrong_value("k", complaint, advice)
    return int(k)


def _edge_rows(backend: GraphBackend, index: NeighborIndex) -> Ids:
    if isinstance(backend, IGraphAttributes) and not is_directed(backend):
        first, second = index.as_edges(*backend.edges())  # type: ignore[attr-defined]
        if 2 * len(first) == len(index.neighbors):  # so there is no loop and no parallel edge
            _require_the_same_edges(index, first, second)
            return np.column_stack([first, second])
    owners = index.owners
    rising = owners < index.neighbors
    return np.column_stack([owners[rising], index.neighbors[rising]])


def _require_the_same_edges(index: NeighborIndex, first: Ids, second: Ids) -> None:
    slots = index.slots(np.minimum(first, second), np.maximum(first, second))
    if slots.min(initial=0) < 0 or np.bincount(slots).max(initial=0) > 1:
        raise GraphChangedError("the graph's edges have changed", advice="make a new backend")
