"""The motif census."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import starmap
from typing import TYPE_CHECKING, Any

import igraph as ig
import numpy as np
from numpy.typing import NDArray

from ..arguments import as_count, as_fraction, as_k, as_number, wrong_value
from ..arrays import Floats
from ..backends.registry import as_backend
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..errors import BadValueError
from ..messages import Argument, Message
from ..samplers.chains import Steps
from ..samplers.methods import as_method
from .counting import DEFAULT_DRAWS, Counted, Goal, count_classes
from .estimates import Estimator, Total
from .kind import Kind, trees_of
from .labelled import KindOptions, label_graph
from .motif import Motif, isoclass_count
from .table import ClassTable, format_count
from .tally import Tally

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class CensusRow:
    """One class: its count and its share of all k-subgraphs, each with a confidence interval."""

    motif: Motif
    count: float
    low: float
    high: float
    frequency: float
    frequency_low: float
    frequency_high: float
    example: tuple[int, ...] | None


@dataclass(frozen=True, eq=False, repr=False)
class Census(ClassTable[CensusRow]):
    """How many connected k-subgraphs a graph has of each class.

    ``census[key]`` is a class's row, by name, id, isoclass, `Motif` or `igraph.Graph`. A class
    that was never seen has count 0, an upper bound and no example.

    Attributes
    ----------
    rows : tuple
        The classes found, most frequent first. Each has ``motif``, ``count``, ``low``, ``high``,
        ``frequency``, ``frequency_low``, ``frequency_high`` and ``example``, the ascending vertex
        ids of one occurrence.
    total : object
        The ``count``, ``low`` and ``high`` of all connected k-subgraphs.
    exact : bool
        Whether the counts are exact. They are then Python integers, and equal their bounds.
    k, method, steps, samples, confidence
        What ran. `samples` is the number of draws, 0 for exact counts.

    Examples
    --------
    >>> census = ks.census(ig.Graph.Famous("Zachary"), 4)
    >>> census["cycle"].count, census[ig.Graph.Full(4)].count, census.total.count
    (36, 11, 2363)
    >>> census.to_list()
    [nan, nan, nan, nan, 1098, nan, 681, 452, 36, 85, 11]
    """

    total: Total
    exact: bool
    method: str
    steps: tuple[int, ...]
    samples: int
    confidence: float
    _tally: Tally = field(kw_only=True)
    _trees: Floats = field(kw_only=True)
    _estimator: Estimator = field(kw_only=True)

    _row_type = CensusRow

    def to_list(self) -> list[float]:
        """The counts as `Graph.motifs_randesu` gives them: by isoclass, NaN where disconnected."""
        count = 0 if self._kind.colored else isoclass_count(self.k, self._kind.directed)
        if not count:
            raise BadValueError(
                f"igraph has no isoclasses for {self._kind} graphs",
                advice="use .rows or .to_dataframe()",
            )
        found = {row.motif.isoclass: row.count for row in self.rows}
        shapes = (ig.Graph.Isoclass(self.k, at, self._kind.directed) for at in range(count))
        return [
            found.get(at, 0) if shape.is_connected("weak") else math.nan
            for at, shape in enumerate(shapes)
        ]

    def plot(self, ax: "Axes | None" = None, *, top: int = 20) -> "Axes":
        """Draw the `top` classes as bars with their intervals. It needs the ``plot`` extra."""
        from .plots import plot_census

        return plot_census(self._rows(0, as_count("top", top, 1)), len(self), self._title(), ax)

    def _rows(self, start: int, stop: int) -> list[CensusRow]:
        forms, hits, examples = (column[start:stop] for column in self._tally)
        motifs = [self._kind.motif(form) for form in forms]
        ascending = map(tuple, np.sort(examples).tolist())
        return self._estimate(motifs, hits, self._trees[start:stop], ascending)

    def _unseen_row(self, motif: Motif) -> CensusRow:
        return self._estimate([motif], np.zeros(1, int), np.array([trees_of(motif)]), [None])[0]

    def _estimate(
        self, motifs: list[Motif], hits: NDArray[Any], trees: Floats, examples: Iterable[Any]
    ) -> list[CensusRow]:
        numbers = [column.tolist() for column in self._estimator.columns(hits, trees)]
        return list(starmap(CensusRow, zip(motifs, *numbers, examples, strict=True)))

    def _title(self) -> str:
        steps = f", steps {', '.join(map(str, self.steps))}" if self.steps else ""
        how = "exact" if self.exact else f"{self.method}{steps}, {self.samples:,} draws"
        count, low, high = map(format_count, (self.total.count, self.total.low, self.total.high))
        spread = "" if self.total.low == self.total.high else f" ({low} to {high})"
        noun = "subgraph" if count == "1" else "subgraphs"
        return f"{count}{spread} connected {self._kind} {noun} ({how})"

    def _header(self) -> list[str]:
        interval = f"{100 * self.confidence:g}% interval"
        return ["count", "share"] if self.exact else ["count", interval, "share", interval]

    def _cells(self, row: CensusRow) -> list[str]:
        count, share = format_count(row.count), _format_share(row.frequency)
        if self.exact:
            return [count, share]
        return [
            count,
            f"{format_count(row.low)} to {format_count(row.high)}",
            share,
            f"{_format_share(row.frequency_low)} to {_format_share(row.frequency_high)}",
        ]


def _format_share(share: float) -> str:
    return f"{share:.5f}" if share >= 1e-4 else f"{share:.1e}"


def census(
    graph: Any,
    k: int,
    *,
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
        sampler.
    samples : int, optional
        How many draws to make. The default is 1,000,000.
    rtol : float, optional
        In place of `samples`: draw until each class with a share of `min_frequency` or more has
        an interval within this fraction of its count.
    min_frequency : float
        See `rtol`. With 0, every class that is seen counts.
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
        If a few draws carry the total.

    Notes
    -----
    The tree sampler's cost is linear in the edges plus linear in the draws. Memory grows with the
    classes found, never with the draws.

    Examples
    --------
    >>> print(ks.census(ig.Graph.Famous("Zachary"), 3))
    438 connected 3-vertex subgraphs (exact)
    motif     count    share
    path        393  0.89726
    triangle     45  0.10274
    """
    k, chosen = as_k(k), as_method(method, steps, epsilon)
    goal = _as_goal(samples, rtol, min_frequency, confidence)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = as_backend(graph)
        labelled = label_graph(backend, k, KindOptions(directed, vertex_color, edge_color))
        counted = count_classes(backend, labelled, chosen, goal, run)
    counted.estimator.warn_if_unreliable()
    return _as_census(labelled.kind, counted, goal.confidence)


