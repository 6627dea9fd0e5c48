"""The motif census."""

from typing import Any

from ..arguments import as_flag, as_k
from ..backends.registry import backend_for
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..estimators.stopping import as_stopping_rule
from ..graph.prepared import LabelOptions, prepare
from ..planning.planner import plan
from ..planning.query import Query
from ..results.census import Census, as_census
from ..results.class_table import FEWER_CLASSES
from ..samplers.methods import as_method, require_reach
from ..samplers.paper.chains import Steps


def census(
    graph: Any,
    k: int,
    *,
    induced: bool = True,
    method: str = "auto",
    steps: Steps = "auto",
    epsilon: float = 0.01,
    samples: int | None = None,
    rtol: float | None = None,
    min_frequency: float = 1e-4,
    confidence: float = 0.95,
    directed: bool | None = None,
    vertex_color: Any = None,
    edge_color: Any = None,
    rng: Seed = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = None,
    max_seconds: float | None = DEFAULT_SECONDS,
) -> Census:
    """Count the connected k-vertex subgraphs of each class, exactly or with error bars.

    Parameters
    ----------
    graph, k, method, steps, epsilon
        As in `sample`. ``"auto"`` counts exactly where that is cheap, and otherwise uses the tree
        sampler. Unless `samples` is given, it adds ``"population"`` where that finds rare classes,
        and takes the better of the two for each class. That method reaches k=8.
    induced : bool
        False counts copies: subgraphs with a class's edges, whatever other edges join their
        vertices. A 4-clique holds three copies of the 4-cycle, and a mutual pair both its arcs.
    samples : int, optional
        How many draws to make, by default 1,000,000. With ``"population"``, the particles a level
        over all populations, by default 250,000.
    rtol : float, optional
        In place of `samples`: draw until each class with a share of `min_frequency` or more has
        an interval within this fraction of its count.
    min_frequency : float
        See `rtol`. With 0, every class that is seen counts. Populations then leave out, with a
        warning, those that would not fit `max_seconds`.
    confidence : float
        Of the intervals. Those of the paper's four methods leave out mixing error.
    directed, vertex_color, edge_color, rng, threads, executor, progress, max_seconds
        As in `sample`.

    Returns
    -------
    Census
        Without rows, and with every count 0, if the graph has no k-subgraph.

    Warns
    -----
    AccuracyWarning
        If a few draws carry the total, or a few particles carry a class.

    Notes
    -----
    Sampling costs time linear in the edges plus linear in `samples`. Memory grows with the classes
    found, never with the draws.

    Examples
    --------
    >>> print(ks.census(ig.Graph.Famous("Zachary"), 3))
    438 connected 3-vertex subgraphs (exact)
    motif     count    share
    path        393  0.89726
    triangle     45  0.10274
    >>> ks.census(ig.Graph.Famous("Zachary"), 4, induced=False)["cycle"].count
    154
    """
    k, asked, induced = as_k(k), as_method(method, steps, epsilon), as_flag("induced", induced)
    require_reach(asked.name, k, classes=True)
    stop = as_stopping_rule(samples, rtol, min_frequency, confidence)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = backend_for(graph, directed)
        options = LabelOptions(directed, vertex_color, edge_color, graph)
        prepared = prepare(backend, k, options, run.threads)
        query = Query("classes", asked, stop, induced=induced, examples=True)
        found = plan(prepared, query, run).classes(run)
    found.estimator.warn_if_unreliable()
    with run.finishing(FEWER_CLASSES):
        return as_census(backend, prepared.family, found, stop.confidence, induced)
