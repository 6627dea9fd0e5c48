"""How many subgraphs of each class contain each vertex."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from ..arguments import as_k, wrong_value
from ..arrays import Flags, Floats, Patterns
from ..backends.names import VertexNames
from ..backends.protocol import GraphBackend
from ..backends.registry import backend_for
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed, reporting
from ..display.notebook import html_table
from ..display.plain_text import format_count, format_estimate, rows_to_show, text_table
from ..errors import warn_accuracy
from ..estimators.estimator import Estimator, Exact
from ..estimators.size_estimate import SizeEstimate
from ..estimators.stopping import StoppingRule, as_draws
from ..estimators.tallying import add_drawn_vertices
from ..exact.enumeration import add_enumerated_vertices
from ..exact.formulas import formulas_for
from ..exact.listings import Searches, add_searched_vertices
from ..exact.rooted.class_counts import (
    add_counted_vertices,
    can_count_vertices,
    formula_memory,
    has_vertex_formulas,
)
from ..extras import require_extra
from ..limits import require_memory
from ..messages import Argument, Message, Phrase, Setting
from ..motifs.family import MotifFamily, trees_of
from ..motifs.keys import Key, resolve, resolve_all
from ..motifs.labelled import LabelOptions, label_graph
from ..motifs.motif import Motif, caption_of, svgs_of
from ..motifs.sketch import MotifKeyError
from ..motifs.vertex_tally import VertexTally, require_room
from ..results import Result
from ..samplers.methods import Method, as_method
from ..storage import Fields
from .class_table import FEWER_CLASSES
from .counting import FOR_A_PRELIMINARY, FOR_A_RESULT, Workload, choose_method, plan_draws
from .searching import plan_searches, searches_to_list

if TYPE_CHECKING:
    import pandas as pd

_FEW_HITS = 5
_MISSED_PER_SINGLE_HIT = 2  # about the most that real networks show
_MOST_MISSED = 0.1  # for each vertex that was hit
_LARGEST_WHOLE_FLOAT = 2**53
_CLASSES_NAMED = 5
_DRAW_MORE = Message(
    "see ",
    Phrase.STANDARD_ERRORS,
    ", and pass more ",
    Argument("samples"),
    " or ",
    Setting("method", "exact"),
)


@dataclass(frozen=True, eq=False, repr=False)
class Participation(Result):
    """For each vertex and class, the subgraphs of that class that contain the vertex.

    ``result[key]`` is one class's column, by any key that a `Census` takes.

    Attributes
    ----------
    counts : ndarray of shape (vertices, classes)
        Floats, read-only. Each column sums to k times its class's count.
    errors : ndarray of shape (vertices, classes)
        Standard errors, all 0 if `exact`. An entry that no draw hit has the error of one hit.
    motifs : tuple of Motif
        The columns: those asked for, or else the classes found, most frequent first.
    method, exact
        What ran.

    Examples
    --------
    >>> graph = ig.Graph.Famous("Zachary")
    >>> graph.vs["triangles"] = ks.participation(graph, 3)["triangle"]
    >>> float(graph.vs[0]["triangles"])
    18.0
    """

    counts: Floats
    errors: Floats
    motifs: tuple[Motif, ...]
    method: str
    exact: bool
    _family: MotifFamily = field(kw_only=True)
    _all_classes: bool = field(kw_only=True)
    _names: VertexNames = field(kw_only=True)

    def __getitem__(self, key: Key) -> Floats:
        motif = resolve(key, self._family)
        if motif in self.motifs:
            return self.counts[:, self.motifs.index(motif)].copy()
        if not self._all_classes:
            advice = Message("add it to ", Setting("motifs"))
            raise MotifKeyError(f"{motif} was not counted", advice=advice)
        if not self.exact and self._family.form(motif) is not None:
            warn_accuracy(f"no draw hit {motif}, so its zeros may be false", _DRAW_MORE)
        return np.zeros(len(self.counts))

    def __contains__(self, key: Key) -> bool:
        return resolve(key, self._family) in self.motifs

    def __iter__(self) -> Iterator[Motif]:
        return iter(self.motifs)

    def to_dataframe(self, *, names: bool | None = None) -> "pd.DataFrame":
        """`counts` as a pandas table, with a row for each vertex and a column for each motif.

        Parameters
        ----------
        names : bool, optional
            True gives the vertices by their names, and False by their ids. The default is ids,
            with a warning if the names are other numbers.
        """
        pandas = require_extra("pandas", "pandas")
        table = pandas.DataFrame(self.counts.copy(), columns=[motif.name for motif in self.motifs])
        if self._names.are_wanted(names):
            table.index = pandas.Index(list(map(self._names.of, table.index)), tupleize_cols=False)
        return table.rename_axis("vertex")

    def __repr__(self) -> str:
        return text_table(*self._summary())

    def _repr_html_(self) -> str:
        title, header, rows, more = self._summary()
        drawings = svgs_of(self.motifs[: len(rows)])
        rows = [[drawing, *row] for drawing, row in zip(drawings, rows, strict=True)]
        return html_table(title, ["", *header], rows, more)

    def _summary(self) -> tuple[str, list[str], list[list[str]], int]:
        shown = rows_to_show(len(self.motifs)) if len(self.counts) else 0
        rows = []
        for column, motif in enumerate(self.motifs[:shown]):
            counts = self.counts[:, column]
            leader = int(counts.argmax())
            most = format_cell(self, leader, column)
            vertices = f"{np.count_nonzero(counts):,}"
            rows.append([caption_of(motif), vertices, most, str(self._names.of(leader))])
        header = ["motif", "vertices", "most", "at vertex"]
        return title_of(self), header, rows, len(self.motifs) - len(rows)

    def _to_fields(self) -> Fields:
        return {
            "counts": self.counts,
            "errors": self.errors,
            "motifs": self.motifs,
            "method": self.method,
            "family": self._family.to_fields(),
            "all_classes": self._all_classes,
            "names": self._names.to_plain(),
        }

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(
            {name: fields[name] for name in ("counts", "errors", "motifs", "method")},
            exact=fields["method"] == "exact",
            _family=MotifFamily(**fields["family"]),
            _all_classes=fields["all_classes"],
            _names=VertexNames(*fields["names"]),
        )


def format_cell(result: Participation, vertex: int, column: int) -> str:
    count = result.counts[vertex, column]
    if result.exact:
        return format_count(int(count))
    return format_estimate(count, 2 * result.errors[vertex, column])


def title_of(result: Participation) -> str:
    return f"{len(result.counts):,} vertices in {result._family} classes ({result.method})"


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
        labelled = label_graph(backend, k, LabelOptions(directed, vertex_color, edge_color))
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
        return _as_participation(backend, hits, columns, chosen.name, estimator)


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
        add_counted_vertices(hits, run)
    else:
        add_enumerated_vertices(hits, size.enumeration(), run)
    return Exact(0)


def _as_participation(
    backend: GraphBackend,
    hits: VertexTally,
    columns: list[Motif] | None,
    method: str,
    estimator: Estimator,
) -> Participation:
    family, forms = hits.graph.family, hits.classes.tally().forms
    if columns is None:
        trees = family.spanning_trees(forms)
        counts = estimator.counts(hits.by_vertex.sum(axis=1), trees)
        order = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
        motifs = [family.motif(form) for form in reporting(forms[order])]
        by_vertex, trees = hits.by_vertex[order], trees[order]
        is_possible = np.ones(len(motifs), bool)
    else:
        motifs, by_vertex = columns, np.zeros((len(columns), hits.graph.index.vertex_count))
        is_possible = np.array([family.form(motif) is not None for motif in motifs], bool)
        by_vertex[is_possible] = hits.by_vertex
        trees = np.array([trees_of(motif) for motif in motifs])
    if method == "exact" and by_vertex.max(initial=0) > _LARGEST_WHOLE_FLOAT:
        warn_accuracy(
            "the counts are floats, so those above 2⁵³ are rounded", "orbits has integers up to 2⁶³"
        )
    if estimator.warning:
        estimator.warn_if_unreliable()
    elif estimator.draws:
        fewest_hits_first = np.argsort(by_vertex.sum(axis=1), kind="stable")
        is_thin = _rest_on_few_hits(by_vertex) & is_possible
        thin = [motifs[at] for at in fewest_hits_first[is_thin[fewest_hits_first]]]
        _warn_of_false_zeros(thin, len(motifs), estimator.draws)
    return Participation(
        counts=estimator.counts(by_vertex.T, trees),
        errors=estimator.errors(by_vertex.T, trees),
        motifs=tuple(motifs),
        method=method,
        exact=method == "exact",
        _family=family,
        _all_classes=columns is None,
        _names=VertexNames.read(backend),
    )


def _rest_on_few_hits(hits: Floats) -> Flags:
    """For each class. Where many vertices were hit just once, many like them were missed."""
    seen, hit_once = np.count_nonzero(hits, axis=1), np.count_nonzero(hits == 1, axis=1)
    mostly_few = 2 * np.count_nonzero(hits >= _FEW_HITS, axis=1) <= seen
    missed = np.minimum(_MISSED_PER_SINGLE_HIT * hit_once, hits.shape[1] - seen)
    return np.asarray(mostly_few | (missed > _MOST_MISSED * seen))


def _warn_of_false_zeros(thin: list[Motif], class_count: int, draws: int) -> None:
    if not thin:
        return
    shown = rows_to_show(len(thin), _CLASSES_NAMED)
    named = ", ".join(map(caption_of, thin[:shown]))
    if len(thin) > shown:
        named += f" and {len(thin) - shown:,} more of the {class_count:,} classes"
    warn_accuracy(
        f"for {named}, many entries rest on fewer than {_FEW_HITS} of the {draws:,} draws, "
        "so many zeros are false",
        _DRAW_MORE,
        argument="samples",
    )
