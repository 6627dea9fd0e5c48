"""How many subgraphs of each class contain each vertex."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.random import Generator
from scipy import sparse

from ..arguments import as_count, as_k
from ..arrays import Floats, Ids, Patterns
from ..backends.registry import as_backend
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed, split
from ..errors import warn_accuracy
from ..limits import require_memory
from ..messages import Argument, Message, Phrase, Setting
from ..results import Result, html_table, require_extra, text_table
from ..samplers.enumeration import Extent, walk
from ..samplers.methods import as_method
from .counting import DEFAULT_DRAWS, Goal, enumeration_is_cheap, is_exact, plan_sampling
from .drawing import motif_svgs
from .estimates import Estimator, Exact
from .formulas import triples_by_vertex
from .keys import Key, MotifKeyError, resolve, resolve_all
from .kind import Kind, trees_of
from .labelled import KindOptions, LabelledGraph, label_graph
from .motif import Motif
from .table import ROWS_SHOWN, format_count
from .tally import Classes, Tally, forms_of

if TYPE_CHECKING:
    import pandas as pd

Blocks = Callable[[Any, Generator], Iterator[tuple[Any, ...]]]

_FEW_HITS = 5
_PENDING_CELLS = 2**21
_BYTES_PER_CELL = 32  # the counts, the errors, and working space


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
    _kind: Kind = field(kw_only=True)
    _all_classes: bool = field(kw_only=True)

    def __getitem__(self, key: Key) -> Floats:
        motif = resolve(key, self._kind)
        if motif in self.motifs:
            return self.counts[:, self.motifs.index(motif)].copy()
        if self._all_classes:
            return np.zeros(len(self.counts))
        raise MotifKeyError(
            f"{motif} was not counted", advice=Message("add it to ", Setting("motifs"))
        )

    def __contains__(self, key: Key) -> bool:
        return resolve(key, self._kind) in self.motifs

    def __iter__(self) -> Iterator[Motif]:
        return iter(self.motifs)

    def to_dataframe(self) -> "pd.DataFrame":
        """`counts` as a pandas table, with a row for each vertex id and the motifs' names."""
        names = [motif.name for motif in self.motifs]
        table = require_extra("pandas", "pandas").DataFrame(self.counts.copy(), columns=names)
        return table.rename_axis("vertex")

    def __repr__(self) -> str:
        return text_table(*self._summary())

    def _repr_html_(self) -> str:
        title, header, rows, more = self._summary()
        drawings = motif_svgs(self.motifs[: len(rows)])
        rows = [[drawing, *row] for drawing, row in zip(drawings, rows, strict=True)]
        return html_table(title, ["", *header], rows, more)

    def _summary(self) -> tuple[str, list[str], list[list[str]], int]:
        title = f"{len(self.counts):,} vertices in {self._kind} classes ({self.method})"
        rows = [
            [
                str(motif),
                f"{np.count_nonzero(column):,}",
                format_count(int(column.max()) if self.exact else column.max()),
                str(column.argmax()),
            ]
            for motif, column in zip(self.motifs[:ROWS_SHOWN], self.counts.T, strict=False)
            if len(column)
        ]
        return title, ["motif", "vertices", "most", "at vertex"], rows, len(self.motifs) - len(rows)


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
        The columns. The default is every class found.
    directed, vertex_color, edge_color, rng, threads, executor, progress, max_seconds
        As in `sample`.

    Returns
    -------
    Participation

    Warns
    -----
    AccuracyWarning
        If most entries are estimated from only a few draws.

    Notes
    -----
    Time is linear in the subgraphs or the draws, and memory in vertices × classes. An estimate
    for one vertex rests on the draws that contain it, so a large graph needs many.

    Examples
    --------
    >>> ks.participation(ig.Graph.Star(4), 3, motifs=["path", "triangle"]).counts.tolist()
    [[3.0, 0.0], [2.0, 0.0], [2.0, 0.0], [2.0, 0.0]]
    """
    k, chosen = as_k(k), as_method(method)
    draws = as_count("samples", DEFAULT_DRAWS if samples is None else samples, 1)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = as_backend(graph)
        labelled = label_graph(backend, k, KindOptions(directed, vertex_color, edge_color))
        columns = None if motifs is None else resolve_all("motifs", motifs, labelled.kind)
        hits = _VertexHits(labelled, columns)
        extent = Extent(labelled.index, k, run.threads)
        if k == 3 and labelled.kind.plain and is_exact(chosen, labelled, extent):
            hits.add(*triples_by_vertex(labelled.index, run))
            return hits.result("exact", lambda tally: Exact(tally.hits))
        if (
            chosen.name == "exact"
            or extent.is_empty
            or (chosen.name == "auto" and enumeration_is_cheap(labelled.kind, extent, 1))
        ):
            blocks = partial(_walk_share, labelled)
            hits.gather(blocks, extent.shares(), extent.stage_options(), run)
            return hits.result("exact", lambda tally: Exact(tally.hits))
        name, _, source, estimator = plan_sampling(
            backend, labelled, extent, chosen, Goal(draws), run
        )
        options = {
            "total": source.work_for(draws),
            "advice": source.advice,
            "shown": (draws, "draws"),
        }
        hits.gather(source.blocks, split(draws, source.batch_size(draws)), options, run)
        return hits.result(name, lambda tally: estimator(tally, draws))


def _walk_share(
    graph: LabelledGraph, share: tuple[int, int], _: Generator
) -> Iterator[tuple[Any, ...]]:
    return walk(graph.index, graph.kind.k, *share)


class _VertexHits:
    """Hits by class and vertex. Classes that were asked for take the first numbers."""

    def __init__(self, graph: LabelledGraph, columns: list[Motif] | None) -> None:
        self._graph, self._columns = graph, columns
        self._wanted = None if columns is None else forms_of(graph.kind, columns)
        self._classes = _starting_with(graph.kind, self._wanted)
        self._hits = np.zeros((0, graph.index.vertex_count))
        _require_room(graph, len(columns or ()))

    def gather(
        self, blocks: Blocks, tasks: Iterable[Any], options: dict[str, Any], run: Run
    ) -> None:
        with run.stage(partial(_hits_in, self._graph, self._wanted, blocks), **options) as stage:
            for tally, hits in stage.map(tasks):
                self.add(tally, hits)

    def add(self, tally: Tally, hits: Any) -> None:
        """Merge some classes, and their hits as a sparse classes × vertices matrix."""
        numbers = self._classes.add(tally)[hits.row]
        count = len(self._classes if self._wanted is None else self._wanted)
        if count > len(self._hits):
            _require_room(self._graph, count)
            self._hits = np.pad(self._hits, ((0, count - len(self._hits)), (0, 0)))
        kept = numbers < count
        self._hits[numbers[kept], hits.col[kept]] += hits.data[kept]

    def result(self, method: str, estimator_for: Callable[[Tally], Estimator]) -> Participation:
        kind, tally = self._graph.kind, self._classes.tally()
        motifs, estimator = self._columns, estimator_for(tally)
        if motifs is None:
            counts = estimator.counts(tally.hits, kind.spanning_trees(tally.forms))
            order = np.argsort(-counts, kind="stable")
            motifs, hits = [kind.motif(form) for form in tally.forms[order]], self._hits[order]
        else:
            hits = np.zeros((len(motifs), self._graph.index.vertex_count))
            hits[[kind.form(motif) is not None for motif in motifs]] = self._hits
        if estimator.warning:
            estimator.warn_if_unreliable()
        elif estimator.draws and 2 * np.count_nonzero(hits >= _FEW_HITS) <= np.count_nonzero(hits):
            warn_accuracy(
                f"most entries rest on fewer than {_FEW_HITS} of the {estimator.draws:,} draws, "
                "so many zeros are false",
                Message(
                    "see ",
                    Phrase.STANDARD_ERRORS,
                    ", and pass more ",
                    Argument("samples"),
                    " or ",
                    Setting("method", "exact"),
                ),
                argument="samples",
            )
        trees = np.array([trees_of(motif) for motif in motifs])
        return Participation(
            estimator.counts(hits.T, trees),
            estimator.errors(hits.T, trees),
            tuple(motifs),
            method,
            method == "exact",
            _kind=kind,
            _all_classes=self._columns is None,
        )


def _hits_in(
    graph: LabelledGraph, wanted: Patterns | None, blocks: Blocks, task: Any, rng: Generator
) -> tuple[Tally, Any]:
    """One batch's classes, and its hits as a sparse classes × vertices matrix."""
    classes = _starting_with(graph.kind, wanted)
    hits = sparse.csr_matrix((0, graph.index.vertex_count))
    pending: list[tuple[Ids, Ids]] = []

    def flush() -> Any:
        numbers, rows = map(np.concatenate, zip(*pending, strict=True))
        pending.clear()
        count = len(classes if wanted is None else wanted)
        _require_room(graph, count)
        cells = (numbers[:, None].astype(np.int64) * hits.shape[1] + rows)[numbers < count].ravel()
        hits.resize(count, hits.shape[1])
        return hits + _count_cells(cells, hits.shape)

    for rows, bits, *_ in blocks(task, rng):
        if sum(rows.size for _, rows in pending) > _PENDING_CELLS:
            hits = flush()
        pending.append((classes.classify(graph.patterns(rows, bits), rows), rows))
    return classes.tally(), flush().tocoo()


def _count_cells(cells: Any, shape: tuple[int, int]) -> Any:
    if shape[0] * shape[1] <= 8 * len(cells):
        return sparse.csr_matrix(np.bincount(cells, minlength=shape[0] * shape[1]).reshape(shape))
    cells, counts = np.unique(cells, return_counts=True)
    return sparse.csr_matrix((counts, np.divmod(cells, shape[1])), shape)


def _starting_with(kind: Kind, forms: Patterns | None) -> Classes:
    classes = Classes(kind)
    if forms is not None:
        classes.number(forms)
    return classes


def _require_room(graph: LabelledGraph, classes: int) -> None:
    require_memory(
        _BYTES_PER_CELL * classes * graph.index.vertex_count,
        f"{graph.index.vertex_count:,} vertices × {classes:,} classes",
        Message("pick fewer columns with ", Setting("motifs")),
        "motifs",
    )
