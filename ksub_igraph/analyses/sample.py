"""Uniform samples of subgraphs, of all classes or of some."""

from collections.abc import Iterable
from typing import Any

from ..arguments import as_k
from ..backends.registry import backend_for
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..graph.prepared import PLAIN, LabelOptions, prepare
from ..limits import MAX_K, MAX_SET_K
from ..motifs.keys import Key
from ..planning.planner import plan
from ..planning.prevalence import Prevalence
from ..planning.query import Query
from ..samplers.base import as_sample_count, draw_samples
from ..samplers.methods import as_method, require_reach
from ..samplers.paper.chains import Steps
from ..samplers.samples import Samples
from ..tallies.selection import select_classes


def sample(
    graph: Any,
    k: int,
    n: int = 1,
    *,
    method: str = "auto",
    steps: Steps = "auto",
    epsilon: float = 0.01,
    motif: Key | Iterable[Key] | None = None,
    directed: bool | None = None,
    vertex_color: Any = None,
    edge_color: Any = None,
    rng: Seed = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = None,
    max_seconds: float | None = DEFAULT_SECONDS,
) -> Samples:
    """Draw connected k-vertex subgraphs uniformly at random, with replacement.

    Parameters
    ----------
    graph : graph or backend
        An `igraph.Graph`, or anything else that `as_backend` takes. Loops are ignored, parallel
        edges count once, and a directed graph is sampled by weak connectivity.
    k : int
        The number of vertices, from 2 to 16, or to 64 with ``"population"``.
    n : int
        The number of samples.
    method : {"auto", "tree", "exact", "population", "rss+", "rss", "psrw", "mcmc"}
        The first three are exactly uniform: ``"auto"`` enumerates or searches (``"exact"``) where
        that is the cheaper, and otherwise uses `TreeSampler`. ``"population"`` is approximate, and
        reaches large sets and, up to k=8, rare classes: see `PopulationSampler`. The last four are
        the paper's, and come closer to uniform with more steps.
    steps : "auto", "bound", int or sequence of int
        For the paper's methods: the steps of every chain level, or of each. ``"auto"`` estimates
        them from a pilot run, and ``"bound"`` takes the paper's bounds.
    epsilon : float
        The distance from uniform that ``"auto"`` and ``"bound"`` aim for.
    motif : key or list of keys, optional
        Draw from these classes only. A key is a name, an id, an isoclass, a `Motif`, a graph or a
        typed pattern such as ``"a-b, b-c"``.
    directed : bool, optional
        Whether directions tell classes apart. By default they do in a directed graph. True also
        reads a table, array or list of edges as arcs.
    vertex_color, edge_color : str, iterable, dict or pandas.Series, optional
        An attribute's name, or one value for each vertex or edge, that tells classes apart. A dict
        goes by vertex name or by pair of names, and so does a Series whose index holds those.
    rng : None, int or numpy.random.Generator
        One seed gives one result on every backend, thread count and executor.
    threads : int, optional
        The default is one for each core.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Where to run the batches instead. Each worker receives the whole graph, once.
    progress : bool or callable, optional
        By default a long call shows a bar on a terminal, if tqdm is installed. A callable is
        called with the work done and the total, as two integers.
    max_seconds : float or None
        The time limit. None lifts it.

    Returns
    -------
    Samples

    Raises
    ------
    NoSubgraphError
        If the graph has no connected k-subgraph, or none of the classes asked for.
    TooSlowError
        Within seconds, if the call is projected to pass `max_seconds`.

    Warns
    -----
    AccuracyWarning
        If MCMC or PSRW fails the convergence check of ``steps="auto"``, if the populations
        disagree, or if some of the classes asked for have a colour that the graph lacks.

    Notes
    -----
    Set-up is linear in the size of the graph, and the rest is linear in `n`. The sampler classes
    keep their set-up for repeated draws.

    Examples
    --------
    >>> karate = ig.Graph.Famous("Zachary")
    >>> ks.sample(karate, 4, 1000, method="rss+", rng=1).vertices.shape
    (1000, 4)
    >>> ks.sample(karate, 3, motif="triangle", rng=1).subgraph(0).ecount()
    3
    """
    asked = as_method(method, steps, epsilon)
    k = as_k(k, MAX_SET_K if asked.name == "population" else MAX_K)
    require_reach(asked.name, k, classes=motif is not None)
    n = as_sample_count(n, k)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = backend_for(graph, directed)
        options = LabelOptions(directed, vertex_color, edge_color, graph)
        selection = select_classes(backend, k, motif, options, run.threads, must_occur=n > 0)
        if asked.runs_chains and selection is None:  # they must not read the whole graph
            return draw_samples(asked.chains(backend, k), backend, n, run)
        prepared = selection.graph if selection else prepare(backend, k, PLAIN, run.threads)
        chosen = plan(prepared, Query("samples", asked, wanted=n).of_selection(selection), run)
        target = Prevalence(selection, chosen.survey, run) if selection else None
        return draw_samples(chosen.sampler(), backend, n, run, target)
