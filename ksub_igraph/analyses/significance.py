"""Which classes a graph has more of, or fewer of, than chance would give it."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..arguments import as_choice, as_count, as_k, wrong_type
from ..backends.protocol import GraphBackend
from ..backends.registry import backend_for
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..estimators.stopping import StoppingRule, as_draws
from ..graph.prepared import LabelOptions, PreparedGraph, prepare
from ..motifs.family import MotifFamily
from ..motifs.keys import Key, resolve_all
from ..motifs.lacking_colors import warn_of_lack
from ..motifs.motif import Motif
from ..nulls.comparison import Comparison
from ..nulls.counting import add_nulls, warn_if_stuck
from ..nulls.models import NULL_MODEL_CHOICES, NULL_MODELS, choose_null_model
from ..nulls.null_graph import NullModel
from ..nulls.power import warn_of_too_few_nulls
from ..nulls.statistics import ALTERNATIVES
from ..nulls.user_model import UserModel
from ..planning.planner import plan_with_nulls
from ..planning.query import Query
from ..results.class_table import FEWER_CLASSES
from ..results.significance import Significance, as_significance, has_discovery
from ..samplers.methods import as_method, require_reach

_DEFAULT_DRAWS = 100_000  # a tenth of a census's, since there are a thousand graphs to count


def significance(
    graph: Any,
    k: int,
    *,
    nulls: int = 1000,
    null_model: Any = "auto",
    alternative: str = "greater",
    groups: Mapping[str, Key | Iterable[Key]] | None = None,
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
) -> Significance:
    """Compare each class's count with its counts in random graphs.

    Parameters
    ----------
    graph, k, method
        As in `census`. The graph and the nulls are all counted in the same way, so that sampling
        noise is part of the null distribution.
    nulls : int
        How many random graphs, 2 or more.
    null_model : str or callable
        What the random graphs keep:

        ``"auto"``
            As ``"bipartite"`` if the graph declares two sides (igraph's ``type``, NetworkX's
            ``bipartite``) and every edge crosses, and otherwise as ``"degrees"``.
        ``"degrees"``
            Each vertex's degree, in and out where classes are directed. Vertex colours stay in
            place, and an edge keeps its colour as it moves.
        ``"mutual"``
            Those, and each vertex's number of mutual pairs.
        ``"bipartite"``
            The degrees and the sides.
        ``"colored-degrees"``
            Each vertex's number of edges, in and out, of each edge colour to each vertex colour.
        ``"shuffle-edge-colors"``, ``"shuffle-vertex-colors"``
            The structure, and how often each colour occurs.

        A callable takes a copy of the graph and a `numpy.random.Generator`, and returns a graph.
        Attributes are read from that graph, and sequences apply to it as they stand. So does a
        dict, in the order of the graph, unless it names every vertex or edge of the null.
    alternative : {"greater", "less", "two-sided"}
        Whether to test for classes in excess, in short supply (anti-motifs), or either.
    groups : dict, optional
        From a name to a list of keys. The sum of those classes is tested as one.
    samples : int, optional
        The draws or particles on each graph, where counts are not exact. The default is 100,000.
    directed, vertex_color, edge_color, rng, threads, executor, progress, max_seconds
        As in `sample`.

    Returns
    -------
    Significance

    Warns
    -----
    AccuracyWarning
        If ``"auto"`` meets a bipartite graph that does not declare its sides; if the nulls hardly
        differ from the graph; if no row has q < 0.05, and the nulls are too few for one alone to
        reach it; if a key in `groups` has a colour that the graph lacks; and as in `census`.

    Notes
    -----
    Each null costs one census, and 20 attempted swaps an edge, or up to 32 times that where most
    are refused.

    Examples
    --------
    >>> karate = ig.Graph.Famous("Zachary")
    >>> paths = ks.significance(karate, 4, alternative="less", rng=1)["path"]
    >>> paths.count, paths.q_value < 0.05
    (681, True)
    """
    k, asked, nulls = as_k(k), as_method(method), as_count("nulls", nulls, 2)
    require_reach(asked.name, k, classes=True)
    alternative = as_choice("alternative", alternative, ALTERNATIVES)
    stop = StoppingRule(as_draws(samples, _DEFAULT_DRAWS))
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = backend_for(graph, directed)
        options = LabelOptions(directed, vertex_color, edge_color, graph).settled(backend)
        prepared = prepare(backend, k, options, run.threads)
        sums = _as_groups(groups, prepared.family)
        model_name, model = _as_null_model(null_model, graph, backend, prepared, options)
        own_model = None if callable(null_model) else model  # a user's is called once a null
        chosen = plan_with_nulls(prepared, own_model, Query("classes", asked, stop), run, nulls)
        with run.unseen():
            observed = chosen.classes_of(prepared, run)
        comparison = Comparison(prepared.family, observed, list(sums.values()), nulls)
        slots = len(prepared.index.neighbors)
        moved = add_nulls(comparison, model, chosen.classes_of, nulls, slots, run)
    method = chosen.method if asked.name == "auto" else asked.name
    with run.finishing(FEWER_CLASSES):
        result = as_significance(
            comparison, sums, method=method, null_model=model_name, alternative=alternative
        )
    observed.estimator.warn_if_unreliable()
    if len(result):
        warn_if_stuck(model_name, prepared.family, moved)
    if not has_discovery(result):
        warn_of_too_few_nulls(comparison, alternative, nulls_differ=moved > 0)
    return result


def _as_groups(groups: Any, family: MotifFamily) -> dict[str, list[Motif]]:
    if groups is None:
        return {}
    if not isinstance(groups, Mapping) or not all(isinstance(name, str) for name in groups):
        example = '{"dense": ["diamond", "clique"]}'
        raise wrong_type("groups", f"must map names to lists of keys, as in {example}")
    resolved = {name: resolve_all("groups", keys, family) for name, keys in groups.items()}
    for name, motifs in resolved.items():
        warn_of_lack(motifs, family, "groups", f" in the group {name!r}")
    return resolved


def _as_null_model(
    asked: Any, graph: Any, backend: GraphBackend, prepared: PreparedGraph, options: LabelOptions
) -> tuple[str, NullModel]:
    if callable(asked):
        return "custom", UserModel(asked, graph, backend, prepared.family, options)
    name = as_choice("null_model", asked, NULL_MODEL_CHOICES)
    if name == "auto":
        name = choose_null_model(prepared, backend)
    return name, NULL_MODELS[name](prepared, backend)
