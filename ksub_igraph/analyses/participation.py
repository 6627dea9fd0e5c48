"""How many subgraphs of each class contain each vertex."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..arguments import as_k, wrong_value
from ..arrays import Patterns
from ..backends.registry import backend_for
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..estimators.estimator import Estimator, Exact
from ..estimators.size_estimate import SizeEstimate
from ..estimators.stopping import StoppingRule, as_draws
from ..estimators.tallying import add_drawn_vertices
from ..exact.enumeration import add_enumerated_vertices
from ..exact.formulas.rooted.class_counts import (
    add_counted_vertices,
    can_count_vertices,
    formula_memory,
    has_vertex_formulas,
)
from ..exact.listings import Searches, add_searched_vertices
from ..graph.prepared import LabelOptions, prepare
from ..limits import require_memory
from ..messages import Argument, Message, Setting
from ..motifs.keys import Key, resolve_all
from ..results.class_table import FEWER_CLASSES
from ..results.participation import Participation, as_participation
from ..samplers.methods import Method, as_method
from ..tallies.by_vertex import VertexTally, require_room
from .counting import FOR_A_PRELIMINARY, FOR_A_RESULT, Workload, choose_method, plan_draws
from .searching import plan_searches, searches_to_list
from .typed_cost import formulas_for, plain_work

if TYPE_CHECKING:
    pass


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
        If any class is estimated from so few draws that many of its zeros are false.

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
    k, asked, draws = as_k(k), as_method(method), as_draws(samples)
    if asked.name == "population":
        raise wrong_value(
            "method",
            "cannot be the population method here, since its particles say little of one vertex",
            Message("use ", Setting("method", "auto", "tree")),
        )
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = backend_for(graph, directed)
        labelled = prepare(backend, k, LabelOptions(directed, vertex_color, edge_color))
        columns = None if motifs is None else resolve_all("motifs", motifs, labelled.family)
        require_room(labelled, len(columns or ()))
        workload = Workload.of(labelled, run.threads)
        hits = VertexTally(labelled, None if columns is None else labelled.family.forms(columns))
        searches = _searches_if_cheaper(asked, workload, hits.wanted)
        chosen = Method("exact") if searches else _choose_method(asked, workload)
        if chosen.name == "exact":
            estimator = _count_exactly(hits, workload.size, searches, run)
        else:
            plan = plan_draws(backend, workload, chosen, StoppingRule(draws), run)
            add_drawn_vertices(hits, plan.source, draws, run)
            estimator = plan.estimator(hits.classes.tally(), draws)
    with run.finishing(FEWER_CLASSES, len(hits.classes)):
        return as_participation(backend, hits, columns, chosen.name, estimator)


def _searches_if_cheaper(
    asked: Method, workload: Workload, forms: Patterns | None
) -> Searches | None:
    """Than every other exact way, and for ``"auto"`` than its budget."""
    graph = workload.graph
    if forms is None or not len(forms) or asked.name not in ("auto", "exact"):
        return None
    budget = FOR_A_RESULT.formula_work if asked.name == "auto" else math.inf
    if has_vertex_formulas(graph) if asked.name == "auto" else can_count_vertices(graph):
        formulas = formulas_for(graph)
        return formulas and plan_searches(graph, forms, min(formulas.work, budget))
    return searches_to_list(graph, forms, workload.size, budget)


def _choose_method(asked: Method, workload: Workload) -> Method:
    if workload.size.is_empty:
        return Method("exact")
    if asked.name != "auto":
        return asked
    if not has_vertex_formulas(workload.graph):
        return Method("exact" if workload.enumeration_is_cheap() else "tree")
    # With directions or colours each triangle is classified, which costs ten times a total.
    budget = FOR_A_RESULT if workload.graph.family.plain else FOR_A_PRELIMINARY
    chosen = choose_method(asked, workload, budget)
    is_short = chosen.name == "exact" and not can_count_vertices(workload.graph)
    if is_short and not workload.enumeration_is_cheap():
        # An estimate in its place would make a seed's result depend on the machine.
        advice = Message("use ", Setting("method", "tree"), " or a smaller ", Argument("k"))
        require_memory(formula_memory(workload.graph), "the exact counts", advice, "method")
    return chosen


def _count_exactly(
    hits: VertexTally, size: SizeEstimate, searches: Searches | None, run: Run
) -> Estimator:
    if searches:
        add_searched_vertices(hits, searches, run)
    elif can_count_vertices(hits.graph):
        add_counted_vertices(hits, plain_work(hits.graph.unlabelled()), run)
    else:
        add_enumerated_vertices(hits, size.enumeration(), run)
    return Exact(0)
