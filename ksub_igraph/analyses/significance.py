"""Which classes a graph has more of than chance would give it."""

import math
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.random import Generator

from ..arguments import as_count, as_k
from ..arrays import Floats, Patterns
from ..backends.indexed import IndexedBackend
from ..backends.registry import as_backend
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed, report, split
from ..display.plain_text import format_count
from ..errors import BadValueError, warn_accuracy
from ..estimators.estimator import ClassCounts
from ..estimators.size_estimate import SizeEstimate
from ..estimators.stopping import StoppingRule, as_draws
from ..messages import Message, Setting
from ..motifs.labelled import LabelledGraph, LabelOptions, label_graph
from ..motifs.motif import Motif, diagram_of, scheme_for
from ..nulls.comparison import Comparison, Statistics
from ..nulls.models import NullModel, as_null_model
from ..samplers.methods import Method, as_method
from ..samplers.states import SeveralComponentsError
from ..storage import Fields, reduce_part
from .class_table import ClassTable
from .counting import (
    choose_method,
    count_classes,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DEFAULT_DRAWS = 100_000
_EFFORT = 0.1  # of a census's, since there are many graphs to count
_LEVEL = 0.05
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

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce_part(Significance, self)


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
    _parts: ClassVar[dict[str, type]] = {"row": SignificanceRow}

    def plot(self, ax: "Axes | None" = None, *, top: int = 20) -> "Axes":
        """Draw the `top` classes by |z|, each beside the nulls. It needs the ``plot`` extra."""

        from ..display.charts import ComparisonBar, plot_comparisons

        distance = np.nan_to_num(np.abs(Statistics(*self._statistics.T).z), nan=-1)
        farthest = np.argsort(-distance, kind="stable")[: as_count("top", top, 1)]
        rows = [self._rows(at, at + 1)[0] for at in np.sort(farthest)]
        bars = [
            ComparisonBar(
                diagram_of(row.motif), row.count, row.null_mean, row.null_std, row.z, row.q_value
            )
            for row in rows
        ]
        scheme = scheme_for([row.motif for row in rows])
        return plot_comparisons(bars, scheme, len(self), self._title(), ax)

    def _to_fields(self) -> Fields:
        return super()._to_fields() | {
            "method": self.method,
            "nulls": self.nulls,
            "counts": self._counts,
            "statistics": self._statistics,
        }

    def _from_fields(self, fields: Fields) -> None:
        super()._from_fields(fields)
        vars(self).update(
            method=fields["method"],
            exact=fields["method"] == "exact",
            nulls=fields["nulls"],
            _counts=fields["counts"],
            _statistics=fields["statistics"],
        )

    def _rows(self, start: int, stop: int) -> list[SignificanceRow]:
        columns = (self._forms, self._counts, self._statistics)
        return [
            SignificanceRow(self._family.motif(form), count, *statistics.tolist())
            for form, count, statistics in zip(*(c[start:stop] for c in columns), strict=True)
        ]

    def _unseen_row(self, motif: Motif) -> SignificanceRow:
        return SignificanceRow(motif, 0, 0.0, 0.0, math.nan, 1.0, 1.0, math.nan)

    def _title(self) -> str:
        return f"{self._family} classes against {self.nulls:,} null graphs ({self.method})"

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
    k, asked, nulls = as_k(k), as_method(method), as_count("nulls", nulls, 2)
    stop = StoppingRule(as_draws(samples, _DEFAULT_DRAWS))
    options = LabelOptions(directed, vertex_color, edge_color)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        labelled = label_graph(as_backend(graph), k, options)
        model = as_null_model(null_model, graph, labelled, options)
        size = SizeEstimate(labelled.index, k, run.threads)
        chosen = choose_method(asked, labelled, size, _EFFORT)
        with run.unseen():
            observed = _count(labelled, size, chosen, stop, run)
        comparison = Comparison(labelled.family, observed, nulls)
        job = partial(_count_nulls, model, chosen, stop)
        small = chosen.name == "exact" and len(labelled.index.neighbors) < _SLOTS_A_BATCH
        advice = "ask for fewer nulls, fewer samples or a smaller k"
        with run.stage(job, total=nulls, advice=advice, shown=(nulls, "nulls")) as stage:
            stage.meter.unreported = stage.width
            for batch in stage.map(split(nulls, _NULLS_A_BATCH if small else 1)):
                for forms, counts in batch:
                    comparison.add(forms, counts)
    return _as_significance(comparison, chosen.name)


def _count(
    graph: LabelledGraph, size: SizeEstimate, method: Method, stop: StoppingRule, run: Run
) -> ClassCounts:
    backend = IndexedBackend(graph.index)
    return count_classes(backend, graph, size, method, stop, run, examples=False)


def _count_nulls(
    model: NullModel, method: Method, stop: StoppingRule, count: int, rng: Generator
) -> list[tuple[Patterns, Floats]]:
    results = []
    for _ in range(count):
        null = model(rng)
        try:
            with Run(rng) as run:
                found = _count(null, SizeEstimate(null.index, null.family.k), method, stop, run)
        except SeveralComponentsError:
            raise BadValueError(
                f"a null graph has fallen into components, which {method.name} cannot cross",
                argument="method",
                advice=Message("use ", Setting("method", "auto", "rss+")),
            ) from None
        results.append((found.tally.forms, found.counts(null.family).astype(float)))
        report(1)
    return results


def _as_significance(comparison: Comparison, method: str) -> Significance:
    statistics, counts = comparison.statistics(), comparison.counts
    comparison.observed.estimator.warn_if_unreliable()
    _warn_of_too_few_nulls(comparison.nulls, statistics.q_value)
    order = np.argsort(-statistics.z, kind="stable")
    return Significance(
        method=method,
        exact=method == "exact",
        nulls=comparison.nulls,
        _family=comparison.family,
        _forms=comparison.forms[order],
        _counts=tuple(counts[at] for at in order),
        _statistics=np.column_stack(statistics)[order],
    )


def _warn_of_too_few_nulls(nulls: int, q_values: Floats) -> None:
    needed = round(len(q_values) / _LEVEL)
    if nulls < needed and q_values.min() >= _LEVEL:
        warn_accuracy(
            f"{nulls:,} nulls are too few for one of {len(q_values):,} classes to reach "
            f"q < {_LEVEL} alone, however extreme it is",
            Message("pass ", Setting("nulls", needed), " or more"),
            argument="nulls",
        )
