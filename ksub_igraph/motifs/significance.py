"""Which classes a graph has more of than chance would give it."""

import math
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.random import Generator

from ..arguments import as_count, as_k
from ..arrays import Floats, Patterns
from ..backends.indexed import IndexedBackend
from ..backends.registry import as_backend
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed, report, split
from ..errors import BadValueError, warn_accuracy
from ..limits import require_memory
from ..messages import Message, Setting
from ..samplers.enumeration import Extent
from ..samplers.methods import Method, as_method
from ..samplers.states import SeveralComponentsError
from .counting import Counted, Goal, count_classes, count_exactly, is_exact
from .kind import Kind
from .labelled import KindOptions, LabelledGraph, label_graph
from .motif import Motif
from .nulls import NullModel, as_null_model
from .table import ClassTable, format_count
from .tally import Classes

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DEFAULT_DRAWS = 100_000
_EFFORT = 0.1  # of a census's, since there are many graphs to count
_LEVEL = 0.05
_SETTLING_NULLS = 8
_BYTES_PER_CLASS = 200  # besides its form
_NULLS_A_BATCH, _SLOTS_A_BATCH = 8, 2**14


@dataclass(frozen=True)
class SignificanceRow:
    """One class, in the graph and in the null graphs."""

    motif: Motif
    count: float
    null_mean: float
    null_std: float
    z: float
    p_value: float
    q_value: float
    profile: float


@dataclass(frozen=True, eq=False, repr=False)
class Significance(ClassTable[SignificanceRow]):
    """Each class's count against its counts in random graphs. Rows are looked up as in `Census`.

    Attributes
    ----------
    rows : tuple
        The classes found in the graph or in any null, by falling z. Each has ``motif``,
        ``count``, ``null_mean``, ``null_std`` and these:

        ``z``
            The excess over the null mean, in standard deviations. For an estimated count its own
            standard error is added in. With no variance at all, z is infinite, or NaN if there
            is no excess either.
        ``p_value``
            One-sided: (1 + the nulls with at least this count) / (1 + nulls).
        ``q_value``
            That, adjusted for false discovery over all the rows, by Benjamini and Hochberg's rule.
        ``profile``
            z over the length of the vector of finite z, and NaN where z is not finite.
    k, method, exact, nulls
        What ran, on the graph and on each null alike.

    Examples
    --------
    >>> triangles = ig.Graph.Full(3) * 4
    >>> result = ks.significance(triangles, 3, rng=1)
    >>> result["triangle"].z > 0 > result["path"].z
    True
    """

    method: str
    exact: bool
    nulls: int
    _counts: tuple[float, ...] = field(kw_only=True)
    _statistics: Floats = field(kw_only=True)  # the other columns of the rows

    _row_type = SignificanceRow

    def plot(self, ax: "Axes | None" = None, *, top: int = 20) -> "Axes":
        """Draw the `top` classes by |z|, each beside the nulls. It needs the ``plot`` extra."""
        from .plots import plot_significance

        distance = np.nan_to_num(np.abs(self._statistics[:, 2]), nan=-1)
        chosen = np.sort(np.argsort(-distance, kind="stable")[: as_count("top", top, 1)])
        rows = [self._rows(at, at + 1)[0] for at in chosen]
        return plot_significance(rows, len(self), self._title(), ax)

    def _rows(self, start: int, stop: int) -> list[SignificanceRow]:
        columns = (self._forms, self._counts, self._statistics)
        return [
            SignificanceRow(self._kind.motif(form), count, *statistics.tolist())
            for form, count, statistics in zip(*(c[start:stop] for c in columns), strict=True)
        ]

    def _unseen_row(self, motif: Motif) -> SignificanceRow:
        return SignificanceRow(motif, 0, 0.0, 0.0, math.nan, 1.0, 1.0, math.nan)

    def _title(self) -> str:
        return f"{self._kind} classes against {self.nulls:,} null graphs ({self.method})"

    def _header(self) -> list[str]:
        return ["count", "null mean", "null std", "z", "p", "q", "profile"]

    def _cells(self, row: SignificanceRow) -> list[str]:
        return [
            *map(format_count, (row.count, row.null_mean, row.null_std)),
            f"{row.z:.2f}",
            f"{row.p_value:.3g}",
            f"{row.q_value:.3g}",
            f"{row.profile:.3f}",
        ]


