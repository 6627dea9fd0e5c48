"""How many subgraphs of each class contain each vertex."""

from collections.abc import Iterable
from typing import Any

from ..arguments import as_k, wrong_value
from ..backends.registry import backend_for
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..estimators.stopping import StoppingRule, as_draws
from ..graph.prepared import LabelOptions, prepare
from ..messages import Message, Setting
from ..motifs.keys import Key, resolve_all
from ..motifs.lacking_colors import warn_of_lack
from ..planning.planner import plan
from ..planning.query import Query
from ..results.class_table import FEWER_CLASSES
from ..results.participation import Participation, as_participation
from ..samplers.methods import as_method
from ..tallies.by_vertex import VertexTally, require_room


def participation(
    graph: Any,
    k: int,
    *,
    motifs: Key | Iterable[Key] | None = None,
    method: str = "auto",
    samples: int | None = None,
    directed: bool | None = None,
    vertex_color: Any = None,
    edge_color: Any = None,
    rng: Seed = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = None,
    max_seconds: float | None = DEFAULT_SECONDS,
) -> Participation:
    """Count, for each vertex, the subgraphs of each class that contain it.

    Parameters
    ----------
    graph, k, method, samples
        As in `census`. ``"auto"`` counts exactly where that is cheap, and otherwise estimates.
    motifs : key or list of keys, optional
        The columns. The default is every class found. With `all_motifs`, all graphs get the same.
    directed, vertex_color, edge_color, rng, threads, executor, progress, max_seconds
        As in `sample`.

    Returns
    -------
    Participation

    Warns
    -----
    AccuracyWarning
        If any class is estimated from so few draws that many of its zeros are false, or if one of
        `motifs` has a colour that the graph lacks.

    Notes
    -----
    Formulas count undirected classes up to k=5, and directed or coloured ones at k=3. A few
    `motifs` are searched for where that is cheaper, as by `find`. Otherwise
    time is linear in the subgraphs or the draws. Memory is linear in vertices × classes. An
    estimate for one vertex rests on the draws that contain it, so a large graph needs many.

    Examples
    --------
    >>> ks.participation(ig.Graph.Star(4), 3, motifs=["path", "triangle"]).counts.tolist()
    [[3.0, 0.0], [2.0, 0.0], [2.0, 0.0], [2.0, 0.0]]
    """
    k, asked = as_k(k), as_method(method)
    stop = StoppingRule(None if samples is None else as_draws(samples))
    if asked.name == "population":
        raise wrong_value(
            "method",
            "cannot be the population method here, since its particles say little of one vertex",
            Message("use ", Setting("method", "auto", "tree")),
        )
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = backend_for(graph, directed)
        options = LabelOptions(directed, vertex_color, edge_color, graph)
        prepared = prepare(backend, k, options, run.threads)
        family = prepared.family
        columns = None if motifs is None else resolve_all("motifs", motifs, family)
        warn_of_lack(columns or (), family, "motifs")
        require_room(prepared, len(columns or ()))
        tally = VertexTally(prepared, None if columns is None else family.forms(columns))
        patterns = None if tally.wanted is None else family.matrices(tally.wanted)
        chosen = plan(prepared, Query("vertices", asked, stop, patterns), run)
        estimator = chosen.feed(tally, run)
    with run.finishing(FEWER_CLASSES, len(tally.classes)):
        return as_participation(backend, tally, columns, chosen.method, estimator)
