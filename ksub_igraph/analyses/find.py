"""Every occurrence of one pattern, with each vertex in its role."""

from typing import Any

from ..backends.registry import backend_for
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..graph.prepared import LabelOptions
from ..motifs.keys import Key
from ..planning.finder import Finder
from ..results.matches import Matches, as_matches


def find(
    graph: Any,
    k: int | None = None,
    *,
    motif: Key,
    induced: bool = True,
    limit: int | None = None,
    directed: bool | None = None,
    vertex_color: Any = None,
    edge_color: Any = None,
    rng: Seed = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = None,
    max_seconds: float | None = DEFAULT_SECONDS,
) -> Matches:
    """Find each occurrence of one connected pattern once, with its vertices in their roles.

    Parameters
    ----------
    graph
        As in `sample`.
    k : int, optional
        From 2 to 16. It is needed only where `motif` leaves it open, as ``"clique"`` does.
    motif : key
        A graph's vertices give the columns, and so do the letters of a typed pattern such as
        ``"a->b, b->c, a->c"``. A directed class's name puts sources first. With any other key,
        the columns are the vertices of `Motif.edges`.
    induced : bool
        False finds copies, whose vertices may have other edges too.
    limit : int, optional
        Stop after so many rows. They are the first of the whole result, and no random sample.
    directed, vertex_color, edge_color, rng, threads, executor, progress, max_seconds
        As in `sample`. Nothing is drawn, so `rng` has no effect.

    Returns
    -------
    Matches
        In the same order on every run and thread count.

    Raises
    ------
    ValueError
        Within seconds, if the rows would not fit in memory.

    Warns
    -----
    AccuracyWarning
        If `motif` has a colour that the graph lacks.

    Notes
    -----
    Roles that a symmetry of the pattern exchanges come in only one of their arrangements. Time
    grows with the partial matches, and not with the subgraphs of other classes.

    Examples
    --------
    >>> karate = ig.Graph.Famous("Zachary")
    >>> len(ks.find(karate, motif="triangle"))
    45
    >>> len(ks.find(karate, 4, motif="cycle", induced=False))
    154
    >>> hubs = ks.find(karate, motif="hub-a, hub-b, hub-c").to_dataframe()["hub"]
    >>> int(hubs.mode()[0])
    33
    >>> ks.find(karate, 6, motif="path", limit=10).complete
    False
    """
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = backend_for(graph, directed)
        options = LabelOptions(directed, vertex_color, edge_color, graph)
        finder = Finder(backend, k, motif, induced, limit, options, run)
        vertices = finder.all_rows(run)
    return as_matches(
        backend, vertices, finder.motif, finder.columns, finder.induced, finder.complete
    )
