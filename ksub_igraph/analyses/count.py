"""One number: of all connected k-vertex subgraphs, or of one pattern's occurrences."""

from typing import Any

import numpy as np

from ..arguments import as_choice, as_flag, as_k, wrong_value
from ..backends.registry import backend_for
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..errors import BadTypeError, BadValueError
from ..estimators.stopping import as_stopping_rule
from ..graph.prepared import PLAIN, LabelOptions, prepare, require_valid
from ..limits import MAX_K, MAX_SET_K
from ..messages import Argument, Message, Phrase, Setting
from ..motifs.family import MotifFamily
from ..motifs.keys import Key, k_for, require_clique, resolve_roles
from ..motifs.lacking_colors import warn_of_lack
from ..planning.planner import plan
from ..planning.query import Query
from ..results.count import Count
from ..samplers.methods import COUNT_METHODS, Method, require_reach


def count(
    graph: Any,
    k: int | None = None,
    *,
    motif: Key | None = None,
    induced: bool = True,
    method: str = "auto",
    samples: int | None = None,
    rtol: float | None = None,
    confidence: float = 0.95,
    directed: bool | None = None,
    vertex_color: Any = None,
    edge_color: Any = None,
    rng: Seed = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = None,
    max_seconds: float | None = DEFAULT_SECONDS,
) -> Count:
    """Count one pattern, or all connected k-vertex subgraphs, exactly or with an interval.

    Parameters
    ----------
    graph
        As in `sample`.
    k : int, optional
        It is not needed where `motif` fixes it. Cliques reach 64 vertices, and other patterns 16.
        Without a motif, ``"auto"`` and ``"population"`` reach 64, and the others 16.
    motif : key, optional
        As in `find`. The default is subgraphs of every class.
    induced : bool
        False counts the motif's copies, whose vertices may have other edges too.
    method : {"auto", "exact", "tree", "population"}
        ``"auto"`` counts exactly where that is cheap, and otherwise takes the better sampler.
        For a motif, ``"exact"`` is a formula, a search or, for cliques, pivoting, and
        ``"population"`` reaches k=8. Beyond that, ``"auto"`` estimates a pattern that tree draws
        miss by ``"probes"`` of the search.
    samples : int, optional
        The tree draws, the particles a level, or the probes.
    rtol : float, optional
        In place of `samples`: go on until the interval is within this fraction of the count. With
        neither, the aim is 1%, but the work is held to some seconds.
    confidence : float
        Of the interval.
    directed, vertex_color, edge_color, rng, threads, executor, progress, max_seconds
        As in `sample`.

    Returns
    -------
    Count

    Warns
    -----
    AccuracyWarning
        If a few draws or populations carry the count, or if `motif` has a colour that the graph
        lacks.

    Notes
    -----
    Estimates are unbiased. Memory does not grow with the effort.

    Examples
    --------
    >>> karate = ig.Graph.Famous("Zachary")
    >>> int(ks.count(karate, 5)), int(ks.count(karate, motif="house"))
    (11740, 139)
    >>> ks.count(ig.Graph.Full(60), 30, motif="clique").count
    118264581564861424
    >>> torus = ig.Graph.Lattice([30, 30])
    >>> estimate = ks.count(torus, 20, rtol=0.05, rng=1)
    >>> estimate.low <= 900 * 22_964_779_660 <= estimate.high  # the polyominoes of 20 cells
    True
    """
    k, induced = _checked_k(k, motif, induced), bool(induced)
    method = as_choice("method", method, COUNT_METHODS)
    stop = as_stopping_rule(samples, rtol, 0, confidence)
    options = LabelOptions(directed, vertex_color, edge_color, graph)
    if method != "auto" and (motif is None or k <= MAX_K):
        require_reach(method, k, classes=motif is not None)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend, counted, patterns = backend_for(graph, directed), None, None
        if motif is None:
            require_valid(backend, k, options)
            prepared = prepare(backend, k, PLAIN, run.threads)
        else:
            prepared = prepare(backend, k, options, run.threads)
            if k > MAX_K:
                _require_large_cliques(prepared.family, method)
                patterns = 1 - np.identity(k, np.uint16)[None]
            else:
                counted, sketch, _ = resolve_roles(motif, prepared.family, "motif")
                warn_of_lack([counted], prepared.family, "motif")
                patterns = prepared.family.matrices_of(sketch)
        query = Query("total", Method(method), stop, patterns, induced)
        method, estimator = plan(prepared, query, run).total(run)
    estimator.warn_if_unreliable()
    return Count(*estimator.total, method, counted)


def _checked_k(k: Any, motif: Any, induced: Any) -> int:
    if motif is not None:
        as_flag("induced", induced)
        k = k_for(motif, k, MAX_SET_K)
        if k > MAX_K:
            require_clique(motif, k)
        return int(k)
    if not as_flag("induced", induced):
        raise BadValueError(
            Message("copies are counted of one pattern, so they need ", Argument("motif")),
            argument="induced",
            advice="name the pattern, or take a census of the copies of all",
        )
    if k is None:
        raise BadTypeError(
            Message("count needs ", Argument("k"), " or ", Argument("motif")),
            argument="k",
            advice="give a number of vertices, or a pattern",
        )
    return as_k(k, MAX_SET_K)


def _require_large_cliques(family: MotifFamily, method: str) -> None:
    if not family.plain:
        raise BadValueError(
            f"cliques of over {MAX_K} vertices are counted without directions and colours",
            argument="k",
            advice=Message(Phrase.IGNORE_DIRECTIONS)
            if family.directed
            else "leave the colours out",
        )
    if method not in ("auto", "exact"):
        raise wrong_value(
            "method",
            f"cannot be {method!r} for cliques of over {MAX_K} vertices, which no sampler reaches",
            Message("use ", Setting("method", "exact")),
        )