def significance(
    graph: Any,
    k: int,
    *,
    nulls: int = 1000,
    null_model: Any = "degrees",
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
    null_model : {"degrees", "mutual"} or callable
        ``"degrees"`` swaps edges and keeps each vertex's degree, in and out where classes are
        directed. ``"mutual"`` also keeps each vertex's number of mutual pairs. In both, vertex
        colours stay in place and an edge keeps its colour as it moves.

        A callable takes a copy of the graph and a `numpy.random.Generator`, and returns a graph.
        Colours given by name are read from that graph, and sequences apply to it as they stand.
    samples : int, optional
        The draws on each graph, where counts are not exact. The default is 100,000.
    directed, vertex_color, edge_color, rng, threads, executor, progress, max_seconds
        As in `sample`.

    Returns
    -------
    Significance

    Warns
    -----
    AccuracyWarning
        If no class has q < 0.05, and the nulls are too few for one alone to reach it; and as
        in `census`.

    Notes
    -----
    Each null costs 20 attempted swaps an edge, and one census.

    Examples
    --------
    >>> squares = ks.significance(ig.Graph.Lattice([10, 10]), 4, rng=1)["cycle"]
    >>> squares.count, squares.q_value < 0.05
    (100, True)
    """
    k, chosen, nulls = as_k(k), as_method(method), as_count("nulls", nulls, 2)
    goal = Goal(as_count("samples", _DEFAULT_DRAWS if samples is None else samples, 1))
    options = KindOptions(directed, vertex_color, edge_color)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        labelled = label_graph(as_backend(graph), k, options)
        model = as_null_model(null_model, graph, labelled, options)
        if chosen.name == "auto":
            exact = is_exact(chosen, labelled, Extent(labelled.index, k), _EFFORT)
            chosen = Method("exact" if exact else "tree")
        with run.unseen():
            comparison = _Comparison(labelled.kind, _count(labelled, chosen, goal, run), nulls)
        job = partial(_count_nulls, model, chosen, goal)
        small = chosen.name == "exact" and len(labelled.index.neighbors) < _SLOTS_A_BATCH
        advice = "ask for fewer nulls, fewer samples or a smaller k"
        with run.stage(job, total=nulls, advice=advice, shown=(nulls, "nulls")) as stage:
            stage.meter.unreported = stage.width
            for batch in stage.map(split(nulls, _NULLS_A_BATCH if small else 1)):
                for forms, counts in batch:
                    comparison.add(forms, counts)
    return comparison.result(chosen.name)


def _count(graph: LabelledGraph, method: Method, goal: Goal, run: Run) -> Counted:
    if method.name == "exact":
        return count_exactly(graph, Extent(graph.index, graph.kind.k), run, examples=False)
    return count_classes(IndexedBackend(graph.index), graph, method, goal, run)


def _count_nulls(
    model: NullModel, method: Method, goal: Goal, count: int, rng: Generator
) -> list[tuple[Patterns, Floats]]:
    results = []
    for _ in range(count):
        null = model(rng)
        try:
            with Run(rng) as run:
                _, _, tally, estimator = _count(null, method, goal, run)
        except SeveralComponentsError:
            raise BadValueError(
                f"a null graph has fallen into components, which {method.name} cannot cross",
                argument="method",
                advice=Message("use ", Setting("method", "auto", "rss+")),
            ) from None
        counts = estimator.counts(tally.hits, null.kind.spanning_trees(tally.forms))
        results.append((tally.forms, counts.astype(float)))
        report(1)
    return results


class _Comparison:
    """Running statistics of each class over the nulls. A class not yet seen has counted 0."""

    def __init__(self, kind: Kind, observed: Counted, planned: int) -> None:
        self._kind, self._observed, self._nulls, self._planned = kind, observed, 0, planned
        self._classes = Classes(kind)
        tally = observed.tally
        self._classes.number(tally.forms)
        self._counts = observed.estimator.counts(tally.hits, kind.spanning_trees(tally.forms))
        # Rows: the graph's count, the nulls' mean, their squared deviations, those that fell short.
        self._sums = np.zeros((4, len(tally.forms)))
        self._sums[0] = self._counts

    def add(self, forms: Patterns, counts: Floats) -> None:
        numbers = self._classes.number(forms)
        if new := len(self._classes) - self._sums.shape[1]:
            self._require_room(new)
            self._sums = np.hstack([self._sums, np.zeros((4, new))])
        observed, mean, deviations, fell_short = self._sums
        null = np.zeros(len(self._classes))
        null[numbers] = counts
        self._nulls += 1
        step = null - mean  # Welford's update, which keeps a constant's variance at exactly 0
        mean += step / self._nulls
        deviations += step * (null - mean)
        fell_short += null < observed * (1 - 1e-12 * bool(self._observed.estimator.draws))

    def _require_room(self, new: int) -> None:
        """Once the common classes are in, a steady flow of new ones is taken to go on."""
        steady = self._nulls >= _SETTLING_NULLS and new * self._nulls > len(self._classes) / 4
        classes = len(self._classes) + steady * new * (self._planned - self._nulls)
        require_memory(
            classes * (8 * self._kind.width + _BYTES_PER_CLASS),
            f"the {classes:,} classes that the nulls are projected to hold",
            "use a smaller k, fewer colours, fewer nulls or fewer samples",
        )

    def result(self, method: str) -> Significance:
        observed, mean, deviations, fell_short = self._sums
        forms, estimator = self._classes.tally().forms, self._observed.estimator
        hits = np.zeros(len(forms))
        hits[: len(self._counts)] = self._observed.tally.hits
        std = np.sqrt(deviations / (self._nulls - 1))
        noise = estimator.errors(hits, self._kind.spanning_trees(forms))
        with np.errstate(divide="ignore", invalid="ignore"):
            z = (observed - mean) / np.hypot(std, noise)
            finite = np.isfinite(z)
            profile = np.where(finite, z / (np.linalg.norm(z[finite]) or 1), np.nan)
        p_values = (1 + self._nulls - fell_short) / (1 + self._nulls)
        q_values = _benjamini_hochberg(p_values)
        self._warn(q_values)
        order = np.argsort(-z, kind="stable")
        counts = self._counts.tolist() + [0] * (len(forms) - len(self._counts))
        return Significance(
            method,
            method == "exact",
            self._nulls,
            _kind=self._kind,
            _forms=forms[order],
            _counts=tuple(counts[at] for at in order),
            _statistics=np.column_stack([mean, std, z, p_values, q_values, profile])[order],
        )

    def _warn(self, q_values: Floats) -> None:
        self._observed.estimator.warn_if_unreliable()
        needed = round(len(q_values) / _LEVEL)
        if self._nulls < needed and q_values.min() >= _LEVEL:
            warn_accuracy(
                f"{self._nulls:,} nulls are too few for one of {len(q_values):,} classes to reach "
                f"q < {_LEVEL} alone, however extreme it is",
                Message("pass ", Setting("nulls", needed), " or more"),
                argument="nulls",
            )


def _benjamini_hochberg(p_values: Floats) -> Floats:
    """SciPy has this from 1.11 on, and 1.10 is supported."""
    order = np.argsort(p_values)[::-1]
    q_values = np.empty(len(order))
    ranks = np.arange(len(order), 0, -1)
    q_values[order] = np.minimum.accumulate(p_values[order] * len(order) / ranks)
    return q_values
