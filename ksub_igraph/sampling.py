"""`sample` and `enumerate_subgraphs`: pick the method, and filter by class."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np

from .arguments import as_k
from .arrays import Counts
from .backends.indexed import index_of
from .backends.protocol import GraphBackend
from .backends.registry import as_backend
from .batches import DEFAULT_SECONDS, Progress, Run, Seed, split
from .errors import NoSubgraphError
from .messages import Message, Setting
from .motifs.counting import count_exactly, is_exact
from .motifs.keys import Key, resolve_all
from .motifs.labelled import KindOptions, label_graph, require_valid
from .motifs.tally import ClassSelection
from .samplers.base import Sampler, as_sample_count
from .samplers.chains import Steps
from .samplers.enumeration import Extent
from .samplers.exact import ExactSampler, absence_error, selected_blocks
from .samplers.methods import Method, as_method
from .samplers.samples import Samples
from .samplers.tree import TreeSampler, draw_uniform
from .samplers.tree_law import BATCH

_STATES_PER_DRAW = 4  # enumerated in the time of one tree draw
_MAX_ENUMERATED = 2**25
_SEARCH_WORK = 2**28  # draws times k, before a class is taken to be absent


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
        The number of vertices, from 2 to 16.
    n : int
        The number of samples.
    method : {"auto", "tree", "exact", "rss+", "rss", "psrw", "mcmc"}
        The first three are exactly uniform: ``"auto"`` enumerates (``"exact"``) where that is the
        cheaper, and otherwise uses `TreeSampler`. The last four are the paper's, and come closer
        to uniform with more steps.
    steps : "auto", "bound", int or sequence of int
        For the paper's methods: the steps of every chain level, or of each. ``"auto"`` estimates
        them from a pilot run, and ``"bound"`` takes the paper's bounds.
    epsilon : float
        The distance from uniform that ``"auto"`` and ``"bound"`` aim for.
    motif : key or list of keys, optional
        Draw from these classes only. A key is a name, an id, an isoclass, a `Motif` or an
        `igraph.Graph`.
    directed : bool, optional
        Whether directions tell classes apart. By default they do in a directed graph.
    vertex_color, edge_color : str or sequence, optional
        An attribute's name, or one value for each vertex or edge, that tells classes apart.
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
        If MCMC or PSRW fails the convergence check of ``steps="auto"``.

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
    k, chosen = as_k(k), as_method(method, steps, epsilon)
    n = as_sample_count(n, k)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = as_backend(graph)
        selection = _selection(backend, k, motif, KindOptions(directed, vertex_color, edge_color))
        if chosen.runs_chains:
            sampler: Sampler = chosen.chain_sampler(backend, k)
            extent = selection and Extent(selection.graph.index, k, run.threads)
        else:
            index = selection.graph.index if selection else index_of(backend)
            extent = Extent(index, k, run.threads)
            sampler = _uniform_sampler(backend, extent, chosen.name, n, selection)
        if selection and extent and n and sampler.method != "exact":
            selection.count = _count_selected(selection, extent, run)
            selection.share = selection.count / max(extent.estimate, selection.count)
        return sampler._sample(n, run, selection)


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
    Time is about linear in the number of k-subgraphs of all classes, and memory in the graph.

    Examples
    --------
    >>> karate = ig.Graph.Famous("Zachary")
    >>> sum(map(len, ks.enumerate_subgraphs(karate, 3, motif="triangle")))
    45
    """
    k, backend = as_k(k), as_backend(graph)
    selection = _selection(backend, k, motif, KindOptions(directed, vertex_color, edge_color))
    blocks = selected_blocks(
        selection.graph.index if selection else index_of(backend), k, selection
    )
    return (np.sort(rows).astype(np.int64) for rows in blocks if len(rows))


def _selection(
    backend: GraphBackend, k: int, motif: Any, options: KindOptions
) -> ClassSelection | None:
    if motif is None:
        require_valid(backend, k, options)
        return None
    graph = label_graph(backend, k, options)
    return ClassSelection(graph, resolve_all("motif", motif, graph.kind))


def _uniform_sampler(
    backend: GraphBackend, extent: Extent, method: str, n: int, selection: ClassSelection | None
) -> Sampler:
    if method == "auto":
        method = "exact" if _enumeration_is_cheaper(extent, n, selection) else "tree"
    if method == "exact":
        return ExactSampler(backend, extent)
    return TreeSampler._from_law(backend, extent.law)


def _enumeration_is_cheaper(extent: Extent, n: int, selection: ClassSelection | None) -> bool:
    if extent.is_counted:
        return extent.estimate <= _MAX_ENUMERATED
    acceptance = extent.acceptance_of(selection) if selection else extent.acceptance
    draws = n / acceptance if acceptance else np.inf
    return extent.at_most(min(_STATES_PER_DRAW * draws, _MAX_ENUMERATED / (8 if selection else 1)))


def _count_selected(selection: ClassSelection, extent: Extent, run: Run) -> float:
    """Roughly how many subgraphs are selected. None is an error: sampling would never end."""
    per_draw = extent.law.weight / selection.fewest_trees
    if acceptance := extent.acceptance_of(selection):
        return acceptance * per_draw
    graph = selection.graph
    if is_exact(Method("auto"), graph, extent):
        with run.unseen():
            _, hits, examples = count_exactly(graph, extent, run).tally
        if count := sum(hits[selection.matches(examples, graph.index.adjacency(examples))]):
            return float(count)
        raise absence_error(selection)
    draws, work = 0, partial(draw_uniform, extent.law, selection)
    with run.stage(work, total=0, advice="choose a class that a census finds") as stage:
        for _, batch_size, chances in stage.map(split(_SEARCH_WORK // extent.k, BATCH)):
            draws += batch_size
            if chances:
                return float(chances / draws * per_draw)
    raise NoSubgraphError(
        f"no {selection} turned up in {draws:,} draws, so the graph has none, or fewer than about "
        f"{3 * per_draw / draws:.2g}",
        argument="motif",
        advice=Message(Setting("method", "exact"), " settles it"),
    )