def _as_goal(samples: Any, rtol: Any, min_frequency: Any, confidence: Any) -> Goal:
    if samples is not None and rtol is not None:
        raise BadValueError(
            Message(
                Argument("samples"), " and ", Argument("rtol"), " each say when to stop drawing"
            ),
            argument="rtol",
            advice="pass only one of them",
        )
    if not 0 <= as_number("min_frequency", min_frequency) <= 1:
        raise wrong_value("min_frequency", f"must be from 0 to 1, not {min_frequency}")
    if rtol is None:
        samples = as_count("samples", DEFAULT_DRAWS if samples is None else samples, 1)
    else:
        rtol = as_fraction("rtol", rtol)
    return Goal(samples, rtol, float(min_frequency), as_fraction("confidence", confidence))


def _as_census(kind: Kind, counted: Counted, confidence: float) -> Census:
    method, steps, tally, estimator = counted
    trees = kind.spanning_trees(tally.forms)
    order = np.lexsort(
        (-tally.hits.astype(float), -estimator.counts(tally.hits, trees).astype(float))
    )
    tally = Tally(tally.forms[order], tally.hits[order], tally.examples[order])
    return Census(
        estimator.total,
        method == "exact",
        method,
        steps,
        estimator.draws,
        confidence,
        _kind=kind,
        _forms=tally.forms,
        _tally=tally,
        _trees=trees[order],
        _estimator=estimator,
    )
